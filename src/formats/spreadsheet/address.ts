import type { Area, Block } from "./plan";

export const MAX_ROWS = 1_048_576;

export function columnName(column: number): string {
  const rest = Math.floor(column / 26);
  return (rest > 0 ? columnName(rest - 1) : "") + String.fromCharCode(65 + (column % 26));
}

/** "B2" or "B2:D9". */
export function addressOf({ row, column, rows, columns }: Block): string {
  const first = `${columnName(column)}${row + 1}`;
  return rows * columns === 1 ? first : `${first}:${columnName(column + columns - 1)}${row + rows}`;
}

/** "'Blatt 1'!$B$2:$D$9". */
export function referenceTo(area: Area): string {
  const cells = addressOf(area).replace(/[A-Z]+|\d+/g, "$$$&");
  return `'${area.sheet.replaceAll("'", "''")}'!${cells}`;
}

/** The part of an area that lies in a block; its first cell if there is none. */
export function cutTo(area: Area, block: Block): Area {
  const [row, column] = [Math.max(area.row, block.row), Math.max(area.column, block.column)];
  const rows = Math.min(area.row + area.rows, block.row + block.rows) - row;
  const columns = Math.min(area.column + area.columns, block.column + block.columns) - column;
  return rows > 0 && columns > 0
    ? { ...area, row, column, rows, columns }
    : { ...area, rows: 1, columns: 1 };
}

const MAX_NAME_LENGTH = 31;

/** A sheet name that Excel allows and that is not taken. */
export function freeSheetName(wanted: string, taken: readonly string[]): string {
  const used = new Set(taken.map((name) => name.toLowerCase()));
  const base = wanted.replace(/[\\/?*[\]:']/g, " ").trim() || "Blatt";
  for (let number = 1; ; number++) {
    const suffix = number > 1 ? ` ${number}` : "";
    const name = base.slice(0, MAX_NAME_LENGTH - suffix.length).trim() + suffix;
    if (!used.has(name.toLowerCase())) return name;
  }
}
