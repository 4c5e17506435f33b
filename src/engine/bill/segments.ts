import { calendarYear, contains, yearOf, type Day, type Period } from "../calendar";
import type { Choice } from "../catalog";
import { invalid, unavailable } from "../errors";
import { formatDay, formatPeriod } from "../german";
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
  const [from, to] = [firstDayOf(start), lastDayOf(end)];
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

/** The period under one version, whether or not that is valid then. */
export function segmentsUnder(sheet: PriceSheet, period: Period): Segment[] {
  return cut(period, []).map((part) => ({ ...part, sheet, vatPercent: vatPercentOn(part.from) }));
}

function periodSegments(choice: Choice, period: Period): Segment[] {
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
    throw unavailable(
      `Für ${formatPeriod(whole)} ist kein gültiges Preisblatt von ${choice.name} geladen. ` +
        "Laden Sie es im Aufgabenbereich oder kürzen Sie den Zeitraum.",
    );
  }
  const segments: Segment[] = [];
  for (const { from, to } of parts) {
    const segment = { from, to, sheet: choice.sheetOn(from), vatPercent: vatPercentOn(from) };
    const last = segments.at(-1);
    const continues =
      last?.sheet === segment.sheet &&
      last.vatPercent === segment.vatPercent &&
      yearOf(last.from) === yearOf(from);
    if (continues) segments[segments.length - 1] = { ...last, to };
    else segments.push(segment);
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
    const year = calendarYear(yearOf(stichtag ? firstDayOf(stichtag) : validityOf(sheet).from));
    return stichtag && "day" in stichtag
      ? [{ ...year, sheet, vatPercent: vatPercentOn(stichtag.day) }]
      : segmentsUnder(sheet, year);
  }
  if (!stichtag) throw invalid("Zum Ende des Zeitraums fehlt sein Beginn. Geben Sie beide an.");
  return periodSegments(choice, periodBetween(stichtag, bis));
}
