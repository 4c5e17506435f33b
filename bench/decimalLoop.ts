// The yardstick for charges: one SLP charge a row, in decimal.js and nothing else.
import Decimal from "decimal.js";
import { randomFrom } from "../test/support/random";
import { FIRST_SHEETS } from "../test/support/sheets";

export type Site = readonly [op: string, kWh: number];

export const TIERS = new Map(
  FIRST_SHEETS.map(({ operator, tables: { slp } }) => {
    const table = slp?.model === "step" ? slp : undefined;
    const perYear = table?.fixedUnit === "€/Monat" ? 12 : 1;
    const tiers = (table?.tiers ?? []).map(({ to, fixed = "0", price }) => ({
      to: new Decimal(to ?? Infinity),
      fixed: new Decimal(fixed).times(perYear),
      price: new Decimal(price).div(100),
    }));
    return [operator.id, tiers];
  }),
);

/** Log-uniform quantities; half are rounded to 100 kWh, as forecasts are. */
export function inventSites(count: number): Site[] {
  const random = randomFrom(1);
  return Array.from({ length: count }, () => {
    const step = random.pick([1, 100]);
    return [
      random.pick([...TIERS.keys()]),
      Math.round((500 * 3000 ** random.next()) / step) * step,
    ];
  });
}

export function withDecimals([op, kWh]: Site): number {
  const quantity = new Decimal(kWh);
  const tier = TIERS.get(op)?.find(({ to }) => quantity.lte(to));
  return tier ? tier.fixed.plus(tier.price.times(quantity).toDecimalPlaces(2)).toNumber() : NaN;
}
