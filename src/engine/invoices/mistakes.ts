import { segmentsUnder } from "../bill/segments";
import { describeCase, describeFee } from "../variants";
import type { Bill, Segment, Site } from "../bill/types";
import { calendarYear, contains, yearOf } from "../calendar";
import type { Catalog } from "../catalog";
import { formatEuros, formatNumber } from "../german";
import { isAboveLevyLimit, KAV_RATES, levyRatesOf } from "../levy";
import { memoByObject } from "../memo";
import { pricesOf, withValue } from "../sheet/prices";
import type { PriceSheet, TierTable } from "../sheet/schema";
import { validityOf } from "../sheet/validity";
import { TABLE_LABELS, type TableName } from "../terms";
import { linesOf } from "../tiers";
import type { Cause, Invoice } from "./types";

/** A usual mistake, as the change to a bill's inputs that reproduces it. */
export interface Mistake {
  readonly cause: Cause;
  readonly detail: () => string;
  readonly sheet?: (right: PriceSheet) => PriceSheet;
  readonly site?: Partial<Site>;
  readonly segments?: readonly Segment[];
}

/** With more versions than this, only other operators' sheets for the same period are tried. */
const MAX_FOREIGN_SHEETS = 50;

/** For each tier, a table that bills every quantity on that tier's line. */
const singleTiersOf = memoByObject((table: TierTable): TierTable[] =>
  linesOf(table).map(({ fixed, covered, printed }) => ({
    model: "sockel",
    fixedUnit: "€/Jahr",
    priceUnit: table.priceUnit,
    tiers: [{ to: null, fixed: fixed.toFixed(), covered: covered.toFixed(), price: printed.price }],
  })),
);

const misreadingsOf = memoByObject((table: TierTable) => {
  const steps = (fixed: (line: ReturnType<typeof linesOf>[number]) => string): TierTable => ({
    model: "step",
    fixedUnit: "€/Jahr",
    priceUnit: table.priceUnit,
    tiers: linesOf(table).map((line) => ({
      to: line.printed.to,
      fixed: fixed(line),
      price: line.printed.price,
    })),
  });
  const otherPeriod: TierTable = {
    ...table,
    fixedUnit: table.fixedUnit === "€/Monat" ? "€/Jahr" : "€/Monat",
  };
  return {
    otherPeriod,
    onTopOfSockel: steps(({ fixed }) => fixed.toFixed()),
    withoutSockel: steps(() => "0"),
  };
});

const withGrossPrices = memoByObject((sheet: PriceSheet) =>
  pricesOf(sheet).reduce(
    (changed, { path, gross }) => (gross ? withValue(changed, path, gross) : changed),
    sheet,
  ),
);

function withTables(
  names: readonly TableName[],
  change: (table: TierTable) => TierTable | undefined,
): Mistake["sheet"] {
  return (sheet) => {
    const tables = { ...sheet.tables };
    for (const name of names) {
      const table = tables[name];
      if (table && table.model !== "sigmoid") tables[name] = change(table) ?? table;
    }
    return { ...sheet, tables };
  };
}

function* tableMistakes(bill: Bill, sheet: PriceSheet): Generator<Mistake> {
  const names: TableName[] = bill.site.kW ? ["arbeit", "leistung"] : ["slp"];
  for (const chosen of names.length > 1 ? [...names.map((name) => [name]), names] : [names]) {
    const table = sheet.tables[chosen[0] ?? "slp"];
    if (!table || table.model === "sigmoid") continue;
    const label = chosen.map((name) => TABLE_LABELS[name]).join(" und ");
    if (table.fixedUnit) {
      const detail = (): string =>
        table.fixedUnit === "€/Monat"
          ? `Der Monatsbetrag (${label}) ist nur einmal im Jahr berechnet.`
          : `Der Jahresbetrag (${label}) ist zwölfmal berechnet.`;
      yield {
        cause: "fixedPeriod",
        detail,
        sheet: withTables(chosen, (one) => misreadingsOf(one).otherPeriod),
      };
    }
    for (const how of table.model === "step" ? [] : (["onTopOfSockel", "withoutSockel"] as const)) {
      const detail = (): string =>
        `Der Preis der Zone (${label}) ist auf die ganze Menge berechnet statt auf die über dem Sockel.`;
      yield {
        cause: "wholeQuantity",
        detail,
        sheet: withTables(chosen, (one) => misreadingsOf(one)[how]),
      };
    }
    if (chosen.length > 1) continue;
    const right = bill.lines.findLast(
      ({ component }) => component === (chosen[0] === "leistung" ? "leistung" : "arbeit"),
    )?.tier;
    for (const index of table.tiers.keys()) {
      const detail = (): string =>
        `Berechnet ist Stufe ${index + 1} statt Stufe ${right} (${label}).`;
      if (index + 1 !== right)
        yield {
          cause: "tier",
          detail,
          sheet: withTables(chosen, (one) => singleTiersOf(one)[index]),
        };
    }
  }
}

