import type { SourceCell } from "../source/lines";

const PAGE_NUMBER = /\bSeite \d+( ?(von|\/) ?\d+)?|^- ?\d+ ?-$/;
const REACH = 3;

/**
 * Blanks page numbers, and the head and foot that pages repeat, so that a table or an example runs
 * on across the break. The first of each repeated line stays: it may name the operator.
 */
export function withoutFurniture(
  rows: readonly (readonly SourceCell[])[],
  pageStarts: readonly number[],
): (readonly SourceCell[])[] {
  const texts = rows.map((cells) => cells.map(({ text }) => text).join(" "));
  const filled = texts.flatMap((text, index) => (text ? index : []));
  const starts = new Set(pageStarts);
  const isBreak = (index: number, order: number): boolean =>
    (PAGE_NUMBER.test(texts[index] ?? "") &&
      !/\.{4}|\b(siehe|auf|vgl)\b/.test(texts[index] ?? "")) ||
    starts.has((filled[order - 1] ?? -1) + 1);
  const nearBreak = new Set(
    filled.flatMap((index, order) =>
      isBreak(index, order) ? filled.slice(Math.max(0, order - REACH), order + REACH) : [],
    ),
  );
  const seen = new Set<string>();
  return rows.map((cells, index) => {
    const key = (texts[index] ?? "").replace(PAGE_NUMBER, "").trim();
    const isFurniture =
      (nearBreak.has(index) || index < REACH * 2) &&
      !/\d,\d|kW|€|EUR|netto|beispiel|:$/i.test(key) &&
      (key === "" || (key.length > 15 && seen.size === seen.add(key).size));
    return isFurniture && nearBreak.has(index) ? [] : cells;
  });
}
