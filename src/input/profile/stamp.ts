// When a value applies, as its cells write it.
import type { Day } from "../../engine/calendar";
import { attempt, ChargeError, invalid } from "../../engine/errors";
import { quote } from "../../engine/german";
import { memoByValue } from "../../engine/memo";
import { tidy, type Cell } from "../cell";
import type { DateOptions } from "../date";
import { DAY_MINUTES, parseTime, readMoment } from "../moment";

export interface TimeOfDay {
  /** 0 to 1440. For a number, as if it were that hour of the clock. */
  readonly minutes: number;
  /** It is the hour's number, as in "Stunde 1". */
  readonly isNumber?: boolean;
  /** In minutes ahead of UTC. */
  readonly offset?: number;
  /** 0 for "2A", 1 for "2B": which of autumn's two hours. */
  readonly repeat?: number;
  /** In minutes, where the cell has both ends. `minutes` is then the start. */
  readonly length?: number;
}

export interface Stamp extends TimeOfDay {
  readonly day: Day;
  readonly hasTime: boolean;
}

const MAX_LENGTH = 80;
/** Autumn's long day. */
const MAX_HOUR_NUMBER = 25;
const REPEAT = /(?<=(?:^|[ T])0?[23]) ?([AB])(?=:00|$)|(?<=[23]:00(?::00)?) ?([AB])$/i;
const INTERVAL =
  /^(.*?\d:\d\d(?::\d\d)?(?: ?Uhr| ?[A-Z]{1,4}|\+\d\d:?\d\d)?)( ?(?:[-–/]|bis) ?)(.*\d:\d\d.*)$/;

/** The usual other ways to write a time, as `readMoment` takes them. */
function normalised(text: string): string {
  return text
    .replace(/^([012]?\d)\.([0-5]\d)$/, "$1:$2")
    .replace(/^(\d{8})(\d\d)(\d\d)(\d\d)?$/, "$1 $2:$3")
    .replace(/^(\d\d?) ?(?:[-–]|bis) ?(\d\d?)(?: Uhr)?$/, "$1:00 - $2:00")
    .replace(
      /(?<=^| )(\d\d?)(?:\.(\d\d))? Uhr$/,
      (_, hours: string, minutes = "00") => `${hours}:${minutes}`,
    )
    .replace(
      /(?<=\.\d{4} |-\d\d[ T])(\d\d?)(?:\.(\d\d))?$/,
      (_, hours: string, minutes = "00") => `${hours}:${minutes}`,
    )
    .replace(/ ?\(([^()]+)\)$/, " $1")
    .replace(
      / ?(?:UTC|GMT) ?([-+])(\d\d?)(:\d\d)?$/,
      (_, sign: string, hours: string, minutes = "") => sign + hours.padStart(2, "0") + minutes,
    );
}

/** A cell's start, without what `TimeOfDay` keeps apart. */
function split(cell: Cell): { start: Cell; end?: string; repeat?: number } {
  if (typeof cell !== "string" || cell.length > MAX_LENGTH) return { start: cell };
  const tidied = tidy(cell);
  const mark = REPEAT.exec(tidied);
  const repeat = mark ? Number(/b/i.test(mark[0])) : undefined;
  const text = normalised(tidied.replace(REPEAT, "").replace(/(?<=[23])[AB](?=:00)/i, ""));
  const [, start, separator, end] = INTERVAL.exec(text) ?? [];
  if (start === undefined || end === undefined) return { start: text, repeat };
  // "06:00-07:00" is an hour; "06:00-05:00" is a time in America.
  const [from, to] = [parseTime(/\d\d?:\d\d(:\d\d)?$/.exec(start)?.[0]), parseTime(end)];
  const isOffset =
    separator === "-" &&
    from &&
    to &&
    (to.minutes - from.minutes + DAY_MINUTES) % DAY_MINUTES > 120;
  return isOffset ? { start: text, repeat } : { start, end, repeat };
}

const lengthTo = (end: string | undefined, minutes: number): number | undefined => {
  const time = end === undefined ? undefined : parseTime(end);
  return time && (time.minutes - minutes + DAY_MINUTES) % DAY_MINUTES;
};

/** "06:00", "06:00 - 07:00", "2B:00", or Excel's fraction of a day. */
export const parseTimeOfDay = memoByValue((cell: Cell): TimeOfDay | null => {
  const { start, end, repeat } = split(cell);
  const time = parseTime(start);
  return time ? { ...time, repeat, length: lengthTo(end, time.minutes) } : null;
});

/** 7, "07", "H7", "Stunde 7", "2B". */
export function parseHourNumber(cell: Cell): TimeOfDay | null {
  const [, number, mark] =
    /^\s*(?:(?:h|std\.?|stunde|hour) ?)?(\d\d?)\.? ?([ab])?(?: ?(?:h|std\.?|stunde))?\s*$/i.exec(
      String(cell),
    ) ?? [];
  if (number === undefined || +number > MAX_HOUR_NUMBER) return null;
  return {
    minutes: +number * 60,
    isNumber: true,
    repeat: mark ? Number(/b/i.test(mark)) : undefined,
  };
}

/** A date with its time, if it has one. */
export function readStamp(cell: Cell, name: string, options: DateOptions): Stamp {
  const { start, end, repeat } = split(cell);
  const { minutes, offset } = readMoment(start, null, name, options);
  const text = String(start);
  const day = Math.floor(minutes / DAY_MINUTES) - Number(/(^|[ T])24:00/.test(text));
  const hasTime = text.includes(":") || minutes % DAY_MINUTES !== 0;
  const isDated = end !== undefined && !parseTime(end);
  const length = isDated
    ? readMoment(end, null, name, options).minutes - minutes
    : lengthTo(end, minutes % DAY_MINUTES);
  return { day, minutes: minutes - day * DAY_MINUTES, offset, repeat, length, hasTime };
}

/** For telling columns apart, where the order of day and month does not matter yet. */
export function looseStamp(cell: Cell, options: DateOptions): Stamp | undefined {
  if (!/\d{2}/.test(String(cell))) return undefined;
  for (const slashOrder of String(cell).includes("/") ? (["dmy", "mdy"] as const) : [undefined]) {
    const stamp = attempt(() => readStamp(cell, "", { ...options, slashOrder }));
    if (!(stamp instanceof ChargeError)) return stamp;
  }
  return undefined;
}

export function noTime(cell: Cell, name: string): ChargeError {
  return invalid(`${name}: ${quote(cell ?? "")} ist keine Uhrzeit. Schreiben Sie 06:00.`);
}
