import { Decimal } from "./decimal";
import type { SigmoidTable } from "./sheet/schema";

/** A fractional power is slow and never exact; 25 digits are far finer than a cent. */
const Power = Decimal.clone({ precision: 25 });

/** The price for each kWh or kW, in the table's unit. */
export function sigmoidPrice({ A, B, C, D }: SigmoidTable, quantity: Decimal): Decimal {
  return new Decimal(A).div(new Power(quantity).div(B).pow(C).plus(1)).plus(D);
}
