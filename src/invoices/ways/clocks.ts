import type { Segment, Share } from "../../engine/bill/types";
import { calendarYear, dayOf, daysIn, partsOf, yearOf, type Period } from "../../engine/calendar";
import { ONE } from "../../engine/decimal";
import { MONTH_NAMES } from "../../engine/german";
import { describeProfile, shareOfYear, type SeasonProfile } from "../../engine/season";
import { spanOf } from "../periods";

/** How much of an annual amount a segment bears. */
export interface Clock {
  readonly shareOf: (segment: Period) => Share | undefined;
  readonly note?: string;
}

const [COMMON_YEAR, LEAP_YEAR] = [365, 366];
/** Fine enough that no annual amount moves by a cent. */
const FRACTION_UNITS = 1e12;

const ratio = (days: number, of: number): Share | undefined =>
  days === of ? undefined : { days, of };
const daysInYearOf = ({ from }: Period): number => daysIn(calendarYear(yearOf(from)));

export const fraction = (share: number): Share | undefined =>
  ratio(Math.round(share * FRACTION_UNITS), FRACTION_UNITS);
export const valueOf = (share?: Share): number => (share ? share.days / share.of : 1);

export const BY_DAYS: Clock = { shareOf: (part) => ratio(daysIn(part), daysInYearOf(part)) };

function byYearOf(days: number): Clock {
  return {
    shareOf: (part) => ratio(daysIn(part), days),
    note: `Das Jahr zählt ${days} Tage.`,
  };
}

export function bySeason(profile: SeasonProfile): Clock {
  return {
    shareOf: (part) => fraction(shareOfYear(profile, part).toNumber()),
    note: `Jahresbeträge sind ${describeProfile(profile)} gewichtet.`,
  };
}

const EQUAL_MONTHS = bySeason({ weights: MONTH_NAMES.map(() => ONE) });

const IN_TWELFTHS: Clock = {
  shareOf(part) {
    const [first, next] = [partsOf(part.from), partsOf(part.to + 1)];
    return first.date === 1 && next.date === 1
      ? ratio((next.year - first.year) * 12 + next.month - first.month, 12)
      : EQUAL_MONTHS.shareOf(part);
  },
  note: "Jahresbeträge zählen in Zwölfteln.",
};

const [BY_365, BY_366] = [byYearOf(COMMON_YEAR), byYearOf(LEAP_YEAR)];

/** The clocks that can differ for these segments, the usual one first. */
export function clocksFor(segments: readonly Segment[]): Clock[] {
  const span = spanOf(segments);
  const leap = segments.filter((segment) => daysInYearOf(segment) === LEAP_YEAR);
  const hasLeapDay = leap.some(({ from, to }) => {
    const day = dayOf(yearOf(from), 2, 29);
    return from <= day && day <= to;
  });
  return [
    BY_DAYS,
    ...(segments.some((segment) => BY_DAYS.shareOf(segment)) ? [IN_TWELFTHS] : []),
    ...(leap.length > 0 ? [BY_365] : []),
    ...(hasLeapDay && yearOf(span.from) !== yearOf(span.to) ? [BY_366] : []),
  ];
}

/** The whole annual amount, however short the period. */
export function inFull(period: Period): Clock {
  return { shareOf: (part) => ratio(daysIn(part), daysIn(period)) };
}
