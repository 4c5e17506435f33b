import Papa from "papaparse";
import { invalid } from "../engine/errors";
import { formatNumber } from "../engine/german";

const DELIMITERS = ["\t", ";", "|", ","] as const;
export type Delimiter = (typeof DELIMITERS)[number];

/** The text is parsed in windows of this many characters, which is also the limit for one row. */
const WINDOW = 500_000;
const SEPARATOR_LINE = /^"?sep=(.)"?\r?\n/i;

/** The delimiter that gives the most lines the same number of fields. A comma only if no other does. */
export function delimiterOf(text: string): Delimiter {
  const declared = DELIMITERS.find((one) => one === SEPARATOR_LINE.exec(text)?.[1]);
  const lines = text
    .slice(0, 50_000)
    .replace(/"[^"]*"/g, "")
    .split(/[\r\n]+/, 200);
  const agreeing = (delimiter: Delimiter): number => {
    const byCount = new Map<number, number>();
    for (const count of lines.map((line) => line.split(delimiter).length)) {
      if (count > 1) byCount.set(count, (byCount.get(count) ?? 0) + 1);
    }
    return Math.max(0, ...byCount.values()) * (delimiter === "," ? 0.4 : 1);
  };
  return (
    declared ?? DELIMITERS.reduce((best, one) => (agreeing(one) > agreeing(best) ? one : best))
  );
}

/** The rows of a CSV text, one at a time, so that a long file is never held twice. */
export function* csvRows(
  source: string,
  delimiter: Delimiter = delimiterOf(source),
): Generator<string[]> {
  let start = SEPARATOR_LINE.exec(source)?.[0].length ?? 0;
  const text = /\r(?!\n)/.test(source.slice(0, WINDOW)) ? source.replace(/\r\n?/g, "\n") : source;
  let count = 0;
  while (start < text.length) {
    const isLast = start + WINDOW >= text.length;
    const rows: { cells: string[]; end: number; isOpen: boolean }[] = [];
    Papa.parse<string[]>(text.slice(start, start + WINDOW), {
      delimiter,
      newline: "\n",
      step: ({ data, meta, errors }) =>
        void rows.push({
          cells: data,
          end: meta.cursor,
          isOpen: errors.some(({ code }) => code === "MissingQuotes"),
        }),
    });
    if (!isLast || rows.at(-1)?.cells.join() === "") rows.pop();
    const open = rows.findIndex(({ isOpen }) => isOpen);
    if (open >= 0 || (rows.length === 0 && !isLast)) {
      throw invalid(
        `Zeile ${formatNumber(count + Math.max(open, 0) + 1)} nimmt kein Ende. Fehlt dort ein Anführungszeichen, oder ist die Datei abgeschnitten?`,
      );
    }
    for (const { cells } of rows) {
      const last = cells.length - 1;
      if (cells[last]?.endsWith("\r")) cells[last] = cells[last].slice(0, -1);
      yield cells;
    }
    count += rows.length;
    start = isLast ? text.length : start + (rows.at(-1)?.end ?? 0);
  }
}

/** Lines for German Excel. Text that a spreadsheet would run as a formula gets an apostrophe. */
export function toCsv(rows: readonly (readonly (string | number)[])[]): string {
  const field = (cell: string | number): string => {
    if (typeof cell === "number") return String(cell).replace(".", ",");
    const text = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
    return /[";\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return rows.map((row) => `${row.map(field).join(";")}\r\n`).join("");
}
