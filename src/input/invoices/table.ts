import { firstDayOf, lastDayOf } from "../../engine/bill/segments";
import { toNumber } from "../../engine/decimal";
import { attempt, ChargeError, invalid } from "../../engine/errors";
import { formatPeriod } from "../../engine/german";
import type { Ledger } from "../../engine/invoices/ledger";
import { unverifiable, type Checked, type Verdict } from "../../engine/invoices/types";
import type { Cell, Grid } from "../cell";
import { conventionsOf, type Conventions } from "../conventions";
import { findColumns, MAX_TITLE_ROWS, requireColumns, type InvoiceColumns } from "./columns";
import { checkPositions, type PlacedRow } from "./positions";
import { RowReader } from "./row";
import type { CheckSettings } from "./settings";

type Rows = Iterable<readonly Cell[]>;

/** How many rows are looked at to tell how the table writes its numbers and dates. */
const SAMPLE_ROWS = 5000;
const FIGURES = /^(kWh|kW|Netto|Brutto|Von|Bis|Zeitraum|Grundpreis|Arbeit|Leistung|Jahresmenge)$/;

export function firstRows(rows: Rows, count: number = MAX_TITLE_ROWS): Grid {
  const first: (readonly Cell[])[] = [];
  for (const row of rows) if (first.push(row) >= count) break;
  return first;
}

export interface InvoiceTable {
  readonly rows: Rows;
  readonly columns: InvoiceColumns;
  readonly reader: RowReader;
  /** How many rows of the worksheet lie above the table. */
  readonly firstRow?: number;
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
  return { rows, columns, reader };
}

function describe(
  { place, row }: PlacedRow,
  reader: RowReader,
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

/** An anonymous row is a total if it is the last, and otherwise an invoice that lacks its operator. */
function* placedRows({ rows, columns, reader, firstRow = 0 }: InvoiceTable): Generator<PlacedRow> {
  let place = 0;
  let held: PlacedRow | undefined;
  for (const row of rows) {
    if (place++ <= columns.headerRow || reader.isFiller(row)) continue;
    if (held) yield held;
    held = { place: firstRow + place, row };
  }
  if (held && (!reader.isAnonymous(held.row) || held.place === firstRow + columns.headerRow + 2))
    yield held;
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
    yield describe(placed, reader, all[index] ?? unverifiable(""), ledger);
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
    yield describe(placed, reader, checkRow(placed, reader, ledger), ledger);
}
