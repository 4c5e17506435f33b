import { parseSheet } from "../../engine/sheet/parse";
import { valueAt, withValue } from "../../engine/sheet/prices";
import type { PriceSheet } from "../../engine/sheet/schema";
import type { Report } from "../report";

/** A head that passes the check, for a sheet whose own is not known yet. */
export const STAND_IN = {
  id: "entwurf-1",
  operator: { id: "entwurf", name: "Entwurf" },
  validFrom: "2000-01-01",
  validTo: undefined,
};

/** Parts whose entries stand alone. In the others an entry leans on its neighbours, so they go whole. */
const LISTS = ["otherPrices", "examples"];
const MAX_REMOVALS = 30;

/** Leaves out each part that the sheet check refuses, so that it does not take the rest with it. */
export function withoutFaults(draft: PriceSheet, report: Report): PriceSheet {
  let sheet = draft;
  for (let removals = 0; removals < MAX_REMOVALS; removals++) {
    const { findings } = parseSheet(JSON.parse(JSON.stringify({ ...sheet, ...STAND_IN })));
    const fault = findings.find(({ severity, code }) => severity === "error" && code !== "empty");
    const part = String(fault?.path[0]);
    const path = fault?.path.slice(0, [...LISTS, "tables", "sigmoid"].includes(part) ? 2 : 1) ?? [];
    if (!fault || path.length === 0 || valueAt(sheet, path) === undefined) break;
    report.add("warning", "doubt", `${fault.message} Dieser Teil ist nicht übernommen.`, { path });
    sheet = withValue(sheet, path, undefined);
  }
  return sheet;
}
