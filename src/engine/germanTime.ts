import { dayOf, yearOf, type Day } from "./calendar";
import { formatDay } from "./german";

/** A moment, in hours since 1970-01-01 00:00 UTC. */
export type Hour = number;

/** What a German clock shows, in hours since it showed 1970-01-01 00:00. */
export type ClockHour = number;

export const GAS_DAY_START = 6;

function lastSunday(year: number, month: number): Day {
  const last = dayOf(year, month + 1, 0);
  return last - ((last + 4) % 7);
}

/** Summer time runs from 01:00 UTC on March's last Sunday to October's (until 1995: September's). */
function offsetAt(hour: Hour): number {
  const year = yearOf(Math.floor(hour / 24));
  const change = (month: number): Hour => lastSunday(year, month) * 24 + 1;
  return hour >= change(3) && hour < change(year < 1996 ? 9 : 10) ? 2 : 1;
}

export function toClock(hour: Hour): ClockHour {
  return hour + offsetAt(hour);
}

/** The moments at which the clock shows this: none in spring's lost hour, two in autumn's. */
export function fromClock(clock: ClockHour): Hour[] {
  return [clock - 2, clock - 1].filter((hour) => Math.round(clock - hour) === offsetAt(hour));
}

/** A gas day begins at 06:00 German time. */
export function gasDayOf(hour: Hour): Day {
  return Math.floor((toClock(hour) - GAS_DAY_START) / 24);
}

export function gasDayStart(day: Day): Hour {
  const clock = day * 24 + GAS_DAY_START;
  return clock - offsetAt(clock - 1);
}

/** "29.10.2017 02:00", in German time. */
export function formatHour(hour: Hour): string {
  const clock = toClock(hour);
  return `${formatDay(Math.floor(clock / 24))} ${String(clock % 24).padStart(2, "0")}:00`;
}

/** "2017-10-29T02:00+01:00": German time with its offset, so that no hour is ambiguous. */
export function formatIsoHour(hour: Hour): string {
  return `${new Date(toClock(hour) * 3_600_000).toISOString().slice(0, 16)}+0${offsetAt(hour)}:00`;
}
