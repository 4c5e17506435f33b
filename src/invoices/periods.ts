// Sets of days, as lists of periods that do not overlap.
import { dayOf, daysIn, partsOf, type Day, type Period } from "../engine/calendar";
import { enumerate, formatPeriod } from "../engine/german";
import { gather } from "../engine/lists";
import { memoByValue } from "../engine/memo";
import { totalBy } from "./cents";

const LONGEST_MONTH = 31;
/** A sentence lists no more periods than this. */
const MAX_LISTED = 3;

export const overlaps = (a: Period, b: Period): boolean => a.from <= b.to && b.from <= a.to;
export const isSame = (a: Period, b: Period): boolean => a.from === b.from && a.to === b.to;
export const isWithin = (inner: Period, outer: Period): boolean =>
  outer.from <= inner.from && inner.to <= outer.to;
export const isMonthLong = (period: Period): boolean => daysIn(period) <= LONGEST_MONTH;
export const daysInAll = (periods: readonly Period[]): number => totalBy(periods, daysIn);
export const periodOf = ({ period }: { readonly period: Period }): Period => period;

const anniversaryOf = memoByValue((day: Day): Day => {
  const { year, month, date } = partsOf(day);
  return dayOf(year + 1, month, date);
});

/** From any day to the day before its anniversary. */
export function isWholeYear({ from, to }: Period): boolean {
  return to + 1 === anniversaryOf(from);
}

/** From the first day of any to the last day of any. */
export function spanOf(periods: readonly Period[]): Period {
  let from = Infinity;
  let to = -Infinity;
  for (const period of periods) {
    from = Math.min(from, period.from);
    to = Math.max(to, period.to);
  }
  return { from, to };
}

export function without(periods: readonly Period[], holes: readonly Period[]): readonly Period[] {
  return holes.reduce<readonly Period[]>(
    (left, hole) =>
      gather(left, (period) =>
        overlaps(period, hole)
          ? [
              { from: period.from, to: hole.from - 1 },
              { from: hole.to + 1, to: period.to },
            ].filter(({ from, to }) => from <= to)
          : [period],
      ),
    periods,
  );
}

export function common(a: readonly Period[], b: readonly Period[]): readonly Period[] {
  return without(a, without(a, b));
}

export function describePeriods(periods: readonly Period[]): string {
  const listed = periods.slice(0, MAX_LISTED).map(formatPeriod);
  return enumerate(periods.length > MAX_LISTED ? [...listed, "weitere Tage"] : listed, "und");
}
