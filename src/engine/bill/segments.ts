import { calendarYear, contains, yearOf, type Day, type Period } from "../calendar";
import type { Choice } from "../catalog";
import { attempt, ChargeError, invalid, NoSheetError } from "../errors";
import { formatDay, formatPeriod } from "../german";
import { memoByObject, memoByValue } from "../memo";
import type { PriceSheet } from "../sheet/schema";
import { validityOf } from "../sheet/validity";
import { vatChangesIn, vatPercentOn } from "../vat";
import type { Segment, When } from "./types";

export function firstDayOf(when: When): Day {
  return "day" in when ? when.day : calendarYear(when.year).from;
}

export function lastDayOf(when: When): Day {
  return "day" in when ? when.day : calendarYear(when.year).to;
}

export function periodBetween(start: When, end: When): Period {
  const from = firstDayOf(start);
  const to = lastDayOf(end);
  if (from <= to) return { from, to };
  throw invalid(
    `Der Zeitraum endet (${formatDay(to)}) vor seinem Beginn (${formatDay(from)}). ` +
      "Prüfen Sie beide Daten.",
  );
}

/** The version that a `stichtag` picks. */
export function sheetAt(choice: Choice, stichtag?: When): PriceSheet {
  return choice.sheetOn(stichtag && firstDayOf(stichtag));
}

/** Cuts the period before each of the days, and at every new year and VAT rate. */
function cut(period: Period, days: readonly Day[]): Period[] {
  const starts = [period.from, ...days, ...vatChangesIn(period)];
  for (let year = yearOf(period.to); year > yearOf(period.from); year--) {
    starts.push(calendarYear(year).from);
  }
  return [...new Set(starts)]
    .filter((day) => contains(period, day))
    .sort((a, b) => a - b)
    .map((from, index, sorted) => ({ from, to: (sorted[index + 1] ?? period.to + 1) - 1 }));
}

function segmentOf({ from, to }: Period, sheet: PriceSheet, vatDay: Day = from): Segment {
  return { from, to, sheet, vatPercent: vatPercentOn(vatDay) };
}

/** The period under one version, whether or not that is valid then. */
export function segmentsUnder(sheet: PriceSheet, period: Period): Segment[] {
  return cut(period, []).map((part) => segmentOf(part, sheet));
}

function cutByVersions(choice: Choice, period: Period): Segment[] {
  const validities = choice.versions.map(validityOf);
  const parts = cut(
    period,
    validities.flatMap(({ from, to }) => [from, to + 1]),
  );
  const isCovered = ({ from }: Period): boolean => validities.some((one) => contains(one, from));
  const gap = parts.find((part) => !isCovered(part));
  if (gap) {
    const next = parts.find((part) => part.from > gap.from && isCovered(part));
    const whole = { from: gap.from, to: next ? next.from - 1 : period.to };
    throw new NoSheetError(
      `Für ${formatPeriod(whole)} ist kein gültiges Preisblatt von ${choice.name} geladen. ` +
        "Laden Sie es oder kürzen Sie den Zeitraum.",
    );
  }
  const segments: Segment[] = [];
  for (const part of parts) {
    const segment = segmentOf(part, choice.sheetOn(part.from));
    const last = segments.at(-1);
    const continues =
      last?.sheet === segment.sheet &&
      last.vatPercent === segment.vatPercent &&
      yearOf(last.from) === yearOf(part.from);
    if (continues)
      segments[segments.length - 1] = segmentOf({ from: last.from, to: part.to }, last.sheet);
    else segments.push(segment);
  }
  return segments;
}

const yearUnder = memoByObject((sheet: PriceSheet) =>
  memoByValue((year: number) => segmentsUnder(sheet, calendarYear(year))),
);

const yearOfChoice = memoByObject((choice: Choice) =>
  memoByValue((year: number) => attempt(() => cutByVersions(choice, calendarYear(year)))),
);

/** Periods are too many to remember, so each is taken out of its years, which are cut only once. */
function periodSegments(choice: Choice, period: Period): Segment[] {
  const segments: Segment[] = [];
  for (let year = yearOf(period.from), last = yearOf(period.to); year <= last; year++) {
    const ofYear = yearOfChoice(choice)(year);
    // What is wrong with the year may lie outside the period.
    if (ofYear instanceof ChargeError) return cutByVersions(choice, period);
    for (const segment of ofYear) {
      const from = Math.max(segment.from, period.from);
      const to = Math.min(segment.to, period.to);
      if (from === segment.from && to === segment.to) segments.push(segment);
      else if (from <= to) segments.push(segmentOf({ from, to }, segment.sheet));
    }
  }
  return segments;
}

/**
 * What a bill covers. With `bis`: the period, split where the version, the year or VAT changes.
 * Without: a year under the one version that the stichtag picks; a stichtag that is a day also
 * picks the VAT rate.
 */
export function segmentsOf(choice: Choice, stichtag?: When, bis?: When): Segment[] {
  if (!bis) {
    const sheet = sheetAt(choice, stichtag);
    const year = yearOf(stichtag ? firstDayOf(stichtag) : validityOf(sheet).from);
    const segments = yearUnder(sheet)(year);
    return stichtag && "day" in stichtag && segments.length > 1
      ? [segmentOf(calendarYear(year), sheet, stichtag.day)]
      : segments.slice();
  }
  if (!stichtag) throw invalid("Zum Ende des Zeitraums fehlt sein Beginn. Geben Sie beide an.");
  return periodSegments(choice, periodBetween(stichtag, bis));
}
