import { ChargeError } from "../../engine/errors";
import type { CheckOptions } from "../../engine/invoices/check";
import { Ledger } from "../../engine/invoices/ledger";
import { unverifiable, type Checked } from "../../engine/invoices/types";
import { attemptWork, type Work } from "../../engine/work";
import { Evidence } from "../../input/conventions";
import type { DateOptions } from "../../input/date";
import { invoiceTables, type InvoiceColumns } from "../../input/invoices/columns";
import type { CheckSettings } from "../../input/invoices/settings";
import { checkTable } from "./table";
import { fieldsOf } from "../../input/invoices/titles";
import { Account } from "../../input/table/account";
import { surveyTable, type Survey } from "../../input/table/read";
import { checkInvoicFile, findOriginals } from "../../formats/edifact/checkInvoic";
import { MB, openFile } from "../../formats/file";
import { tablesOf, type Table } from "../../formats/tableFile";

export const MAX_INVOICE_FILE_BYTES = 300 * MB;

/** A table, or an EDIFACT file. */
export type InvoiceSource = Tab | { readonly name: string; readonly edifact: string };

interface Tab {
  readonly name: string;
  readonly table: Table & DateOptions;
}

/** A file's sources: one for each of its tabs. */
export type InvoiceFile = readonly InvoiceSource[];

export interface SourcedResult extends Checked {
  readonly source: InvoiceSource;
}

export interface SourceAccount {
  readonly file: InvoiceFile;
  readonly source: InvoiceSource;
  readonly account: Account;
}

export async function readInvoiceFile(bytes: Uint8Array, name: string): Promise<InvoiceFile> {
  const content = openFile(bytes, MAX_INVOICE_FILE_BYTES);
  if (content.kind === "edifact") return [{ name, edifact: content.text }];
  const tables = await tablesOf(content);
  return tables.map((table) => ({ name: table.name ? `${name} (${table.name})` : name, table }));
}

/** About how many results the files will give. */
export function sizeOf(files: readonly InvoiceFile[]): number {
  const size = (source: InvoiceSource): number =>
    "table" in source ? source.table.size : Math.max(1, source.edifact.split("UNH").length - 1);
  return files.flat().reduce((total, source) => total + size(source), 0);
}

/** A tab that cannot be read is passed over only if nothing on it speaks for invoices. */
function mayHoldInvoices(
  { first, isRecognised, hasRecords }: Survey<InvoiceColumns>,
  settings: CheckSettings,
): boolean {
  const fields =
    isRecognised && first.sample.length > 0 ? fieldsOf(first.head.titles, settings.columns) : [];
  return (
    hasRecords ||
    fields.some(
      (field) => field === "Netto" || field === "Brutto" || field === "kWh" || field === "m³",
    )
  );
}

function* paused<T>(work: Work<T>): Generator<undefined, T> {
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    yield undefined;
  }
}

/** Looks at all tabs first, since they share one notation, and then gives the check of each. */
function* tableChecks(
  tabs: readonly Tab[],
  settings: CheckSettings,
  ledger: Ledger,
): Generator<undefined, (tab: Tab, account: Account) => Iterable<Checked | undefined>> {
  const evidence = new Evidence();
  const surveys = new Map<Tab, Survey<InvoiceColumns> | ChargeError>();
  for (const tab of tabs)
    surveys.set(
      tab,
      yield* paused(attemptWork(surveyTable(tab.table, invoiceTables(settings), evidence))),
    );
  const all = [...surveys.values()];
  const counted = all.filter(
    (one) => one instanceof ChargeError || !one.failure || mayHoldInvoices(one, settings),
  );
  // A file without any such tab still has to say what it lacks.
  const reported =
    counted.length > 0 ? counted : [all.find((one) => !(one as Survey<unknown>).isEmpty) ?? all[0]];
  return (tab, account) => {
    const survey = surveys.get(tab);
    const {
      failure,
      rows = tab.table.size,
      isEmpty = false,
    } = survey instanceof ChargeError ? { failure: survey } : (survey ?? {});
    if (!failure)
      return checkTable(tab.table, evidence.settle(tab.table), settings, ledger, account);
    const isReported = reported.includes(survey);
    account.skip(
      isReported
        ? "Die Tabelle ließ sich nicht lesen."
        : isEmpty
          ? "Das Blatt hat keine Zellen mit Inhalt."
          : "Auf dem Blatt stehen keine Rechnungen.",
      rows,
    );
    return isReported ? [{ place: 0, ...unverifiable(failure.message) }] : [];
  };
}

/**
 * Checks all files against the sheets and each other, and adds an account for each source to
 * `accounts`. What is wrong with a whole source comes as a result with place 0. An undefined is only
 * a chance to pause.
 */
export function* checkFiles(
  files: readonly InvoiceFile[],
  settings: CheckSettings,
  options: CheckOptions,
  accounts: SourceAccount[] = [],
): Generator<SourcedResult | undefined> {
  const ledger = new Ledger(options);
  const sources = files.flat();
  const originals = yield* findOriginals(
    sources.flatMap((source) => ("edifact" in source ? source.edifact : [])),
  );
  for (const file of files) {
    const checkTab = yield* tableChecks(
      file.filter((source) => "table" in source),
      settings,
      ledger,
    );
    for (const source of file) {
      const account = new Account();
      accounts.push({ file, source, account });
      ledger.source = `${sources.length > 1 ? `${source.name}, ` : ""}${"table" in source ? "Zeile" : "Nachricht"}`;
      const results =
        "table" in source
          ? checkTab(source, account)
          : checkInvoicFile(source.edifact, originals, settings, ledger);
      for (const result of results) {
        if ("edifact" in source) account.rows = ++account.used;
        yield result && Object.assign(result, { source });
      }
    }
  }
}
