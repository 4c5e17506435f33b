import { Decimal, roundToCent, ZERO } from "./decimal";
import { memoByObject } from "./memo";
import type { PriceUnit, Tier, TierTable } from "./sheet/schema";

/** Every tier of every model is a line: fixed + price × (quantity − covered). */
export interface TierLine {
  /** Counted from 1. */
  readonly number: number;
  readonly printed: Tier;
  /** The previous tier's upper bound; 0 in the first tier. */
  readonly below: Decimal;
  readonly to: Decimal | null;
  /** Euros a year. In a zone table: the Grundpreis plus the zones below, each rounded. */
  readonly fixed: Decimal;
  readonly covered: Decimal;
  /** Euros per kWh or kW. */
  readonly price: Decimal;
}

/** What one of each unit is in euros per kWh or kW. */
export const EUROS_PER_UNIT: Readonly<Record<PriceUnit, string>> = {
  "ct/kWh": "0.01",
  "€/kWh": "1",
  "€/MWh": "0.001",
  "€/kW": "1",
};

/** How often a year the table's fixed amount is due. */
export function fixedPerYear(table: TierTable): number {
  return table.fixedUnit === "€/Monat" ? 12 : 1;
}

export const linesOf = memoByObject((table: TierTable): readonly TierLine[] => {
  const lines: TierLine[] = [];
  for (const printed of table.tiers) {
    const zoneBelow = table.model === "zone" ? lines.at(-1) : undefined;
    const covered = zoneBelow?.to ?? new Decimal(printed.covered ?? 0);
    lines.push({
      number: lines.length + 1,
      printed,
      below: lines.at(-1)?.to ?? ZERO,
      to:
        printed.to === null || (table.lastTierExtends && printed === table.tiers.at(-1))
          ? null
          : new Decimal(printed.to),
      fixed: zoneBelow
        ? chargeOnLine(zoneBelow, covered)
        : new Decimal(printed.fixed ?? 0).times(fixedPerYear(table)),
      covered,
      price: new Decimal(printed.price).times(EUROS_PER_UNIT[table.priceUnit]),
    });
  }
  return lines;
});

/** The quantity that must be exceeded, where a table begins above 1; otherwise null. */
export const floorOf = memoByObject((table: TierTable): Decimal | null => {
  const from = new Decimal(table.tiers[0]?.from ?? ZERO);
  return from.gt(1) ? from.minus(1) : null;
});

/** The first tier whose upper bound the quantity does not exceed, if the table reaches it. */
export function findLine(table: TierTable, quantity: Decimal): TierLine | undefined {
  if (floorOf(table)?.gte(quantity)) return undefined;
  return linesOf(table).find(({ to }) => to === null || quantity.lte(to));
}

/** The annual charge: two invoice lines, each rounded. */
export function chargeOnLine(line: TierLine, quantity: Decimal): Decimal {
  return roundToCent(line.fixed).plus(roundToCent(line.price.times(quantity.minus(line.covered))));
}
