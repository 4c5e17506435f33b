import { priceBill, totalsOf } from "../bill/bill";
import { priced } from "../bill/line";
import { segmentsOf } from "../bill/segments";
import type { Bill, BillLine, Component, Segment, Site } from "../bill/types";
import { partsOf } from "../calendar";
import type { Catalog } from "../catalog";
import { Decimal, roundToCent, sum, toNumber, ZERO } from "../decimal";
import { attempt, ChargeError } from "../errors";
import { enumerate, formatEuros, formatNumber } from "../german";
import { amountOfItems, differingItems, itemsIn } from "./items";
import { foreignMistakes, ownMistakes, type Mistake } from "./mistakes";
import { CAUSES, deviation, ITEMS, type Invoice, type Item, type Verdict } from "./types";

export interface CheckOptions {
  readonly catalog: Catalog;
  /** In euros for each invoice. Left out: a cent for each line of the bill. */
  readonly tolerance?: Decimal;
}

type Finding = Pick<Verdict, "status" | "cause" | "reason" | "vatDifference">;
type Price = (segments: readonly Segment[], site: Site) => Bill;

const CENT = new Decimal("0.01");
const VAT_PERCENTS = [19, 16, 7, 0];

function roundingOf({ lines }: Bill): Decimal {
  return CENT.times(Math.max(1, lines.length));
}

/** An annual price for whole months, in twelfths instead of by days. */
function inTwelfths(line: BillLine): BillLine {
  const [first, next] = [partsOf(line.segment.from), partsOf(line.segment.to + 1)];
  if (!line.share || line.unit === "kWh" || first.date !== 1 || next.date !== 1) return line;
  return priced({
    ...line,
    share: { days: (next.year - first.year) * 12 + next.month - first.month, of: 12 },
  });
}

/** The ways in which this invoice may rightly have been priced. */
function pricings({ isPartial, mayUseTwelfths, items }: Invoice): Price[] {
  if (!isPartial && !mayUseTwelfths) return [priceBill];
  const billed: readonly Component[] = itemsIn(items).flatMap((item) => ITEMS[item]);
  const withLines =
    (change: (lines: readonly BillLine[]) => readonly BillLine[]): Price =>
    (segments, site) => {
      const bill = priceBill(segments, site);
      return {
        ...bill,
        ...totalsOf(
          change(
            isPartial
              ? bill.lines.filter(({ component }) => billed.includes(component))
              : bill.lines,
          ),
        ),
      };
    };
  return [
    withLines((lines) => lines),
    ...(mayUseTwelfths ? [withLines((lines) => lines.map(inTwelfths))] : []),
  ];
}

/** Billed items that cannot be priced for want of master data. */
function uncheckable({ items, site }: Invoice): { items: Item[]; lacks: string[] } {
  const needs: readonly (readonly [Item, unknown, string])[] = [
    ["Messstellenbetrieb", site.meter, "Zähler"],
    ["Messung", site.meter, "Zähler"],
    ["Konzessionsabgabe", site.group, "Kundengruppe"],
    ["Kommunalrabatt", site.kommunalrabatt, "Rabattsatz"],
  ];
  const open = needs.filter(([item, given]) => !given && items[item]?.isZero() === false);
  return { items: open.map(([item]) => item), lacks: [...new Set(open.map(([, , name]) => name))] };
}

/** The mistakes whose bill comes to the billed amount, nearest first. */
function matching(
  mistakes: Iterable<Mistake>,
  invoice: Invoice,
  right: Bill,
  price: Price,
  within: Decimal,
): { mistake: Mistake; distance: Decimal }[] {
  const found = [];
  for (const mistake of mistakes) {
    const { sheet: change, site, segments = right.segments } = mistake;
    const changed = change
      ? segments.map((segment) => ({ ...segment, sheet: change(segment.sheet) }))
      : segments;
    const bill = attempt(() => price(changed, { ...invoice.site, ...site }));
    if (bill instanceof ChargeError) continue;
    const distance = bill.net.minus(invoice.net).abs();
    if (distance.lte(within) && differingItems(invoice.items, bill, roundingOf(right)).length === 0)
      found.push({ mistake, distance });
  }
  return found.sort((a, b) => a.distance.comparedTo(b.distance));
}

function unexplained(invoice: Invoice, bill: Bill): Finding {
  const differences = differingItems(invoice.items, bill, CENT).map(
    ({ item, billed, expected }) => `${item} ${formatEuros(billed)} statt ${formatEuros(expected)}`,
  );
  if (differences.length > 0) return deviation("unexplained", `${differences.join("; ")}.`);
  const missing = bill.lines.find(({ amount }) => amount.plus(invoice.net).eq(bill.net));
  if (missing)
    return deviation(
      "unexplained",
      `Die Differenz gleicht dem Posten „${missing.label}“, der wohl fehlt.`,
    );
  const leftOut = [!invoice.site.meter && "Zähler", !invoice.site.group && "Kundengruppe"].filter(
    (name) => name !== false,
  );
  const hint =
    leftOut.length > 0 && invoice.net.gt(bill.net)
      ? ` Das Soll ist ohne ${enumerate(leftOut, "und")} gerechnet.`
      : "";
  const where =
    itemsIn(invoice.items).length > 0
      ? "Die angegebenen Posten stimmen, ihre Summe nicht."
      : "Mit Beträgen je Posten ließe sich die Abweichung eingrenzen.";
  return deviation("unexplained", `Kein üblicher Fehler ergibt diesen Betrag. ${where}${hint}`);
}

