// Which invoices copy, repeat, cancel, credit or replace others. They must be in their order.
import { formatPeriod } from "../../engine/german";
import { amountOf, formatCents, instead, totalBy } from "../cents";
import { isNetwork, nameOf, whereIs, type Invoice } from "../model";
import { isSame, overlaps } from "../periods";
import type { Judgement } from "./judgement";

/** A cancellation or credit note, and the invoice that it is for. */
export interface Reversal {
  readonly own: Judgement;
  readonly original?: Judgement;
  /** The one that has cancelled that invoice before. */
  readonly earlier?: Judgement;
}

/** No more invoices of one number or amount are searched, which bounds the time for each. */
const MAX_ALIKE = 1000;

const numberKey = (number?: string): string | undefined => number?.toUpperCase();
const calledBy = (invoice: Invoice): string =>
  invoice.number ? `${invoice.number} (${whereIs(invoice)})` : whereIs(invoice);

export function isReversal({ kind, net, positions }: Invoice): boolean {
  if (kind === "cancellation" || kind === "credit") return true;
  const bills = positions.some(
    (one) => isNetwork(one) && one.role !== "Kommunalrabatt" && one.amount > 0,
  );
  return net < 0 && !bills;
}

class Index {
  private readonly lists = new Map<string, Judgement[]>();

  constructor(all: readonly Judgement[], keysOf: (one: Judgement) => (string | undefined)[]) {
    for (const one of all) {
      for (const key of keysOf(one)) {
        if (key === undefined) continue;
        const list = this.lists.get(key) ?? [];
        this.lists.set(key, list);
        list.push(one);
      }
    }
  }

  get(key: string | undefined): readonly Judgement[] {
    return (key === undefined ? undefined : this.lists.get(key))?.slice(0, MAX_ALIKE) ?? [];
  }
}

/** The copies, each with its original. One without an original stands for it. */
export function findCopies(all: readonly Judgement[]): Map<Judgement, Judgement> {
  const copies = new Map<Judgement, Judgement>();
  if (!all.some(({ invoice }) => invoice.isCopy)) return copies;
  const keyOf = ({ issuer, invoice }: Judgement): string =>
    `${issuer} ${numberKey(invoice.number)} ${invoice.net}`;
  const index = new Index(all, (one) => [keyOf(one)]);
  for (const copy of all.filter(({ invoice }) => invoice.isCopy)) {
    const alike = index.get(keyOf(copy));
    const original = alike.find(({ invoice }) => !invoice.isCopy) ?? alike[0];
    if (original && original !== copy) copies.set(copy, original);
  }
  return copies;
}

/** The market's format leaves a Kommunalrabatt out of the net total, and a cancellation may not repeat it. */
function undoes({ invoice }: Judgement, { invoice: original }: Judgement): boolean {
  const rebate = totalBy(
    original.positions.filter(({ role }) => role === "Kommunalrabatt"),
    amountOf,
  );
  return invoice.net === -original.net || invoice.net === rebate - original.net;
}

/** Finds each reversal's invoice: by its reference, by its own number, or by period and amount. */
export function findOriginals(
  reversals: readonly Judgement[],
  bills: readonly Judgement[],
): Reversal[] {
  if (reversals.length === 0) return [];
  const byNumber = new Index(bills, ({ invoice }) => [numberKey(invoice.number)]);
  const whenOf = ({ period, isDated }: Judgement): string =>
    isDated ? `${period?.from} ${period?.to}` : "";
  const byContent = new Index(bills, (one) => [
    `${one.invoice.net}`,
    ...(one.isDated ? [`${one.invoice.net} ${whenOf(one)}`] : []),
    ...(one.invoice.location && one.isDated ? [whenOf(one)] : []),
  ]);
  const cancelledBy = new Map<Judgement, Judgement>();
  return reversals.map((own) => {
    const { reference, number, net, location } = own.invoice;
    const isRelated = ({ issuer }: Judgement): boolean =>
      !issuer || !own.issuer || issuer === own.issuer;
    const isAlike = (one: Judgement): boolean => !own.isDated || whenOf(one) === whenOf(own);
    const byAmount = byContent.get(`${-net} ${whenOf(own)}`.trim());
    const named = byNumber.get(numberKey(reference));
    // What a table calls a reference may be an order's number.
    const mayBeOther = named.length === 0 && own.invoice.kind !== "cancellation" && location;
    const candidates = (
      reference
        ? mayBeOther
          ? byAmount
          : named
        : [
            ...byNumber.get(numberKey(number)).filter(isAlike),
            ...byAmount,
            ...byContent.get(location && own.isDated ? whenOf(own) : undefined),
          ]
    ).filter(isRelated);
    const exact = candidates.filter((one) => undoes(own, one));
    const pool = exact[0] ? exact : candidates;
    const original = pool.find((one) => !cancelledBy.has(one)) ?? pool[0];
    const earlier = original && cancelledBy.get(original);
    if (original && !earlier && (exact[0] || own.invoice.kind === "cancellation")) {
      cancelledBy.set(original, own);
      original.isSettled = true;
    }
    return { own, original, earlier };
  });
}

