// The invoices of one site, or all those that name none.
import { isWithin, type Period } from "../../engine/calendar";
import { checkArithmetic } from "./arithmetic";
import { checkInvoice, type Context } from "./invoice";
import type { Judgement } from "./judgement";
import { Ledger } from "./ledger";
import {
  checkReversal,
  findCopies,
  findOriginals,
  findReplaced,
  isReversal,
  withoutDuplicates,
} from "./references";

/** R9 comes before R10. */
export function compareTexts(a: string = "", b: string = ""): number {
  return a.length - b.length || (a < b ? -1 : Number(a > b));
}

/** By the end of the period, so that a year follows its months. The order of rows and files decides only between equals. */
function inOrder(a: Judgement, b: Judgement): number {
  return (
    (a.period?.to ?? 0) - (b.period?.to ?? 0) ||
    (b.period?.from ?? 0) - (a.period?.from ?? 0) ||
    (a.invoice.issued ?? 0) - (b.invoice.issued ?? 0) ||
    compareTexts(a.invoice.number, b.invoice.number) ||
    a.invoice.net - b.invoice.net
  );
}

/** A year's settlement can be a refund. It follows bills for parts of its period, and names no original. */
function isRefund({ invoice, period, isDated }: Judgement, billed: readonly Period[]): boolean {
  if (
    !period ||
    !isDated ||
    !invoice.location ||
    invoice.reference ||
    invoice.kind === "cancellation"
  )
    return false;
  return billed.some((one) => isWithin(one, period));
}

function distinctPeriods(bills: readonly Judgement[]): Period[] {
  const periods = bills.flatMap(
    ({ invoice, period }) => (invoice.kind !== "instalment" && period) || [],
  );
  return [...new Map(periods.map((one) => [`${one.from} ${one.to}`, one])).values()];
}

function copyOnto(copy: Judgement, original: Judgement): void {
  const { findings, doubts, sheets, difference, working } = original;
  Object.assign(copy, {
    findings: [...findings],
    doubts,
    sheets,
    difference,
    working,
    isSettled: true,
  });
  const { origin, place } = original.invoice;
  copy.remark(`Als Kopie von ${origin} ${place} gekennzeichnet; zahlen Sie sie nicht noch einmal.`);
}

export function checkAlone(judgement: Judgement, context: Context): void {
  if (isReversal(judgement.invoice)) checkReversal({ own: judgement });
  else checkInvoice(judgement, new Ledger(), context);
  checkArithmetic(judgement);
}

/** Yields after each invoice. */
export function* checkSite(given: readonly Judgement[], context: Context): Generator<undefined> {
  const sorted = given.toSorted(inOrder);
  const copies = findCopies(sorted);
  const all = sorted.filter((one) => !copies.has(one));
  const charging = all.filter(({ invoice }) => !isReversal(invoice));
  const matched = findOriginals(
    all.filter(({ invoice }) => isReversal(invoice)),
    charging,
  );
  const periods = matched.length > 0 ? distinctPeriods(charging) : [];
  const refunds = new Set(
    matched.filter((one) => !one.original && isRefund(one.own, periods)).map(({ own }) => own),
  );
  const bills = all.filter((one) => refunds.has(one) || !isReversal(one.invoice));
  findReplaced(bills);
  const distinct = withoutDuplicates(bills);
  const standing = distinct.filter(({ invoice, isSettled }) => invoice.location && !isSettled);
  const isInstalment = ({ invoice }: Judgement): boolean => invoice.kind === "instalment";
  const ledger = new Ledger(
    standing.filter((one) => !isInstalment(one)),
    standing.filter(isInstalment),
  );
  for (const one of distinct) {
    checkInvoice(one, one.invoice.location ? ledger : new Ledger(), context);
    yield undefined;
  }
  for (const reversal of matched) if (!refunds.has(reversal.own)) checkReversal(reversal);
  for (const one of all) checkArithmetic(one);
  for (const [copy, original] of copies) copyOnto(copy, original);
}
