import Library from "decimal.js";
import { Decimal } from "./decimal";
import { memoByObject } from "./memo";
import type { SigmoidTable } from "./sheet/schema";

/** A fractional power is slow and never exact; 25 digits are far finer than a cent. */
const Power = Library.clone({ precision: 25 });
const Price = Library.clone({ precision: 50 });

/** What `**` and the steps around it may be off, in units of the last place. Engines keep to a few. */
const STEPS_DOUBT = 32;

const floatsOf = memoByObject(({ A, B, C, D }: SigmoidTable) => ({ a: +A, b: +B, c: +C, d: +D }));

function exactPrice({ A, B, C, D }: SigmoidTable, quantity: Decimal): Library {
  return new Price(A).div(new Power(quantity.toFixed()).div(B).pow(C).plus(1)).plus(D);
}

/** The price for each kWh or kW, in the table's unit. */
export function sigmoidPrice(table: SigmoidTable, quantity: Decimal): Decimal {
  const { a, b, c, d } = floatsOf(table);
  const ratio = quantity.toNumber() / b;
  // The power multiplies its base's error by C, and its exponent's by C × ln(base). No term is
  // negative, so no digits cancel afterwards.
  const powerDoubt = ratio === 0 ? 0 : c * (3 + Math.abs(Math.log(ratio)));
  const doubt = (powerDoubt + STEPS_DOUBT) * Number.EPSILON;
  return Decimal.estimated(a / (1 + ratio ** c) + d, doubt, () => exactPrice(table, quantity));
}
