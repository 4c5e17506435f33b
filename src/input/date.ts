import type { When } from "../engine/bill/types";
import { dayOf, FIRST_YEAR, LAST_YEAR, partsOf, yearOf, type Day } from "../engine/calendar";
import { invalid } from "../engine/errors";
import { quote } from "../engine/german";
import { memoByValue } from "../engine/memo";
import { fold } from "../engine/names";
import { isOmitted, tidy, type Cell } from "./cell";

export interface DateOptions {
  /** The workbook counts its serials from 1904. If that is unknown, no serial is read. */
  readonly date1904?: boolean | "unknown";
  /** How to read 01/02/2016. Without it, a date with slashes that reads both ways is an error. */
  readonly slashOrder?: "dmy" | "mdy";
}

type SlashOrder = DateOptions["slashOrder"];

const MONTH_NAMES = [
  /^(jan(uar|uary|ner)?)$/,
  /^(feb(ruar|ruary|r)?)$/,
  /^(mar(z|ch)?|mrz)$/,
  /^(apr(il)?)$/,
  /^(mai|may)$/,
  /^(jun[ie]?)$/,
  /^(jul[iy]?)$/,
  /^(aug(ust)?)$/,
  /^(sep(t|tember)?)$/,
  /^(o[kc]t(ober)?)$/,
  /^(nov(ember)?)$/,
  /^(de[zc](ember)?)$/,
];

const TIME_OF_DAY = /(?:,? |T)\d{1,2}:\d{2}(?::\d{2}(?:[.,]\d+)?)?(?: ?(?:Uhr|[AP]M))?$/i;
const WEEKDAY = /^(?:mo|di|mi|do|fr|sa|so|tu|we|th|su)\p{L}*\.?,? /iu;

const EPOCH_1900 = dayOf(1899, 12, 30);
const EPOCH_1904 = dayOf(1904, 1, 1);

function serialEpoch({ date1904 }: DateOptions): Day {
  if (date1904 === "unknown") {
    throw invalid(
      "Das Datumssystem der Arbeitsmappe ließ sich nicht feststellen. Wählen Sie „Neu berechnen“ oder schreiben Sie das Datum als Text.",
    );
  }
  return date1904 ? EPOCH_1904 : EPOCH_1900;
}

export function toSerial(day: Day, options: DateOptions = {}): number {
  return day - serialEpoch(options);
}

/** Keeps the serial's time of day as a fraction. */
export function fromSerial(serial: number, options: DateOptions = {}): number {
  return serial + serialEpoch(options);
}

/** 1 to 12 for a month's number or its German or English name; otherwise 0. */
export function parseMonth(text: string): number {
  if (/^\d{1,2}$/.test(text)) return +text <= 12 ? +text : 0;
  return MONTH_NAMES.findIndex((name) => name.test(fold(text))) + 1;
}

function realDay(yearText: string, monthText: string, dateText: string): Day | undefined {
  const short = yearText.length === 2;
  const year = short ? +yearText + (+yearText >= FIRST_YEAR % 100 ? 1900 : 2000) : +yearText;
  const month = parseMonth(monthText);
  const day = dayOf(year, month, +dateText);
  const parts = partsOf(day);
  return parts.year === year && parts.month === month ? day : undefined;
}

/** The days that a typed date can mean: none, one, or two for 01/02/2016. A time is ignored. */
export function parseDays(text: string, { slashOrder }: DateOptions = {}): readonly Day[] {
  if (text.length > 80) return [];
  return text.length > BARE_DATE_LENGTH ? findDays(text, slashOrder) : bareDays(slashOrder)(text);
}

/** A table has few different dates, but with a time each is new, and not worth remembering. */
const BARE_DATE_LENGTH = "31.12.2017".length;
const bareDays = memoByValue((order: SlashOrder) =>
  memoByValue((text: string) => findDays(text, order)),
);

function findDays(text: string, slashOrder: SlashOrder): readonly Day[] {
  const date = tidy(text).replace(TIME_OF_DAY, "").replace(WEEKDAY, "");
  const found = (...days: (Day | undefined)[]): Day[] => [
    ...new Set(days.filter((day) => day !== undefined)),
  ];
  let match =
    /^(\d{4})[-./](\d{1,2})[-./](\d{1,2})$/.exec(date) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(date);
  if (match) return found(realDay(match[1] ?? "", match[2] ?? "", match[3] ?? ""));
  match = /^(\p{L}+)\.? (\d{1,2}),? (\d{4})$/u.exec(date);
  if (match) return found(realDay(match[3] ?? "", match[1] ?? "", match[2] ?? ""));
  match = /^(\d{1,2})(\. ?|[-/ ])(\d{1,2}|\p{L}+)(?:\. ?|[-/ ])(\d{4}|\d{2})$/u.exec(date);
  const [, first = "", separator, second = "", year = ""] = match ?? [];
  if (!match) return [];
  const dayFirst = realDay(year, second, first);
  if (separator !== "/" || !/^\d/.test(second) || slashOrder === "dmy") return found(dayFirst);
  const monthFirst = realDay(year, first, second);
  return slashOrder === "mdy" ? found(monthFirst) : found(dayFirst, monthFirst);
}

function daysOf(cell: Cell, options: DateOptions): readonly Day[] {
  if (typeof cell === "number" && Number.isInteger(cell) && cell >= 10_000 && cell <= 99_999)
    return [fromSerial(cell, options)];
  const text = tidy(String(cell));
  if (!/^\d{5}([.,]\d+)?$/.test(text)) return parseDays(text, options);
  const serial = Number(Number(text.replace(",", ".")).toPrecision(15));
  return [Math.floor(fromSerial(serial, options))];
}

/** Reads an Excel date or a typed one. `name` is what the user calls it. */
export function readDay(cell: Cell, name: string, options: DateOptions = {}): Day {
  const [day, other] = daysOf(cell, options);
  if (other !== undefined) {
    throw invalid(
      `${name}: Bei ${quote(cell)} ist offen, was Tag und was Monat ist. Schreiben Sie TT.MM.JJJJ.`,
    );
  }
  if (day !== undefined && yearOf(day) >= FIRST_YEAR && yearOf(day) <= LAST_YEAR) return day;
  throw invalid(
    `${name}: ${quote(cell ?? "")} ist kein Datum von ${FIRST_YEAR} bis ${LAST_YEAR}. ` +
      "Schreiben Sie etwa 31.12.2017.",
  );
}

/** Reads a year, an Excel date or a typed date. */
export function readWhen(cell: Cell, name: string, options: DateOptions = {}): When {
  const year = typeof cell === "string" && /^\s*\d{4}\s*$/.test(cell) ? Number(cell) : cell;
  const isYear =
    typeof year === "number" && Number.isInteger(year) && year >= FIRST_YEAR && year <= LAST_YEAR;
  return isYear ? { year } : { day: readDay(cell, name, options) };
}

/** A calendar year: by its number, or by a day in it. */
export function readYear(cell: Cell, name: string, options: DateOptions = {}): number {
  if (isOmitted(cell)) throw invalid(`${name} fehlt. Schreiben Sie etwa 2027.`);
  const when = readWhen(cell, name, options);
  return "year" in when ? when.year : yearOf(when.day);
}
