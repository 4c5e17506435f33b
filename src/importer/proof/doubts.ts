import { Decimal, placesOf } from "../../engine/decimal";
import { formatEuros, formatNumber } from "../../engine/german";
import { findTypo, isNotable, jumpsOf, type Jump } from "../../engine/sheet/jumps";
import type { Tier, TierTable } from "../../engine/sheet/schema";
import { EUROS_PER_UNIT, fixedPerYear } from "../../engine/tiers";
import { isGrossOf } from "../../engine/vat";
import type { Columns } from "../meaning/tiers/columns";
import { isGap, type Reading } from "../meaning/tiers/readings";
import { GARBLED, type Row } from "../meaning/tiers/rows";

/** Why one tier cannot be trusted. */
export interface Doubt {
  readonly row: number;
  readonly reason: string;
  /** The tier is whole, so the user can vouch for it. */
  readonly isPrinted?: boolean;
}

/** Real sheets jump by up to 85 €. A leap is more than all of these: euros, and shares of the charge. */
const LEAP = { always: 100, share: 0.1, never: 5, leastShare: 0.005 };

/** What a price's last printed digit can hide, in euros for this quantity. */
export function roundingOf(
  table: TierTable,
  { price, covered = "0" }: Tier,
  quantity: number,
): number {
  return (
    0.5 *
      10 ** -placesOf(price) *
      +EUROS_PER_UNIT[table.priceUnit] *
      Math.abs(quantity - +covered) +
    0.005 * fixedPerYear(table)
  );
}

/** Whether a gross price is its net one plus VAT, or at most one off in its last digit. */
export function isNearlyGrossOf(gross: string, net: string): boolean {
  const step = new Decimal(10).pow(-Math.max(2, placesOf(gross)));
  return [0, 1, -1].some((steps) =>
    isGrossOf(
      step
        .times(steps)
        .plus(gross)
        .toFixed(Math.max(2, placesOf(gross))),
      net,
    ),
  );
}

function isBeyondRounding(table: TierTable, { index, bound, euros }: Jump): boolean {
  const allowed = table.tiers
    .slice(index - 1, index + 1)
    .reduce((sum, tier) => sum + roundingOf(table, tier, bound.toNumber()), 0);
  // Each charge is also rounded to the cent.
  return Math.abs(euros) > allowed + 0.01;
}

/** Jumps that the rounding of the prices does not explain. */
export function unexplainedJumps(table: TierTable): Jump[] {
  return table.model === "zone"
    ? []
    : jumpsOf(table).filter((jump) => isBeyondRounding(table, jump));
}

/** Jumps that neither the rounding of the prices nor an operator's round Grundpreise explain. */
function leapsOf(table: TierTable): Jump[] {
  const isLeap = ({ euros, charge }: Jump): boolean =>
    Math.abs(euros) >
    Math.max(Math.min(LEAP.always, charge * LEAP.share), LEAP.never, charge * LEAP.leastShare);
  return table.fixedUnit
    ? jumpsOf(table).filter((jump) => isLeap(jump) && isBeyondRounding(table, jump))
    : [];
}

/** The table without these rows. A zone builds on those below it, so zones end at the first. */
export function without(
  table: TierTable,
  doubted: ReadonlySet<number>,
): { table: TierTable; rows: number[] } {
  const tiers: Tier[] = [];
  const rows: number[] = [];
  for (const [row, tier] of table.tiers.entries()) {
    const below = table.tiers[row - 1];
    const isApart = below
      ? doubted.has(row - 1) || isGap(below, tier)
      : Number(tier.from) > 1 && table.model === "zone";
    if (table.model === "zone" && (isApart || doubted.has(row))) break;
    if (doubted.has(row)) continue;
    // A bound that two tiers share belongs to the lower one.
    const shared = below && (below.to ?? (/0$/.test(tier.from ?? "") ? tier.from : undefined));
    const from =
      shared && !(Number(tier.from) > +shared)
        ? new Decimal(shared).plus(`1e-${placesOf(shared)}`).toFixed()
        : tier.from;
    if (isApart && from === undefined) continue;
    tiers.push(isApart ? { ...tier, from, afterGap: true } : tier);
    rows.push(row);
  }
  return { table: { ...table, tiers }, rows };
}

