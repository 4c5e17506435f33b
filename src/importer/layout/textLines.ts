import { fromNumber } from "../../engine/decimal";
import type { Grid } from "../../input/cell";
import { csvRows, type Delimiter } from "../../formats/csv";
import { MAX_LINES, toDocument, type SourceCell, type SourceDocument } from "../source/lines";
import { withRowsRejoined } from "./rejoin";

function byColumn(texts: readonly string[]): SourceCell[] {
  return texts.map((text, index) => ({ text, left: index, right: index + 1 }));
}

/** Cells that are two or more spaces apart, placed by their characters. */
function bySpaces(line: string): SourceCell[] {
  return [...line.matchAll(/[^ ]+(?: [^ ]+)*/g)].map(({ 0: text, index }) => ({
    text,
    left: index,
    right: index + text.length,
  }));
}

function splitLine(line: string): SourceCell[] {
  if (line.includes("\t")) return byColumn(line.split("\t"));
  const isMarkdown =
    /^\s*\|/.test(line) || (line.split("|").length > 2 && !/[[(][^\])]{0,20}\|/.test(line));
  if (!isMarkdown) return bySpaces(line);
  return /^[\s|:-]*$/.test(line) ? [] : byColumn(line.replace(/^\s*\|/, "").split(/(?<!\\)\|/));
}

/** Prose has semicolons and commas too, so a delimiter must be seen between figures. */
function csvDelimiter(lines: readonly string[]): Delimiter | undefined {
  const appears = (pattern: RegExp): boolean =>
    lines.filter((line) => pattern.test(line)).length >= 2;
  if (appears(/\t"|"\t/)) return "\t";
  if (appears(/\t/)) return undefined;
  if (appears(/[\d"€];[ "]?[-\d"]|;;|[^ ];\d/)) return ";";
  return appears(/",["\d]|\d,"|,,|\d,[\d.]+,\d|[a-z)\]],\d/i) ? "," : undefined;
}

/** Pasted or saved text: tabs, spaces, Markdown or CSV. */
export function textDocument(text: string): SourceDocument {
  const lines = text.split(/\r\n|[\n\r\f\u2028]/, MAX_LINES + 1);
  const delimiter = lines.length > MAX_LINES ? undefined : csvDelimiter(lines);
  return toDocument(
    delimiter
      ? [...csvRows(text, delimiter)].map(byColumn)
      : withRowsRejoined(lines).map(splitLine),
  );
}

/** Cells of a worksheet. Numbers are written in the notation of the cells that are text. */
export function gridDocument(grid: Grid): SourceDocument {
  const rows = grid.slice(0, MAX_LINES + 1);
  const { notation } = toDocument(
    rows.map((row) => byColumn(row.map((cell) => (typeof cell === "string" ? cell : "")))),
  );
  const write = (value: number): string => {
    const numeral = Number.isFinite(value) ? fromNumber(value).toFixed() : "";
    return notation === "de" ? numeral.replace(".", ",") : numeral;
  };
  const cells = rows.map((row) =>
    byColumn(row.map((cell) => (typeof cell === "number" ? write(cell) : String(cell ?? "")))),
  );
  return toDocument(cells, { notation });
}
