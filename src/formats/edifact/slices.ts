import { calendarYear, daysIn, yearOf, type Period } from "../../engine/calendar";
import { sum, ZERO, type Decimal } from "../../engine/decimal";
import type { Item, ItemAmounts } from "../../engine/invoices/types";
import type { PriceSheet } from "../../engine/sheet/schema";
import { linesOf } from "../../engine/tiers";
import { METERING_WITH_READING } from "../../input/invoices/articles";
import type { InvoicPosition } from "./invoic";

export type Line = InvoicPosition & { readonly item: Item; readonly period: Period };

/** The lines for one period that bill, or that take back an earlier invoice's. */
export interface Slice {
  readonly period: Period;
  readonly isTakeBack: boolean;
  readonly lines: readonly Line[];
}

export function slicesOf(lines: readonly Line[]): Slice[] {
  const slices = new Map<string, Slice>();
  for (const line of lines) {
    const { period, quantity, time } = line;
    const isTakeBack = quantity.isNegative() || !!time?.isNegative();
    const key = `${period.from} ${period.to} ${isTakeBack}`;
    slices.set(key, { period, isTakeBack, lines: [...(slices.get(key)?.lines ?? []), line] });
  }
  return [...slices.values()];
}

/** The amounts by item, positive in a take-back too. */
export function itemsOf({ lines, isTakeBack }: Omit<Slice, "period">): ItemAmounts {
  const items: Partial<Record<Item, Decimal>> = {};
  for (const { item, amount, article } of lines) {
    items[item] = (isTakeBack ? amount.neg() : amount).plus(items[item] ?? 0);
    if (article === METERING_WITH_READING) items.Messung ??= ZERO;
  }
  return items;
}

function listed({ lines }: Slice, item: Item): Decimal | undefined {
  const own = lines.filter((line) => line.item === item && line.unit !== "H87");
  return own.length > 0 ? sum(own.map(({ quantity }) => quantity.abs())) : undefined;
}

/** Beside a Sockelbetrag, the price line shows only the quantity above what that covers. */
function covered({ lines }: Slice, item: Item, sheet: PriceSheet, isRlm: boolean): Decimal {
  const table = sheet.tables[item === "Leistung" ? "leistung" : isRlm ? "arbeit" : "slp"];
  const fixed = lines.find(
    (line) => line.item === (item === "Leistung" ? "Sockel Leistung" : "Grundpreis"),
  );
  const price = lines.findLast((line) => line.item === item)?.price;
  if (table?.model !== "sockel" || !fixed || !price) return ZERO;
  const tiers = linesOf(table);
  const tier =
    tiers.find((one) => fixed.price.eq(one.fixed) || fixed.price.eq(one.printed.fixed ?? 0)) ??
    tiers.find((one) => one.price.eq(price) && fixed.amount.abs().gte(one.fixed));
  return tier?.covered ?? ZERO;
}

/** The slice's kWh. The levy's quantity is the whole of it, so it counts first where there is a Sockel. */
export function energyIn(slice: Slice, sheet: PriceSheet, isRlm: boolean): Decimal | undefined {
  const [priced, levied] = [listed(slice, "Arbeit"), listed(slice, "Konzessionsabgabe")];
  const annual = covered(slice, "Arbeit", sheet, isRlm);
  if (annual.isZero()) return priced ?? levied;
  return (
    levied ??
    priced?.plus(
      annual.times(daysIn(slice.period)).div(daysIn(calendarYear(yearOf(slice.period.from)))),
    )
  );
}

export function peakIn(slice: Slice, sheet: PriceSheet): Decimal | undefined {
  return listed(slice, "Leistung")?.plus(covered(slice, "Leistung", sheet, true));
}
