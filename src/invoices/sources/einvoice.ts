// From an e-invoice to the model: one invoice for each site that its lines name.
import type { Period } from "../../engine/calendar";
import { roundToCent, sum, ZERO, type Decimal } from "../../engine/decimal";
import { attempt, ChargeError, invalid } from "../../engine/errors";
import { formatNumber, quote } from "../../engine/german";
import type { InvoiceKind } from "../../engine/terms";
import type {
  Adjustment,
  EInvoice,
  EInvoiceLine,
  StatedPeriod,
} from "../../formats/einvoice/record";
import { markingIn } from "../../input/invoices/kind";
import { own } from "../../input/invoices/settings";
import { siteFacts } from "../../input/invoices/site";
import { toCents } from "../cents";
import type { Entry } from "../check/checkAll";
import { periodOfPositions } from "../check/cells";
import { isNetwork, type Invoice, type Position, type Sum } from "../model";
import { unverifiable, type Checked } from "../verdict";
import {
  meterPointOf,
  operatorOn,
  sellerAsOperator,
  siteOfLine,
  sitesOfHeader,
} from "./identifiers";
import { rolesOf, type Named } from "./roles";
import { entryFor, labelOf, MAX_POSITIONS, signed, type Reading } from "./shared";

/** By UN/ECE code: the unit, and the factor to it. */
const UNITS: Readonly<Record<string, readonly ["kWh" | "kW", number]>> = {
  KWH: ["kWh", 1],
  MWH: ["kWh", 1000],
  KWT: ["kW", 1],
  KW: ["kW", 1],
  MAW: ["kW", 1000],
};
const TIME_UNITS = ["DAY", "MON", "WEE"];
const KINDS: Readonly<Record<string, InvoiceKind>> = {
  381: "credit",
  384: "correction",
  386: "instalment",
  457: "cancellation",
};
/** EN 16931 lets VAT be rounded line by line. */
const VAT_SLACK = 100;

const NO_LINES =
  "Die E-Rechnung hat keine Positionen (Profil MINIMUM oder BASIC WL); ihre Netzentgelte lassen sich nicht prüfen.";
const NO_NETWORK = "Die E-Rechnung weist keine Netzentgelte für Gas aus.";

const unitOf = ({ unit }: EInvoiceLine): (typeof UNITS)[string] | undefined =>
  own(UNITS, unit?.toUpperCase());
const signedAmount = ({ isCharge, amount = ZERO }: Adjustment): Decimal =>
  isCharge ? amount : amount.neg();

/** A line under a heading "Netzentgelte" is the network's. */
function namedBy(line: EInvoiceLine): Named {
  const name = line.name ?? line.description ?? line.note ?? "";
  const heading = line.parentNames.find((one) => /^netz/i.test(one) && !/netz/i.test(name));
  return {
    name: heading ? `${name} (${heading})` : name,
    codes: line.articleIds.map(({ value }) => value),
    unit: unitOf(line)?.[0],
  };
}

function wholePeriod({ from, to }: StatedPeriod = {}): Period | undefined {
  if (from === undefined || to === undefined) return undefined;
  if (to < from) throw invalid("Ein Zeitraum der Rechnung endet vor seinem Beginn.");
  return { from, to };
}

/** Nothing where the price's rounding explains the amount, or where a kW's time is not stated. */
function productsOf(line: EInvoiceLine, amount: Decimal): number[] | undefined {
  const { quantity, price, baseQuantity, adjustments } = line;
  if (!quantity || !price || baseQuantity?.isZero() || unitOf(line)?.[0] === "kW") return undefined;
  const units = quantity.div(baseQuantity ?? 1);
  const product = units.times(price).plus(sum(adjustments.map(signedAmount)));
  const rounding = units.abs().times(0.5 / 10 ** Math.max(2, price.decimalPlaces()));
  return product.minus(amount).abs().lte(rounding) ? undefined : [toCents(roundToCent(product))];
}

