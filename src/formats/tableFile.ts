import { invalid } from "../engine/errors";
import type { Cell } from "../input/cell";
import type { Notation } from "../input/number";
import { csvRows, delimiterOf } from "./csv";
import type { FileContent } from "./file";
import { htmlLines } from "./html";
import { readWorkbook } from "./spreadsheet/readWorkbook";

/** Rows that can be gone through more than once. */
export interface Table {
  /** The worksheet's name, if the file has several. */
  readonly name?: string;
  readonly rows: Iterable<readonly Cell[]>;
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

/** The tables of a CSV or xlsx file, or of the HTML that SAP saves under the name .xls. */
export async function tablesOf(content: FileContent): Promise<Table[]> {
  if (content.kind === "xlsx") {
    const sheets = await readWorkbook(content.bytes);
    return sheets.map(({ name, grid }) => ({
      name: sheets.length > 1 ? name : undefined,
      rows: grid,
      size: grid.length,
    }));
  }
  if (content.kind === "html") {
    const rows = htmlLines(content.text).map((cells) => {
      const row: Cell[] = [];
      for (const { text, left } of cells) row[left] = text;
      return [...row];
    });
    return [{ rows, size: rows.length }];
  }
  if (content.kind !== "text")
    throw invalid("Die Datei enthält keine Tabelle. Möglich sind CSV, Excel (.xlsx) und EDIFACT.");
  const { text } = content;
  const delimiter = delimiterOf(text);
  const rows = { [Symbol.iterator]: () => csvRows(text, delimiter) };
  return [{ rows, size: countLines(text), notation: delimiter === "," ? "en" : undefined }];
}