/** A corrected invoice takes the place of the one that it names. */
export function findReplaced(bills: readonly Judgement[]): void {
  const corrections = bills.filter(
    ({ invoice }) => invoice.kind === "correction" && invoice.reference,
  );
  const byNumber = new Index(corrections[0] ? bills : [], ({ invoice }) => [
    numberKey(invoice.number),
  ]);
  for (const own of corrections) {
    const original = byNumber
      .get(numberKey(own.invoice.reference))
      .find((one) => one !== own && !one.isSettled);
    if (!original) continue;
    original.isSettled = true;
    original.remark(`Ersetzt durch ${calledBy(own.invoice)}.`);
  }
}

/** Judges the invoices that repeat an earlier one, and gives the others. */
export function withoutDuplicates(bills: readonly Judgement[]): Judgement[] {
  const [byNumber, byContent] = [new Map<string, Judgement>(), new Map<string, Judgement>()];
  return bills.filter((own) => {
    const { invoice, period, issuer } = own;
    if (own.isSettled) return true;
    const number = invoice.number && `${issuer} ${numberKey(invoice.number)}`;
    // Instalments are alike by their nature.
    const content =
      invoice.location &&
      period &&
      invoice.kind !== "instalment" &&
      `${period.from} ${period.to} ${invoice.net}`;
    const named = number ? byNumber.get(number) : undefined;
    // One invoice may list a site's periods in several rows.
    const isSameNumber = named && (!named.period || !period || overlaps(named.period, period));
    const twin = isSameNumber ? named : content ? byContent.get(content) : undefined;
    if (!twin) {
      if (number) byNumber.set(number, own);
      if (content) byContent.set(content, own);
      return true;
    }
    const what = isSameNumber
      ? "Dieselbe Rechnungsnummer"
      : "Dieselbe Marktlokation mit Zeitraum und Betrag";
    own.settleAs(invoice.net);
    own.find({
      cause: "duplicate",
      text: `${what} steht schon in ${whereIs(twin.invoice)}.`,
      outward: `Diese Leistung haben Sie uns bereits mit ${nameOf(twin.invoice)} berechnet.`,
    });
    return false;
  });
}

/** The original must have been judged. */
export function checkReversal({ own, original, earlier }: Reversal): void {
  const { invoice, period } = own;
  if (!original) {
    return own.doubt(
      invoice.reference
        ? `Storno oder Gutschrift zur Rechnung ${invoice.reference}, die nicht vorliegt.`
        : "Storno oder Gutschrift: Es liegt keine Rechnung mit dieser Marktlokation, diesem Zeitraum und diesem Betrag vor.",
    );
  }
  own.reverses = original;
  const [name, outwardName] = [calledBy(original.invoice), nameOf(original.invoice)];
  const fault = (what: string, difference: number): void => {
    own.settleAs(difference);
    const about = difference === invoice.net ? undefined : own.anchor;
    own.find({
      cause: "cancellation",
      text: `Storno zu ${name}: ${what}`,
      outward: `Storno zu ${outwardName}: ${what}`,
      about,
    });
  };
  if (earlier)
    return fault(
      `Die Rechnung ist schon durch ${earlier.invoice.number ?? "ein anderes Storno"} storniert.`,
      invoice.net,
    );
  if (undoes(own, original) || invoice.kind === "cancellation") {
    original.remark(`Storniert durch ${calledBy(invoice)}.`);
    const { net, vat } = original.invoice;
    if (!undoes(own, original))
      return fault(`Storniert sind ${instead(-invoice.net, net)}.`, invoice.net + net);
    if (vat !== undefined && invoice.vat !== undefined && vat !== -invoice.vat)
      return fault(`An Umsatzsteuer sind ${instead(-invoice.vat, vat)} storniert.`, 0);
    if (
      own.isDated &&
      original.isDated &&
      period &&
      original.period &&
      !isSame(period, original.period)
    )
      return fault(`Es nennt ${formatPeriod(period)} statt ${formatPeriod(original.period)}.`, 0);
    own.settleAs(0);
    return own.remark(`Storniert ${name}.`);
  }
  const isOpen = original.findings.length > 0 && !original.isSettled;
  if (isOpen && Math.abs((original.difference ?? Infinity) + invoice.net) <= 1) {
    original.isSettled = true;
    original.isMadeGood = true;
    original.remark(`Ausgeglichen durch die Gutschrift ${calledBy(invoice)}.`);
    own.settleAs(0);
    return own.remark(`Gleicht die Abweichung von ${name} aus.`);
  }
  original.remark(
    `Dazu gibt es die Gutschrift ${calledBy(invoice)} über ${formatCents(-invoice.net)}.`,
  );
  own.doubt(`Die Gutschrift zu ${name} gleicht weder deren Betrag noch einer Abweichung darin.`);
}
