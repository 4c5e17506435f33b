import { MAX_TIERS } from "../../../engine/sheet/schema";
import { isHeading, isProse, linesAbove } from "../prose";
import type { SourceDocument, SourceLine } from "../source/lines";
import { follows, toRow, type Row } from "./rows";

/** Rows that belong together, and the lines that head them. */
export interface Block {
  readonly rows: readonly Row[];
  readonly header: readonly SourceLine[];
}

const MAX_HEADER_LINES = 10;
/** A footer, a page's head and a repeated header fit in. */
const MAX_PAGE_BREAK_LINES = 30;
/** A label that wraps onto lines of its own. */
const MAX_LABEL_LINES = 3;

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

/** Whether the rows go on with an earlier table: by a bound, by their number, or under its header. */
function continues(block: Block, earlier: Block): boolean {
  const [next = [], last = []] = [block.rows[0]?.values, earlier.rows.at(-1)?.values];
  const gap = firstLineOf(block) - lastLineOf(earlier);
  if (gap > MAX_PAGE_BREAK_LINES || Math.abs(next.length - last.length) > 3) return false;
  const isBound = ({ number, printed }: Row["values"][number]): boolean =>
    number >= 100 && /^\d+(\.0+)?$/.test(printed);
  const isGreater = next.some(
    (value, column) => isBound(value) && value.number > (last[column]?.number ?? Infinity),
  );
  if (
    isGreater &&
    next.some((value) => last.some((upper) => isBound(upper) && follows(value, upper)))
  )
    return true;
  if (
    last[0] &&
    next[0]?.number === last[0].number + 1 &&
    last[0].number >= 1 &&
    last[0].number <= MAX_TIERS
  )
    return true;
  const headings = block.header.filter(({ text }) => /kWh?\b|€/.test(text));
  const repeatsHeader = headings.every(({ text }) =>
    earlier.header.some((line) => line.text === text),
  );
  return (
    isGreater &&
    repeatsHeader &&
    (headings.length > 0 || gap <= MAX_LABEL_LINES || !block.header.some(isHeading))
  );
}

/** Splits rows that hold two tables side by side, each with its own lower and upper bounds. */
function splitSideBySide(block: Block): Block[] {
  const [first = [], second = []] = block.rows.map(({ values }) => values);
  const pairs = first.flatMap((_, column) =>
    follows(second[column], first[column + 1]) && (first[column + 1]?.number ?? 0) >= 10
      ? column
      : [],
  );
  const [leftFrom, rightFrom] = pairs;
  if (
    leftFrom === undefined ||
    rightFrom === undefined ||
    rightFrom < leftFrom + 3 ||
    first.length < rightFrom + 3
  )
    return [block];
  const halves: [Row[], Row[]] = [[], []];
  for (const [index, { line, values }] of block.rows.entries()) {
    const rightTo = halves[1].at(-1)?.values[leftFrom + 1];
    const at =
      index === 0
        ? rightFrom
        : values.findLastIndex(
            (value, column) =>
              follows(value, rightTo) &&
              !follows(values[column - 1], rightTo) &&
              column <= rightFrom,
          );
    const cut = at < 0 ? values.length : Math.max(0, at - leftFrom);
    for (const [side, part] of [values.slice(0, cut), values.slice(cut)].entries()) {
      if (part.length > 0) halves[side]?.push({ line, values: part });
    }
  }
  return halves.map((rows) => ({ rows, header: block.header }));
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
  if (!isTurned || block.rows.some(({ values }) => values.length < width - 1)) return block;
  const rows = Array.from({ length: width }, (_, column) => ({
    line: {
      ...(block.rows[Math.min(column, block.rows.length - 1)]?.line as SourceLine),
      cells: [],
      text: "",
    },
    values: block.rows.flatMap(({ values, line }) => {
      // Only an upper bound can be missing at the end; anything else is missing at the start.
      const shift = /\bbis\b|Obergrenze/i.test(line.text) ? 0 : width - values.length;
      return values[column - shift] ?? [];
    }),
  }));
  return { rows, header: [...block.header, ...block.rows.map(({ line }) => line)] };
}

/** Every run of rows that might be a tier table, joined across page breaks. */
export function findBlocks({ lines, notation }: SourceDocument): Block[] {
  const rows = lines.flatMap((line) => toRow(line, notation) ?? []);
  const isRow = new Set(rows.map(({ line }) => line.index));
  const runs: Row[][] = [];
  for (const row of rows) {
    const run = runs.at(-1);
    const above = linesAbove(lines, row.line.index)[0];
    if (run && run.at(-1)?.line === above) run.push(row);
    else runs.push([row]);
  }
  const blocks: Block[] = [];
  for (const run of runs) {
    const block = { rows: run, header: headerAbove(lines, run[0]?.line.index ?? 0, isRow) };
    const at =
      blocks.slice(-3).findLastIndex((earlier) => continues(block, earlier)) -
      Math.min(3, blocks.length);
    const earlier = at + Math.min(3, blocks.length) < 0 ? undefined : blocks.at(at);
    if (earlier && earlier.rows.length <= MAX_TIERS)
      blocks.splice(at, 1, { ...earlier, rows: [...earlier.rows, ...run] });
    else blocks.push(block);
  }
  return blocks
    .filter((block) => block.rows.length > 1)
    .map(turned)
    .flatMap(splitSideBySide);
}
