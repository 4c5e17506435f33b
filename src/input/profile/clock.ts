// From stamps to hours. What one stamp leaves open, the run of all of them settles.
import type { Day } from "../../engine/calendar";
import { invalid } from "../../engine/errors";
import { quote } from "../../engine/german";
import {
  fromClock,
  GAS_DAY_START,
  gasDayStart,
  toClock,
  type ClockHour,
  type Hour,
} from "../../engine/germanTime";
import { DAY_MINUTES } from "../moment";
import type { ProfileLayout } from "./layout";
import type { Stamp } from "./stamp";
import { notGas } from "./vocabulary";

export interface Stamped {
  readonly place: number;
  readonly stamp: Stamp;
  /** Blank or 0, as tables fill the place of an hour that does not exist. */
  readonly isFiller: boolean;
}

/** From late evening to the small hours. */
const MIDNIGHT_DROP = 20 * 60;
const SHORTEST_DAY = 23 * 60;
/** Fewer stamps than a day has prove no pattern. */
const MIN_RUN = 23;

const hourIn = ({ stamp }: Stamped): number => stamp.minutes / 60;

function* pairs<T>(items: readonly T[]): Generator<readonly [T, T]> {
  for (let at = 1; at < items.length; at++) yield [items[at - 1] as T, items[at] as T];
}

function requireHourly(rows: readonly Stamped[]): void {
  for (const { place, stamp } of rows) {
    if (stamp.minutes % 60 !== 0 || (stamp.length && stamp.length < 60))
      throw notGas(`Zeile ${place} gilt nicht für eine volle Stunde; Gas wird stündlich gemessen.`);
  }
  const steps = [...pairs(rows)].map(([a, b]) =>
    Math.abs((b.stamp.day - a.stamp.day) * DAY_MINUTES + b.stamp.minutes - a.stamp.minutes),
  );
  const lacksTime = rows.every(({ stamp }) => !stamp.hasTime);
  if (lacksTime && steps.filter((step) => step === 0).length * 2 > steps.length)
    throw invalid(
      "Im Lastgang steht jedes Datum mehrmals, aber ohne Uhrzeit. Ergänzen Sie eine Spalte Uhrzeit oder Stunde.",
    );
  const step = steps.reduce((least, one) => (one > 0 ? Math.min(least, one) : least), Infinity);
  const isDaily =
    lacksTime ||
    (step >= SHORTEST_DAY &&
      rows.length > 1 &&
      step < Infinity &&
      rows.every((row) => Math.abs(hourIn(row) - hourIn(rows[0] ?? row)) <= 1)) ||
    rows.some(({ stamp }) => (stamp.length ?? 0) >= SHORTEST_DAY);
  const isCoarse =
    step > 60 && steps.length > 2 && steps.filter((one) => one === step).length * 2 > steps.length;
  if (!isDaily && !isCoarse) return;
  const kind = !isDaily
    ? `Werte für je ${step / 60} Stunden`
    : step > 27 * DAY_MINUTES && step < Infinity
      ? "Monatswerte"
      : "Tageswerte";
  throw invalid(
    `Das sind ${kind}, keine Stundenwerte. Eine Stundenspitze folgt daraus nicht; fordern Sie den stündlichen Lastgang an.`,
  );
}

/** The hour at which the date changes, if the small hours carry the date of the evening before. */
function lateDateChange(rows: readonly Stamped[]): number | undefined {
  const wraps = [...pairs(rows)].some(
    ([a, b]) => a.stamp.day === b.stamp.day && a.stamp.minutes - b.stamp.minutes >= MIDNIGHT_DROP,
  );
  if (!wraps) return undefined;
  const change = [...pairs(rows)].find(
    ([a, b]) => b.stamp.day === a.stamp.day + 1 && hourIn(b) === hourIn(a) + 1,
  );
  const hour = hourIn(change?.[1] ?? (rows[0] as Stamped));
  return change || hour === 1 || hour === GAS_DAY_START + 1 ? hour : GAS_DAY_START;
}

