import { placesOf } from "../../../engine/decimal";
import type { Notation } from "../../../input/number";
import { figuresIn } from "../figures";
import { isProse } from "../../prose";
import type { SourceLine } from "../../source/lines";

export interface Value {
  readonly printed: string;
  readonly number: number;
  readonly left: number;
  readonly right: number;
}

/** A line that could be a tier: its numbers, without labels, dashes and units. */
export interface Row {
  readonly line: SourceLine;
  readonly values: readonly Value[];
  /** The values know their places on the line. Text with single spaces has lost them. */
  readonly isPlaced: boolean;
}

/** One row of a table with its values in their columns. */
export type Aligned = readonly (Value | undefined)[];

const MAX_COLUMNS = 16;
const NOT_A_TIER =
  /=|\d ?[x×*] ?\d|\s[x×*]\s|Einwohner|Beispiel|Seite \d|\d\.\d{1,2}\.\d{4}|\d{4}-\d\d-\d\d|%|§|\b(Tel|Fax|Telefon|Telefax|HRB|IBAN)\b/i;
const METER_OR_MARK = /\bG ?\d{1,5}(?:[.,]\d)?\b(?![.,]\d)|(?<=^| )\d\)|\*+\)?/g;
const FILLER =
  /\b(von|bis|ab|zu|größer|kleiner|mehr|als|und|für|die|alle|jede|ersten?|weiteren?|nächsten?|folgenden?|unbegrenzt|offen|kWh?|MWh?|GWh|Mio|Mrd|Tsd|Million(en)?|EURO?|ct|cent|Jahr|Monat|pro|je|netto|brutto)\b|(dar)?über/gi;
/** Rows that say in words that they are the open last tier. */
const OPEN_ENDED = /∞|unbegrenzt|offen|darüber|weitere|übrige|restliche/i;

const TIER_WORDS = /zone|stufe|staffel|gruppe|bereich|^[IVX]+$/i;

export function toRow(line: SourceLine, notation: Notation): Row | undefined {
  const text = line.text.replace(/<=|>=/g, "<");
  if (text.length > 300 || NOT_A_TIER.test(text) || isProse(line)) return undefined;
  const values = line.cells.flatMap(({ text: cell, left, right }) => {
    const bare = cell.replace(METER_OR_MARK, " ");
    const figures = figuresIn(bare, notation);
    const isLabel = /\p{L}{3}/u.test(bare.replace(FILLER, "")) && line.cells.length > 2;
    // A label's numbers are its own ("Zone 2", "1-2 Familien"), unless they are as large as bounds.
    return figures
      .filter(
        ({ value }) =>
          !isLabel ||
          +value >= 100 ||
          placesOf(value) > 0 ||
          (/kW|\d - \d{3}|\d - \d+\.\d{3}/.test(bare) &&
            !/^[):]/.test(bare.slice(figures[0]?.end))),
      )
      .map(({ value, start }) => {
        const isNegative = /(^| )-$/.test(bare.slice(0, start)) && placesOf(value) === 2;
        const printed = isNegative ? `-${value}` : value;
        return { printed, number: +printed, left, right };
      });
  });
  const words = text.replace(FILLER, "").match(/\p{L}{3,}/gu) ?? [];
  const hasPrice =
    values.some(({ printed }) => placesOf(printed) > 0) || words.length <= 1 || values.length > 2;
  const isEnough =
    values.length >= 2 ||
    (values.length === 1 &&
      (OPEN_ENDED.test(text) ||
        (words.every((word) => TIER_WORDS.test(word)) &&
          !/\bG ?\d/.test(text) &&
          placesOf(values[0]?.printed ?? "") > 1)));
  return isEnough && hasPrice && words.length <= 8 && values.length <= MAX_COLUMNS
    ? { line, values, isPlaced: line.cells.length > 1 }
    : undefined;
}

/** Whether a tier's lower bound follows an upper one: the same, or up to 1 more. */
export function follows(lower: Value | undefined, upper: Value | undefined): boolean {
  return (
    !!lower &&
    !!upper &&
    upper.number > 0 &&
    lower.number >= upper.number &&
    lower.number <= upper.number + 1
  );
}

function* placements(values: readonly Value[], width: number): Generator<Aligned> {
  const [first, ...rest] = values;
  if (!first) return yield Array<undefined>(width).fill(undefined);
  for (const tail of placements(rest, width - 1)) yield [first, ...tail];
  if (width > values.length)
    for (const tail of placements(values, width - 1)) yield [undefined, ...tail];
}

/** How unlike its neighbour in the same column a value is. */
function unlikeness(
  value: Value,
  neighbour: Value | undefined,
  isConstant: boolean,
  hasCells: boolean,
): number {
  if (!neighbour) return 1;
  const sizes =
    value.number > 0 && neighbour.number > 0
      ? Math.abs(Math.log10(value.number / neighbour.number))
      : 0.8;
  // Two rows share a bound in different columns, never in the same.
  const sharesBound =
    !isConstant && value.number >= 50 && (follows(value, neighbour) || follows(neighbour, value));
  const isBeside = hasCells && (value.right <= neighbour.left || value.left >= neighbour.right);
  return (
    Math.min(sizes, 2.5) +
    Number(placesOf(value.printed) !== placesOf(neighbour.printed)) * (hasCells ? 0.5 : 2) +
    2 * Number(sharesBound) +
    3 * Number(isBeside)
  );
}

const MAX_BLANKS = 5;

/** Puts the values of rows with blank cells into their columns. Undefined if too many are blank. */
export function align(rows: readonly Row[]): Aligned[] | undefined {
  const width = Math.max(...rows.map(({ values }) => values.length));
  const full = rows.flatMap((row, index) => (row.values.length === width ? { ...row, index } : []));
  if (rows.some(({ values }) => width - values.length > MAX_BLANKS)) return undefined;
  const isConstant = (column: number): boolean =>
    full.length > 1 && new Set(full.map(({ values }) => values[column]?.number)).size === 1;
  return rows.map(({ values, isPlaced }, index) => {
    if (values.length === width) return values;
    const model = full.reduce((best, row) =>
      Math.abs(row.index - index) < Math.abs(best.index - index) ? row : best,
    );
    const hasCells = isPlaced && model.isPlaced;
    const cost = (placed: Aligned): number =>
      placed.reduce(
        (total, value, column) =>
          total +
          (value ? unlikeness(value, model.values[column], isConstant(column), hasCells) : 0),
        0,
      );
    return [...placements(values, width)]
      .map((placed) => ({ placed, cost: cost(placed) }))
      .reduce((best, one) => (one.cost < best.cost ? one : best)).placed;
  });
}
