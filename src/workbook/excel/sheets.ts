import { freeSheetName } from "../../formats/spreadsheet/address";
import type { BlockStyle, ChartPlan } from "../../formats/spreadsheet/plan";
import type { WorkbookHost } from "../host";
import { LOOKS } from "../../formats/spreadsheet/looks";
import { excelCells, rangeIn } from "./cells";
import { run } from "./run";

const POINTS_PER_CHARACTER = 5.6;

export async function freeName(context: Excel.RequestContext, wanted: string): Promise<string> {
  const sheets = context.workbook.worksheets.load("items/name");
  await context.sync();
  return freeSheetName(
    wanted,
    sheets.items.map(({ name }) => name),
  );
}

function applyStyle(sheet: Excel.Worksheet, style: BlockStyle): void {
  const range = rangeIn(sheet, style);
  const { bold, size, color, fill } = style.look ? LOOKS[style.look] : {};
  // Excel spreads a single format over the whole range.
  if (style.numberFormat) range.numberFormat = [[style.numberFormat]];
  if (bold) range.format.font.bold = true;
  if (size) range.format.font.size = size;
  if (color) range.format.font.color = color;
  if (fill) range.format.fill.color = fill;
}

/** The categories are set apart, or Excel would plot a column of numbers as one more series. */
function addChart(sheet: Excel.Worksheet, { title, type, data, place }: ChartPlan): void {
  const series = rangeIn(sheet, { ...data, column: data.column + 1, columns: data.columns - 1 });
  const chart = sheet.charts.add(type === "line" ? "Line" : "ColumnClustered", series, "Columns");
  chart.axes.categoryAxis.setCategoryNames(
    rangeIn(sheet, { ...data, row: data.row + 1, rows: data.rows - 1, columns: 1 }),
  );
  chart.title.text = title;
  chart.setPosition(
    sheet.getCell(place.row, place.column),
    sheet.getCell(place.row + place.rows, place.column + place.columns),
  );
}

export const excelSheets: Pick<WorkbookHost, "addSheet" | "deleteSheet"> = {
  async addSheet(plan) {
    const name = await run(async (context) => {
      const free = await freeName(context, plan.name);
      context.workbook.worksheets.add(free);
      await context.sync();
      return free;
    });
    await excelCells.writeCells({ sheet: name, row: 0, column: 0 }, plan.cells);
    await run(async (context) => {
      const sheet = context.workbook.worksheets.getItem(name);
      for (const style of plan.styles ?? []) applyStyle(sheet, style);
      plan.columnWidths?.forEach((width, column) => {
        sheet.getCell(0, column).format.columnWidth = width * POINTS_PER_CHARACTER;
      });
      if (plan.chart) addChart(sheet, plan.chart);
      sheet.activate();
      await context.sync();
    });
    return name;
  },

  deleteSheet: (name) =>
    run(async (context) => {
      context.workbook.worksheets.getItem(name).delete();
      await context.sync();
    }),
};