/** Cells that are missing, unreadable or out of order. */
function* incomplete(
  { table, price }: Reading,
  { numbers, hasBothEnds }: Columns,
  rows: readonly Row[],
): Generator<Doubt> {
  const { tiers } = table;
  for (const [row, { from, to }] of tiers.entries()) {
    const below = tiers[row - 1];
    const garbled = GARBLED.exec(rows[row]?.text ?? "")?.[0];
    const skips = (numbers?.[row] ?? 0) - (row === 0 ? 0 : (numbers?.[row - 1] ?? Infinity)) > 1;
    if (garbled)
      yield { row, reason: `In „${garbled}“ steht wohl ein Buchstabe statt einer Ziffer` };
    else if (price.values[row] === undefined) yield { row, reason: "Der Preis fehlt" };
    else if (price.gross && price.gross[row] === undefined)
      yield { row, reason: "Einer von Netto- und Bruttopreis fehlt", isPrinted: true };
    else if (to === null && row < tiers.length - 1) yield { row, reason: "Die Obergrenze fehlt" };
    else if (
      below &&
      (below.to === null || GARBLED.test(rows[row - 1]?.text ?? "")) &&
      !(hasBothEnds && from)
    )
      yield { row, reason: "Die Untergrenze ist offen" };
    else if (skips && !(hasBothEnds && from))
      yield { row, reason: "Die Stufe davor fehlt, daher ist die Untergrenze offen" };
    else if (
      to !== null &&
      (+to < Number(from) ||
        +to <= Number(below?.to ?? -1) ||
        +to - Number(tiers[row + 1]?.from) > 0)
    )
      yield { row, reason: "Die Grenzen passen nicht zu denen der Nachbarn" };
  }
}

/** Unlike "n/a" or "auf Anfrage", these say that the amount is 0. */
const NOTHING_CHARGED = /^(-+|entfällt|kostenlos)( ?€)?$/i;

/** Prices that their gross twins or their neighbours contradict. */
function* contradicted(
  { table, fixed }: Reading,
  { hasBothEnds }: Columns,
  whole: ReturnType<typeof without>,
  rows: readonly Row[],
): Generator<Doubt> {
  const rowOf = (index: number): number => whole.rows[index] ?? 0;
  for (const [index, tier] of whole.table.tiers.entries()) {
    for (const [net, gross] of [
      [tier.price, tier.priceGross],
      [tier.fixed, tier.fixedGross],
    ]) {
      if (net && gross && !isNearlyGrossOf(gross, net))
        yield {
          row: rowOf(index),
          reason: `${formatNumber(gross)} brutto passt nicht zu ${formatNumber(net)} netto`,
          isPrinted: true,
        };
    }
  }
  if (table.model === "zone") return;
  const jumps = unexplainedJumps(whole.table).filter(isNotable);
  const beside = (list: readonly Jump[], index: number): Jump[] =>
    list.filter((jump) => jump.index === index || jump.index === index + 1);
  // A dash among the amounts is a printed 0; an empty cell may have lost its number.
  const fixedColumn = fixed?.cells.find(Boolean)?.cell.column;
  const hasDash = (row: number): boolean =>
    !!rows[row]?.cells.some(
      ({ text, column }) => column === fixedColumn && NOTHING_CHARGED.test(text),
    );
  const blank = whole.table.tiers.findIndex(
    (_, index) =>
      fixed &&
      fixed.values[rowOf(index)] === undefined &&
      !hasDash(rowOf(index)) &&
      beside(jumps, index).length > 0 &&
      jumps.length <= 2,
  );
  const typo = jumps.length > 0 ? findTypo(whole.table) : undefined;
  const leaps = leapsOf(whole.table);
  const [first, second] = leaps;
  if (blank >= 0)
    yield {
      row: rowOf(blank),
      reason: "Der Festbetrag fehlt, und mit 0 treffen sich die Entgelte nicht",
      isPrinted: true,
    };
  else if (typo) {
    const reason = `${formatNumber(typo.printed)} sieht nach einem Tippfehler aus. Mit ${formatNumber(typo.likely)} träfen sich die Entgelte an den Grenzen`;
    yield { row: rowOf(typo.index), reason, isPrinted: true };
  } else if (
    first &&
    leaps.length === jumps.length &&
    (second
      ? leaps.length === 2 && second.index === first.index + 1
      : !hasBothEnds && whole.rows.length > 2)
  ) {
    yield {
      row: rowOf(first.index),
      reason: `Das Entgelt springt an der Untergrenze um ${formatEuros(first.euros)}`,
      isPrinted: true,
    };
  }
}

/** At most one doubt for each tier of a reading. */
export function doubtsIn(reading: Reading, columns: Columns, rows: readonly Row[]): Doubt[] {
  const lost = [...incomplete(reading, columns, rows)];
  const whole = without(reading.table, new Set(lost.map(({ row }) => row)));
  const all = [...lost, ...contradicted(reading, columns, whole, rows)];
  return all.filter((doubt, at) => all.findIndex(({ row }) => row === doubt.row) === at);
}
