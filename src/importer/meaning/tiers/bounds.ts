import { Decimal, placesOf } from "../../../engine/decimal";
import { TIERS } from "../vocabulary";
import { filled, mostly, titleOf, type Column } from "./column";
import { follows, type Value } from "./rows";

export interface Bounds {
  readonly from?: string;
  /** Null in an open last tier, and where the bound is lost. */
  readonly to: string | null;
}

export interface FoundBounds {
  readonly bounds: readonly Bounds[];
  readonly covered?: readonly (string | undefined)[];
  /** The rows give the size of each zone, not its bounds. */
  readonly byWidth: boolean;
  /** Each row prints both ends, so a missing row shows. */
  readonly hasBothEnds: boolean;
  /** The columns that are no amounts. */
  readonly taken: readonly Column[];
}

/** The words of a table: its header, and each row's. */
export interface Words {
  readonly header: string;
  readonly rows: readonly string[];
}

const isWhole = (value: Value): boolean => Number.isInteger(value.number);
const plain = (value: Value | undefined): string | undefined =>
  value && (isWhole(value) ? new Decimal(value.printed).toFixed() : value.printed);

function isLowerOf(lower: Column, upper: Column): boolean {
  const pairs = lower
    .slice(1)
    .flatMap((value, row) => (value && upper[row] ? follows(value, upper[row]) : []));
  return lower !== upper && pairs.length * 2 >= lower.length - 1 && mostly(pairs);
}

function couldBeBounds(column: Column): boolean {
  const values = filled(column);
  const rises = values.slice(1).map((value, row) => value.number > (values[row]?.number ?? 0));
  return (
    mostly(column.slice(0, -1).map((value) => value !== undefined)) &&
    values.every(isWhole) &&
    (values.length < 2 || mostly(rises.length > 1 ? rises.slice(0, -1) : [true])) &&
    values.some(({ number }) => number >= 100)
  );
}

function fromUpper(upper: Column, lower: Column | undefined, { rows }: Words): Bounds[] {
  const isStrict = (row: number): boolean =>
    /(<(?!=)|\bunter) ?\d/.test(rows[row] ?? "") && !/>(?!=)|über/.test(rows[row + 1] ?? "");
  return upper.map((value, row) => {
    const next = lower?.[row + 1];
    const isOpen = !value || (row === upper.length - 1 && follows(value, upper[row - 1]));
    // A lost upper bound is the one below the next row's "1.001".
    const before =
      next && /\d01$/.test(next.printed) && isWhole(next) ? String(next.number - 1) : null;
    const to = isOpen
      ? before
      : new Decimal(value.printed).minus(isStrict(row) ? "0.001" : 0).toFixed();
    return { from: plain(lower?.[row]), to };
  });
}

/** "ab 1.001" and "ab 1.000" begin a tier; "über 1.000" ends the one before. */
function fromLower(lower: Column, isAbove: boolean): Bounds[] {
  return lower.map((value, row) => {
    const next = lower[row + 1];
    return { from: plain(value), to: next ? String(next.number - (isAbove ? 0 : 1)) : null };
  });
}

function fromWidths(widths: Column): Bounds[] {
  let total = 0;
  return widths.map((width, row) => {
    const isOpen =
      !width || (row === widths.length - 1 && width.number >= total && width.number <= total + 1);
    return { to: isOpen ? null : String((total += width.number)) };
  });
}

/** Bounds in MWh or "Mio. kWh", in kWh. */
function scaleOf({ header, rows }: Words): number {
  const text = `${header} ${rows[0]}`.replace(/(€|EURO?|ct|cent) ?(\/|pro|je)? ?[kM]Wh?/gi, "");
  if (/(?<!\d ?)Mio\.? ?kWh|(?<!\d ?)GWh/.test(text)) return 1e6;
  return /\bMWh?\b|in (1\.000|Tsd\.?) kWh/.test(text) && !/(?<!(1\.000|Tsd\.?) )\bkWh?\b/.test(text)
    ? 1e3
    : 1;
}

/** The upper bounds where another column has the lower ones: by their numbers, or else by their titles. */
function findPair(columns: readonly Column[]): { upper: Column; lowers: Column[] } | undefined {
  const isBelow = (lower: Column, upper: Column): boolean =>
    lower.every(
      (value, row) => !value || !upper[row] || value.number <= (upper[row]?.number ?? 0),
    ) || (lower[0]?.number ?? 0) < (upper[0]?.number ?? 0);
  const upper = columns.find(
    (one) =>
      filled(one).some(({ number }) => number >= 10) &&
      columns.some((lower) => isLowerOf(lower, one) && isBelow(lower, one)),
  );
  // Where each zone is as wide as all before it, the widths look like lower bounds, but for the first.
  const isLower = (column: Column): boolean =>
    !!upper && isLowerOf(column, upper) && column[0]?.number !== upper[0]?.number;
  if (upper) return { upper, lowers: columns.filter(isLower) };
  const titled = (words: RegExp, not: RegExp): Column | undefined =>
    columns.find(
      (column) =>
        words.test(titleOf(column)) && !not.test(titleOf(column)) && filled(column).every(isWhole),
    );
  const [lower, named] = [titled(TIERS.lower, TIERS.upper), titled(TIERS.upper, TIERS.lower)];
  return lower && named && { upper: named, lowers: [lower] };
}

