import { invalid } from "../engine/errors";
import type { Cell } from "../input/cell";
import type { Notation } from "../input/number";
import { csvRows, delimiterOf } from "./csv";
import type { FileContent } from "./file";
import { htmlLines } from "./html";
import { unmerged, type Merge } from "./merges";
import { readWorkbook } from "./spreadsheet/readWorkbook";

/** Rows that can be gone through more than once. */
export interface Table {
  /** The worksheet's name, if the file has several. */
  readonly name?: string;
  readonly rows: Iterable<readonly Cell[]>;
  /** By row, from 0: the columns whose cell is merged with that of another filled row. */
  readonly shared?: ReadonlyMap<number, ReadonlySet<number>>;
  /** About how many there are, for progress. */
  readonly size: number;
  /** "en" in a comma-separated file, where a bare 1.234 is hardly German. */
  readonly notation?: Notation;
}

function countLines(text: string): number {
  let count = 1;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

function htmlTable(html: string): Table {
  const lines = htmlLines(html);
  const merges: Merge[] = [];
  const open = new Map<number, Merge & { bottom: number }>();
  const grid = lines.map((cells, top) => {
    const row: Cell[] = [];
    for (const { text, left, right, isCarried } of cells) {
      const above = isCarried ? open.get(left) : undefined;
      if (above) above.bottom = top;
      else {
        const merge = { top, bottom: top, left, right: right - 1 };
        merges.push(merge);
        open.set(left, merge);
      }
      row[left] = above ? "" : text;
    }
    return [...row];
  });
  return { ...unmerged(grid, merges), size: grid.length };
}

/** The tables of a CSV file or a workbook, or of the HTML that SAP saves under the name .xls. */
export async function tablesOf(content: FileContent): Promise<Table[]> {
  if (content.kind === "workbook") {
    const sheets = await readWorkbook(content.bytes);
    return sheets.map(({ name, grid, merges }) => ({
      ...unmerged(grid, merges),
      name: sheets.length > 1 ? name : undefined,
      size: grid.length,
    }));
  }
  if (content.kind === "html") return [htmlTable(content.text)];
  if (content.kind !== "text")
    throw invalid("Die Datei enthält keine Tabelle. Möglich sind CSV, Arbeitsmappen und EDIFACT.");
  const { text } = content;
  const delimiter = delimiterOf(text);
  const rows = { [Symbol.iterator]: () => csvRows(text, delimiter) };
  return [{ rows, size: countLines(text), notation: delimiter === "," ? "en" : undefined }];
}
