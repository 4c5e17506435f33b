import { attempt, ChargeError } from "../engine/errors";
import type { CheckOptions } from "../engine/invoices/check";
import { Ledger } from "../engine/invoices/ledger";
import { unverifiable, type Checked } from "../engine/invoices/types";
import type { Conventions } from "../input/conventions";
import { findColumns } from "../input/invoices/columns";
import type { CheckSettings } from "../input/invoices/settings";
import { checkTable, firstRows, openTable, type InvoiceTable } from "../input/invoices/table";
import { checkInvoicFile, findOriginals } from "./edifact/checkInvoic";
import { MB, openFile } from "./file";
import { tablesOf, type Table } from "./tableFile";

export const MAX_INVOICE_FILE_BYTES = 300 * MB;

type InvoiceRows = Table & Conventions & Pick<InvoiceTable, "firstRow">;

/** A table of invoices, or an EDIFACT file. */
export type InvoiceSource = { readonly name: string } & (
  { readonly table: InvoiceRows } | { readonly edifact: string }
);

export interface SourcedResult extends Checked {
  readonly source: InvoiceSource;
}

/** Of a workbook's sheets, those that look like invoices; if none does, the first that has rows. */
export async function readInvoiceFile(
  bytes: Uint8Array,
  name: string,
  settings: CheckSettings,
): Promise<InvoiceSource[]> {
  const content = openFile(bytes, MAX_INVOICE_FILE_BYTES);
  if (content.kind === "edifact") return [{ name, edifact: content.text }];
  const tables = await tablesOf(content);
  const invoices = tables.filter(({ rows }) =>
    findColumns(firstRows(rows), settings.columns).fields.includes("Netto"),
  );
  const chosen =
    invoices.length > 0 ? invoices : [tables.find(({ size }) => size > 0) ?? { rows: [], size: 0 }];
  return chosen.map((table) => ({ name: table.name ? `${name} (${table.name})` : name, table }));
}

/** About how many results a source will give. */
export function sizeOf(source: InvoiceSource): number {
  return "table" in source
    ? source.table.size
    : Math.max(1, source.edifact.split("UNH").length - 1);
}

function* checkTableSource(
  table: InvoiceRows,
  settings: CheckSettings,
  ledger: Ledger,
): Generator<Checked | undefined> {
  const opened = attempt(() =>
    openTable(table.rows, settings, { notation: table.notation, date1904: table.date1904 }),
  );
  if (opened instanceof ChargeError) return yield { place: 0, ...unverifiable(opened.message) };
  try {
    yield* checkTable({ ...opened, firstRow: table.firstRow }, ledger);
  } catch (error) {
    if (!(error instanceof ChargeError)) throw error;
    yield { place: 0, ...unverifiable(`${error.message} Der Rest der Datei ist nicht geprüft.`) };
  }
}

/**
 * Checks all sources against the sheets and each other. What is wrong with a whole source comes as
 * a result with place 0. An undefined is only a chance to pause.
 */
export function* checkSources(
  sources: readonly InvoiceSource[],
  settings: CheckSettings,
  options: CheckOptions,
): Generator<SourcedResult | undefined> {
  const ledger = new Ledger(options);
  const originals = yield* findOriginals(
    sources.flatMap((source) => ("edifact" in source ? source.edifact : [])),
  );
  for (const source of sources) {
    ledger.source = `${sources.length > 1 ? `${source.name}, ` : ""}${"table" in source ? "Zeile" : "Nachricht"}`;
    const results =
      "table" in source
        ? checkTableSource(source.table, settings, ledger)
        : checkInvoicFile(source.edifact, originals, settings, ledger);
    for (const result of results) yield result && Object.assign(result, { source });
  }
}