function positionOf(
  line: EInvoiceLine,
  { name }: Named,
  role: Pick<Position, "role" | "isUncertain">,
): Position {
  const { id, quantity, amount, unit = "" } = line;
  const position = { ...role, name, number: id, amount: toCents(amount ?? ZERO) };
  if (!isNetwork(position)) return position;
  if (!amount) throw invalid(`Der Position ${quote(name)} fehlt ihr Betrag.`);
  const [measure, factor] = unitOf(line) ?? [];
  const isEnergy = position.role === "Arbeit" || position.role === "Konzessionsabgabe";
  return {
    ...position,
    period: wholePeriod(line.period),
    quantity: factor && (measure === "kWh") === isEnergy ? quantity?.times(factor) : undefined,
    pieces: factor || TIME_UNITS.includes(unit) ? undefined : quantity?.toNumber(),
    products: role.isUncertain ? undefined : productsOf(line, amount),
    vatPercent: line.vatPercent?.toNumber(),
  };
}

/** Some suppliers give a refund the code of a credit note, with positive lines. Only its amount due is negative. */
function kindOf({ typeCode, isCreditNote, title, totals, preceding }: EInvoice): InvoiceKind {
  const coded = isCreditNote ? "credit" : (own(KINDS, typeCode) ?? "invoice");
  const titled = title ? markingIn(title)?.kind : undefined;
  const isRefund = totals.net?.gt(0) && totals.due?.lt(0) && titled !== "cancellation";
  if (coded === "credit" && isRefund && preceding.length !== 1) return "invoice";
  if (coded === "correction" && totals.net?.lt(0)) return "credit";
  // "Gutschrift" is also the word for an invoice that the buyer writes.
  return titled && titled !== "credit" && (coded === "invoice" || titled === "cancellation")
    ? titled
    : coded;
}

function* sumsOf({
  totals: { lines: stated, net, vat, gross },
  lines,
  vat: shares,
}: EInvoice): Generator<Sum> {
  const equation = (name: string, given: Decimal, computed: Decimal, slack: number): Sum => ({
    name,
    stated: toCents(given),
    computed: toCents(roundToCent(computed)),
    slack,
  });
  if (stated)
    yield equation(
      "Summe der Positionen",
      stated,
      sum(lines.map(({ amount = ZERO }) => amount)),
      1,
    );
  if (net && vat && gross) yield equation("Bruttobetrag", gross, net.plus(vat), 1);
  for (const { percent, base, amount } of shares)
    if (percent && base && amount)
      yield equation(
        `Umsatzsteuer zu ${formatNumber(percent)} %`,
        amount,
        base.times(percent).div(100),
        VAT_SLACK,
      );
}

interface Part {
  readonly location?: string;
  readonly lines: readonly EInvoiceLine[];
  /** It holds the lines that name no site, and what stands below all lines. */
  readonly isRest: boolean;
}

function partsOf(record: EInvoice, { settings }: Reading): Part[] {
  const bySite = new Map<string | undefined, EInvoiceLine[]>();
  for (const line of record.lines) {
    const site = siteOfLine(line, settings);
    bySite.set(site, bySite.get(site) ?? []);
    bySite.get(site)?.push(line);
  }
  const named = [...bySite.keys()].filter((site) => site !== undefined);
  if (named.length < 2) {
    const [only, other] = named[0] ? named : sitesOfHeader(record, settings);
    if (other)
      throw invalid("Die Rechnung nennt mehrere Marktlokationen, ihre Positionen aber keine.");
    return [{ location: only, lines: record.lines, isRest: true }];
  }
  if (record.adjustments[0] && !bySite.has(undefined)) bySite.set(undefined, []);
  return [...bySite].map(([location, lines]) => ({ location, lines, isRest: !location }));
}

