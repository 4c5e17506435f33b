import { CENT_PLACES, type Decimal } from "../engine/decimal";
import { formatEuros } from "../engine/german";

/** An amount of money. Whole cents add up exactly, and a million invoices stay small. */
export type Cents = number;

/** A formula's cell can hold parts of a cent. Beyond these places they are the noise of floats. */
const EURO_PLACES = 8;

export function toCents(euros: Decimal): Cents {
  return euros.inUnitsOf(CENT_PLACES) + 0;
}

export function toEuros(cents: Cents): number {
  return (Number.isInteger(cents) ? cents / 100 : +(cents / 100).toFixed(EURO_PLACES)) + 0;
}

/** To a whole cent, half away from zero. */
export function rounded(cents: number): Cents {
  return Math.sign(cents) * Math.round(Math.abs(cents)) + 0;
}

export function formatCents(cents: Cents): string {
  return formatEuros(toEuros(cents));
}

/** "27,07 € statt 17,07 €". */
export function instead(billed: Cents, expected: Cents): string {
  return `${formatCents(billed)} statt ${formatCents(expected)}`;
}

export function totalBy<T>(list: readonly T[], amountOf: (one: T) => number): number {
  let total = 0;
  for (const one of list) total += amountOf(one);
  return total;
}

export const amountOf = ({ amount }: { readonly amount: Cents }): Cents => amount;
