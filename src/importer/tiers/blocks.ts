import { MAX_TIERS } from "../../engine/sheet/schema";
import { isHeading, isProse, linesAbove } from "../prose";
import type { SourceDocument, SourceLine } from "../source/lines";
import { toRow, type Row, type Value } from "../meaning/tiers/rows";

/** Rows that belong together, and the lines that head them. */
export interface Block {
  readonly rows: readonly Row[];
  readonly header: readonly SourceLine[];
}

const MAX_HEADER_LINES = 10;
/** A footer, a page's head and a repeated header fit in. */
const MAX_PAGE_BREAK_LINES = 30;

export const firstLineOf = ({ rows }: Block): number => rows[0]?.line.index ?? 0;
export const lastLineOf = ({ rows }: Block): number => rows.at(-1)?.line.index ?? 0;
export const headerTextOf = ({ header }: Block): string =>
  header.map(({ text }) => text).join("\n");

function headerAbove(
  lines: readonly SourceLine[],
  index: number,
  isRow: ReadonlySet<number>,
): SourceLine[] {
  const header: SourceLine[] = [];
  for (const line of linesAbove(lines, index).slice(0, MAX_HEADER_LINES)) {
    if (isRow.has(line.index) || (isProse(line) && header.length > 0)) break;
    header.unshift(line);
    if (isHeading(line)) break;
  }
  return header;
}

const isBound = ({ number, printed }: Value): boolean => number >= 100 && !printed.includes(".");
const boundsIn = (row?: Row): number[] =>
  (row?.values ?? []).filter(isBound).map(({ number }) => number);

/** Whether the rows go on with the table before them, after a page break or a wrapped label. */
function continues(block: Block, earlier: Block, lines: readonly SourceLine[]): boolean {
  const [next, last] = [block.rows[0], earlier.rows.at(-1)];
  const between = lines.slice(lastLineOf(earlier) + 1, firstLineOf(block));
  if (
    !next ||
    !last ||
    between.length > MAX_PAGE_BREAK_LINES ||
    Math.abs(next.values.length - last.values.length) > 2
  )
    return false;
  const reach = Math.max(0, ...boundsIn(last));
  if (boundsIn(next).includes(reach + 1)) return true;
  const isNew = ({ text }: SourceLine): boolean =>
    !earlier.header.some((line) => line.text === text) && !/Fortsetzung/.test(text);
  const beginsAnew = between.some(
    (line) =>
      isNew(line) &&
      (isHeading(line)
        ? !lines.slice(0, 10).some(({ text }) => text === line.text)
        : /kWh?\b|€|beispiel/i.test(line.text)),
  );
  const [number = 0, lastNumber = 0] = [next.values[0]?.number, last.values[0]?.number];
  const isNumbered = lastNumber === earlier.rows.length;
  return (
    !beginsAnew &&
    (isNumbered ? number === lastNumber + 1 : reach > 0 && Math.max(0, ...boundsIn(next)) >= reach)
  );
}

/** A new table begins where a bound falls back to 0 or 1, or with a row that numbers its columns. */
function restarts(row: Row, previous: Row): boolean {
  const fallsBack = (value: Value, column: number): boolean => {
    const [above, besideAbove] = [previous.values[column], previous.values[column + 1]];
    return (
      /^[01]$/.test(value.printed) &&
      !!above &&
      isBound(above) &&
      (besideAbove?.number ?? 0) > above.number
    );
  };
  const isNumbering =
    row.values.length > 2 &&
    row.values.every(({ printed }, column) => printed === String(column + 1));
  return (
    isNumbering || (row.values.length === previous.values.length && row.values.some(fallsBack))
  );
}

/** A table whose tiers are columns: its rows are labelled "von", "bis", "Arbeitspreis" and so on. */
function turned(block: Block): Block {
  const labelled = (pattern: RegExp): boolean =>
    block.rows.some(({ line }) => pattern.test(line.text.replace(/\d.*/, "")));
  const isTurned =
    labelled(/(Arbeits|Leistungs|Zonen)preis/i) &&
    labelled(/\bbis\b|Obergrenze/i) &&
    block.rows.length <= 8;
  const width = Math.max(...block.rows.map(({ values }) => values.length));
  const last = block.rows.at(-1)?.line;
  if (!isTurned || !last || block.rows.some(({ values }) => values.length < width - 1))
    return block;
  const rows = Array.from({ length: width }, (_, column) => ({
    line: { index: column === 0 ? firstLineOf(block) : last.index, cells: [], text: "" },
    values: block.rows.flatMap(({ values, line }, row) => {
      // Only an upper bound can be missing at the end; anything else is missing at the start.
      const value =
        values[column - (/\bbis\b|Obergrenze/i.test(line.text) ? 0 : width - values.length)];
      return value ? { ...value, left: row, right: row + 1 } : [];
    }),
    isPlaced: true,
  }));
  return { rows, header: [...block.header, ...block.rows.map(({ line }) => line)] };
}

/** Every run of rows that might be a tier table, joined across page breaks. */
export function findBlocks({ lines, notation }: SourceDocument): Block[] {
  const rows = lines.flatMap((line) => toRow(line, notation) ?? []);
  const isRow = new Set(rows.map(({ line }) => line.index));
  const runs: { rows: Row[]; header: readonly SourceLine[] }[] = [];
  for (const row of rows) {
    const run = runs.at(-1);
    const previous = run?.rows.at(-1);
    if (!run || !previous || previous.line !== linesAbove(lines, row.line.index)[0]) {
      runs.push({ rows: [row], header: headerAbove(lines, row.line.index, isRow) });
    } else if (restarts(row, previous)) runs.push({ rows: [row], header: run.header.slice(-1) });
    else run.rows.push(row);
  }
  const blocks: Block[] = [];
  for (const block of runs.filter((run) => run.rows.length <= MAX_TIERS).map(turned)) {
    // A footer can look like a row, so the table may be the block before last.
    const at = blocks.findLastIndex(
      (earlier, index) => index >= blocks.length - 2 && continues(block, earlier, lines),
    );
    const earlier = blocks[at];
    if (earlier && earlier.rows.length <= MAX_TIERS)
      blocks[at] = { ...earlier, rows: [...earlier.rows, ...block.rows] };
    else blocks.push(block);
  }
  return blocks.filter((block) => block.rows.length > 1);
}