function entryOf(
  record: EInvoice,
  part: Part,
  place: number,
  isWhole: boolean,
  reading: Reading,
): Entry<Checked> {
  const { settings, origin } = reading;
  const { totals, seller, buyer, currency } = record;
  if (part.lines.length > MAX_POSITIONS)
    throw invalid(
      `Die Rechnung hat mehr als ${formatNumber(MAX_POSITIONS)} Positionen für eine Marktlokation.`,
    );
  const adjustments = part.isRest ? record.adjustments : [];
  const named = [
    ...part.lines.map(namedBy),
    ...adjustments.map(({ reason }) => ({ name: reason ?? "Zu- oder Abschlag der Rechnung" })),
  ];
  const { roles, obstacle } = rolesOf(named, settings, true);
  const roleAt = (at: number): Pick<Position, "role"> => roles[at] ?? { role: undefined };
  const positions = [
    ...part.lines.map((line, at) =>
      positionOf(line, named[at] ?? { name: "" }, obstacle ? { role: undefined } : roleAt(at)),
    ),
    ...adjustments.map((one, index): Position => {
      const at = part.lines.length + index;
      const role = roleAt(at).role === "Kommunalrabatt" ? "Kommunalrabatt" : "supplier";
      return {
        name: named[at]?.name ?? "",
        role,
        amount: toCents(signedAmount(one)),
        percent: one.percent,
      };
    }),
  ];
  const zaehlpunkt = meterPointOf(record, part.lines);
  const master = own(settings.masterData, part.location);
  const stated = operatorOn(record, part.lines, reading);
  const asOperator = sellerAsOperator(record, reading);
  const operator =
    stated.known ??
    master?.Netzbetreiber?.toString() ??
    stated.unknown ??
    settings.operator ??
    asOperator;
  const facts = siteFacts((field) => master?.[field]);
  const kind = kindOf(record);
  const isReverseCharge = record.vat.some(({ category }) => category === "AE");
  const isDomestic = [seller, buyer].every(({ country = "DE" }) => country === "DE");
  const credited = positions.filter(({ role, amount }) => role === "instalment" && amount < 0);
  const isInstalment = positions.length > 0 && positions.every(({ role }) => role === "instalment");
  const all = positions.reduce((total, { amount }) => total + amount, 0);
  const draft: Invoice = {
    origin,
    place,
    kind: isInstalment && kind === "invoice" ? "instalment" : kind,
    isCopy: record.isCopy,
    number: record.number,
    reference: record.preceding.length === 1 ? record.preceding[0]?.number : undefined,
    issued: record.issueDate,
    issuer: seller.name,
    isSuppliers: !asOperator || operator !== asOperator,
    operator,
    location: part.location ?? zaehlpunkt,
    facts: { ...facts, zaehlpunkt: facts.zaehlpunkt ?? zaehlpunkt },
    net: isWhole && totals.net ? toCents(totals.net) : all,
    positions,
    vat: isWhole && totals.vat ? toCents(totals.vat) : undefined,
    reverseCharge: isReverseCharge ? (isDomestic ? "domestic" : "foreign") : undefined,
    prepaid: !isWhole
      ? undefined
      : credited[0]
        ? credited.map(({ amount }) => ({ amount: -amount, isNet: true }))
        : totals.prepaid && !totals.prepaid.isZero()
          ? [{ amount: toCents(totals.prepaid), isNet: false }]
          : [],
    sums: place === 1 ? [...sumsOf(record)] : undefined,
    readings: record.periodProblem
      ? [`${record.periodProblem} Es gelten die Zeiträume der Positionen.`]
      : undefined,
  };
  // A supplier may pass the network's charges on for other days than it bills its own.
  const isDatedByLines = positions.some((one) => one.role === "Arbeit" && one.period);
  const period =
    (isDatedByLines ? undefined : wholePeriod(record.period)) ?? periodOfPositions(draft);
  const invoice = signed({
    ...draft,
    from: period && { day: period.from },
    to: period && { day: period.to },
  });
  const label = {
    ...labelOf(invoice, operator),
    billed: labelOf(draft, operator).billed,
    unknownSender: operator === stated.unknown ? stated.unknown : undefined,
  };
  const needsLines = invoice.kind !== "instalment" && !(invoice.reference && invoice.net < 0);
  const reason =
    obstacle ??
    (currency && currency !== "EUR"
      ? `Die Rechnung lautet auf ${quote(currency)}, nicht auf Euro.`
      : undefined) ??
    (needsLines && record.lines.length === 0 ? NO_LINES : undefined) ??
    (needsLines && !positions.some(isNetwork) ? NO_NETWORK : undefined);
  if (reason) return { done: { ...label, unknownArticles: undefined, ...unverifiable(reason) } };
  const dated = period ? invoice : { ...invoice, obstacle: "Der Rechnung fehlt ihr Zeitraum." };
  return entryFor(dated, { ...label, billed: labelOf(invoice, operator).billed });
}

export function einvoiceEntries(record: EInvoice, reading: Reading): Entry<Checked>[] {
  const entries = attempt(() => {
    const parts = partsOf(record, reading);
    return parts.map((part, at) => entryOf(record, part, at + 1, parts.length === 1, reading));
  });
  if (!(entries instanceof ChargeError)) return entries;
  const billed = record.totals.net?.toNumber();
  return [{ done: { place: 1, number: record.number, billed, ...unverifiable(entries.message) } }];
}
