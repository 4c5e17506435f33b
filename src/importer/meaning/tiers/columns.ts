import { placesOf } from "../../../engine/decimal";
import { isGrossOf } from "../../../engine/vat";
import { UNITS } from "../figures";
import { TIERS, VAT } from "../vocabulary";
import { isGross } from "../words";
import { findBounds, type FoundBounds } from "./bounds";
import { filled, mostly, titleOf, type Column } from "./column";
import { headerTextOf, type Ladder } from "./ladders";
import { alignmentsOf, type Aligned, type Value } from "./rows";

/** A column of prices or fixed amounts, net, with its gross twin if there is one. */
export interface MoneyColumn {
  readonly cells: Column;
  readonly values: readonly (string | undefined)[];
  readonly gross?: readonly (string | undefined)[];
  /** It is twelve times another column, so it is annual. */
  readonly isAnnual?: boolean;
}

/** What the numbers and titles say about a table's columns. */
export interface Columns extends Omit<FoundBounds, "taken"> {
  readonly money: readonly MoneyColumn[];
  /** The rows' printed numbers, if they have any. */
  readonly numbers?: readonly (number | undefined)[];
  /** A column repeats another less the Kommunalrabatt or the upstream network. It is left out. */
  readonly hasSpecialColumn: boolean;
}

/** What the Kommunalrabatt leaves of a price. */
const REBATED = 0.9;
export const isRebate = (share: number): boolean => Math.abs(share - REBATED) < 0.004;

function isNumbering(column: Column): boolean {
  const values = filled(column);
  const start = values[0]?.number ?? NaN;
  return (
    start < 100 &&
    mostly(column.map((value) => value !== undefined)) &&
    values.every(
      ({ number, printed }, row) =>
        placesOf(printed) === 0 &&
        number > (values[row - 1]?.number ?? -1) &&
        number <= start + row + 3,
    )
  );
}

/** Whether a test holds for most of the rows that all the columns fill. */
function holds(test: (...values: Value[]) => boolean, ...some: Column[]): boolean {
  const rows = (some[0] ?? []).map((_, row) => some.map((column) => column[row]));
  const complete = rows.filter(
    (row): row is Value[] => row.every((value) => value) && row.some((value) => value?.number),
  );
  return new Set(some).size === some.length && mostly(complete.map((row) => test(...row)));
}

const isNear = (a: number, b: Value, steps: number): boolean =>
  Math.abs(a - b.number) <= steps * 10 ** -Math.max(2, placesOf(b.printed));

/** In a table of two rows, one sum may be chance. */
function addsUp(part: Column, other: Column, total: Column): boolean {
  const isSum = (a?: Value, b?: Value, c?: Value): boolean =>
    !!a && !!b && !!c && isNear(a.number + b.number, c, 1.1);
  return (
    holds(isSum, part, other, total) &&
    (part.length > 2 || part.every((value, row) => !value || isSum(value, other[row], total[row])))
  );
}

const texts = (column: Column): (string | undefined)[] => column.map((value) => value?.printed);

/** A total repeats its only part. Of equal columns the last counts. */
function withoutRepeats(columns: readonly Column[]): Column[] {
  const last = new Map(columns.map((column) => [texts(column).join(), column]));
  return columns.filter((column) => column.length < 2 || last.get(texts(column).join()) === column);
}

/** Folds gross prices, monthly twins and the parts of a total into the columns that count. */
function moneyColumns(columns: readonly Column[]): MoneyColumn[] {
  const grossOf = (net: Column): Column | undefined =>
    columns.find((gross) =>
      [19, 16, 7].some((percent) =>
        holds((a, b) => isGrossOf(b.printed, a.printed, [percent]), net, gross),
      ),
    );
  const hasNet = columns.some((column) => !isGross(titleOf(column)));
  const nets = columns.filter(
    (column) =>
      !columns.some((other) => grossOf(other) === column) &&
      !(hasNet && (isGross(titleOf(column)) || VAT.tax.test(titleOf(column)))),
  );
  const isTwelfth = (month: Column, year: Column): boolean =>
    holds((a, b) => isNear(a.number * 12, b, 6.5), month, year);
  const isDaily = (day: Column): boolean =>
    nets.some((year) =>
      [365, 366].some((days) => holds((a, b) => isNear(b.number / days, a, 1), day, year)),
    );
  const isPart = (part: Column): boolean =>
    nets.some((other) => nets.some((total) => addsUp(part, other, total)));
  const counted = nets.filter(
    (column) =>
      !nets.some((year) => isTwelfth(column, year)) &&
      !isPart(column) &&
      !(UNITS["€/Tag"].test(titleOf(column)) && isDaily(column)),
  );
  const priced = counted.filter((column) => filled(column).some(({ number }) => number !== 0));
  // A column of zeros is a Grundpreis only where there is no other.
  return (
    priced.length > 1
      ? priced
      : [...priced, ...counted.filter((column) => !priced.includes(column)).slice(0, 1)]
  ).map((column) => {
    const gross = grossOf(column);
    return {
      cells: column,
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

function readColumns(ladder: Ladder, rows: readonly Aligned[]): Columns | undefined {
  const header = headerTextOf(ladder);
  const all: Column[] = (rows[0] ?? []).map((_, column) => rows.map((row) => row[column]));
  const numbering = all.find(isNumbering);
  const columns = all.filter((column) => column !== numbering);
  const found = findBounds(columns, { header, rows: ladder.rows.map(({ text }) => text) });
  if (!found) return undefined;
  const { taken, ...bounds } = found;
  const money = moneyColumns(withoutRepeats(columns.filter((column) => !taken.includes(column))));
  const isRebated = (part: MoneyColumn): boolean =>
    money.some((whole) => isShareOf(part, whole, isRebate));
  // What is billed includes the upstream network's costs. Some sheets print the price without them too.
  const hasBothNetworks = TIERS.withoutUpstream.test(header) && TIERS.withUpstream.test(header);
  const isIncluded = (part: MoneyColumn): boolean =>
    (hasBothNetworks || /davon/i.test(header)) &&
    money.some(
      (whole) =>
        placesOf(whole.values.at(-1) ?? "") === placesOf(part.values.at(-1) ?? "") &&
        isShareOf(part, whole, (share) => share > 0.02 && share < 1),
    );
  const isTitled = ({ cells }: MoneyColumn): boolean =>
    TIERS.informative.test(titleOf(cells)) || TIERS.special.test(titleOf(cells));
  const billed = money.filter((column) => !isRebated(column) && !isIncluded(column));
  const counted = billed.every(isTitled) ? billed : billed.filter((column) => !isTitled(column));
  return {
    ...bounds,
    money: counted,
    hasSpecialColumn: counted.length < money.length,
    numbers: numbering?.map((value) => value?.number),
  };
}

/** Each way to read a ladder's columns, the source's own first. None if it has no bounds or no amounts. */
export function columnsOf(ladder: Ladder): Columns[] {
  return alignmentsOf(ladder.rows)
    .flatMap((rows) => readColumns(ladder, rows) ?? [])
    .filter(({ money }) => money.length > 0);
}
