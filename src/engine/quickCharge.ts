import { roundIfCertain, roundToCent } from "./decimal";
import { memoByObject } from "./memo";
import type { PriceTable } from "./sheet/schema";
import { linesOf } from "./tiers";

interface QuickLine {
  /** The quantity must exceed this. It lies a doubt above the previous bound. */
  readonly above: number;
  readonly to: number;
  readonly fixedCents: number;
  readonly covered: number;
  readonly priceCents: number;
}

/**
 * The relative error that is allowed for. Reading a double at 15 digits moves it by at most 5e-15,
 * and the four floating-point steps below by 1.2e-16 each.
 */
const DOUBT = 1e-13;
const MAX_CENTS = 1e14;

const quickLinesOf = memoByObject((table: PriceTable): readonly QuickLine[] => {
  if (table.model === "sigmoid") return [];
  return linesOf(table).map((line, index, lines) => {
    const below = line.floor ?? lines[index - 1]?.to;
    return {
      above: below ? below.toNumber() * (1 + DOUBT) : -1,
      // A bound of more than 15 digits is not the double that it rounds to.
      to: line.to ? line.to.toNumber() * (line.to.precision() > 15 ? 1 - DOUBT : 1) : Infinity,
      fixedCents: roundToCent(line.fixed).times(100).toNumber(),
      covered: line.covered.toNumber(),
      priceCents: line.price.times(100).toNumber(),
    };
  });
});

/**
 * `tableCharge` in whole cents from a bare number, where floating point is certain to give the same.
 * NaN where it is not: near a half cent, just above a bound, or outside the table.
 */
export function quickCents(table: PriceTable | undefined, quantity: unknown): number {
  if (!table || typeof quantity !== "number" || !(quantity >= 0 && quantity < 1e15)) return NaN;
  for (const line of quickLinesOf(table)) {
    if (quantity > line.to) continue;
    if (quantity <= line.above) return NaN;
    const cents = (quantity - line.covered) * line.priceCents;
    const doubt = (quantity + line.covered) * line.priceCents * DOUBT;
    const fixed = Math.abs(line.fixedCents) < MAX_CENTS ? line.fixedCents : NaN;
    return fixed + roundIfCertain(cents, doubt) + 0;
  }
  return NaN;
}
