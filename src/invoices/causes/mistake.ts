import type { BillLine } from "../../engine/bill/types";
import type { Catalog } from "../../engine/catalog";
import type { Decimal } from "../../engine/decimal";
import type { PriceSheet } from "../../engine/sheet/schema";
import type { Facts } from "../model";
import type { Cause } from "../verdict";
import type { Clock } from "../ways/clocks";
import type { Background, Basis, Family } from "../ways/way";

/** A mistake, as the change to an invoice's basis that reproduces it. */
export interface Mistake {
  readonly cause: Cause;
  /** Says what was swapped. */
  readonly detail: () => string;
  /** The charges that it changes. Left out: all. */
  readonly families?: readonly Family[];
  readonly sheet?: (right: PriceSheet) => PriceSheet;
  readonly facts?: Facts;
  readonly background?: Background;
  readonly clock?: Clock;
}

/** An invoice as it should be. */
export interface Scene {
  readonly catalog: Catalog;
  readonly basis: Basis;
  readonly sheet: PriceSheet;
  readonly kWh: Decimal;
  readonly lines: readonly BillLine[];
}

export const NETWORK: readonly Family[] = ["energy", "capacity"];

export function applied(basis: Basis, { sheet, facts, background }: Mistake): Basis {
  return {
    ...basis,
    facts: facts ? { ...basis.facts, ...facts } : basis.facts,
    background: background ?? basis.background,
    segmentsIn: sheet
      ? (period) => basis.segmentsIn(period).map((one) => ({ ...one, sheet: sheet(one.sheet) }))
      : basis.segmentsIn,
  };
}

export function affects({ families }: Mistake, family: Family): boolean {
  return !families || families.includes(family);
}
