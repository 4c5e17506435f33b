import type { BlockStyle, CellContent, ChartPlan, SheetPlan } from "./plan";

export const FORMATS = {
  euros: "#,##0.00",
  whole: "#,##0",
  quantity: "#,##0.000",
} as const;

export interface ColumnPlan {
  readonly title: string;
  readonly width: number;
  readonly format?: string;
  readonly isInput?: boolean;
}

/** Text for a formula, with its quotes doubled. */
export function formulaText(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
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

  /** A header and its rows. `height` also formats the rows that a spill will fill. */
  table(
    columns: readonly ColumnPlan[],
    rows: readonly (readonly CellContent[])[],
    height: number = rows.length,
  ): this {
    this.line(
      columns.map(({ title }) => title),
      "header",
    );
    for (const [column, { width, format, isInput }] of columns.entries()) {
      this.widths[column] = Math.max(width, this.widths[column] ?? 0);
      if (format ?? isInput)
        this.style({
          row: this.row,
          column,
          rows: height,
          columns: 1,
          numberFormat: format,
          look: isInput ? "input" : undefined,
        });
    }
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
    for (const [offset, { width, format }] of columns.entries()) {
      this.widths[column + offset] = Math.max(width, this.widths[column + offset] ?? 0);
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

  build(chart?: ChartPlan): SheetPlan {
    return {
      name: this.name,
      cells: this.cells,
      styles: this.styles,
      columnWidths: Array.from(this.widths, (width) => width ?? 3),
      chart,
    };
  }
}
