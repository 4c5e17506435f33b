import { priceBill, scaleToYear } from "../../engine/bill/bill";
import { segmentsOf } from "../../engine/bill/segments";
import type { Site } from "../../engine/bill/types";
import type { Period } from "../../engine/calendar";
import { Decimal, roundToCent, sum, toNumber, ZERO } from "../../engine/decimal";
import { invalid } from "../../engine/errors";
import { enumerate, formatNumber } from "../../engine/german";
import { checkInvoice, type CheckOptions } from "../../engine/invoices/check";
import { amountOfItems, itemsCovered } from "../../engine/invoices/items";
import {
  deviation,
  ITEM_NAMES,
  unverifiable,
  type Invoice,
  type ItemAmounts,
  type Verdict,
} from "../../engine/invoices/types";
import type { PriceSheet } from "../../engine/sheet/schema";
import { vatChangesIn, vatPercentOn } from "../../engine/vat";
import { itemOf } from "../../input/invoices/articles";
import { siteFacts } from "../../input/invoices/site";
import { own, type CheckSettings } from "../../input/invoices/settings";
import { netOf } from "./arithmetic";
import type { Invoic } from "./invoic";
import { energyIn, itemsOf, peakIn, slicesOf, type Line, type Slice } from "./slices";

/** One period is checked as a bill of its own. Any tier is right for a take-back: it was provisional. */
function checkSlice(
  slice: Slice,
  base: Omit<Invoice, "net" | "items">,
  all: ItemAmounts,
  options: CheckOptions,
): Verdict {
  const own = itemsOf(slice);
  const unlisted = itemsCovered(own).filter(
    (item) => !all[item] && item !== "Messung" && item !== "Messstellenbetrieb",
  );
  const items = { ...Object.fromEntries(unlisted.map((item) => [item, ZERO])), ...own };
  const sheet = options.catalog.choose(base.op).sheetOn(slice.period.from);
  const kWh = energyIn(slice, sheet, base.site.kW !== undefined) ?? ZERO;
  const site = { ...base.site, kWh, kW: peakIn(slice, sheet) ?? base.site.kW };
  const net = sum(Object.values(items));
  const { verdict } = checkInvoice(
    { ...base, site, items, net, from: { day: slice.period.from }, to: { day: slice.period.to } },
    options,
  );
  if (!slice.isTakeBack) return verdict;
  if (verdict.cause === "tier" || verdict.cause === "provisional")
    return { status: "OK", reason: "", difference: 0, sheets: verdict.sheets };
  return {
    ...verdict,
    reason: verdict.reason && `Rücknahme: ${verdict.reason}`,
    difference: verdict.difference && -verdict.difference,
  };
}

function checkVatRates({ taxes }: Invoic, lines: readonly Line[]): Verdict | undefined {
  const wrong = lines.filter(
    ({ vatPercent, period }) =>
      vatChangesIn(period).length === 0 && !vatPercent?.eq(vatPercentOn(period.from)),
  );
  if (!wrong[0] || taxes.some(({ category }) => category === "AE")) return undefined;
  const excess = sum(
    wrong.map(({ amount, vatPercent = ZERO, period }) =>
      amount.times(vatPercent.minus(vatPercentOn(period.from))).div(100),
    ),
  );
  const detail = `${formatNumber(wrong[0].vatPercent ?? 0)} % statt ${vatPercentOn(wrong[0].period.from)} %.`;
  return {
    ...deviation("vat", detail),
    vatDifference: toNumber(roundToCent(excess)),
    difference: 0,
    sheets: [],
  };
}

/** A final invoice must bill every item that is due. */
function checkMissing(
  base: Omit<Invoice, "net" | "items">,
  { from, to }: Period,
  all: ItemAmounts,
  { catalog }: CheckOptions,
): Verdict | undefined {
  const bill = priceBill(
    segmentsOf(catalog.choose(base.op), { day: from }, { day: to }),
    base.site,
  );
  const covered = itemsCovered(all);
  const missing = ITEM_NAMES.filter(
    (item) => !covered.includes(item) && amountOfItems(bill, [item]).gt(0),
  );
  if (missing.length === 0) return undefined;
  return {
    ...deviation("unexplained", `Es fehlt: ${enumerate(missing, "und")}.`),
    difference: toNumber(amountOfItems(bill, missing).neg()),
    sheets: [],
  };
}

function combine(invoic: Invoic, parts: readonly Verdict[], doubts: readonly string[]): Verdict {
  const sheets = [...new Set(parts.flatMap((part) => part.sheets))];
  const wrong = parts.filter(({ status }) => status === "Abweichung");
  const reason = [...new Set([...wrong, ...parts].map((part) => part.reason)), ...doubts]
    .filter(Boolean)
    .slice(0, 6)
    .join(" ");
  if (wrong.length === 0 && (doubts.length > 0 || parts.some(({ status }) => status !== "OK")))
    return { status: "Nicht prüfbar", reason, sheets };
  const difference = sum(parts.map((part) => new Decimal(part.difference ?? 0)));
  const vatDifference = wrong.length === 1 ? wrong[0]?.vatDifference : undefined;
  return {
    status: wrong[0] ? "Abweichung" : "OK",
    cause: wrong[0]?.cause,
    reason,
    sheets,
    vatDifference,
    expected: toNumber(netOf(invoic).minus(difference)),
    difference: toNumber(difference),
  };
}

