import { Decimal, placesOf, roundToCent, ZERO } from "./decimal";
import { memoByObject } from "./memo";
import type { PriceUnit, Tier, TierTable } from "./sheet/schema";

/** Every tier of every model is a line: fixed + price × (quantity − covered). */
export interface TierLine {
  /** Counted from 1. */
  readonly number: number;
  readonly printed: Tier;
  /** The previous tier's upper bound; 0 in the first tier. */
  readonly below: Decimal;
  /** What a quantity must exceed, where the tier begins above `below`; otherwise null. */
  readonly floor: Decimal | null;
  readonly to: Decimal | null;
  /** Euros a year. In a zone table: the Grundpreis plus the zones below, each rounded. */
  readonly fixed: Decimal;
  readonly covered: Decimal;
  /** Euros per kWh or kW. */
  readonly price: Decimal;
  /** The printed values as decimals, in the table's own units. */
  readonly printedFixed: Decimal | undefined;
  readonly printedPrice: Decimal;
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

function floorOf({ from = "0", afterGap }: Tier, isFirst: boolean): Decimal | null {
  const start = new Decimal(from);
  if (afterGap) return start.minus(`1e-${placesOf(from)}`);
  return isFirst && start.gt(1) ? start.minus(1) : null;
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
      floor: floorOf(printed, lines.length === 0),
      to:
        printed.to === null || (table.lastTierExtends && printed === table.tiers.at(-1))
          ? null
          : new Decimal(printed.to),
      fixed: zoneBelow
        ? chargeOnLine(zoneBelow, covered)
        : new Decimal(printed.fixed ?? 0).times(fixedPerYear(table)),
      covered,
      price: new Decimal(printed.price).times(EUROS_PER_UNIT[table.priceUnit]),
      printedFixed: printed.fixed === undefined ? undefined : new Decimal(printed.fixed),
      printedPrice: new Decimal(printed.price),
    });
  }
  return lines;
});

/** The first tier whose upper bound the quantity does not exceed, if the table reaches it. */
export function findLine(table: TierTable, quantity: Decimal): TierLine | undefined {
  for (const line of linesOf(table)) {
    if (line.to === null || quantity.lte(line.to))
      return line.floor?.gte(quantity) ? undefined : line;
  }
  return undefined;
}

/** The annual charge: two invoice lines, each rounded. */
export function chargeOnLine(line: TierLine, quantity: Decimal): Decimal {
  return roundToCent(line.fixed).plus(roundToCent(line.price.times(quantity.minus(line.covered))));
}
