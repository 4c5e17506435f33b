import { fromNumber } from "../../../engine/decimal";
import type { Grid } from "../../../input/cell";
import { csvRows, type Delimiter } from "../../csv";
import { MAX_LINES, toDocument, type SourceCell, type SourceDocument } from "./lines";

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

const LONE_VALUE = /^\s*((bis|ab|über) )?[\d.,]+( ?(-|–|bis) ?[\d.,]+)?\s*$/;
const MIN_LONE_VALUES = 6;
const MAX_ROW_WIDTH = 9;

/** The number of values after which whole numbers and decimals repeat their pattern. The last row may be short. */
function rowWidthOf(values: readonly string[]): number | undefined {
  const kinds = values.map((value) => /,\d/.test(value));
  for (let width = 2; width <= MAX_ROW_WIDTH && width * 2 <= values.length; width++) {
    const compared = kinds.slice(0, Math.max(width, values.length - 2 * width + 1));
    if (
      new Set(kinds.slice(0, width)).size === 2 &&
      compared.every((kind, index) => kind === kinds[index + width])
    )
      return width;
  }
  return undefined;
}

/** Some PDF viewers copy a table as one cell to a line. Each row is joined on its first line. */
function withRowsRejoined(lines: readonly string[]): string[] {
  const result = [...lines];
  const runs: number[][] = [[]];
  for (const [index, line] of lines.entries()) {
    if (LONE_VALUE.test(line)) runs.at(-1)?.push(index);
    else if (line.trim() !== "") runs.push([]);
  }
  for (const run of runs.filter(({ length }) => length >= MIN_LONE_VALUES)) {
    const values = run.map((index) => lines[index]?.trim() ?? "");
    const width = rowWidthOf(values);
    for (const [order, index] of width ? run.entries() : []) {
      result[index] =
        width && order % width === 0 ? values.slice(order, order + width).join(" ") : "";
    }
  }
  return result;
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