function* feeMistakes({ site, annualKWh }: Bill, sheet: PriceSheet): Generator<Mistake> {
  for (const { meters, types, pressures } of site.meter ? (sheet.metering?.meters ?? []) : []) {
    yield {
      cause: "meter",
      detail: () =>
        `Berechnet ist ${describeFee({ meters, types, pressures })} statt ${describeCase(site.meter ?? {})}.`,
      site: { meter: meters[0] && { size: meters[0], type: types?.[0], pressure: pressures?.[0] } },
    };
  }
  if (!site.group) return;
  const isFree = isAboveLevyLimit(site.group, annualKWh);
  const prices = new Set<number>();
  for (const { group, price, maxInhabitants } of [
    ...levyRatesOf(sheet),
    ...KAV_RATES,
    { group: "Befreit", price: "0", maxInhabitants: undefined },
  ]) {
    if (prices.size === prices.add(+price).size) continue;
    const size = maxInhabitants ? ` bis ${formatNumber(maxInhabitants)} Einwohner` : "";
    yield {
      cause: isFree ? "levyAboveLimit" : "levyClass",
      detail: () =>
        `Berechnet sind ${formatNumber(price)} ct/kWh (${isFree ? "über 5 GWh im Jahr fällt keine an" : group + size}).`,
      sheet: (right) => ({ ...right, levy: { rates: [{ group: "Tarif", price }] } }),
      site: { group: "Tarif" },
    };
  }
}

function* billingFeeMistakes(
  { items }: Invoice,
  { art, segments }: Bill,
  sources: readonly PriceSheet[],
): Generator<Mistake> {
  if (yearOf(segments.at(-1)?.from ?? 0) < 2017) return;
  const detail = (): string =>
    "Seit 2017 gibt es kein eigenes Entgelt für die Abrechnung (§ 7 Abs. 2 MsbG).";
  const mistake = (billing: PriceSheet["billing"]): Mistake => ({
    cause: "billingFee",
    detail,
    sheet: (right) => (right.validFrom >= "2017" ? { ...right, billing } : right),
  });
  for (const { billing } of sources) if (billing && !billing.free) yield mistake(billing);
  if (!items.Abrechnung?.gt(0) || segments.length > 1 || !segments[0]) return;
  const { from, to } = segments[0];
  const year = calendarYear(yearOf(from));
  const price = items.Abrechnung.times(year.to - year.from + 1)
    .div(to - from + 1)
    .toFixed(6);
  yield {
    ...mistake({ prices: [{ art, price, unit: "€/Jahr" }] }),
    detail: () => `${detail()} Berechnet sind ${formatEuros(items.Abrechnung ?? 0)}.`,
  };
}

function* sheetMistakes(cause: Cause, other: PriceSheet, right: PriceSheet): Generator<Mistake> {
  const detail = (): string => `Der Betrag ergibt sich mit ${other.id} statt ${right.id}.`;
  yield { cause, detail, sheet: () => other };
  yield { cause, detail, sheet: (sheet) => ({ ...sheet, tables: other.tables }) };
}

function* periodMistakes(
  { segments, annualKWh, lines }: Bill,
  sheet: PriceSheet,
): Generator<Mistake> {
  if (!lines.some(({ share }) => share)) return;
  const year = segmentsUnder(sheet, calendarYear(yearOf(segments[0]?.from ?? 0)));
  const detail = (): string => "Die Jahresbeträge sind voll berechnet statt nach Tagen.";
  yield { cause: "wholeYear", detail, segments: year, site: { annualKWh } };
  yield { cause: "wholeYear", detail, segments: year };
  yield { cause: "wholeYear", detail, segments: year, site: { annualKWh: undefined } };
}

/** The mistakes that an operator can make with its own sheets. */
export function* ownMistakes(
  catalog: Catalog,
  invoice: Invoice,
  bill: Bill,
  sheet: PriceSheet,
): Generator<Mistake> {
  const siblings = catalog.siblingsOf(sheet).filter(({ scenario }) => !scenario);
  yield* billingFeeMistakes(invoice, bill, siblings);
  yield* periodMistakes(bill, sheet);
  yield* feeMistakes(bill, sheet);
  yield* tableMistakes(bill, sheet);
  if (withGrossPrices(sheet) !== sheet) {
    yield {
      cause: "grossAsNet",
      detail: () => "Gerechnet ist mit den Bruttopreisen des Preisblatts.",
      sheet: withGrossPrices,
    };
  }
  for (const other of siblings) {
    const isSamePeriod = contains(validityOf(other), bill.segments[0]?.from ?? 0);
    const right = bill.segments.find((segment) => segment.sheet !== other)?.sheet;
    if (right)
      yield* sheetMistakes(
        isSamePeriod && other.status === "vorläufig" ? "provisional" : "otherYear",
        other,
        right,
      );
  }
}

/** The mistakes that involve another operator's prices. They are tried last: the more are tried, the likelier a coincidence. */
export function* foreignMistakes(
  catalog: Catalog,
  invoice: Invoice,
  bill: Bill,
  sheet: PriceSheet,
): Generator<Mistake> {
  const own = new Set(catalog.siblingsOf(sheet));
  const isMany = catalog.sheets.length > MAX_FOREIGN_SHEETS;
  const day = bill.segments[0]?.from ?? 0;
  const others = catalog.sheets.filter(
    (other) => !other.scenario && !own.has(other) && (!isMany || contains(validityOf(other), day)),
  );
  for (const other of others) yield* sheetMistakes("otherOperator", other, sheet);
  yield* billingFeeMistakes({ ...invoice, items: {} }, bill, others);
}
