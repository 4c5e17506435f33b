import { firstDayOf, lastDayOf } from "../../engine/bill/segments";
import type { Bill } from "../../engine/bill/types";
import { Decimal, roundToCent, sum, toNumber, ZERO } from "../../engine/decimal";
import { attempt, ChargeError, invalid } from "../../engine/errors";
import { formatEuros, formatNumber, quote } from "../../engine/german";
import { checkInvoice } from "../../engine/invoices/check";
import { differingItems } from "../../engine/invoices/items";
import type { Ledger } from "../../engine/invoices/ledger";
import {
  deviation,
  unverifiable,
  type Invoice,
  type Item,
  type Verdict,
} from "../../engine/invoices/types";
import type { Reason } from "../../input/table/account";
import { isNone, type PlacedRow, type Row } from "../../input/table/cells";
import { TAX } from "../../input/table/words";
import { itemOf } from "../../input/invoices/articles";
import { energyIn, quantityUnit } from "../../input/invoices/energy";
import type { RowReader } from "../../input/invoices/row";
import { MASTER_FIELDS } from "../../input/invoices/settings";

/** A reason: the row is no position, but the invoice's right VAT, or a row that only heads or sums the others. */
export type PositionVerdict = Verdict | Extract<Reason, "tax" | "total" | "note">;

interface Position extends PlacedRow {
  readonly item: Item;
  readonly amount: Decimal;
}

const hasQuantity = (reader: RowReader, row: Row): boolean =>
  reader.isGiven(row, "kWh") || reader.isGiven(row, "m³");

function energyOf(reader: RowReader, { row }: Position): Decimal {
  const { kWh, contradicted, remark = "" } = energyIn(reader, row);
  if (contradicted) throw invalid(remark);
  return kWh;
}

/**
 * The invoice's kWh. A quantity that every row repeats is the invoice's own; otherwise those of the
 * energy positions add up. Any other row's counts only if it says that it is energy.
 */
function kWhOf(reader: RowReader, all: readonly Position[]): Decimal | undefined {
  const given = all.filter(({ row }) => hasQuantity(reader, row));
  const quantities = new Set(
    all.map(({ row }) => `${reader.cell(row, "kWh")} ${reader.cell(row, "m³")}`),
  );
  const isRepeated =
    given.length === all.length &&
    quantities.size === 1 &&
    all.some(({ item }) => item !== "Arbeit");
  const own = ["Arbeit", "Konzessionsabgabe"]
    .map((item) => given.filter((position) => position.item === item))
    .find((positions) => positions.length > 0);
  const isAlone = isRepeated || given.length === 1;
  const counted =
    own ?? given.filter(({ row }) => isAlone && quantityUnit(reader, row)?.kind === "energy");
  const energies = counted
    .slice(0, isRepeated ? 1 : undefined)
    .map((position) => energyOf(reader, position));
  return energies.length > 0 ? sum(energies) : undefined;
}

/** The capacity positions' quantities add up zone by zone; the highest period counts. */
function kWOf(reader: RowReader, all: readonly Position[], kWh: Decimal): Decimal | undefined {
  const sums = new Map<string, Decimal>();
  for (const { row, item } of all) {
    const unit = quantityUnit(reader, row);
    if (item !== "Leistung" || !reader.isGiven(row, "kWh") || unit === null) continue;
    const kW = reader.number(row, "kWh", "kW", unit);
    // A quantity that every row repeats is the energy.
    if (kW.eq(kWh)) continue;
    const period = JSON.stringify(reader.period(row));
    sums.set(period, kW.plus(sums.get(period) ?? 0));
  }
  return sums.size > 0 ? Decimal.max(...sums.values()) : undefined;
}

function toInvoice(reader: RowReader, positions: readonly Position[]): Invoice {
  const heads = positions.map(({ row }) => reader.head(row));
  const filled = reader.columns.titles.map((_, column) =>
    positions.map(({ row }) => row[column]).find((cell) => !isNone(cell)),
  );
  const facts = reader.facts(filled);
  const kWh = kWhOf(reader, positions);
  if (!heads[0] || !kWh || kWh.isNegative())
    throw invalid("Die Rechnung hat keine Position „Arbeit“ mit einer Menge.");
  const site = { ...facts, kWh, kW: facts.kW ?? kWOf(reader, positions, kWh) };
  const starts = heads.flatMap(({ from, to }) => (from && to ? firstDayOf(from) : []));
  const ends = heads.flatMap(({ to }) => (to ? lastDayOf(to) : []));
  const items: Partial<Record<Item, Decimal>> = {};
  for (const { item, amount } of positions) items[item] = amount.plus(items[item] ?? 0);
  const period = starts.length > 0 && {
    from: { day: Math.min(...starts) },
    to: { day: Math.max(...ends) },
  };
  reader.requirePeak(filled, { site, items });
  return { ...heads[0], ...period, site, net: sum(Object.values(items)), items };
}

/**
 * What an invoice seems to lack may stand in a position of unknown name. Its known positions are
 * then judged by themselves, and not at all if the unknown amount is just what they fall short by.
 */
function withUnknown(invoice: Invoice, unknown: readonly Decimal[], { options }: Ledger): Invoice {
  if (unknown.length === 0 || checkInvoice(invoice, options).verdict.status === "OK")
    return invoice;
  const partial = { ...invoice, isPartial: true };
  const { status, difference = 0 } = checkInvoice(partial, options).verdict;
  if (
    status === "Abweichung" &&
    [...unknown, sum(unknown)].some((amount) => amount.eq(-difference))
  )
    throw invalid(
      "Was diesen Positionen fehlt, steht wohl in einer unbekannten. Ordnen Sie sie zu.",
    );
  return partial;
}