/** Only the ends of hours reach 24:00, or run over whole German days from 01:00 or 07:00. */
function showsEnds(rows: readonly Stamped[], { zone }: ProfileLayout): boolean {
  if (rows.some((row) => hourIn(row) === 24)) return true;
  const germanHour = (row: Stamped): number => {
    const offset = row.stamp.offset ?? (zone?.kind === "fixed" ? zone.offset : undefined);
    return offset === undefined
      ? hourIn(row)
      : toClock(row.stamp.day * 24 + hourIn(row) - offset / 60) % 24;
  };
  const [first, last] = [rows[0], rows.at(-1)];
  if (!first || !last || rows.length < MIN_RUN) return false;
  // A day in a fixed zone can also run from 01:00 to 00:00 German time.
  const starts = germanHour(first) === hourIn(first) ? [0, GAS_DAY_START] : [GAS_DAY_START];
  return starts.some((start) => germanHour(first) === start + 1 && germanHour(last) === start);
}

/** Whether a table that says "MEZ" keeps to it in summer. Undefined if its stamps do not show it. */
function keepsOffset(
  clocks: readonly ClockHour[],
  rows: readonly Stamped[],
  offset: number,
): boolean | undefined {
  if (clocks.some((clock, at) => fromClock(clock).length === 0 && !rows[at]?.isFiller)) return true;
  for (const [at, clock] of clocks.entries()) {
    if (fromClock(clock).length === 2 && clocks[at + 1] !== undefined)
      return clocks[at + 1] !== clock;
    if (fromClock(clock + 1).length === 0 && clocks[at + 1] !== undefined) return false;
  }
  const [first = 0] = clocks;
  return toClock(first - offset) % 24 === GAS_DAY_START || toClock(first - offset) === first
    ? true
    : undefined;
}

/** German clock times as hours. Autumn's repeated hour is summer time first, then winter time. */
class GermanClock {
  private readonly seen = new Set<Hour>();

  /** Undefined for an hour that does not exist. */
  hour(clock: ClockHour, isEnd: boolean, repeat?: number): Hour | undefined {
    // An hour that ends at a clock change is stamped with the old time by some, the new by others.
    const hours = isEnd
      ? [...new Set([...fromClock(clock - 1), ...fromClock(clock).map((end) => end - 1)])]
      : fromClock(clock);
    if (repeat === 1 && hours.length < 2) return undefined;
    const marked = repeat === undefined || isEnd ? undefined : hours[repeat];
    const hour = marked ?? hours.find((one) => !this.seen.has(one)) ?? hours.at(-1);
    if (hour !== undefined && hours.length > 1) this.seen.add(hour);
    return hour;
  }
}

/** Hour 1 is the day's first. Days of 23 and 25 hours are counted through, or go by the clock up to 24. */
function countedHours(
  rows: readonly Stamped[],
  { isGasDay, zone }: ProfileLayout,
  notes: Set<string>,
): (Hour | undefined)[] {
  const firstNumber = rows.some((row) => hourIn(row) === 0) ? 0 : 1;
  const dayClock = (day: Day): ClockHour => day * 24 + (isGasDay ? GAS_DAY_START : 0);
  const dayStart = (day: Day): Hour =>
    isGasDay
      ? gasDayStart(day)
      : zone?.kind === "fixed"
        ? day * 24 - zone.offset / 60
        : (fromClock(day * 24)[0] ?? 0);
  const counts = new Map<Day, { all: number; filled: number }>();
  for (const row of rows) {
    const { all = 0, filled = 0 } = counts.get(row.stamp.day) ?? {};
    const count = hourIn(row) - firstNumber + 1;
    counts.set(row.stamp.day, {
      all: Math.max(all, count),
      filled: row.isFiller ? filled : Math.max(filled, count),
    });
  }
  if (!isGasDay && rows[0] && hourIn(rows[0]) === firstNumber)
    notes.add(
      `Stunde ${firstNumber} gilt als 0 bis 1 Uhr; ist 6 bis 7 Uhr gemeint, nennen Sie die Spalte des Datums „Gastag“`,
    );
  const repeated = new Map(
    rows.filter(({ stamp }) => stamp.repeat === 1).map((row) => [row.stamp.day, hourIn(row)]),
  );
  const german = new GermanClock();
  return rows.map((row) => {
    const { day, repeat } = row.stamp;
    const [index, length] = [hourIn(row) - firstNumber, dayStart(day + 1) - dayStart(day)];
    const { all = 0, filled = 0 } = counts.get(day) ?? {};
    const second = repeated.get(day);
    if (length === 25 && second !== undefined)
      return dayStart(day) + index + Number(repeat === 1 || hourIn(row) > second);
    const goesByClock = length === 23 ? filled === 24 : length === 25 && all === 24;
    if (goesByClock) return german.hour(dayClock(day) + index, false, repeat);
    return index < length && repeat !== 1 ? dayStart(day) + index : undefined;
  });
}

