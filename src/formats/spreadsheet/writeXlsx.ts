import type { CellObject } from "write-excel-file/universal" with { "resolution-mode": "import" };
import { LOOKS } from "./looks";
import type { CellContent, SheetPlan } from "./plan";

function toCell(content: CellContent): CellObject {
  if (typeof content === "object") return { type: "Formula", value: content.formula.slice(1) };
  return content === "" ? {} : { value: content };
}

function toRows({ cells, styles = [] }: SheetPlan): CellObject[][] {
  const rows = cells.map((row) => row.map(toCell));
  for (const style of styles) {
    const { bold, size, color, fill } = style.look ? LOOKS[style.look] : {};
    const look: CellObject = style.look
      ? {
          fontWeight: bold ? "bold" : undefined,
          fontSize: size,
          textColor: color,
          backgroundColor: fill,
        }
      : {};
    for (const row of rows.slice(style.row, style.row + style.rows)) {
      for (const cell of row.slice(style.column, style.column + style.columns)) {
        const takesFormat = cell.type === "Formula" || typeof cell.value === "number";
        Object.assign(
          cell,
          look,
          style.isRightAligned && { align: "right" },
          style.isIndented && { align: "left", indent: 1 },
          style.wraps && { wrap: true },
          takesFormat && style.numberFormat && { format: style.numberFormat },
        );
      }
    }
  }
  return rows;
}

/** An xlsx file in which every string is a text cell. Charts are left out. */
export async function writeXlsx(plans: readonly SheetPlan[]): Promise<Uint8Array> {
  const { default: writeXlsxFile } = await import("write-excel-file/universal");
  const sheets = plans.map((plan) => ({
    sheet: plan.name,
    data: toRows(plan),
    columns: plan.columnWidths?.map((width) => ({ width })),
  }));
  return new Uint8Array(await (await writeXlsxFile(sheets).toBlob()).arrayBuffer());
}
