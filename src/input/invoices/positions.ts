import { firstDayOf, lastDayOf } from "../../engine/bill/segments";
import type { Bill } from "../../engine/bill/types";
import { Decimal, sum, toNumber, ZERO } from "../../engine/decimal";
import { attempt, ChargeError, invalid } from "../../engine/errors";
import { quote } from "../../engine/german";
import { differingItems } from "../../engine/invoices/items";
import type { Ledger } from "../../engine/invoices/ledger";
import {
  deviation,
  unverifiable,
  type Invoice,
  type Item,
  type Verdict,
} from "../../engine/invoices/types";
import { isOmitted, type Cell } from "../cell";
import { itemOf } from "./articles";
import type { RowReader } from "./row";

export interface PlacedRow {
  readonly place: number;
  readonly row: readonly Cell[];
}

interface Position extends PlacedRow {
  readonly item: Item;
  readonly amount: Decimal;
}

/**
 * The quantity of an item's positions. A quantity that every row repeats is the invoice's own;
 * otherwise the positions' quantities add up, zone by zone and period by period.
 */
function quantityOf(
  reader: RowReader,
  all: readonly Position[],
  item: Item,
  unit: "kWh" | "kW",
): Decimal | undefined {
  const given = (positions: readonly Position[]): Position[] =>
    positions.filter(({ row }) => !isOmitted(reader.cell(row, "kWh")));
  const own = given(all.filter((position) => position.item === item));
  const isRepeated =
    all.length > own.length &&
    given(all).length === all.length &&
    new Set(all.map(({ row }) => reader.cell(row, "kWh"))).size === 1;
  const counted =
    isRepeated || own.length === 0
      ? unit === "kWh"
        ? given(all).slice(0, Number(isRepeated || given(all).length === 1))
        : []
      : own;
  const periods = counted.map(({ row }) =>
    unit === "kW" ? JSON.stringify(reader.period(row)) : "",
  );
  const sums = [...new Set(periods)].map((period) =>
    sum(
      counted
        .filter((_, index) => periods[index] === period)
        .map(({ row }) => reader.number(row, "kWh", unit)),
    ),
  );
  return sums.length > 0 ? Decimal.max(...sums) : undefined;
}

function toInvoice(reader: RowReader, positions: readonly Position[]): Invoice {
  const heads = positions.map(({ row }) => reader.head(row));
  const filled = (positions[0]?.row ?? []).map((_, column) =>
    positions.map(({ row }) => row[column]).find((cell) => !isOmitted(cell)),
  );
  const facts = reader.facts(filled);
  const kWh =
    quantityOf(reader, positions, "Arbeit", "kWh") ??
    quantityOf(reader, positions, "Konzessionsabgabe", "kWh");
  const kW = facts.kW ?? quantityOf(reader, positions, "Leistung", "kW");
  if (!heads[0] || !kWh || kWh.isNegative())
    throw invalid("Die Rechnung hat keine Position „Arbeit“ mit einer Menge.");
  const starts = heads.flatMap(({ from, to }) => (from && to ? firstDayOf(from) : []));
  const ends = heads.flatMap(({ to }) => (to ? lastDayOf(to) : []));
  const items: Partial<Record<Item, Decimal>> = {};
  for (const { item, amount } of positions) items[item] = amount.plus(items[item] ?? 0);
  const period = starts.length > 0 && {
    from: { day: Math.min(...starts) },
    to: { day: Math.max(...ends) },
  };
  return {
    ...heads[0],
    ...period,
    site: { ...facts, kWh, kW },
    net: sum(Object.values(items)),
    items,
  };
}

/** Puts an invoice's difference on the positions whose items differ; what is left goes on the first. */
function shareOut(
  invoice: Invoice,
  positions: readonly Position[],
  verdict: Verdict,
  bill: Bill,
): Verdict[] {
  if (verdict.difference === undefined) return positions.map(() => verdict);
  const isWhole = verdict.cause === "duplicate" || verdict.cause === "overlap";
  const differing =
    verdict.status === "OK" || isWhole ? [] : differingItems(invoice.items, bill, ZERO);
  const shares = positions.map((position) => {
    if (verdict.cause === "duplicate") return position.amount;
    const found = differing.find(({ item }) => item === position.item);
    return found && position === positions.findLast(({ item }) => item === position.item)
      ? found.billed.minus(found.expected)
      : ZERO;
  });
  shares[0] = new Decimal(verdict.difference).minus(sum(shares.slice(1)));
  return positions.map(({ amount }, index) => {
    const share = shares[index] ?? ZERO;
    const amounts = { expected: toNumber(amount.minus(share)), difference: toNumber(share) };
    const isBlamed = verdict.status === "OK" || isWhole || !share.isZero();
    return isBlamed
      ? { ...verdict, ...amounts }
      : {
          ...amounts,
          status: "OK",
          reason: "Eine andere Position dieser Rechnung weicht ab.",
          sheets: verdict.sheets,
        };
  });
}

/**
 * A repeated position with a quantity would add to the invoice's quantity, and so look right.
 * Without dates, only rows that agree in every cell count as repeats.
 */
function repeatsIn(positions: readonly Position[], reader: RowReader): Map<Position, Verdict> {
  const first = new Map<string, Position>();
  const repeats = new Map<Position, Verdict>();
  for (const position of positions.filter(({ item }) => item === "Arbeit" || item === "Leistung")) {
    const { row, amount } = position;
    const period = reader.period(row);
    const key = JSON.stringify(
      period.to ? [period, reader.text(row, "Position"), reader.cell(row, "kWh"), amount] : row,
    );
    const earlier = first.get(key) ?? position;
    first.set(key, earlier);
    if (earlier === position || amount.isZero()) continue;
    repeats.set(position, {
      ...deviation("duplicate", `Dieselbe Position steht schon in Zeile ${earlier.place}.`),
      expected: 0,
      difference: toNumber(amount),
      sheets: [],
    });
  }
  return repeats;
}

const MAX_POSITIONS = 1000;

/** The verdicts for the rows of one invoice, in their order. */
export function checkPositions(
  rows: readonly PlacedRow[],
  reader: RowReader,
  ledger: Ledger,
): Verdict[] {
  const nameOf = ({ row }: PlacedRow): string => reader.text(row, "Position") ?? "";
  const items = rows.map((placed) => itemOf(nameOf(placed), reader.settings));
  const verdicts = attempt(() => {
    if (rows.length > MAX_POSITIONS)
      throw invalid(
        `Die Rechnung hat mehr als ${MAX_POSITIONS} Positionen. Stimmt die Rechnungsnummer?`,
      );
    const positions = rows.flatMap((placed, index) => {
      const item = items[index];
      return item ? { ...placed, item, amount: reader.number(placed.row, "Netto", "€") } : [];
    });
    const repeats = repeatsIn(positions, reader);
    const own = positions.filter((position) => !repeats.has(position));
    const invoice = toInvoice(reader, own);
    const { verdict, bill } = ledger.check(invoice, rows[0]?.place ?? 0);
    const shared = shareOut(invoice, own, verdict, bill);
    return positions.map((position) => repeats.get(position) ?? shared[own.indexOf(position)]);
  });
  let next = 0;
  return rows.map((placed, index) => {
    if (!items[index]) {
      const verdict = unverifiable(
        `Die Position ${quote(nameOf(placed))} steht in keinem Preisblatt oder ist unbekannt.`,
      );
      return { ...verdict, unknownArticles: [nameOf(placed)] };
    }
    return verdicts instanceof ChargeError
      ? unverifiable(verdicts.message)
      : (verdicts[next++] ?? unverifiable(""));
  });
}
