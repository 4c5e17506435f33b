import { tableOf, tierOf } from "../charges";
import { Decimal, ONE } from "../decimal";
import type { TierTable } from "../sheet/schema";
import { sigmoidPrice } from "../sigmoid";
import { QUANTITY_UNITS, type TableName } from "../terms";
import { fixedPerYear, linesOf, type TierLine } from "../tiers";
import { priced } from "./line";
import type { BillLine, Component, Segment, Share } from "./types";

/** How one table is used in one segment. */
export interface TableUse {
  readonly segment: Segment;
  readonly name: TableName;
  readonly quantity: Decimal;
  /** The annual quantity, which picks the tier. */
  readonly annual: Decimal;
  /** The segment's share of its year, and of the quantity. */
  readonly timeShare?: Share;
  readonly quantityShare?: Share;
}

const NAMES: Readonly<
  Record<TableName, { fixed: Component; variable: Component; price: string; suffix: string }>
> = {
  slp: { fixed: "grundpreis", variable: "arbeit", price: "Arbeitspreis", suffix: "" },
  arbeit: { fixed: "sockelArbeit", variable: "arbeit", price: "Arbeitspreis", suffix: " Arbeit" },
  leistung: {
    fixed: "sockelLeistung",
    variable: "leistung",
    price: "Leistungspreis",
    suffix: " Leistung",
  },
};

/** What the sheet calls the table's fixed amount. */
export function fixedLabelOf(table: TierTable, name: TableName): string {
  const isGrundpreis = table.model === "zone" || (name === "slp" && table.model === "step");
  return table.fixedLabel ?? (isGrundpreis ? "Grundpreis" : "Sockelbetrag");
}

function fixedLine(use: TableUse, table: TierTable, tier: TierLine, price: Decimal): BillLine {
  const count = fixedPerYear(table);
  const names = NAMES[use.name];
  return priced({
    component: names.fixed,
    label: fixedLabelOf(table, use.name) + names.suffix,
    segment: use.segment,
    tier: tier.number,
    quantity: count === 1 ? ONE : new Decimal(count),
    unit: count === 1 ? "Jahr" : "Monate",
    price,
    priceUnit: table.fixedUnit ?? "€/Jahr",
    share: use.timeShare,
    section: table.section,
    derived: tier.printed.derived?.includes("fixed"),
  });
}

function variableLine(
  use: TableUse,
  table: TierTable,
  tier: TierLine,
  quantity: Decimal,
): BillLine {
  return priced({
    component: NAMES[use.name].variable,
    label: NAMES[use.name].price,
    segment: use.segment,
    tier: tier.number,
    quantity,
    unit: QUANTITY_UNITS[use.name],
    price: tier.printedPrice,
    priceUnit: table.priceUnit,
    share: use.quantityShare,
    section: table.section,
    derived: tier.printed.derived?.some((field) => field !== "fixed"),
  });
}

/** As the sheet prints it: each zone, or the fixed amount and the quantity that it does not cover. */
function printedLines(use: TableUse, table: TierTable, tier: TierLine): BillLine[] {
  const tiers = table.model === "zone" ? linesOf(table).slice(0, tier.number) : [tier];
  const lines: BillLine[] = [];
  for (const one of tiers) {
    const upTo = one === tier || !one.to ? use.quantity : one.to;
    if (one.printedFixed) lines.push(fixedLine(use, table, one, one.printedFixed));
    lines.push(variableLine(use, table, one, upTo.minus(one.covered)));
  }
  return lines;
}

/** (fixed − price × covered) × time share + price × quantity: a covered quantity is annual. */
function proratedLines(use: TableUse, table: TierTable, tier: TierLine): BillLine[] {
  const fixed = table.model === "zone" ? "Vorzonen" : fixedLabelOf(table, use.name);
  return [
    priced({
      component: NAMES[use.name].fixed,
      label: `${fixed}${NAMES[use.name].suffix} abzüglich Preis × abgegoltene Menge`,
      segment: use.segment,
      tier: tier.number,
      quantity: ONE,
      unit: "Jahr",
      price: tier.fixed.minus(tier.price.times(tier.covered)),
      priceUnit: "€/Jahr",
      share: use.timeShare,
      section: table.section,
      derived: tier.printed.derived !== undefined,
    }),
    variableLine(use, table, tier, use.quantity),
  ];
}

export function tableLines(use: TableUse): BillLine[] {
  const { segment, name, quantity, annual } = use;
  const table = tableOf(segment.sheet, name);
  if (table.model === "sigmoid") {
    return [
      priced({
        component: NAMES[name].variable,
        label: `${NAMES[name].price} nach Formel`,
        segment,
        quantity,
        unit: QUANTITY_UNITS[name],
        price: sigmoidPrice(table, annual),
        priceUnit: table.priceUnit,
        share: use.quantityShare,
        section: table.section,
      }),
    ];
  }
  const tier = tierOf(segment.sheet, name, annual);
  const isAnnual =
    name === "leistung" || (!use.timeShare && !use.quantityShare && quantity.eq(annual));
  return isAnnual || tier.covered.isZero()
    ? printedLines(use, table, tier)
    : proratedLines(use, table, tier);
}
