import { tableCharge, tableOf, tierOf } from "./charges";
import { Decimal } from "./decimal";
import type { PriceSheet } from "./sheet/schema";
import { sigmoidPrice } from "./sigmoid";
import type { TableName } from "./terms";
import { EUROS_PER_UNIT, linesOf } from "./tiers";

export interface Outlook {
  /** What the next kWh or kW costs, in the table's price unit, apart from any jump at a bound. */
  readonly marginalPrice?: Decimal;
  readonly tier?: number;
  /** How much more fits into this tier. Undefined if it is open. */
  readonly room?: Decimal;
  /** The next tier's price. Undefined in the last tier. */
  readonly nextPrice?: Decimal;
}

export function outlookAt(sheet: PriceSheet, name: TableName, quantity: Decimal): Outlook {
  const table = tableOf(sheet, name);
  if (table.model === "sigmoid") {
    const cost = (amount: Decimal): Decimal => sigmoidPrice(table, amount).times(amount);
    return { marginalPrice: cost(quantity.plus(1)).minus(cost(quantity)).toDecimalPlaces(4) };
  }
  const { number, to, printed } = tierOf(sheet, name, quantity);
  const next = linesOf(table)[number];
  const nextPrice = next && !next.floor ? new Decimal(next.printed.price) : undefined;
  const room = to?.minus(quantity);
  return {
    tier: number,
    room,
    nextPrice,
    marginalPrice: room?.isZero() ? nextPrice : new Decimal(printed.price),
  };
}

/** What a year costs less with a peak that is lower by some per cent. */
export function peakShavingSaving(sheet: PriceSheet, kW: Decimal, percent: Decimal): Decimal {
  const lower = kW.times(new Decimal(100).minus(percent)).div(100);
  return tableCharge(sheet, "leistung", kW).minus(tableCharge(sheet, "leistung", lower));
}

const SPANS: Readonly<Record<TableName, readonly [number, number]>> = {
  slp: [1000, 1_500_000],
  arbeit: [1_000_000, 200_000_000],
  leistung: [200, 50_000],
};

/** The closed upper bounds of a table. */
export function boundsOf(sheet: PriceSheet, name: TableName): number[] {
  const table = sheet.tables[name];
  return table && table.model !== "sigmoid"
    ? table.tiers.flatMap(({ to }) => (Number(to) > 0 ? Number(to) : []))
    : [];
}

/** Quantities for a curve: evenly spread on a log scale across the tiers, and the bounds themselves. */
export function curveQuantities(sheet: PriceSheet, name: TableName, count: number): number[] {
  const bounds = boundsOf(sheet, name);
  const table = sheet.tables[name];
  const isClosed = table && table.model !== "sigmoid" && table.tiers.at(-1)?.to !== null;
  const least = Math.min(SPANS[name][0], (bounds[0] ?? Infinity) / 2);
  const most = isClosed
    ? (bounds.at(-1) ?? least)
    : Math.max(SPANS[name][1], (bounds.at(-1) ?? 0) * 2);
  const spread = Array.from({ length: count }, (_, index) =>
    Math.round(least * (most / least) ** (index / count)),
  );
  return [...new Set([...spread, ...bounds, most])]
    .filter((quantity) => quantity > 0)
    .sort((a, b) => a - b);
}

/** A charge for each kWh or kW, in cents or euros. */
export function averagePrice(charge: Decimal, quantity: number, name: TableName): number {
  return charge
    .div(quantity)
    .div(EUROS_PER_UNIT[name === "leistung" ? "€/kW" : "ct/kWh"])
    .toNumber();
}
