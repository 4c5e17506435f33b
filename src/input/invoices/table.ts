import { firstDayOf, lastDayOf } from "../../engine/bill/segments";
import { toNumber, ZERO } from "../../engine/decimal";
import { attempt, ChargeError, invalid } from "../../engine/errors";
import { formatPeriod, quote } from "../../engine/german";
import type { Ledger } from "../../engine/invoices/ledger";
import { unverifiable, type Checked, type Verdict } from "../../engine/invoices/types";
import { fold } from "../../engine/names";
import { isOmitted, type Cell, type Grid } from "../cell";
import { conventionsOf, type Conventions } from "../conventions";
import {
  findColumns,
  isOtherDate,
  MAX_TITLE_ROWS,
  requireColumns,
  type InvoiceColumns,
} from "./columns";
import { checkPositions, type PlacedRow } from "./positions";
import { RowReader } from "./row";
import type { CheckSettings } from "./settings";

type Rows = Iterable<readonly Cell[]>;

/** How many rows are looked at to tell how the table writes its numbers and dates. */
const SAMPLE_ROWS = 5000;
const FIGURES = /^(kWh|kW|Netto|Brutto|Von|Bis|Zeitraum|Grundpreis|Arbeit|Leistung|Jahresmenge)$/;

const DATE = /^\s*(\d{1,2}[./]\d{1,2}[./]\d{2,4}|\d{4}-\d\d-\d\d)/;
const DATE_TITLE = /datum|zeitraum|periode/i;
const PERIOD_TITLE = /zeitraum|periode/i;

export function firstRows(rows: Rows, count: number = MAX_TITLE_ROWS): Grid {
  const first: (readonly Cell[])[] = [];
  for (const row of rows) if (first.push(row) >= count) break;
  return first;
}

export interface InvoiceTable {
  readonly rows: Rows;
  readonly columns: InvoiceColumns;
  readonly reader: RowReader;
  /** What every verdict of this table has to say. */
  readonly remark?: string;
  /** How many rows of the worksheet lie above the table. */
  readonly firstRow?: number;
}

/** Without a period each row counts as a whole year, which must not happen unnoticed beside a column of dates. */
function aboutUnusedDates(
  { fields, titles, headerRow }: InvoiceColumns,
  sample: Grid,
  settings: CheckSettings,
): string | undefined {
  if (fields.includes("Von") || fields.includes("Zeitraum")) return undefined;
  const rows = sample.slice(headerRow + 1, headerRow + 20);
  const dated = titles.filter(
    (title, column) =>
      !fields[column] &&
      !Object.hasOwn(settings.columns, fold(title)) &&
      (DATE_TITLE.test(title) || rows.some((row) => DATE.test(String(row[column])))),
  );
  const period =
    dated.find((title) => !isOtherDate(title) && PERIOD_TITLE.test(title)) ??
    dated.filter((title) => !isOtherDate(title))[1];
  if (period !== undefined) {
    throw invalid(
      `Die Spalte ${quote(period)} könnte der Zeitraum sein. Nennen Sie dessen Spalten Von und Bis, oder lassen Sie sie weg.`,
    );
  }
  return dated.length > 0 ? "Ohne Von und Bis ist ein ganzes Jahr angesetzt." : undefined;
}

/**
 * Finds the header and the table's way of writing. Throws a ChargeError if columns are missing.
 * `assumed` holds where the cells prove nothing.
 */
export function openTable(rows: Rows, settings: CheckSettings, assumed: Conventions): InvoiceTable {
  const sample = firstRows(rows, SAMPLE_ROWS);
  const columns = findColumns(sample, settings.columns);
  const hasMasterOperator =
    columns.fields.includes("Marktlokation") &&
    Object.values(settings.masterData).some((data) => data.Netzbetreiber);
  requireColumns(columns, hasMasterOperator);
  const cells = sample
    .slice(columns.headerRow + 1)
    .flatMap((row) => row.filter((_, column) => FIGURES.test(columns.fields[column] ?? "")));
  const proven = conventionsOf(cells, assumed);
  const reader = new RowReader(
    columns,
    { ...proven, notation: proven.notation ?? assumed.notation },
    settings,
  );
  if (reader.has("Position") && !reader.has("Rechnungsnummer") && !reader.has("Marktlokation")) {
    throw invalid(
      "Zu einer Tabelle mit Positionen gehört die Spalte Rechnungsnummer. Ergänzen Sie sie.",
    );
  }
  return { rows, columns, reader, remark: aboutUnusedDates(columns, sample, settings) };
}

