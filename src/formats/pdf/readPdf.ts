import { ChargeError, invalid } from "../../engine/errors";
import {
  MAX_LINES,
  toDocument,
  type SourceCell,
  type SourceDocument,
} from "../../importer/source/lines";

const MAX_PAGES = 200;

/** A run of text on the page. `y` is its baseline, and grows downwards. */
interface Run extends SourceCell {
  readonly y: number;
  readonly size: number;
}

/** Distances in font sizes. A space is about 0.28 wide. */
const SAME_LINE = 0.45;
const WORD_GAP = 0.12;
const CELL_GAP = 0.62;
const INTERLEAVED = 0.85;
const PARAGRAPH_GAP = 1.75;

const MAX_STACK = 12;

function isFootnoteMark(run: Run, line: readonly Run[]): boolean {
  const isRaised = line.some(
    (other) => other.size > run.size * 1.15 && other.y > run.y + other.size * 0.15,
  );
  return isRaised && /^[\d*), ]+$/.test(run.text);
}

function toCells(line: readonly Run[]): SourceCell[] {
  const cells: Run[] = [];
  for (const run of line
    .filter((one) => !isFootnoteMark(one, line))
    .sort((a, b) => a.left - b.left)) {
    const last = cells.at(-1);
    const gap = last ? (run.left - last.right) / Math.max(run.size, last.size) : Infinity;
    // Some producers make bold type by printing twice.
    if (
      last &&
      gap < -WORD_GAP &&
      last.text.endsWith(run.text) &&
      Math.abs(run.right - last.right) < 1
    )
      continue;
    if (!last || gap > CELL_GAP) cells.push(run);
    else
      cells[cells.length - 1] = {
        ...last,
        text: last.text + (Math.abs(gap) > WORD_GAP ? " " : "") + run.text,
        right: run.right,
      };
  }
  return cells;
}

/**
 * Lines half a line apart are one row in which some cells wrap and the others are centred. They are
 * not if two of them hold a price in the same column: that is a cell which spans several rows.
 */
function joinStack(lines: SourceCell[][]): SourceCell[][] {
  const isPrice = ({ text }: SourceCell): boolean => /^[\d.]+,\d+( ?\S{1,7})?$/.test(text);
  const columns: SourceCell[][] = [];
  for (const cell of lines.flat()) {
    const column = columns.find((cells) =>
      cells.some(({ left, right }) => left < cell.right && cell.left < right),
    );
    if (column) column.push(cell);
    else columns.push([cell]);
  }
  if (
    lines.length === 1 ||
    lines.length > MAX_STACK ||
    columns.some((cells) => cells.filter(isPrice).length > 1)
  )
    return lines;
  const joined = columns.map((cells) => ({
    text: cells.map(({ text }) => text).join(" "),
    left: Math.min(...cells.map(({ left }) => left)),
    right: Math.max(...cells.map(({ right }) => right)),
  }));
  return [joined.sort((a, b) => a.left - b.left)];
}

/** Rebuilds lines and cells from positions, with an empty line where a paragraph ends. */
function toRows(runs: readonly Run[]): SourceCell[][] {
  const lines: { y: number; size: number; runs: Run[] }[] = [];
  for (const run of runs.toSorted((a, b) => a.y - b.y)) {
    const line = lines.at(-1);
    if (!line || run.y - line.y > SAME_LINE * Math.max(run.size, line.size))
      lines.push({ ...run, runs: [run] });
    else if (line.runs.push(run) && run.size > line.size)
      Object.assign(line, { y: run.y, size: run.size });
  }
  const stacks: { top: number; y: number; size: number; lines: SourceCell[][] }[] = [];
  for (const { y, size, runs: own } of lines) {
    const stack = stacks.at(-1);
    if (stack && y - stack.y < INTERLEAVED * size)
      Object.assign(stack, { y }).lines.push(toCells(own));
    else stacks.push({ top: y, y, size, lines: [toCells(own)] });
  }
  return stacks.flatMap((stack, index) => {
    const isApart = stack.top - (stacks[index - 1]?.y ?? -Infinity) > PARAGRAPH_GAP * stack.size;
    return [...(isApart ? [[]] : []), ...joinStack(stack.lines)];
  });
}

async function readPages(
  bytes: Uint8Array,
  onProgress?: (share: number) => void | Promise<void>,
): Promise<SourceCell[][][]> {
  const { getResolvedPDFJS } = await import("unpdf");
  const { getDocument, Util } = await getResolvedPDFJS();
  // pdf.js takes the buffer away from its owner, so it gets a copy.
  const task = getDocument({
    data: new Uint8Array(bytes),
    isEvalSupported: false,
    disableFontFace: true,
    useSystemFonts: true,
    verbosity: 0,
    stopAtErrors: true,
  });
  try {
    const pdf = await task.promise;
    if (pdf.numPages > MAX_PAGES) {
      throw invalid(
        `Das PDF hat ${pdf.numPages} Seiten; erlaubt sind ${MAX_PAGES}. Speichern Sie die Seiten des Preisblatts einzeln.`,
      );
    }
    const pages: SourceCell[][][] = [];
    for (let number = 1; number <= pdf.numPages && pages.flat().length <= MAX_LINES; number++) {
      const page = await pdf.getPage(number);
      const view = page.getViewport({ scale: 1 }).transform;
      const runs = (await page.getTextContent()).items.flatMap((item): Run[] => {
        if (!("str" in item) || item.str.trim() === "") return [];
        const [along = 0, slant = 0, , height = 0, left = 0, y = 0] = Util.transform(
          view,
          item.transform,
        ) as number[];
        const isUpright = along > Math.abs(slant) * 10;
        return isUpright
          ? [{ text: item.str, left, right: left + item.width, y, size: Math.abs(height) }]
          : [];
      });
      pages.push(toRows(runs));
      await onProgress?.(number / pdf.numPages);
    }
    return pages;
  } finally {
    await task.destroy();
  }
}

export async function pdfDocument(
  bytes: Uint8Array,
  onProgress?: (share: number) => void | Promise<void>,
): Promise<SourceDocument> {
  const pages = await readPages(bytes, onProgress).catch((error: unknown) => {
    const { name } = error as Error;
    if (error instanceof ChargeError || name === "AbortError") throw error;
    throw invalid(
      name === "PasswordException"
        ? "Das PDF ist verschlüsselt. Öffnen Sie es mit dem Kennwort und drucken Sie es in ein neues PDF."
        : "Das PDF ist beschädigt oder unvollständig. Laden Sie es erneut herunter.",
    );
  });
  let start = 0;
  const pageStarts = pages.map((page) => (start += page.length));
  const rows = pages.flat();
  if (rows.flat().reduce((total, { text }) => total + text.length, 0) >= 40)
    return toDocument(rows, { pageStarts });
  throw invalid(
    "Das PDF enthält keinen Text; vermutlich ist es gescannt. Verwenden Sie die Webseite des Netzbetreibers oder tippen Sie die Tabelle ab.",
  );
}
