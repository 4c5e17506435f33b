import { Decimal, roundToCent, ZERO } from "./decimal";
import { invalid, unavailable } from "./errors";
import { formatNumber } from "./german";
import { memoByObject, memoByValue } from "./memo";
import type { LevyRate, PriceSheet } from "./sheet/schema";
import type { Kundengruppe } from "./terms";

/** The highest rates that § 2 (2) and (3) KAV allow for gas. */
export const KAV_RATES: readonly LevyRate[] = [
  { group: "Kochgas", maxInhabitants: "25000", price: "0.51" },
  { group: "Kochgas", maxInhabitants: "100000", price: "0.61" },
  { group: "Kochgas", maxInhabitants: "500000", price: "0.77" },
  { group: "Kochgas", price: "0.93" },
  { group: "Tarif", maxInhabitants: "25000", price: "0.22" },
  { group: "Tarif", maxInhabitants: "100000", price: "0.27" },
  { group: "Tarif", maxInhabitants: "500000", price: "0.33" },
  { group: "Tarif", price: "0.40" },
  { group: "Sondervertrag", price: "0.03" },
];

/** § 2 (5) no. 1 KAV: a Sondervertrag above this many kWh a year pays no levy at all. */
export const LEVY_FREE_ABOVE_KWH = new Decimal(5_000_000);

export function levyRatesOf(sheet: PriceSheet): readonly LevyRate[] {
  return sheet.levy?.statutory ? KAV_RATES : (sheet.levy?.rates ?? []);
}

export function isAboveLevyLimit(group: Kundengruppe, annualKWh: Decimal): boolean {
  return group === "Sondervertrag" && annualKWh.gt(LEVY_FREE_ABOVE_KWH);
}

/** A group's rates by the size of the town, with their figures read once. */
const classesOf = memoByObject((rates: readonly LevyRate[]) =>
  memoByValue((group: Kundengruppe) =>
    rates
      .filter((rate) => rate.group === group)
      .map(({ aboveInhabitants: above, maxInhabitants: max, price }) => ({
        above: above === undefined ? undefined : new Decimal(above),
        max: max === undefined ? undefined : new Decimal(max),
        price: new Decimal(price),
      })),
  ),
);

/** Cents per kWh. */
export function levyRate(
  sheet: PriceSheet,
  group: Kundengruppe,
  annualKWh: Decimal,
  inhabitants?: Decimal,
): Decimal {
  if (group === "Befreit" || isAboveLevyLimit(group, annualKWh)) return ZERO;
  const rates = classesOf(levyRatesOf(sheet))(group);
  const hasClasses = rates.length > 1 || rates[0]?.above !== undefined;
  if (hasClasses && !inhabitants) {
    throw invalid(
      `Bei ${sheet.id} hängt die Konzessionsabgabe für „${group}“ von der Größe der Gemeinde ab. ` +
        "Geben Sie die Einwohnerzahl an.",
    );
  }
  const rate = rates.find(({ max }) => !max || !inhabitants?.gt(max));
  if (rate && !(rate.above && inhabitants?.lte(rate.above))) return rate.price;
  const size = inhabitants && rates.length ? ` bei ${formatNumber(inhabitants)} Einwohnern` : "";
  throw unavailable(
    `Das Preisblatt ${sheet.id} nennt keine Konzessionsabgabe für „${group}“${size}. ` +
      "PREISBLATT mit der Tabelle „Konzessionsabgabe“ zeigt, was es enthält.",
  );
}

export function levyCharge(
  sheet: PriceSheet,
  kWh: Decimal,
  group: Kundengruppe,
  inhabitants?: Decimal,
): Decimal {
  return roundToCent(levyRate(sheet, group, kWh, inhabitants).times(kWh).div(100));
}
