import type { BlockStyle, CellContent, ChartPlan, SheetPlan } from "./plan";

export const FORMATS = {
  euros: "#,##0.00",
  whole: "#,##0",
  quantity: "#,##0.000",
  date: "dd.mm.yyyy",
  text: "@",
} as const;

export interface ColumnPlan {
  readonly title: string;
  readonly width: number;
  readonly format?: string;
  readonly isInput?: boolean;
  /** Needed only where neither a format nor the cells show it. */
  readonly holdsNumbers?: boolean;
}

/** Text for a formula, with its quotes doubled. */
export function formulaText(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/** A column grows to its longest entry, but text that is longer than this wraps. */
const MAX_FITTED_WIDTH = 60;
/** Bold type, an indent and the cell's margins need room beside the characters. */
const PADDING = 3;

/** In characters. A formula's result is not known here. */
export function widthOf(content: CellContent | undefined, format?: string): number {
  if (typeof content === "string") return content.length + PADDING;
  if (typeof content !== "number") return 0;
  if (!format) return Math.min(String(content).length, 12) + PADDING;
  if (format === FORMATS.date) return format.length + PADDING;
  const digits = Math.abs(content).toFixed(0).length;
  const fraction = /\.0+/.exec(format)?.[0].length ?? 0;
  return Number(content < 0) + digits + Math.floor((digits - 1) / 3) + fraction + PADDING;
}

function isNumeric({ holdsNumbers, format }: Omit<ColumnPlan, "title">): boolean | undefined {
  return holdsNumbers ?? (format ? format !== FORMATS.text : undefined);
}

/** Lays a sheet out from top to bottom. */
export class SheetBuilder {
  private readonly cells: (readonly CellContent[])[] = [];
  private readonly styles: BlockStyle[] = [];
  private readonly widths: number[] = [];

  constructor(private readonly name: string) {}

  /** The next row to be written, from 0. */
  get row(): number {
    return this.cells.length;
  }

  line(cells: readonly CellContent[] = [], look?: BlockStyle["look"]): this {
    if (look) this.style({ row: this.row, column: 0, rows: 1, columns: cells.length, look });
    this.cells.push(cells);
    return this;
  }

  /** A title, some notes and an empty row. */
  heading(title: string, ...notes: string[]): this {
    this.line([title], "title");
    for (const note of notes) this.line([note], "note");
    return this.line();
  }

  /**
   * A header and its rows. A column is at least as wide as its entries, and the title of one with
   * numbers stands right, as they do. `height` also formats the rows that a spill will fill.
   */
  table(
    columns: readonly ColumnPlan[],
    rows: readonly (readonly CellContent[])[],
    height: number = rows.length,
  ): this {
    this.line(
      columns.map(({ title }) => title),
      "header",
    );
    for (const [column, { title, width, format, isInput }] of columns.entries()) {
      const longest = rows.reduce((most, row) => Math.max(most, widthOf(row[column], format)), 0);
      this.widen(column, Math.max(width, widthOf(title), Math.min(longest, MAX_FITTED_WIDTH)));
      const wraps = longest > Math.max(width, MAX_FITTED_WIDTH) || undefined;
      if (format ?? isInput ?? wraps)
        this.style({
          row: this.row,
          column,
          rows: height,
          columns: 1,
          numberFormat: format,
          look: isInput ? "input" : undefined,
          wraps,
        });
    }
    this.align(
      this.row - 1,
      0,
      height,
      columns.map(
        (plan, column) => isNumeric(plan) ?? rows.some((row) => typeof row[column] === "number"),
      ),
    );
    for (const row of rows) this.cells.push(row);
    return this;
  }

  /** Formats the place of a formula's spill, whose first row is its header. */
  spill(
    row: number,
    column: number,
    columns: readonly Omit<ColumnPlan, "title">[],
    height: number,
  ): this {
    this.style({ row, column, rows: 1, columns: columns.length, look: "header" });
    this.align(row, column, height, columns.map(isNumeric));
    for (const [offset, { width, format }] of columns.entries()) {
      this.widen(column + offset, width);
      if (format)
        this.style({
          row: row + 1,
          column: column + offset,
          rows: height,
          columns: 1,
          numberFormat: format,
        });
    }
    return this;
  }

  /** Sets one cell of a row that is already written. */
  put(row: number, column: number, content: CellContent): this {
    this.cells[row] = Array.from(
      { length: Math.max(column + 1, this.cells[row]?.length ?? 0) },
      (_, index) => (index === column ? content : (this.cells[row]?.[index] ?? "")),
    );
    return this;
  }

  style(style: BlockStyle): this {
    if (style.rows > 0 && style.columns > 0) this.styles.push(style);
    return this;
  }

  widen(column: number, width: number): this {
    this.widths[column] = Math.max(width, this.widths[column] ?? 0);
    return this;
  }

  /** Titles stand over their numbers, and text keeps its distance from the numbers before it. */
  private align(
    row: number,
    first: number,
    height: number,
    areNumbers: readonly (boolean | undefined)[],
  ): void {
    for (const [offset, isNumber] of areNumbers.entries()) {
      const block = { row, column: first + offset, rows: 1, columns: 1 };
      if (isNumber) this.style({ ...block, isRightAligned: true });
      else if (areNumbers[offset - 1]) this.style({ ...block, rows: height + 1, isIndented: true });
    }
  }

  build(...charts: ChartPlan[]): SheetPlan {
    return {
      name: this.name,
      cells: this.cells,
      styles: this.styles,
      columnWidths: Array.from(this.widths, (width) => width ?? 3),
      charts,
    };
  }
}
