import type { Component, Site } from "../bill/types";
import type { Decimal } from "../decimal";
import type { PriceSheet } from "../sheet/schema";

/** What was measured in one month. */
export interface MonthValue {
  /** Left out: the year that is billed. */
  readonly year?: number;
  /** 1 to 12. */
  readonly month: number;
  readonly kWh: Decimal;
  readonly kW?: Decimal;
  /** The share of the month's hours that have no value. */
  readonly missing?: Decimal;
}

export interface MonthsRequest {
  /** The site with the year's forecast as its kWh and kW. */
  readonly forecast: Site;
  readonly measured: readonly MonthValue[];
  /** Twelve weights that spread the forecast over the year. */
  readonly shares?: readonly Decimal[];
  /** The year's metered quantity, for a point that is read once a year. */
  readonly actualKWh?: Decimal;
}

/** The columns of the monthly bills, and the components of a bill that each one holds. */
export const MONTH_COLUMNS = {
  "Grundpreis/Sockel": ["grundpreis", "sockelArbeit"],
  Arbeit: ["arbeit"],
  Leistung: ["sockelLeistung", "leistung"],
  Sonderentgelt: ["sonderentgelt"],
  Messung: ["messstellenbetrieb", "messung"],
  Abrechnung: ["abrechnung"],
  Konzessionsabgabe: ["konzessionsabgabe"],
  Kommunalrabatt: ["kommunalrabatt"],
} as const satisfies Record<string, readonly Component[]>;

export type MonthColumn = keyof typeof MONTH_COLUMNS;
export const MONTH_COLUMN_NAMES = Object.keys(MONTH_COLUMNS) as MonthColumn[];

/** A monthly bill, the settlement or the year. */
export interface MonthRow {
  /** Whether the row rests on measured values only. */
  readonly measured: boolean;
  readonly kWh: Decimal;
  readonly kW?: Decimal;
  readonly energyTier?: number;
  readonly capacityTier?: number;
  readonly amounts: Readonly<Record<MonthColumn, Decimal>>;
  readonly net: Decimal;
  readonly vat: Decimal;
  /** Paid ahead of the month, and offset in its bill. Part of `net`. */
  readonly advance: Decimal;
}

export interface YearOfBills {
  readonly year: number;
  readonly months: readonly MonthRow[];
  readonly settlement: MonthRow;
  readonly total: MonthRow;
  readonly sheet: PriceSheet;
  readonly notes: readonly string[];
}
