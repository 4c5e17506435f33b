import { calendarYear, fromIso, yearOf, type Period } from "../calendar";
import { memoByObject } from "../memo";
import type { PriceSheet } from "./schema";

/** A sheet with no end date ends on 31 December of its first year. */
export const validityOf = memoByObject((sheet: PriceSheet): Period => {
  const from = fromIso(sheet.validFrom);
  return { from, to: sheet.validTo ? fromIso(sheet.validTo) : calendarYear(yearOf(from)).to };
});