/** For each zone but the last, whether one column has the size that another's upper bounds give it. */
function fitsAsWidths(widths: Column, upper: Column): boolean[] {
  return widths
    .slice(0, -1)
    .map(
      (value, row) => value?.number === (upper[row]?.number ?? 0) - (upper[row - 1]?.number ?? 0),
    );
}

function findSingle(
  columns: readonly Column[],
  byWidth: boolean,
  { header, rows }: Words,
): Column | undefined {
  const candidates = columns.filter((column) =>
    byWidth ? column[0] && isWhole(column[0]) && column[0].number >= 100 : couldBeBounds(column),
  );
  const bare = candidates.filter((column) =>
    filled(column).every(({ printed }) => placesOf(printed) === 0),
  );
  const pool = bare.length > 0 ? bare : candidates;
  const second = (column: Column): number => column[1]?.number ?? column[0]?.number ?? 0;
  const isEnergy = /kWh|MWh/.test(`${header} ${rows[0]}`.replace(/kWh ?\/ ?h/g, ""));
  return isEnergy
    ? pool.toSorted((a, b) => second(b) - second(a))[0]
    : (pool.find((column) => (column[0]?.number ?? 0) > 1) ?? pool[0]);
}

/** Undefined if the rows have no bounds, and so are no tier table. */
export function findBounds(columns: readonly Column[], words: Words): FoundBounds | undefined {
  const { header, rows } = words;
  const byWidth =
    rows.some((text) => /\berste/i.test(text)) &&
    rows.slice(1, -1).every((text) => /weitere|nächste|folgende/i.test(text));
  const pair = findPair(columns);
  // Beside the zones' sizes, their running total gives the bounds.
  const totals = columns.find(
    (upper) =>
      byWidth &&
      couldBeBounds(upper) &&
      columns.some((widths) => widths !== upper && fitsAsWidths(widths, upper).every(Boolean)),
  );
  const main = pair?.upper ?? totals ?? findSingle(columns, byWidth, words);
  if (!main) return undefined;
  const lowers = pair?.lowers ?? [];
  const isExact = (column: Column): boolean =>
    mostly(column.slice(1).map((value, row) => value?.number === main[row]?.number));
  const isCovered = (column: Column): boolean =>
    TIERS.covered.test(titleOf(column)) && !/€|EUR/i.test(titleOf(column));
  const lower =
    lowers.find((column) => !isExact(column) && !isCovered(column)) ??
    lowers.find((column) => !isCovered(column));
  // Without upper bounds, a second column one below the lower bounds is the covered quantity.
  const covered =
    (pair
      ? lowers.find((column) => column !== lower)
      : columns.find(
          (column) =>
            column !== main &&
            mostly(main.slice(1).map((value, row) => follows(value, column[row + 1]))),
        )) ??
    columns.find(
      (column) =>
        column !== main && column !== lower && isCovered(column) && filled(column).every(isWhole),
    );
  const isWidth = (column: Column): boolean =>
    (!!pair || !!totals || (!byWidth && main.length > 2)) && mostly(fitsAsWidths(column, main));

  const text = `${header}\n${rows.slice(0, -1).join("\n")}`;
  const isLowerOnly =
    !pair &&
    !filled(main).some(({ cell }) => /^(bis|≤|<)/.test(cell.text)) &&
    ((main[0]?.number ?? 0) <= 1 ||
      (/\b(ab|Untergrenze)\b/i.test(`${rows[0]} ${titleOf(main)}`) && !TIERS.upper.test(text)));
  let bounds: Bounds[];
  if (byWidth && !pair && !totals) bounds = fromWidths(main);
  else if (isLowerOnly) bounds = fromLower(main, /über|größer|mehr als|>(?!=)/i.test(text));
  else bounds = fromUpper(main, lower, words);

  const scale = scaleOf(words);
  const scaled = (printed: string): string => new Decimal(printed).times(scale).toFixed();
  const isZero = !!covered && filled(covered).every(({ number }) => number === 0);
  return {
    bounds: scale === 1 ? bounds : bounds.map(({ to }) => ({ to: to && scaled(to) })),
    covered: isZero ? undefined : covered?.map((value) => value && scaled(value.printed)),
    byWidth,
    hasBothEnds: !!pair && scale === 1,
    taken: columns.filter(
      (column) =>
        column === main || column === covered || lowers.includes(column) || isWidth(column),
    ),
  };
}
