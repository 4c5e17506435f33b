import { addressOf } from "../formats/spreadsheet/address";
import type { Area, CellValue } from "../formats/spreadsheet/plan";
import { checkSize } from "../functions/cells";
import type { WorkbookHost } from "../workbook/host";
import type { Pane } from "./pane";

/** The selected cells, or the whole table if only one of its cells is selected. */
export async function readSelection(
  host: WorkbookHost,
): Promise<{ area: Area; cells: CellValue[][] }> {
  const selected = await host.selection();
  const area =
    selected.rows * selected.columns === 1 ? await host.surroundingArea(selected) : selected;
  checkSize(area.rows, area.columns);
  const cells = await host.readCells(area);
  if (cells.every((row) => row.every((cell) => cell === "")))
    throw new Error("Die Auswahl ist leer. Markieren Sie zuerst die Tabelle.");
  return { area, cells };
}

/** Puts a formula into the selected cell, asking first if that is not empty. */
export async function insertFormula(
  { session: { host }, confirm }: Pane,
  formula: string,
): Promise<string | undefined> {
  const cell = await host.activeCell();
  const area = { ...cell, rows: 1, columns: 1 };
  const address = addressOf(area);
  const question = {
    title: "Zelle überschreiben?",
    text: `Die Zelle ${address} ist nicht leer.`,
    confirmLabel: "Überschreiben",
  };
  if (!(await host.isEmpty(area)) && !(await confirm(question))) return undefined;
  await host.writeCells(cell, [[{ formula }]]);
  return `Die Formel steht in ${address}.`;
}
