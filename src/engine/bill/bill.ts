import { calendarYear, daysIn, yearOf, type Period } from "../calendar";
import { Decimal, roundToCent, sum } from "../decimal";
import { attempt, ChargeError } from "../errors";
import { billingFees, isBillingAbolished, readingFees, type Fee } from "../fees";
import { levyRate } from "../levy";
import { checkDeviceNames, meteringFees } from "../metering";
import {
  annualQuantity,
  describeProfile,
  positiveWeightOf,
  PROFILES,
  weightOf,
  type SeasonProfile,
} from "../season";
import { findSonderentgelt, sonderentgeltCharge } from "../sonderentgelt";
import type { Art } from "../terms";
import { findLine } from "../tiers";
import { priced } from "./line";
import { tableLines } from "./tableLines";
import type { Bill, BillLine, Component, Segment, Share, Site, VatLine } from "./types";

/** What all the lines of one segment have in common. */
interface Part {
  readonly site: Site;
  readonly art: Art;
  readonly annualKWh: Decimal;
  readonly segment: Segment;
  readonly timeShare?: Share;
  readonly quantityShare?: Share;
}

/** Both lengths of a year divide it, so that shares of years add up as whole numbers. */
const YEAR_UNITS = 365 * 366;

function daysInYearOf(segment: Segment): number {
  return daysIn(calendarYear(yearOf(segment.from)));
}

function shareOf(days: number, of: number): Share | undefined {
  return days === of ? undefined : { days, of };
}

/** From the first segment's start to the last one's end. */
function spanOf(segments: readonly Segment[]): Period {
  return { from: segments[0]?.from ?? 0, to: segments.at(-1)?.to ?? 0 };
}

/** The segment's share of the quantity of all segments. */
function quantityShareOf(
  { kWh, profile }: Site,
  segment: Segment,
  segments: readonly Segment[],
): Share | undefined {
  const span = spanOf(segments);
  const share = shareOf(daysIn(segment), daysIn(span));
  if (!share || !profile?.weights || kWh.isZero()) return share;
  const season = { weight: weightOf(profile, segment), of: positiveWeightOf(profile, span) };
  return { ...share, season };
}

export function scaleToYear(
  kWh: Decimal,
  segments: readonly Segment[],
  profile?: SeasonProfile,
): Decimal {
  if (profile?.weights) return annualQuantity(kWh, profile, spanOf(segments));
  let units = 0;
  for (const segment of segments) units += (daysIn(segment) * YEAR_UNITS) / daysInYearOf(segment);
  return units === YEAR_UNITS ? kWh : kWh.times(YEAR_UNITS).div(units);
}

/** The Zählpunkt, if the segment's sheet has a Sonderentgelt for it. */
function specialPoint({ zaehlpunkt }: Site, { sheet }: Segment): string | undefined {
  return zaehlpunkt && findSonderentgelt(sheet, zaehlpunkt) ? zaehlpunkt : undefined;
}

function feeLines(part: Part, component: Component, fees: Fee[], section?: string): BillLine[] {
  return fees.map(({ label, count, price, unit }) =>
    priced({
      component,
      label,
      segment: part.segment,
      quantity: new Decimal(count),
      unit: unit === "€/Jahr" ? "Jahr" : count === 1 ? "Vorgang" : "Vorgänge",
      price,
      priceUnit: unit,
      share: part.timeShare,
      section,
    }),
  );
}

function networkLines(part: Part): BillLine[] {
  const { site, segment, timeShare, quantityShare } = part;
  const point = specialPoint(site, segment);
  if (point) {
    const price = sonderentgeltCharge(segment.sheet, point);
    const fee: Fee = { label: "Sonderentgelt", count: 1, price, unit: "€/Jahr" };
    return feeLines(part, "sonderentgelt", [fee], segment.sheet.sonderentgelte?.section);
  }
  const energy = { segment, quantity: site.kWh, annual: part.annualKWh, timeShare, quantityShare };
  if (!site.kW) return tableLines({ ...energy, name: "slp" });
  const capacity = { segment, quantity: site.kW, annual: site.kW, timeShare };
  return [
    ...tableLines({ ...energy, name: "arbeit" }),
    ...tableLines({ ...capacity, name: "leistung", quantityShare: timeShare }),
  ];
}

