import { FIRST_YEAR, LAST_YEAR, yearOf } from "../engine/calendar";
import { invalid } from "../engine/errors";
import { quote } from "../engine/german";
import { isBlank, tidy, type Cell } from "./cell";
import { fromSerial, readDay, type DateOptions } from "./date";

/** What a clock showed, in minutes since 1970, and its offset from UTC in minutes if it says. */
export interface Moment {
  readonly minutes: number;
  readonly offset?: number;
}

export const DAY_MINUTES = 1440;
const ZONES: Readonly<Record<string, number>> = {
  z: 0,
  utc: 0,
  gmt: 0,
  mez: 60,
  cet: 60,
  mesz: 120,
  cest: 120,
};
const TIME =
  /(?:^|,? |T)(\d{1,2}):(\d\d)(?::\d\d(?:[.,]\d+)?)?(?: ?- ?\d\d:\d\d(?= |$)(?<= - \d\d:\d\d))?(?: ?Uhr)?(?: ?([AP])M)? ?(?:([a-z]{1,4})|([-+])(\d\d):?(\d\d)?)?$/i;

/** Splits a time of day, with its zone, from the end of a text. */
function splitTime(text: string): { date: string; time?: Moment } {
  const match = text.length > 80 ? null : TIME.exec(text);
  const [, hours = "", minutes = "", half, zone, sign, zoneHours = "", zoneMinutes = "0"] =
    match ?? [];
  if (!match || +hours > 24 || +minutes > 59 || (zone && !(zone.toLowerCase() in ZONES))) {
    return { date: text };
  }
  const hour = half ? (+hours % 12) + (half.toUpperCase() === "P" ? 12 : 0) : +hours;
  const numeric = sign ? Number(`${sign}1`) * (+zoneHours * 60 + +zoneMinutes) : undefined;
  const time = {
    minutes: hour * 60 + +minutes,
    offset: zone ? ZONES[zone.toLowerCase()] : numeric,
  };
  return { date: text.slice(0, match.index), time };
}

/** A time of day on its own: "06:00", or Excel's fraction of a day. */
export function parseTime(cell: Cell): Moment | undefined {
  if (typeof cell === "number") {
    return cell >= 0 && cell <= 1 ? { minutes: Math.round(cell * DAY_MINUTES) } : undefined;
  }
  const { date, time } = splitTime(tidy(String(cell ?? "")));
  return date === "" ? time : undefined;
}

/** Reads a date with its time, from one cell or from a date cell and a time cell. */
export function readMoment(cell: Cell, timeCell: Cell, name: string, options: DateOptions): Moment {
  if (!isBlank(timeCell)) {
    const time = parseTime(timeCell);
    if (!time) throw invalid(`${name}: ${quote(timeCell)} ist keine Uhrzeit. Schreiben Sie 06:00.`);
    return { ...time, minutes: readDay(cell, name, options) * DAY_MINUTES + time.minutes };
  }
  const text = tidy(String(cell ?? ""));
  if (/^\d{5}([.,]\d+)?$/.test(text)) {
    const day = fromSerial(Number(text.replace(",", ".")), options);
    const year = yearOf(Math.floor(day));
    if (year >= FIRST_YEAR && year <= LAST_YEAR) return { minutes: Math.round(day * DAY_MINUTES) };
  }
  const { date, time } = splitTime(text);
  return { ...time, minutes: readDay(date, name, options) * DAY_MINUTES + (time?.minutes ?? 0) };
}
