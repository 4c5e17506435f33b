import { roundToCent } from "../decimal";
import { EUROS_PER_UNIT } from "../tiers";
import type { BillLine } from "./types";

const IN_EUROS: Readonly<Record<string, string>> = { ...EUROS_PER_UNIT, "%": "0.01" };

/** Gives a line its amount, from nothing but what the line shows. */
export function priced(line: Omit<BillLine, "amount">): BillLine {
  const { quantity, price, priceUnit, share } = line;
  const whole = quantity.times(price).times(IN_EUROS[priceUnit] ?? 1);
  return { ...line, amount: roundToCent(share ? whole.times(share.days).div(share.of) : whole) };
}