/** VAT is due on all the other rows but a Kommunalrabatt. */
function checkTax(
  billed: Decimal,
  base: readonly Decimal[],
  { vat }: Bill,
  sheets: Verdict["sheets"],
): PositionVerdict {
  const [rate, other] = vat;
  if (!rate || other)
    return unverifiable("Die Umsatzsteuer ist nicht geprüft, weil im Zeitraum zwei Sätze gelten.");
  const expected = roundToCent(sum(base).times(rate.percent).div(100));
  if (
    billed
      .minus(expected)
      .abs()
      .lte(base.length / 100)
  )
    return "tax";
  const detail = `Umsatzsteuer ${formatEuros(billed)} statt ${formatEuros(expected)} (${formatNumber(rate.percent)} %).`;
  return {
    ...deviation("arithmetic", detail),
    vatDifference: toNumber(billed.minus(expected)),
    sheets,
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

const SITE_FIELDS = [...MASTER_FIELDS, "kW", "Rabattsatz", "Art"] as const;
const MAX_POSITIONS = 1000;

/** The verdicts for the rows of one invoice, in their order. */
function checkNamed(
  rows: readonly PlacedRow[],
  reader: RowReader,
  ledger: Ledger,
): PositionVerdict[] {
  const nameOf = ({ row }: PlacedRow): string => reader.text(row, "Position") ?? "";
  const kindOf = (placed: PlacedRow): Item | "tax" | undefined =>
    TAX.test(nameOf(placed)) ? "tax" : itemOf(nameOf(placed), reader.settings);
  const verdicts = attempt(() => {
    if (rows.length > MAX_POSITIONS)
      throw invalid(
        `Die Rechnung hat mehr als ${formatNumber(MAX_POSITIONS)} Positionen. Stimmt die Rechnungsnummer?`,
      );
    const positions = rows.flatMap((placed) => {
      const item = kindOf(placed);
      return item && item !== "tax" ? { ...placed, item, amount: reader.net(placed.row) } : [];
    });
    const unknown = rows
      .filter((placed) => !kindOf(placed))
      .map(({ row }) => attempt(() => reader.net(row)))
      .map((amount) => (amount instanceof ChargeError ? ZERO : amount));
    const repeats = repeatsIn(positions, reader);
    const own = positions.filter((position) => !repeats.has(position));
    const invoice = withUnknown(toInvoice(reader, own), unknown, ledger);
    const { verdict, bill } = ledger.check(invoice, rows[0]?.place ?? 0);
    const shared = shareOut(invoice, own, verdict, bill);
    const byPlace = new Map<number, PositionVerdict | undefined>(
      positions.map((position) => [
        position.place,
        repeats.get(position) ?? shared[own.indexOf(position)],
      ]),
    );
    const taxRows = rows.filter((placed) => kindOf(placed) === "tax");
    const base = [
      ...positions.filter(({ item }) => item !== "Kommunalrabatt").map(({ amount }) => amount),
      ...unknown,
    ];
    const billedTax = attempt(() =>
      sum(taxRows.map(({ row }) => reader.number(row, "Netto", "€"))),
    );
    for (const [index, { place }] of taxRows.entries()) {
      if (billedTax instanceof ChargeError) byPlace.set(place, unverifiable(billedTax.message));
      // Several rows of VAT are judged as one, at the first.
      else
        byPlace.set(place, index === 0 ? checkTax(billedTax, base, bill, verdict.sheets) : "tax");
    }
    return byPlace;
  });
  return rows.map((placed) => {
    if (!kindOf(placed)) {
      const verdict = unverifiable(
        `Die Position ${quote(nameOf(placed))} steht in keinem Preisblatt oder ist unbekannt.`,
      );
      return { ...verdict, unknownArticles: [nameOf(placed)] };
    }
    return verdicts instanceof ChargeError
      ? unverifiable(verdicts.message)
      : (verdicts.get(placed.place) ?? unverifiable(""));
  });
}

/** Like `checkNamed`, where a first row without a position may name the invoice and give its sum. */
export function checkPositions(
  rows: readonly PlacedRow[],
  reader: RowReader,
  ledger: Ledger,
): PositionVerdict[] {
  const [first, ...rest] = rows;
  if (!first || rest.length === 0 || reader.isGiven(first.row, "Position"))
    return checkNamed(rows, reader, ledger);
  const hasAmount = reader.isGiven(first.row, reader.has("Netto") ? "Netto" : "Brutto");
  const net = (some: readonly PlacedRow[]): Decimal => sum(some.map(({ row }) => reader.net(row)));
  const charged = rest.filter(({ row }) => !TAX.test(reader.text(row, "Position") ?? ""));
  if (hasAmount && attempt(() => net([first]).eq(net(charged))) !== true)
    return checkNamed(rows, reader, ledger);
  // What the first row says of the site holds for its positions.
  const site = SITE_FIELDS.flatMap((field) => reader.columns.at[field] ?? []);
  const filled = rest.map(({ place, row }) => ({
    place,
    row: Array.from({ length: Math.max(row.length, first.row.length) }, (_, column) =>
      site.includes(column) && isNone(row[column]) ? first.row[column] : row[column],
    ),
  }));
  return [hasAmount ? "total" : "note", ...checkNamed(filled, reader, ledger)];
}