/** Checks a network invoice's positions against the sheets. Throws a ChargeError if it cannot be priced. */
export function checkPrices(
  invoic: Invoic,
  op: string,
  settings: CheckSettings,
  options: CheckOptions,
): Verdict {
  const { period, positions } = invoic;
  if (!period) throw invalid("Der Rechnung fehlt ihr Zeitraum.");
  const lines = positions.flatMap((position): Line[] => {
    const item = itemOf(position.article, settings);
    return item ? [{ ...position, item, period: position.period ?? period }] : [];
  });
  const unknown = [
    ...new Set(
      positions.filter(({ article }) => !itemOf(article, settings)).map(({ article }) => article),
    ),
  ];
  const doubts =
    unknown.length > 0 ? [`Nicht geprüft: Artikel ${enumerate(unknown.slice(0, 5), "und")}.`] : [];
  const slices = slicesOf(lines);
  const billing = slices.filter((slice) => !slice.isTakeBack);
  if (billing.length === 0)
    return {
      ...unverifiable(doubts[0] ?? "Die Rechnung hat keine Position, die etwas berechnet."),
      unknownArticles: unknown,
    };

  const all = itemsOf({ isTakeBack: false, lines: billing.flatMap((slice) => slice.lines) });
  const master = own(settings.masterData, invoic.location);
  const facts = siteFacts((field) => master?.[field]);
  const choice = options.catalog.choose(op);
  const sheetOf = (slice: Slice): PriceSheet => choice.sheetOn(slice.period.from);
  const peaks = billing.flatMap((slice) => peakIn(slice, sheetOf(slice)) ?? []);
  const energy = billing.filter((slice) => itemsOf(slice).Arbeit);
  const kWh = sum(
    energy.flatMap((slice) => energyIn(slice, sheetOf(slice), peaks.length > 0) ?? []),
  );
  const span = {
    from: Math.min(period.from, ...energy.map((slice) => slice.period.from)),
    to: period.to,
  };
  const segments = segmentsOf(choice, { day: span.from }, { day: span.to });

  const isMonthly = invoic.kind === "MVR" || (invoic.kind === "13I" && span.to - span.from < 360);
  const isWholeYear = scaleToYear(kWh, segments).eq(kWh) && !isMonthly;
  const site: Site = {
    ...facts,
    kWh,
    kW: peaks.length > 0 ? Decimal.max(...peaks) : undefined,
    annualKWh: isWholeYear ? kWh : (facts.annualKWh ?? scaleToYear(kWh, segments)),
    // A third party may run the meter.
    meter: (all.Messstellenbetrieb ?? all.Messung) ? facts.meter : undefined,
  };
  const base = { op, site, isPartial: true, mayUseTwelfths: true };
  const parts = slices.map((slice) => checkSlice(slice, base, all, options));

  // Without the year's quantity, the tier of a month or a part year is only a guess.
  const isTierOpen = !isWholeYear && !facts.annualKWh;
  const isRolling =
    isMonthly && segments.some(({ sheet }) => sheet.tables.arbeit?.model !== "step");
  const isDoubtful = ({ cause }: Verdict): boolean =>
    (isMonthly && isTierOpen && cause === "tier") || (isRolling && cause === "unexplained");
  if (isMonthly && isTierOpen)
    doubts.push(
      "Ob die Preisstufe stimmt, hängt von der Jahresmenge ab; geben Sie sie in den Stammdaten an.",
    );
  else if (parts.some(isDoubtful))
    doubts.push(
      "Wie der Netzbetreiber Zonen auf Monate verteilt, sagt das Preisblatt nicht; die Jahresrechnung ist prüfbar.",
    );
  const others = [
    checkVatRates(invoic, lines),
    isMonthly || slices.length > billing.length
      ? undefined
      : checkMissing(base, span, all, options),
  ];
  const basis = [
    `${formatNumber(kWh.toDecimalPlaces(3))} kWh`,
    ...(site.kW ? [`${formatNumber(site.kW)} kW`] : []),
  ];
  others.push({
    status: "OK",
    reason: `Mengen laut Rechnung: ${enumerate(basis, "und")}.`,
    sheets: [],
  });
  const certain = parts.map((part) =>
    isDoubtful(part) ? { status: "OK" as const, reason: "", sheets: part.sheets } : part,
  );
  return {
    ...combine(invoic, [...certain, ...others.filter((part) => part !== undefined)], doubts),
    unknownArticles: unknown,
  };
}