function clockHours(
  rows: readonly Stamped[],
  layout: ProfileLayout,
  dateChange: number | undefined,
  notes: Set<string>,
): (Hour | undefined)[] {
  const hasIntervals = rows.some(({ stamp }) => stamp.length !== undefined);
  const isEnd =
    !hasIntervals && (layout.stamps ? layout.stamps === "end" : showsEnds(rows, layout));
  if (isEnd && !layout.stamps)
    notes.add(
      "Die Zeitpunkte gelten als Ende ihrer Stunde, weil die Reihe mit dem Ende eines Tages aufhört oder bis 24:00 zählt",
    );
  const hasOwnTimes = layout.time >= 0 || layout.values.length > 1;
  const changesAtMidnight =
    rows[0] &&
    hourIn(rows[0]) >= GAS_DAY_START &&
    [...pairs(rows)].some(
      ([a, b]) =>
        b.stamp.day === a.stamp.day + 1 && a.stamp.minutes - b.stamp.minutes >= MIDNIGHT_DROP,
    );
  const change =
    dateChange ??
    (layout.isGasDay && hasOwnTimes && !changesAtMidnight ? GAS_DAY_START + Number(isEnd) : 0);
  const clocks = rows.map(
    (row) => row.stamp.day * 24 + hourIn(row) + (hourIn(row) < change ? 24 : 0),
  );

  const { zone } = layout;
  const needsZone = rows.some(({ stamp }) => stamp.offset === undefined);
  if (zone?.kind === "unknown" && needsZone)
    throw invalid(
      `Die Zeitzone ${quote(zone.name)} ist unbekannt. Möglich: deutsche Zeit, UTC, UTC+1.`,
    );
  const isFixed =
    zone?.kind === "loose" ? keepsOffset(clocks, rows, zone.offset / 60) : zone?.kind === "fixed";
  if (isFixed === undefined && needsZone)
    notes.add(
      "Die Zeitpunkte gelten als deutsche Zeit mit Sommerzeit; schreiben Sie sonst UTC+1 oder UTC+2 in die Überschrift",
    );
  const fixedOffset = isFixed && zone && "offset" in zone ? zone.offset : undefined;
  const german = new GermanClock();
  return rows.map(({ place, stamp }, at) => {
    const [clock = 0, offset] = [clocks[at], stamp.offset ?? fixedOffset];
    if (offset === undefined) return german.hour(clock, isEnd, stamp.repeat);
    if (offset % 60 !== 0)
      throw invalid(
        `Zeile ${place}: In dieser Zeitzone beginnt keine deutsche Stunde zur vollen Stunde.`,
      );
    return clock - offset / 60 - Number(isEnd);
  });
}

/**
 * The hour of each row of one block; undefined for a filler where the day has no such hour. What had
 * to be inferred is added to `notes`.
 */
export function hoursOf(
  given: readonly Stamped[],
  layout: ProfileLayout,
  notes: Set<string>,
): (Hour | undefined)[] {
  requireHourly(given);
  const falls = [...pairs(given)].filter(
    ([a, b]) => b.stamp.minutes === a.stamp.minutes - 60,
  ).length;
  const isNewestFirst = falls * 2 > given.length;
  const rows = isNewestFirst ? given.toReversed() : given;
  const dateChange = lateDateChange(rows);
  const isCounted = rows.some(({ stamp }) => stamp.isNumber) && dateChange === undefined;
  const hours = isCounted
    ? countedHours(rows, layout, notes)
    : clockHours(rows, layout, dateChange, notes);
  const impossible = rows.find(({ isFiller }, at) => hours[at] === undefined && !isFiller);
  if (impossible) {
    throw invalid(
      `Zeile ${impossible.place}: Diese Stunde gibt es an dem Tag in deutscher Zeit nicht, etwa wegen der Zeitumstellung. Gilt eine ` +
        "andere Zeitzone? Schreiben Sie dann UTC in die Überschrift oder +01:00 hinter die Zeit.",
    );
  }
  return isNewestFirst ? hours.reverse() : hours;
}