function describe(
  { place, row }: PlacedRow,
  { reader, remark }: InvoiceTable,
  verdict: Verdict,
  { options: { catalog } }: Ledger,
): Checked {
  const named = reader.text(row, "Netzbetreiber");
  const op = verdict.status === "Nicht prüfbar" ? reader.operator(row) : undefined;
  const billed = attempt(() => reader.number(row, "Netto", "€"));
  const dates = attempt(() => reader.period(row));
  const { from, to } = dates instanceof ChargeError ? {} : dates;
  return {
    ...verdict,
    reason:
      remark && verdict.sheets.length > 0 ? `${verdict.reason} ${remark}`.trim() : verdict.reason,
    place,
    number: reader.text(row, "Rechnungsnummer"),
    location: reader.text(row, "Marktlokation"),
    operator: named ?? reader.operator(row),
    unknownSender:
      op && attempt(() => catalog.choose(op)) instanceof ChargeError ? named : undefined,
    period: from && formatPeriod({ from: firstDayOf(from), to: lastDayOf(to ?? from) }),
    billed: billed instanceof ChargeError ? undefined : toNumber(billed),
  };
}

function checkRow({ place, row }: PlacedRow, reader: RowReader, ledger: Ledger): Verdict {
  const verdict = attempt(() => {
    const net = reader.number(row, "Netto", "€");
    return net.isNegative()
      ? ledger.cancel({ ...reader.head(row), net, items: {} })
      : ledger.check(reader.invoice(row), place).verdict;
  });
  return verdict instanceof ChargeError ? unverifiable(verdict.message) : verdict;
}

function* filledRows({ rows, columns, reader, firstRow = 0 }: InvoiceTable): Generator<PlacedRow> {
  let place = 0;
  for (const row of rows) {
    if (place++ > columns.headerRow && !reader.isFiller(row))
      yield { place: firstRow + place, row };
  }
}

/** Whether the amount of the last row is the sum of the others. Where some are unreadable, it may be more. */
function isTotal(table: InvoiceTable, last: PlacedRow): boolean {
  let [rest, isExact] = [ZERO, true];
  for (const { place, row } of filledRows(table)) {
    const net = attempt(() => table.reader.number(row, "Netto", "€"));
    if (net instanceof ChargeError) isExact = false;
    else rest = place === last.place ? rest.plus(net) : rest.minus(net);
  }
  return isExact
    ? rest.abs().lt(1)
    : rest.gte(0) || isOmitted(table.reader.cell(last.row, "Netto"));
}

/** An anonymous last row that adds up is a total. Any other is an invoice that lacks its operator. */
function* placedRows(table: InvoiceTable): Generator<PlacedRow> {
  let held: PlacedRow | undefined;
  for (const placed of filledRows(table)) {
    if (held) yield held;
    held = placed;
  }
  if (held && !(table.reader.isAnonymous(held.row) && isTotal(table, held))) yield held;
}

function* checkByPosition(table: InvoiceTable, ledger: Ledger): Generator<Checked | undefined> {
  const { reader } = table;
  const invoices = new Map<string, PlacedRow[]>();
  const rows: { placed: PlacedRow; key: string; index: number }[] = [];
  for (const placed of placedRows(table)) {
    const key = (["Rechnungsnummer", "Marktlokation", "Netzbetreiber"] as const)
      .map((field) => reader.text(placed.row, field))
      .join("\n");
    const siblings = invoices.get(key) ?? [];
    invoices.set(key, siblings);
    rows.push({ placed, key, index: siblings.push(placed) - 1 });
    yield undefined;
  }
  const verdicts = new Map<string, Verdict[]>();
  for (const { placed, key, index } of rows) {
    const all = verdicts.get(key) ?? checkPositions(invoices.get(key) ?? [], reader, ledger);
    if (index === all.length - 1) verdicts.delete(key);
    else verdicts.set(key, all);
    yield describe(placed, table, all[index] ?? unverifiable(""), ledger);
  }
}

/**
 * A result for each row that is an invoice or a position, in their order. A bad row spoils only
 * itself. An undefined is only a chance to pause.
 */
export function* checkTable(table: InvoiceTable, ledger: Ledger): Generator<Checked | undefined> {
  const { reader } = table;
  if (reader.has("Position")) return yield* checkByPosition(table, ledger);
  for (const placed of placedRows(table))
    yield describe(placed, table, checkRow(placed, reader, ledger), ledger);
}
