import type { InvoicedPeriod } from "../../engine/budget/accrual";
import type { Slot } from "../slot";

/** What the accrual takes from the latest invoice check. */
export interface Invoiced {
  readonly periods: readonly InvoicedPeriod[];
  /** What was checked, and what of it does not count, in sentences. */
  readonly basis: readonly string[];
}

export const INVOICED: Slot<Invoiced> = new WeakMap();
