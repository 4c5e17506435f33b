import { priceBill } from "./bill/bill";
import type { Segment, Site } from "./bill/types";
import { ZERO, type Decimal } from "./decimal";
import { attempt, ChargeError } from "./errors";
import type { Work } from "./work";

/** The net bills of all the sites, or the first reason why one has none: no partial sum. */
export function* portfolioTotal(
  segments: readonly Segment[],
  sites: readonly Site[],
): Work<Decimal | ChargeError> {
  let total = ZERO;
  for (const [index, site] of sites.entries()) {
    const bill = attempt(() => priceBill(segments, site));
    if (bill instanceof ChargeError) return bill;
    total = total.plus(bill.net);
    if (index % 64 === 0) yield index / sites.length;
  }
  return total;
}

export interface Ranked {
  /** Equal totals share a rank. */
  readonly rank: number;
  /** To the cheapest. */
  readonly difference: Decimal;
  /** Undefined if the cheapest costs nothing. */
  readonly percent?: Decimal;
}

/** Cheapest first. */
export function rank<T extends { readonly total: Decimal }>(entries: readonly T[]): (T & Ranked)[] {
  const sorted = entries.toSorted((a, b) => a.total.comparedTo(b.total));
  const least = sorted[0]?.total ?? ZERO;
  let place = 1;
  return sorted.map((entry, index) => {
    if (!sorted[index - 1]?.total.eq(entry.total)) place = index + 1;
    const difference = entry.total.minus(least);
    const percent = least.isZero()
      ? undefined
      : difference.times(100).div(least).toDecimalPlaces(2);
    return { ...entry, rank: place, difference, percent };
  });
}
