import { memoByValue } from "./memo";

/** A calendar day, counted from 1970-01-01. It has no time and no time zone. */
export type Day = number;

/** Both days are included. */
export interface Period {
  readonly from: Day;
  readonly to: Day;
}

export const FIRST_YEAR = 1990;
export const LAST_YEAR = 2100;
export const DAY_MS = 86_400_000;

/** Months and dates overflow: month 13 is the next January, date 0 the day before the first. */
export function dayOf(year: number, month: number, date: number): Day {
  return Date.UTC(year, month - 1, date) / DAY_MS;
}

export function partsOf(day: Day): { year: number; month: number; date: number } {
  const moment = new Date(day * DAY_MS);
  return {
    year: moment.getUTCFullYear(),
    month: moment.getUTCMonth() + 1,
    date: moment.getUTCDate(),
  };
}

/** Looked up, since each bill asks for years several times and a Date is slow to make. */
const YEARS: readonly Period[] = Array.from({ length: LAST_YEAR - FIRST_YEAR + 1 }, (_, index) =>
  periodOfYear(FIRST_YEAR + index),
);
const MEAN_YEAR_DAYS = 365.25;

function periodOfYear(year: number): Period {
  return { from: dayOf(year, 1, 1), to: dayOf(year, 12, 31) };
}

export function yearOf(day: Day): number {
  // Half a day keeps the guess right at the turn of nearly every year.
  const guess = 1970 + Math.floor((day + 0.5) / MEAN_YEAR_DAYS);
  const period = YEARS[guess - FIRST_YEAR];
  return period && contains(period, day) ? guess : partsOf(day).year;
}

export function fromIso(iso: string): Day {
  return Date.parse(iso) / DAY_MS;
}

export function toIso(day: Day): string {
  return new Date(day * DAY_MS).toISOString().slice(0, 10);
}

export function calendarYear(year: number): Period {
  return YEARS[year - FIRST_YEAR] ?? periodOfYear(year);
}

export const monthsOf = memoByValue((year: number): readonly Period[] =>
  Array.from({ length: 12 }, (_, index) => ({
    from: dayOf(year, index + 1, 1),
    to: dayOf(year, index + 2, 0),
  })),
);

export function isWithin(inner: Period, outer: Period): boolean {
  return outer.from <= inner.from && inner.to <= outer.to;
}

/** The days of the calendar year in which the period begins. */
export function daysInYearOf({ from }: Period): number {
  return daysIn(calendarYear(yearOf(from)));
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

/** The days that two periods share, if any. */
export function overlapOf(a: Period, b: Period): Period | undefined {
  const from = Math.max(a.from, b.from);
  const to = Math.min(a.to, b.to);
  return from <= to ? { from, to } : undefined;
}

/** The stretches of the period that none of the others covers. */
export function gapsIn(period: Period, covered: readonly Period[]): Period[] {
  const gaps: Period[] = [];
  let from = period.from;
  for (const next of covered.toSorted((a, b) => a.from - b.from)) {
    const gap = overlapOf({ from, to: next.from - 1 }, period);
    if (gap) gaps.push(gap);
    from = Math.max(from, next.to + 1);
  }
  return from <= period.to ? [...gaps, { from, to: period.to }] : gaps;
}

export function daysIn(period: Period): number {
  return period.to - period.from + 1;
}

export function contains(period: Period, day: Day): boolean {
  return period.from <= day && day <= period.to;
}

/** The day that a moment falls on where the user is. */
export function localDayOf(moment: Date): Day {
  return dayOf(moment.getFullYear(), moment.getMonth() + 1, moment.getDate());
}
