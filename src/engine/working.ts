import { priced } from "./bill/line";
import { segmentsUnder } from "./bill/segments";
import { tableLines } from "./bill/tableLines";
import type { Bill, BillLine, Component, Segment } from "./bill/types";
import { sigmoidOf } from "./charges";
import { Decimal } from "./decimal";
import type { Fee } from "./fees";
import { levyRate } from "./levy";
import type { PriceSheet } from "./sheet/schema";
import { validityOf } from "./sheet/validity";
import type { Kundengruppe, TableName } from "./terms";

/** How an amount comes about: a whole bill, or the lines that add up to one annual charge. */
export type Working = Bill | readonly BillLine[];

function segmentOf(sheet: PriceSheet): Segment {
  return segmentsUnder(sheet, validityOf(sheet))[0] as Segment;
}

export function tableWorking(sheet: PriceSheet, name: TableName, quantity: Decimal): BillLine[] {
  return tableLines({ segment: segmentOf(sheet), name, quantity, annual: quantity });
}

export function sigmoidWorking(sheet: PriceSheet, name: TableName, quantity: Decimal): BillLine[] {
  return tableWorking({ ...sheet, tables: { [name]: sigmoidOf(sheet, name) } }, name, quantity);
}

export function feeWorking(
  sheet: PriceSheet,
  component: Component,
  fees: readonly Fee[],
): BillLine[] {
  return fees.map(({ label, count, price, unit: priceUnit }) => {
    const unit = priceUnit === "€/Jahr" ? "Jahr" : "mal";
    const quantity = new Decimal(count);
    return priced({
      component,
      label,
      segment: segmentOf(sheet),
      quantity,
      unit,
      price,
      priceUnit,
    });
  });
}

export function levyWorking(
  sheet: PriceSheet,
  kWh: Decimal,
  group: Kundengruppe,
  inhabitants?: Decimal,
): BillLine[] {
  const rate = { price: levyRate(sheet, group, kWh, inhabitants), priceUnit: "ct/kWh" };
  const label = `Konzessionsabgabe ${group}`;
  const segment = segmentOf(sheet);
  return [
    priced({ component: "konzessionsabgabe", label, segment, quantity: kWh, unit: "kWh", ...rate }),
  ];
}
