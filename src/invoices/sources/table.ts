import { firstDayOf, lastDayOf } from "../../engine/bill/segments";
import { toNumber } from "../../engine/decimal";
import { attempt, ChargeError } from "../../engine/errors";
import { formatPeriod } from "../../engine/german";
import { checkInvoice } from "../../engine/invoices/check";
import type { Ledger } from "../../engine/invoices/ledger";
import { deviation, unverifiable, type Checked, type Verdict } from "../../engine/invoices/types";
import { memoByObject } from "../../engine/memo";
import type { Conventions } from "../../input/conventions";
import type { Account } from "../../input/table/account";
import type { Entry, TableSource } from "../../input/table/kind";
import { readTable } from "../../input/table/read";
import { invoiceTables, type InvoiceColumns } from "../../input/invoices/columns";
import { energyIn } from "../../input/invoices/energy";
import { Groups, type InvoiceRow } from "./groups";
import { RowReader } from "../../input/invoices/row";
import type { CheckSettings } from "../../input/invoices/settings";

/** Each invoice has its own. One that is merged across rows would count once for each. */
const NEVER_SHARED = ["Netto", "Brutto", "kWh", "m³"] as const;

const withRemark = (verdict: Verdict, remark?: string): Verdict =>
  remark ? { ...verdict, reason: `${verdict.reason} ${remark}`.trim() } : verdict;

function describe({ place, row, reader }: InvoiceRow, verdict: Verdict): Checked {
  const named = reader.text(row, "Netzbetreiber");
  const op = verdict.status === "Nicht prüfbar" ? reader.operator(row) : undefined;
  const billed = attempt(() => reader.net(row));
  const dates = attempt(() => reader.period(row));
  const { from, to } = dates instanceof ChargeError ? {} : dates;
  const isPriced = verdict.sheets.length > 0;
  const isYearAssumed = isPriced && reader.columns.showsDates && !to && !(from && "year" in from);
  const vat = isPriced ? attempt(() => reader.assumedVat(row)) : undefined;
  const remarks = [
    isYearAssumed && `Ohne ${from ? "" : "Von und "}Bis ist ein ganzes Jahr angesetzt.`,
    typeof vat === "number" && `Netto ist mit ${vat} % aus Brutto errechnet.`,
  ];
  return {
    ...withRemark(verdict, remarks.filter(Boolean).join(" ")),
    place,
    number: reader.text(row, "Rechnungsnummer"),
    location: reader.location(row),
    operator: named ?? reader.operator(row),
    unknownSender:
      op && attempt(() => reader.catalog.choose(op)) instanceof ChargeError ? named : undefined,
    period: from && formatPeriod({ from: firstDayOf(from), to: lastDayOf(to ?? from) }),
    billed: billed instanceof ChargeError ? undefined : toNumber(billed),
  };
}

/** Throws a ChargeError if the row cannot be checked. */
function checkRow({ place, row, reader }: InvoiceRow, ledger: Ledger): Verdict {
  const net = reader.net(row);
  if (net.isNegative()) return ledger.cancel({ ...reader.head(row), net, items: {} });
  const { kWh, contradicted, remark } = energyIn(reader, row);
  const { verdict } = ledger.check(reader.invoice(row, kWh, net), place);
  if (!contradicted) return withRemark(verdict, remark);
  if (verdict.status === "OK")
    return { ...unverifiable(`${remark} Der Betrag passt zu den m³.`), sheets: verdict.sheets };
  const isRepeat = verdict.cause === "duplicate" || verdict.cause === "overlap";
  const asStated = attempt(() =>
    checkInvoice(reader.invoice(row, contradicted, net), ledger.options),
  );
  const explainsAmount =
    !isRepeat && !(asStated instanceof ChargeError) && asStated.verdict.status === "OK";
  return explainsAmount
    ? { ...verdict, ...deviation("arithmetic", remark ?? "") }
    : withRemark(verdict, remark);
}

function mergeProblem(
  { place, shape }: Entry<InvoiceColumns>,
  { shared, firstRow = 0 }: TableSource,
): string | undefined {
  const columns = shared?.get(place - firstRow - 1);
  // The positions of one invoice may share its quantity.
  const fields = shape?.at.Position === undefined ? NEVER_SHARED : NEVER_SHARED.slice(0, 2);
  const field = columns && fields.find((one) => columns.has(shape?.at[one] ?? -1));
  return (
    field &&
    `${field} steht in einer Zelle, die über mehrere Zeilen verbunden ist. Geben Sie jeder Zeile ihren Wert.`
  );
}

/**
 * A result for each row that is not set aside; `account` gets the others. A bad row spoils only
 * itself. An undefined is only a chance to pause.
 */
export function* checkTable(
  source: TableSource,
  conventions: Conventions,
  settings: CheckSettings,
  ledger: Ledger,
  account: Account,
): Generator<Checked | undefined> {
  const readerOf = memoByObject(
    (columns: InvoiceColumns) =>
      new RowReader(columns, conventions, settings, ledger.options.catalog),
  );
  const groups = new Groups();
  for (const entry of readTable(source, invoiceTables(settings), conventions, account)) {
    const { place, row, shape } = entry;
    const problem = entry.problem ?? mergeProblem(entry, source);
    const read = shape && { place, row, reader: readerOf(shape) };
    if (read?.reader.has("Position") && !entry.problem) {
      yield void groups.add(read, problem);
      continue;
    }
    account.used++;
    const verdict =
      read && !problem ? attempt(() => checkRow(read, ledger)) : unverifiable(problem ?? "");
    const final = verdict instanceof ChargeError ? unverifiable(verdict.message) : verdict;
    yield read ? describe(read, final) : { place, ...final };
  }
  for (const [read, verdict] of groups.check(ledger)) {
    if (typeof verdict === "string") account.setAside(verdict, read.place);
    else account.used++;
    yield typeof verdict === "string" ? undefined : describe(read, verdict);
  }
}
