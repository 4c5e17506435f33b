import { devicesIn, metersIn } from "../fees/vocabulary";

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

function withTiersRejoined(lines: readonly string[]): string[] {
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

const LONE_AMOUNT = /^\s*[\d.]+,\d\d ?((€|EUR)( ?\/ ?\p{L}+)?)?\s*$/u;
const MAX_LABEL_LENGTH = 80;

const isMeterLabel = (line: string): boolean =>
  line.length <= MAX_LABEL_LENGTH &&
  !/\d,\d\d/.test(line) &&
  metersIn(line.replace(/[–—]/g, "-")).length + devicesIn(line).length > 0;

/** A list counts only if each label is followed by amounts and none comes first, so none can be a row off. */
function withMetersRejoined(lines: readonly string[]): string[] {
  const result = [...lines];
  const lists: number[][][] = [[]];
  for (const [index, line] of lines.entries()) {
    const rows = lists.at(-1) ?? [];
    if (isMeterLabel(line)) rows.push([index]);
    else if (LONE_AMOUNT.test(line) && rows.length === 0) rows.push([index], []);
    else if (LONE_AMOUNT.test(line)) rows.at(-1)?.push(index);
    else if (line.trim() !== "") lists.push([]);
  }
  const isWhole = (rows: number[][]): boolean =>
    rows.length > 1 && rows.every(({ length }) => length > 1);
  for (const row of lists.filter(isWhole).flat()) {
    const joined = row.map((index) => lines[index]?.trim()).join(" ");
    for (const [order, index] of row.entries()) result[index] = order === 0 ? joined : "";
  }
  return result;
}

/** Some PDF viewers copy a table as one cell to a line. Each row is joined on its first line. */
export function withRowsRejoined(lines: readonly string[]): string[] {
  return withMetersRejoined(withTiersRejoined(lines));
}