function serviceLines(part: Part): BillLine[] {
  const { art, site } = part;
  const { sheet } = part.segment;
  const lines: BillLine[] = [];
  if (site.meter) {
    const metering = meteringFees(sheet, site.meter, site.devices, art);
    lines.push(
      ...feeLines(part, "messstellenbetrieb", metering, sheet.metering?.section),
      ...feeLines(
        part,
        "messung",
        readingFees(sheet, art, site.turnus, site.meter),
        sheet.reading?.section,
      ),
    );
  } else checkDeviceNames(sheet, site.devices);
  if (isBillingAbolished(sheet)) return lines;
  const billing = billingFees(sheet, art, site.turnus, site.meter);
  return [...lines, ...feeLines(part, "abrechnung", billing, sheet.billing?.section)];
}

function levyLines({ site, segment, annualKWh, quantityShare }: Part): BillLine[] {
  if (!site.group) return [];
  return [
    priced({
      component: "konzessionsabgabe",
      label: `Konzessionsabgabe ${site.group}`,
      segment,
      quantity: site.kWh,
      unit: "kWh",
      price: levyRate(segment.sheet, site.group, annualKWh, site.inhabitants),
      priceUnit: "ct/kWh",
      share: quantityShare,
      section: segment.sheet.levy?.section,
    }),
  ];
}

function rebateLines({ site, segment }: Part, network: readonly BillLine[]): BillLine[] {
  if (!site.kommunalrabatt || specialPoint(site, segment)) return [];
  return [
    priced({
      component: "kommunalrabatt",
      label: "Kommunalrabatt",
      segment,
      quantity: totalOf(network),
      unit: "€",
      price: site.kommunalrabatt.neg(),
      priceUnit: "%",
      section: "§ 3 KAV",
    }),
  ];
}

export function totalOf(lines: readonly { readonly amount: Decimal }[]): Decimal {
  return sum(lines.map(({ amount }) => amount));
}

/** VAT on the net total of each rate. The Kommunalrabatt leaves that base as it is. */
function vatOf(lines: readonly BillLine[]): VatLine[] {
  const taxed = lines.filter(({ component }) => component !== "kommunalrabatt");
  return [...new Set(taxed.map(({ segment }) => segment.vatPercent))].map((percent) => {
    const base = totalOf(taxed.filter(({ segment }) => segment.vatPercent === percent));
    return { percent, base, amount: roundToCent(base.times(percent).div(100)) };
  });
}

export function totalsOf(
  lines: readonly BillLine[],
): Pick<Bill, "lines" | "net" | "vat" | "gross"> {
  const [net, vat] = [totalOf(lines), vatOf(lines)];
  return { lines, net, vat, gross: net.plus(totalOf(vat)) };
}

/** An error about a quantity that the user never gave must say where it came from. */
function withScaling(error: ChargeError, { site, art, annualKWh, segment }: Part): ChargeError {
  const table = segment.sheet.tables[art === "SLP" ? "slp" : "arbeit"];
  const isOutside = table && table.model !== "sigmoid" && !findLine(table, annualKWh);
  const isScaled = !site.annualKWh && !annualKWh.eq(site.kWh);
  if (!isScaled || !isOutside) return error;
  const how = describeProfile(site.profile ?? PROFILES.Gleichmäßig);
  const advice = `Die Menge ist ${how} aufs Jahr hochgerechnet; geben Sie die Jahresmenge an.`;
  return new ChargeError(error.code, `${error.message} ${advice}`);
}

/** Prices a site over the segments, sharing its kWh out by its profile, or else by days. */
export function priceBill(segments: readonly Segment[], site: Site): Bill {
  const annualKWh = site.annualKWh ?? scaleToYear(site.kWh, segments, site.profile);
  const art = site.kW || segments.every((segment) => specialPoint(site, segment)) ? "RLM" : "SLP";
  const lines = segments.flatMap((segment) => {
    const timeShare = shareOf(daysIn(segment), daysInYearOf(segment));
    const quantityShare = quantityShareOf(site, segment, segments);
    const part: Part = { site, art, annualKWh, segment, timeShare, quantityShare };
    const network = attempt(() => networkLines(part));
    if (network instanceof ChargeError) throw withScaling(network, part);
    return [...network, ...serviceLines(part), ...levyLines(part), ...rebateLines(part, network)];
  });
  return { site, art, segments, annualKWh, ...totalsOf(lines) };
}
