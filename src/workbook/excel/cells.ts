import { cutTo } from "../../formats/spreadsheet/address";
import type { Area, Block, CellContent, CellValue } from "../../formats/spreadsheet/plan";
import type { WorkbookHost } from "../host";
import { inPieces, run } from "./run";

const CELLS_PER_REQUEST = 50_000;
export const PLACE = "rowIndex,columnIndex,rowCount,columnCount";

export function rangeIn(
  sheet: Excel.Worksheet,
  { row, column, rows, columns }: Block,
): Excel.Range {
  return sheet.getRangeByIndexes(row, column, rows, columns);
}

export function rangeOf(context: Excel.RequestContext, area: Area): Excel.Range {
  return rangeIn(context.workbook.worksheets.getItem(area.sheet), area);
}

export function blockOf(range: Excel.Range): Block {
  return {
    row: range.rowIndex,
    column: range.columnIndex,
    rows: range.rowCount,
    columns: range.columnCount,
  };
}

function rowsPerRequest(columns: number): number {
  return Math.max(1, Math.floor(CELLS_PER_REQUEST / columns));
}

export async function readGrid(area: Area, what: "values" | "formulas"): Promise<CellValue[][]> {
  const cells: CellValue[][] = [];
  await inPieces(area.rows, rowsPerRequest(area.columns), async (context, start, end) => {
    const range = rangeOf(context, { ...area, row: area.row + start, rows: end - start }).load(
      what,
    );
    await context.sync();
    for (const row of range[what] as CellValue[][]) cells.push(row);
  });
  return cells;
}

/** The apostrophe keeps text that starts with = + - or looks like a number from being converted. */
function toFormula(content: CellContent | undefined = ""): CellValue {
  if (typeof content === "object") return content.formula;
  return typeof content === "string" && content !== "" ? `'${content}` : content;
}

export const excelCells: Pick<
  WorkbookHost,
  "activeCell" | "selection" | "surroundingArea" | "select" | "readCells" | "isEmpty" | "writeCells"
> = {
  activeCell: () =>
    run(async (context) => {
      const sheet = context.workbook.worksheets.getActiveWorksheet().load("name");
      const cell = context.workbook.getActiveCell().load(PLACE);
      await context.sync();
      return { sheet: sheet.name, row: cell.rowIndex, column: cell.columnIndex };
    }),

  selection: () =>
    run(async (context) => {
      const sheet = context.workbook.worksheets.getActiveWorksheet().load("name");
      const selected = context.workbook.getSelectedRange().load(PLACE);
      const used = sheet.getUsedRange(true).load(PLACE);
      await context.sync();
      return cutTo({ sheet: sheet.name, ...blockOf(selected) }, blockOf(used));
    }),

  surroundingArea: (position) =>
    run(async (context) => {
      const region = rangeOf(context, { ...position, rows: 1, columns: 1 })
        .getSurroundingRegion()
        .load(PLACE);
      await context.sync();
      return { sheet: position.sheet, ...blockOf(region) };
    }),

  select: (area) =>
    run(async (context) => {
      context.workbook.worksheets.getItem(area.sheet).activate();
      rangeOf(context, area).select();
      await context.sync();
    }),

  readCells: (area) => readGrid(area, "values"),

  isEmpty: (area) =>
    run(async (context) => {
      // A spilled cell has a value but no formula; a formula can have an empty value.
      const range = rangeOf(context, area).load("values,formulas");
      await context.sync();
      return [...range.values, ...range.formulas].flat().every((cell) => cell === "");
    }),

  async writeCells(position, cells) {
    const columns = cells.reduce((widest, row) => Math.max(widest, row.length), 1);
    await inPieces(cells.length, rowsPerRequest(columns), async (context, start, end) => {
      const area = { ...position, row: position.row + start, rows: end - start, columns };
      rangeOf(context, area).formulas = cells
        .slice(start, end)
        .map((row) => Array.from({ length: columns }, (_, index) => toFormula(row[index])));
      await context.sync();
    });
  },
};
