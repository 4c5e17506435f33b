// Prices for the days that have no sheet: the last one's, raised by a percentage for each year.
import { calendarYear, contains, gapsIn, toIso, yearOf, type Period } from "../calendar";
import type { Choice } from "../catalog";
import type { Decimal } from "../decimal";
import { formatNumber } from "../german";
import { pricesOf, withPrice } from "../sheet/prices";
import type { PriceSheet } from "../sheet/schema";
import { validityOf } from "../sheet/validity";

const carryNotes = new WeakMap<PriceSheet, string>();

/** What to tell the user about a sheet that was carried forward. Undefined for any other. */
export function carryNoteOf(sheet: PriceSheet): string | undefined {
  return carryNotes.get(sheet);
}

/** The last day before the period that has a sheet. */
export function lastDayBefore({ versions }: Choice, { from }: Period): number | undefined {
  const ends = versions.map((sheet) => validityOf(sheet).to).filter((to) => to < from);
  return ends.length > 0 ? Math.max(...ends) : undefined;
}

/** Prices stay unrounded. The levy stays as it is, since the KAV caps it and not the operator. */
function raised(sheet: PriceSheet, factor: Decimal): PriceSheet {
  return pricesOf(sheet)
    .filter(({ kind }) => kind !== "Konzessionsabgaben")
    .reduce((copy, { path, value }) => withPrice(copy, path, factor.times(value).toFixed()), sheet);
}

function sheetFor(gap: Period, choice: Choice, percent: Decimal): PriceSheet[] {
  const lastDay = lastDayBefore(choice, gap);
  if (lastDay === undefined) return [];
  const last = choice.sheetOn(lastDay);
  const years = Math.max(1, yearOf(gap.from) - yearOf(lastDay));
  const sheet = {
    ...raised(last, percent.div(100).plus(1).pow(years)),
    validFrom: toIso(gap.from),
    validTo: toIso(gap.to),
  };
  const span = years > 1 ? ` je Jahr, über ${years} Jahre` : "";
  carryNotes.set(
    sheet,
    `Geschätzt: ${last.id} ist mit ${formatNumber(percent)} % Steigerung fortgeschrieben${span}.`,
  );
  return [sheet];
}

/** The choice with a sheet for each day of the year that lacks one and has an earlier one. */
export function carriedForward(choice: Choice, year: number, percent: Decimal): Choice {
  const carried = gapsIn(calendarYear(year), choice.versions.map(validityOf)).flatMap((gap) =>
    sheetFor(gap, choice, percent),
  );
  return {
    ...choice,
    versions: [...choice.versions, ...carried],
    sheetOn: (day) =>
      carried.find((sheet) => day !== undefined && contains(validityOf(sheet), day)) ??
      choice.sheetOn(day),
  };
}
