import { roundToCent } from "../decimal";
import { EUROS_PER_UNIT } from "../tiers";
import type { BillLine } from "./types";

const IN_EUROS: Readonly<Record<string, string>> = { ...EUROS_PER_UNIT, "%": "0.01" };

/** A season's part of a quantity is shown to the Wh. */
const SHOWN_PLACES = 3;

/** Gives a line its amount, from what the line shows. A share by season goes into its quantity. */
export function priced(line: Omit<BillLine, "amount">): BillLine {
  const { quantity, price, priceUnit, share } = line;
  const whole = quantity.times(price).times(IN_EUROS[priceUnit] ?? 1);
  if (share?.season) {
    const { weight, of } = share.season;
    return {
      ...line,
      quantity: quantity.times(weight).div(of).toDecimalPlaces(SHOWN_PLACES),
      share: undefined,
      amount: roundToCent(whole.times(weight).div(of)),
    };
  }
  return { ...line, amount: roundToCent(share ? whole.times(share.days).div(share.of) : whole) };
}
