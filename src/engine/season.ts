// How a year's gas falls on its days. Within a month, every day takes the same.
import { calendarYear, daysIn, monthsOf, yearOf, type Period } from "./calendar";
import { Decimal, sum, ZERO } from "./decimal";
import { invalid } from "./errors";
import { formatPeriod } from "./german";
import { memoByObject } from "./memo";

export const PROFILE_NAMES = ["Heizung", "Gewerbe", "Gleichmäßig"] as const;
export type ProfileName = (typeof PROFILE_NAMES)[number];

export interface SeasonProfile {
  /** Absent for a user's own weights. */
  readonly name?: ProfileName;
  /** Twelve weights from January, in any unit. Absent: every day of a year weighs the same. */
  readonly weights?: readonly Decimal[];
}

const decimals = (weights: readonly number[]): Decimal[] => weights.map((one) => new Decimal(one));

export const PROFILES: Readonly<Record<ProfileName, SeasonProfile>> = {
  // The degree-day shares of VDI 2067, in thirds of a per mille, as June to August share 40 ‰.
  Heizung: {
    name: "Heizung",
    weights: decimals([510, 450, 390, 240, 120, 40, 40, 40, 90, 240, 360, 480]),
  },
  // Per mille, from the standard load profile GHD. docs/calculation.md has the method.
  Gewerbe: {
    name: "Gewerbe",
    weights: decimals([170, 144, 124, 72, 40, 30, 29, 30, 34, 58, 113, 156]),
  },
  Gleichmäßig: { name: "Gleichmäßig" },
};

/** Twelve weights that are not negative, such as per cent, degree days or last year's kWh. */
export function profileOf(weights: readonly Decimal[]): SeasonProfile {
  if (weights.length !== 12)
    throw invalid(`Ein Profil hat zwölf Gewichte, nicht ${weights.length}.`);
  if (sum(weights).isZero()) throw invalid("Alle Gewichte sind 0. Geben Sie die Verteilung an.");
  return { weights };
}

/** Every length of a month divides the first, and of a year the second, so weights stay exact. */
const MONTH_UNITS = 377_580;
export const YEAR_UNITS = 365 * 366;

/** What a whole year weighs, in the units of `weightOf`. */
export const yearWeightOf = memoByObject(({ weights }: SeasonProfile): Decimal =>
  weights ? sum(weights).times(MONTH_UNITS) : new Decimal(YEAR_UNITS),
);

/** What a period weighs. It is exact, and so adds up over adjoining periods. */
export function weightOf({ weights }: SeasonProfile, period: Period): Decimal {
  let total = ZERO;
  for (let year = yearOf(period.from), last = yearOf(period.to); year <= last; year++) {
    (weights ? monthsOf(year) : [calendarYear(year)]).forEach((whole, month) => {
      const days = Math.min(whole.to, period.to) - Math.max(whole.from, period.from) + 1;
      if (days <= 0) return;
      const units = (days * (weights ? MONTH_UNITS : YEAR_UNITS)) / daysIn(whole);
      total = total.plus(weights?.[month]?.times(units) ?? units);
    });
  }
  return total;
}

/** What each month of the year weighs. */
export function monthWeightsOf(profile: SeasonProfile, year: number): Decimal[] {
  return monthsOf(year).map((month) => weightOf(profile, month));
}

/** The share of a year's gas that falls in the period. Above 1 for more than a year. */
export function shareOfYear(profile: SeasonProfile, period: Period): Decimal {
  return weightOf(profile, period).div(yearWeightOf(profile));
}

/** The part of a year's kWh that falls in the period. */
export function periodQuantity(
  annualKWh: Decimal,
  profile: SeasonProfile,
  period: Period,
): Decimal {
  return annualKWh.times(weightOf(profile, period)).div(yearWeightOf(profile));
}

/** The period's weight, for what must be divided by it. */
export function positiveWeightOf(profile: SeasonProfile, period: Period): Decimal {
  const weight = weightOf(profile, period);
  if (!weight.isZero()) return weight;
  throw invalid(
    `Das Profil sieht für ${formatPeriod(period)} keinen Verbrauch vor. Prüfen Sie seine Gewichte.`,
  );
}

/** The period's kWh as a year's. */
export function annualQuantity(kWh: Decimal, profile: SeasonProfile, period: Period): Decimal {
  return kWh.times(yearWeightOf(profile)).div(positiveWeightOf(profile, period));
}

/** "nach dem Profil Heizung", to complete a sentence. */
export function describeProfile({ name, weights }: SeasonProfile): string {
  if (!weights) return "nach Tagen";
  return name ? `nach dem Profil ${name}` : "nach Ihren Monatsgewichten";
}
