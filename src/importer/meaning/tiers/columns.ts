import { Decimal, placesOf } from "../../../engine/decimal";
import { isGrossOf } from "../../../engine/vat";
import { headerTextOf, type Block } from "../../tiers/blocks";
import { align, follows, type Value } from "./rows";

type Column = readonly (Value | undefined)[];

/** A column of prices or fixed amounts, net, with its gross twin if there is one. */
export interface MoneyColumn {
  readonly values: readonly (string | undefined)[];
  readonly gross?: readonly (string | undefined)[];
  /** It is twelve times another column, so it is annual. */
  readonly isAnnual?: boolean;
}

export interface Bounds {
  readonly from?: string;
  readonly to: string | null;
}

/** What the numbers alone say about a table's columns. */
export interface Columns {
  readonly bounds: readonly Bounds[];
  readonly covered?: readonly (string | undefined)[];
  readonly money: readonly MoneyColumn[];
  /** The first row's printed number, if the rows are numbered. */
  readonly firstNumber?: number;
  /** The rows give the size of each zone, not its bounds. */
  readonly byWidth: boolean;
  /** A column repeats another less the Kommunalrabatt or the upstream network. It is left out. */
  readonly hasSpecialColumn: boolean;
}

/** What the Kommunalrabatt leaves of a price. */
export const REBATED = 0.9;

/** What is billed includes the upstream network's costs. Some sheets print the price without them too. */
const WITHOUT_UPSTREAM = /(ohne|exkl\S*) (\S+ ){0,2}vorgel/i;
const WITH_UPSTREAM = /(mit|inkl\S*|einschl\S*) (\S+ ){0,2}vorgel/i;

/** All rows but a few, so that one mistyped digit does not hide what a column is. */
function mostly(tests: readonly boolean[]): boolean {
  const failed = tests.filter((passed) => !passed).length;
  return tests.length > failed && failed <= (tests.length < 2 ? 0 : Math.max(1, tests.length / 4));
}

const isWhole = (value: Value): boolean => Number.isInteger(value.number);
const filled = (column: Column): Value[] => column.filter((value) => value !== undefined);

function isNumbering(column: Column): boolean {
  const start = column[0]?.number ?? NaN;
  return (
    start < 100 &&
    column.every(
      (value, row) =>
        value &&
        isWhole(value) &&
        value.number > (column[row - 1]?.number ?? -1) &&
        value.number <= start + row + 2,
    )
  );
}

function isLowerOf(lower: Column, upper: Column): boolean {
  return lower !== upper && mostly(lower.slice(1).map((value, row) => follows(value, upper[row])));
}

function couldBeBounds(column: Column): boolean {
  const values = filled(column);
  const rises = values.slice(1).map((value, row) => value.number > (values[row]?.number ?? 0));
  const isFilled = column.slice(0, -1).every((value) => value);
  return (
    isFilled &&
    values.every(isWhole) &&
    (values.length < 2 || mostly(rises.length > 1 ? rises.slice(0, -1) : [true])) &&
    values.some(({ number }) => number >= 100)
  );
}

function wholeText(value: Value | undefined): string | undefined {
  return value && new Decimal(value.printed).toFixed();
}

function fromUpper(
  upper: Column,
  lower: Column | undefined,
  isStrict: (row: number) => boolean,
): Bounds[] {
  return upper.map((value, row) => {
    const isOpen = !value || (row === upper.length - 1 && follows(value, upper[row - 1]));
    const to = isOpen
      ? null
      : new Decimal(value.printed).minus(isStrict(row) ? "0.001" : 0).toFixed();
    return { from: wholeText(lower?.[row]), to };
  });
}