/** Names only a cause that reproduces the billed amount. */
function explain(catalog: Catalog, invoice: Invoice, bill: Bill, price: Price): Finding {
  const within = roundingOf(bill);
  const sheet = bill.segments[0]?.sheet;
  if (!sheet) return unexplained(invoice, bill);
  const asGross = bill.gross.minus(invoice.net).abs();
  const grossAsNet: Mistake = {
    cause: "grossAsNet",
    detail: () => "Als Nettobetrag steht der Bruttobetrag.",
  };
  let found = [
    ...(asGross.lte(within) ? [{ mistake: grossAsNet, distance: asGross }] : []),
    ...matching(ownMistakes(catalog, invoice, bill, sheet), invoice, bill, price, within),
  ];
  if (!found.some(({ distance }) => distance.isZero())) {
    found = [
      ...found,
      ...matching(foreignMistakes(catalog, invoice, bill, sheet), invoice, bill, price, CENT),
    ];
  }
  const [best, ...rest] = found.sort((a, b) => a.distance.comparedTo(b.distance));
  if (!best) return unexplained(invoice, bill);
  const rival = rest.find(
    ({ mistake, distance }) => distance.eq(best.distance) && mistake.cause !== best.mistake.cause,
  );
  const also = rival ? ` Denselben Betrag ergäbe auch: ${CAUSES[rival.mistake.cause]}.` : "";
  return deviation(best.mistake.cause, best.mistake.detail() + also);
}

/** The gross amount must be the billed net amount plus the right VAT. */
function checkVat(invoice: Invoice, bill: Bill, tolerance: Decimal): Finding | undefined {
  if (!invoice.gross) return undefined;
  const base = invoice.net.minus(amountOfItems(bill, ["Kommunalrabatt"]));
  const vatAt = (percent: number): Decimal => roundToCent(base.times(percent).div(100));
  const right =
    bill.vat.length === 1 ? vatAt(bill.vat[0]?.percent ?? 0) : bill.gross.minus(bill.net);
  const billed = invoice.gross.minus(invoice.net);
  if (billed.minus(right).abs().lte(tolerance)) return undefined;
  const used = VAT_PERCENTS.find((percent) =>
    vatAt(percent).minus(billed).abs().lte(roundingOf(bill)),
  );
  const rates = enumerate(
    bill.vat.map(({ percent }) => `${formatNumber(percent)} %`),
    "und",
  );
  const amounts = `${formatEuros(billed)} statt ${formatEuros(right)}`;
  const finding =
    used === undefined
      ? deviation("unexplained", `Umsatzsteuer ${amounts}.`)
      : deviation("vat", `${used} % statt ${rates} (${amounts}).`);
  return { ...finding, vatDifference: toNumber(billed.minus(right)) };
}

function remarksOn({ segments, lines, site, annualKWh }: Bill): string {
  return [
    segments.some(({ sheet }) => sheet.status === "vorläufig") && "Das Preisblatt ist vorläufig.",
    lines.some(({ derived }) => derived) && "Ein Preis ist hergeleitet.",
    !site.annualKWh && !annualKWh.eq(site.kWh) && "Die Jahresmenge ist hochgerechnet.",
  ]
    .filter(Boolean)
    .join(" ");
}

/** Checks one invoice by itself. Throws a ChargeError if it cannot be priced. */
export function checkInvoice(
  whole: Invoice,
  { catalog, tolerance: given }: CheckOptions,
): { verdict: Verdict; bill: Bill } {
  const segments = segmentsOf(catalog.choose(whole.op), whole.from, whole.to);
  const open = uncheckable(whole);
  const setAside =
    open.items.length > 0 ? sum(open.items.flatMap((item) => whole.items[item] ?? [])) : ZERO;
  const invoice =
    open.items.length === 0
      ? whole
      : {
          ...whole,
          net: whole.net.minus(setAside),
          gross: undefined,
          items: Object.fromEntries(
            Object.entries(whole.items).filter(([item]) => !open.items.includes(item as Item)),
          ),
        };
  const { price, bill } = pricings(invoice)
    .map((one) => ({ price: one, bill: one(segments, invoice.site) }))
    .reduce((best, one) =>
      one.bill.net.minus(invoice.net).abs().lt(best.bill.net.minus(invoice.net).abs()) ? one : best,
    );

  const tolerance = given ?? roundingOf(bill);
  const difference = invoice.net.minus(bill.net);
  const isOff =
    difference.abs().gt(tolerance) || differingItems(invoice.items, bill, tolerance).length > 0;
  const finding = isOff
    ? explain(catalog, invoice, bill, price)
    : checkVat(invoice, bill, tolerance);
  const unchecked =
    open.items.length > 0
      ? `${enumerate(open.items, "und")} nicht geprüft, weil die Angabe fehlt: ${open.lacks.join(", ")}.`
      : "";
  const reason = [
    finding?.reason,
    unchecked,
    !finding && unchecked && "Die übrigen Posten stimmen.",
    remarksOn(bill),
  ]
    .filter(Boolean)
    .join(" ");
  const sheets = [...new Set(segments.map(({ sheet }) => sheet))];
  if (!finding && unchecked) return { bill, verdict: { status: "Nicht prüfbar", reason, sheets } };
  return {
    bill,
    verdict: {
      status: "OK",
      ...finding,
      reason,
      sheets,
      expected: toNumber(bill.net.plus(setAside)),
      difference: toNumber(difference),
    },
  };
}

export function describeTolerance(tolerance?: Decimal): string {
  return tolerance ? `${formatEuros(tolerance)} je Rechnung` : "ein Cent je Zeile der Rechnung";
}
