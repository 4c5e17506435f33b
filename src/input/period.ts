import { dayOf, FIRST_YEAR, LAST_YEAR, partsOf, type Day, type Period } from "../engine/calendar";
import { attempt, ChargeError, invalid } from "../engine/errors";
import { quote } from "../engine/german";
import { GAS_DAY_START, toClock } from "../engine/germanTime";
import { tidy, type Cell } from "./cell";
import { parseMonth, type DateOptions } from "./date";
import { DAY_MINUTES, readMoment } from "./moment";

const MAX_LENGTH = 80;
const ROMAN = ["i", "ii", "iii", "iv"];
const GAS_YEAR_START = 10;

/** How a part of a year is written, and its length in months. The group is its number. */
const PARTS: readonly (readonly [RegExp, number])[] = [
  [/^(?:q|qu|quartal)\.? ?([1-4]|i{1,3}|iv)$/, 3],
  [/^([1-4]|i{1,3}|iv)\.? ?(?:q|qu|quartal|vj)\.?$/, 3],
  [/^(i{1,3}|iv)\.?$/, 3],
  [/^(?:h|hj|halbjahr)\.? ?([12])$/, 6],
  [/^([12])\.? ?(?:hj|halbjahr)\.?$/, 6],
];

/** A part of a year with its year, and which group is the year. SAP writes a month as 001.2017 or 201701. */
const WITH_YEAR: readonly (readonly [RegExp, 1 | 2])[] = [
  [/^(?:0(?=\d\d\.))?(.+?)(?:[-./ ]+|(?<=\p{L}))(\d{4})$/u, 2],
  [/^(\d{4})(?:[-./ ]+|(?=\p{L}|\d\d$))(?:m(?=\d))?(.+)$/u, 1],
  [/^(.*\p{L}.*?)[-./ '’]+(\d\d)$/u, 2],
  [/^(\d\d?)\/(\d\d)$/u, 2],
];

const SEPARATOR =
  / ?(?:[-–—]|\bbis(?: zum| einschl\.?)?(?!\p{L})|\bto\b|\.\.|(?<=-\d\d-\d\d|\.\d{4} ?)\/) ?/giu;

function months(year: number, first: number, count: number): Period | undefined {
  if (year < FIRST_YEAR || year > LAST_YEAR) return undefined;
  return { from: dayOf(year, first, 1), to: dayOf(year, first + count, 0) };
}

function partOf(text: string, year: number): Period | undefined {
  for (const [pattern, length] of PARTS) {
    const number = pattern.exec(text)?.[1];
    if (number)
      return months(year, (ROMAN.indexOf(number) + 1 || +number) * length - length + 1, length);
  }
  const name = text.replace(/\.$/, "");
  const month = /^(\d\d?|\p{L}+)$/u.test(name) ? parseMonth(name) : 0;
  return month ? months(year, month, 1) : undefined;
}

/** A year, half, quarter or month by its name. `year` is for a name that has none. */
function namedPeriod(cell: string, year?: number): Period | undefined {
  const text = cell.toLowerCase();
  const whole = /^(?:(?:kalender)?jahr |kj ?)?(\d{4})$/.exec(text)?.[1];
  if (whole) return months(+whole, 1, 12);
  const [, first, next = ""] =
    /^(?:gwj|gas(?:wirtschafts)?jahr) ?(\d{4})[-/](\d{4}|\d\d)$/.exec(text) ?? [];
  if (first)
    return String(+first + 1).endsWith(next) ? months(+first, GAS_YEAR_START, 12) : undefined;
  for (const [pattern, yearAt] of WITH_YEAR) {
    const groups = pattern.exec(text);
    const found =
      groups && partOf(groups[3 - yearAt] ?? "", Number(groups[yearAt]?.padStart(4, "20")));
    if (found) return found;
  }
  return year === undefined ? undefined : partOf(text, year);
}

/** What a German clock showed, in minutes. "01.03." takes `year`. */
function clockOf(cell: Cell, name: string, options: DateOptions, year?: number): number {
  const lacksYear = year !== undefined && /^\d\d?\.(\d\d?\.?| ?\p{L}+\.?)$/u.test(String(cell));
  const date = lacksYear ? `${String(cell).replace(/\.$/, "")}.${year}` : cell;
  const { minutes, offset } = readMoment(date, null, name, options);
  // "2017-12-31T00:00Z" is how programs write a bare date.
  if (offset === undefined || minutes % DAY_MINUTES === 0) return minutes;
  const utc = minutes - offset;
  return toClock(Math.floor(utc / 60)) * 60 + (utc % 60);
}

const textOf = (cell: Cell): string =>
  tidy(String(cell ?? "").slice(0, 2 * MAX_LENGTH)).replace(/(?<= \d\d?) Uhr/g, ":00");

/** The first day of a date, a month, a quarter or a year. */
export function readStart(cell: Cell, name: string, options: DateOptions, year?: number): Day {
  const text = textOf(cell);
  return (
    namedPeriod(text, year)?.from ?? Math.floor(clockOf(text, name, options, year) / DAY_MINUTES)
  );
}

/**
 * The last day that counts. A gas day ends at 06:00 of the next date, so an end up to that hour
 * means the day before. Midnight is how databases write a bare date, except on a month's first.
 */
export function readEnd(cell: Cell, name: string, options: DateOptions, year?: number): Day {
  const text = textOf(cell);
  const named = namedPeriod(text, year);
  if (named) return named.to;
  const clock = clockOf(text, name, options, year);
  const [day, time] = [Math.floor(clock / DAY_MINUTES), clock % DAY_MINUTES];
  const endsAtMidnight =
    /24:00(:00)?( Uhr)?$/.test(text) || (text.includes(":") && partsOf(day).date === 1);
  const isNextDate = time === 0 ? endsAtMidnight : time <= GAS_DAY_START * 60;
  return isNextDate ? day - 1 : day;
}

/** The start may leave out what the end says: "01.01.-30.06.2017", "1.-31.3.2017", "01-06/2017". */
function rangeOf(start: string, end: string, options: DateOptions, year?: number): Period {
  const to = readEnd(end, "", options, year);
  const last = partsOf(to);
  const isDayAlone = /^\d\d?\.?$/.test(start) && !namedPeriod(end, year);
  const first = isDayAlone ? `${parseInt(start)}.${last.month}.` : start;
  const from = readStart(first, "", options, last.year);
  return {
    from: from > to && !isDayAlone ? readStart(first, "", options, last.year - 1) : from,
    to,
  };
}

/** A period in one cell: by its name, or from and to. Undefined for anything else, a single date too. */
export function parsePeriod(
  cell: Cell,
  options: DateOptions = {},
  year?: number,
): Period | undefined {
  const text = textOf(cell).replace(/^vo[mn] /i, "");
  if (text.length > MAX_LENGTH) return undefined;
  const named = namedPeriod(text, year);
  const isMonths = /^\d\d?-\d\d?\/\d{4}$/.test(text);
  if (named || !(isMonths || attempt(() => clockOf(text, "", options)) instanceof ChargeError))
    return named;
  for (const { index, 0: separator } of text.matchAll(SEPARATOR)) {
    const period = attempt(() =>
      rangeOf(text.slice(0, index), text.slice(index + separator.length), options, year),
    );
    if (!(period instanceof ChargeError)) return period;
  }
  return undefined;
}

export function readPeriod(cell: Cell, name: string, options: DateOptions, year?: number): Period {
  const period = parsePeriod(cell, options, year);
  if (period) return period;
  throw invalid(
    `${name}: ${quote(cell)} ist kein Zeitraum mit Beginn, Ende und Jahr. Schreiben Sie etwa 01.01.2017 - 30.06.2017, Januar 2017 oder Q1 2017.`,
  );
}