/** "ab 1.001" and "ab 1.000" begin a tier; "über 1.000" ends the one before. */
function fromLower(lower: Column, isAbove: boolean): Bounds[] {
  return lower.map((value, row) => {
    const next = lower[row + 1];
    return { from: wholeText(value), to: next ? String(next.number - (isAbove ? 0 : 1)) : null };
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
function scaleOf(block: Block): number {
  const text = `${headerTextOf(block)} ${block.rows[0]?.line.text}`.replace(
    /(€|EURO?|ct|cent) ?(\/|pro|je)? ?[kM]Wh?/gi,
    "",
  );
  if (/(?<!\d ?)Mio\.? ?kWh|(?<!\d ?)GWh/.test(text)) return 1e6;
  return /\bMWh?\b|in (1\.000|Tsd\.?) kWh/.test(text) && !/(?<!(1\.000|Tsd\.?) )\bkWh?\b/.test(text)
    ? 1e3
    : 1;
}

/** Folds gross prices, monthly twins and the parts of a total into the columns that count. */
function moneyColumns(columns: readonly Column[]): MoneyColumn[] {
  const holds = (test: (...values: Value[]) => boolean, ...some: Column[]): boolean => {
    const rows = (some[0] ?? []).map((_, row) => some.map((column) => column[row]));
    const complete = rows.filter(
      (row): row is Value[] => row.every((value) => value) && row.some((value) => value?.number),
    );
    return new Set(some).size === some.length && mostly(complete.map((row) => test(...row)));
  };
  const near = (a: number, b: Value, steps: number): boolean =>
    Math.abs(a - b.number) <= steps * 10 ** -Math.max(2, placesOf(b.printed));
  const grossOf = (net: Column): Column | undefined =>
    columns.find((gross) =>
      [19, 16, 7].some((percent) =>
        holds((a, b) => !!a && !!b && isGrossOf(b.printed, a.printed, [percent]), net, gross),
      ),
    );
  const nets = columns.filter((column) => !columns.some((other) => grossOf(other) === column));
  const isTwelfth = (month: Column, year: Column): boolean =>
    holds((a, b) => !!a && !!b && near(a.number * 12, b, 6.5), month, year);
  const isPart = (part: Column): boolean =>
    nets.some((other) =>
      nets.some((total) =>
        holds(
          (a, b, c) => !!a && !!b && !!c && near(a.number + b.number, c, 1.1),
          part,
          other,
          total,
        ),
      ),
    );
  const texts = (column: Column): (string | undefined)[] => column.map((value) => value?.printed);
  return nets
    .filter((column) => !nets.some((year) => isTwelfth(column, year)) && !isPart(column))
    .map((column) => {
      const gross = grossOf(column);
      return {
        values: texts(column),
        gross: gross && texts(gross),
        isAnnual: nets.some((month) => isTwelfth(month, column)),
      };
    });
}

/** Whether one column is, row by row, a share of another that passes the test. */
function isShareOf(
  part: MoneyColumn,
  whole: MoneyColumn,
  test: (share: number) => boolean,
): boolean {
  const shares = part.values.flatMap((value, row) =>
    Number(whole.values[row]) ? Number(value) / Number(whole.values[row]) : [],
  );
  return part !== whole && shares.length > 0 && shares.every(test);
}

/** Undefined if the rows have no bounds, and so are no tier table. */
export function readColumns(block: Block): Columns | undefined {
  const rows = align(block.rows);
  if (!rows) return undefined;
  const all: Column[] = (rows[0] ?? []).map((_, column) => rows.map((row) => row[column]));
  const numbering = all.find(isNumbering);
  const columns = all.filter((column) => column !== numbering);
  const texts = block.rows.map(({ line }) => line.text);
  const byWidth =
    texts.some((text) => /\berste/i.test(text)) &&
    texts.slice(1, -1).every((text) => /weitere|nächste|folgende/i.test(text));

  const paired = columns.find(
    (upper) =>
      filled(upper).some(({ number }) => number >= 10) &&
      filled(upper).every((value) => value.number >= 10 || isWhole(value)) &&
      columns.some(
        (lower) => isLowerOf(lower, upper) && (lower[0]?.number ?? 0) < (upper[0]?.number ?? 0),
      ),
  );
  const candidates = columns.filter((column) =>
    byWidth ? column[0] && isWhole(column[0]) && column[0].number >= 100 : couldBeBounds(column),
  );
  const byLargest = (column: Column): number => column[1]?.number ?? column[0]?.number ?? 0;
  const bare = candidates.filter((column) =>
    filled(column).every(({ printed }) => placesOf(printed) === 0),
  );
  const isEnergy = /kWh|MWh/.test(`${headerTextOf(block)} ${texts[0]}`.replace(/kWh ?\/ ?h/g, ""));
  const pool = bare.length > 0 ? bare : candidates;
  const single = isEnergy
    ? pool.toSorted((a, b) => byLargest(b) - byLargest(a))[0]
    : (pool.find((column) => (column[0]?.number ?? 0) > 1) ?? pool[0]);
  const main = paired ?? single;
  if (!main) return undefined;

  const lowers = paired ? columns.filter((column) => isLowerOf(column, paired)) : [];
  const isExact = (column: Column): boolean =>
    mostly(column.slice(1).map((value, row) => value?.number === main[row]?.number));
  const lower = lowers.find((column) => !isExact(column)) ?? lowers[0];
  // Without upper bounds, a second column one below the lower bounds is the covered quantity.
  const covered = paired
    ? lowers.find((column) => column !== lower)
    : columns.find(
        (column) =>
          column !== main &&
          mostly(main.slice(1).map((value, row) => follows(value, column[row + 1]))),
      );
  const isWidth = (column: Column): boolean =>
    !!paired &&
    mostly(
      column
        .slice(0, -1)
        .map(
          (value, row) =>
            value?.number === (paired[row]?.number ?? 0) - (paired[row - 1]?.number ?? 0),
        ),
    );

  const words = `${headerTextOf(block)}\n${texts.slice(0, -1).join("\n")}`;
  const isLowerOnly =
    !paired &&
    ((main[0]?.number ?? 0) <= 1 ||
      (/\b(ab|Untergrenze)\b/i.test(texts.slice(0, 1).join()) && !/\bbis\b/i.test(words)));
  let bounds: Bounds[];
  if (byWidth && !paired) bounds = fromWidths(main);
  else if (isLowerOnly) bounds = fromLower(main, /über|größer|mehr als|>(?!=)/i.test(words));
  else
    bounds = fromUpper(
      main,
      lower,
      (row) =>
        /(<(?!=)|\bunter) ?[\d]/.test(texts[row] ?? "") &&
        !/>(?!=)|über/.test(texts[row + 1] ?? ""),
    );

  const scale = scaleOf(block);
  const scaled = (text: string): string => new Decimal(text).times(scale).toFixed();
  const rest = columns.filter(
    (column) =>
      column !== main && column !== covered && !lowers.includes(column) && !isWidth(column),
  );
  const money = moneyColumns(rest);
  const rebated = money.filter((part) =>
    money.some((whole) => isShareOf(part, whole, (share) => Math.abs(share - REBATED) < 0.004)),
  );
  const hasBothNetworks = [WITHOUT_UPSTREAM, WITH_UPSTREAM].every((words) =>
    words.test(headerTextOf(block)),
  );
  const isIncluded = (part: MoneyColumn): boolean =>
    (hasBothNetworks || /davon/i.test(headerTextOf(block))) &&
    money.some(
      (whole) =>
        placesOf(whole.values[0] ?? "") === placesOf(part.values[0] ?? "") &&
        isShareOf(part, whole, (share) => share > 0.02 && share < 1),
    );
  return {
    bounds: scale === 1 ? bounds : bounds.map(({ to }) => ({ to: to && scaled(to) })),
    covered: covered?.map((value) => value && scaled(value.printed)),
    money: money.filter((column) => !rebated.includes(column) && !isIncluded(column)),
    hasSpecialColumn: rebated.length > 0 || (hasBothNetworks && money.some(isIncluded)),
    firstNumber: numbering?.[0]?.number,
    byWidth,
  };
}
