import { totalOf } from "../bill/bill";
import type { Bill, Component } from "../bill/types";
import { sum, type Decimal } from "../decimal";
import { ITEM_NAMES, ITEMS, type Item, type ItemAmounts } from "./types";

/** Operators often show an item together with these others, unless those have an amount of their own. */
const MAY_INCLUDE: Readonly<Partial<Record<Item, readonly Item[]>>> = {
  Grundpreis: ["Sockel Leistung"],
  Arbeit: ["Grundpreis", "Sonderentgelt"],
  Leistung: ["Sockel Leistung"],
  Messstellenbetrieb: ["Messung"],
  Messung: ["Messstellenbetrieb"],
};

/** How these are split among themselves is the operator's choice; only their sum is fixed. */
const POOLS: readonly (readonly Item[])[] = [
  ["Grundpreis", "Arbeit", "Sockel Leistung", "Leistung", "Sonderentgelt"],
  ["Messstellenbetrieb", "Messung"],
];

export function amountOfItems({ lines }: Pick<Bill, "lines">, items: readonly Item[]): Decimal {
  const components: readonly Component[] = items.flatMap((item) => ITEMS[item]);
  return totalOf(lines.filter(({ component }) => components.includes(component)));
}

export function itemsIn(amounts: ItemAmounts): Item[] {
  return ITEM_NAMES.filter((item) => amounts[item]);
}

/** The items that an invoice's amounts stand for: its own, and those that they may include. */
export function itemsCovered(amounts: ItemAmounts): Item[] {
  return [...new Set(itemsIn(amounts).flatMap((item) => [item, ...(MAY_INCLUDE[item] ?? [])]))];
}

export interface ItemDifference {
  readonly item: Item;
  readonly billed: Decimal;
  readonly expected: Decimal;
}

/** The billed items that the bill does not bear out, each against its nearest fair reading. */
export function differingItems(
  amounts: ItemAmounts,
  bill: Pick<Bill, "lines">,
  tolerance: Decimal,
): ItemDifference[] {
  const isPoolRight = (pool: readonly Item[]): boolean =>
    sum(pool.flatMap((item) => amounts[item] ?? []))
      .minus(amountOfItems(bill, pool))
      .abs()
      .lte(tolerance);
  return itemsIn(amounts).flatMap((item) => {
    const billed = amounts[item];
    const pool = POOLS.find((one) => one.includes(item));
    if (!billed || (pool && isPoolRight(pool))) return [];
    const alone = amountOfItems(bill, [item]);
    const together = amountOfItems(bill, [
      item,
      ...(MAY_INCLUDE[item] ?? []).filter((other) => !amounts[other]?.abs().gt(0)),
    ]);
    const expected = together.minus(billed).abs().lt(alone.minus(billed).abs()) ? together : alone;
    return expected.minus(billed).abs().gt(tolerance) ? { item, billed, expected } : [];
  });
}
