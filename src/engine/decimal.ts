import Library from "decimal.js";

/** Fifty digits hold every product of a quantity and a price exactly. */
export const Decimal = Library.clone({ precision: 50, rounding: Library.ROUND_HALF_UP });
export type Decimal = Library;

export const ZERO = new Decimal(0);
export const ONE = new Decimal(1);

/** Rounds to the cent, half away from zero. */
export function roundToCent(euros: Decimal): Decimal {
  return euros.toDecimalPlaces(2);
}

export function sum(values: readonly Decimal[]): Decimal {
  return values.reduce((total, value) => total.plus(value), ZERO);
}

/** Takes a number at 15 significant digits, as Excel shows it. */
export function fromNumber(value: number): Decimal {
  return new Decimal(Number.isInteger(value) && value < 1e15 ? value + 0 : value.toPrecision(15));
}

/** A number for a cell. Never -0. */
export function toNumber(value: Decimal): number {
  return value.toNumber() + 0;
}

/** The decimal places that a decimal string is printed with: 2 for "12.60". */
export function placesOf(printed: string): number {
  return printed.split(".")[1]?.length ?? 0;
}
