import { attempt, ChargeError, invalid } from "../../engine/errors";
import { isOmitted, type Cell, type Grid } from "../cell";
import { findColumns } from "./columns";
import { siteFacts } from "./row";
import { MASTER_FIELDS, type CheckSettings, type MasterData, type MasterField } from "./settings";

/** The filled fields. Throws a ChargeError if one cannot be read. */
export function toMasterData(cellOf: (field: MasterField) => Cell): MasterData {
  siteFacts(cellOf);
  const filled = MASTER_FIELDS.filter((field) => !isOmitted(cellOf(field)));
  return Object.fromEntries(
    filled.map((field) => [
      field,
      typeof cellOf(field) === "number" ? cellOf(field) : String(cellOf(field)).trim(),
    ]),
  );
}

/** A table with a Marktlokation in each row. */
export function readMasterData(grid: Grid, settings: CheckSettings): CheckSettings["masterData"] {
  const { headerRow, fields } = findColumns(grid, settings.columns);
  if (!fields.includes("Marktlokation"))
    throw invalid("Der Tabelle fehlt die Spalte Marktlokation.");
  // In a table without quantities, the only kWh are the year's.
  const columnOf = (field: MasterField): number =>
    fields.indexOf(
      field === "Jahresmenge" && !fields.includes(field) && !fields.includes("Netto")
        ? "kWh"
        : field,
    );
  const entries = grid.slice(headerRow + 1).flatMap((row, index) => {
    const location = row[fields.indexOf("Marktlokation")];
    if (isOmitted(location)) return [];
    const data = attempt(() => toMasterData((field) => row[columnOf(field)]));
    if (data instanceof ChargeError)
      throw invalid(`Zeile ${headerRow + index + 2}: ${data.message}`);
    return [[String(location).trim(), data] as const];
  });
  return Object.fromEntries(entries);
}
