// Few fees have a gross twin to check them. Their level is what shows a period or a label that was misread.
import { TIMES_A_YEAR } from "../../engine/fees";
import { formatEuros } from "../../engine/german";
import { groupBy } from "../../engine/lists";
import { METER_SIZES, TURNUSSE } from "../../engine/terms";
import { withTheirGross } from "../meaning/fees/mentions";
import { describePlace, type Report } from "../report";
import type { Fee } from "./fee";

/**
 * Euros a year, each well outside what operators charge: about 8 to 25 for a household's meter, 100 to 350
 * from G40, 300 to 900 for a Mengenumwerter, 2 to 8 for reading an SLP meter once, and from 100 for an RLM point.
 */
const LEAST = { meter: 2.5, largeMeter: 20, Mengenumwerter: 70, rlmReading: 12 };
const MOST_PER_READING = 90;
const FIRST_LARGE_METER = METER_SIZES.indexOf("G40");

function leastOf({ kind, art, unit, meters = [], devices = [] }: Fee): number {
  if (kind === "reading") return art === "RLM" && unit === "€/Jahr" ? LEAST.rlmReading : 0;
  if (kind === "device") return devices[0] === "Mengenumwerter" ? LEAST.Mengenumwerter : 0;
  if (kind !== "meter") return 0;
  const isLarge = METER_SIZES.findIndex((size) => size === meters[0]) >= FIRST_LARGE_METER;
  return isLarge ? LEAST.largeMeter : LEAST.meter;
}

const isTooLow = (fee: Fee): boolean => +fee.price > 0 && +fee.price < leastOf(fee);

/** Where that is over a third of a column, its period is misread, and so it is for the others in it. */
function tooLow(fees: readonly Fee[]): Fee[] {
  const columns = groupBy(fees, ({ mention }) =>
    [mention.source.block.lines[0], ...mention.titles].join(),
  );
  return columns.flatMap((column) => {
    const tested = column.filter((fee) => fee.kind !== "reading" && leastOf(fee) > 0);
    return tested.filter(isTooLow).length * 3 > tested.length ? column : column.filter(isTooLow);
  });
}

/** Reading a large meter may cost that much, but the very price of an RLM point is a row under the wrong label. */
function tooHigh(readings: readonly Fee[]): Fee[] {
  const rlmPrices = new Set(readings.flatMap(({ art, price }) => (art === "RLM" ? +price : [])));
  return readings.filter(({ art, turnus, price, meters }) => {
    const times = turnus && TIMES_A_YEAR[turnus];
    const isExcused = !!meters && !rlmPrices.has(+price);
    return art === "SLP" && !isExcused && !!times && +price > MOST_PER_READING * times;
  });
}

/** A meter's price rises with its size, and a reading's hardly does. The reverse shows two titles that have changed places. */
function swapped(table: readonly Fee[]): Fee[] {
  const ofKind = (wanted: Fee["kind"]): Fee[] =>
    table.filter(({ kind, meters }) => kind === wanted && meters);
  const [meters, readings] = [ofKind("meter"), ofKind("reading")];
  const countPrices = (fees: readonly Fee[]): number =>
    new Set(fees.map(({ price }) => +price)).size;
  const isSwapped =
    meters.length > 1 &&
    countPrices(meters) === 1 &&
    readings.length === meters.length &&
    countPrices(readings) === readings.length &&
    new Set(readings.map(({ meters: sizes }) => sizes?.[0])).size === readings.length;
  return isSwapped ? [...meters, ...readings] : [];
}

/** More frequent reading costs no less. Such a price is a surcharge, or is for each time, and does not say so. */
function belowRarer(readings: readonly Fee[]): Fee[] {
  const whole = readings.filter(({ unit, surcharge }) => unit === "€/Jahr" && !surcharge);
  return groupBy(whole, ({ art }) => art).flatMap((same) => {
    let least: number | undefined;
    return TURNUSSE.flatMap((turnus) => {
      const own = same.filter((fee) => (fee.turnus ?? "monatlich") === turnus);
      const cheaper = own.filter(({ price }) => +price > 0 && +price < (least ?? 0));
      for (const { price, meters } of own) if (!meters) least = Math.min(least ?? Infinity, +price);
      // Above the daily price, one without a turnus may be the hourly one, so neither is the standard.
      const isUnclear = turnus === "täglich" && cheaper.length > 0;
      return isUnclear ? [...cheaper, ...same.filter((fee) => !fee.turnus)] : cheaper;
    });
  });
}

/** The fees without those at a level that no operator has. */
export function withUsualLevels(fees: readonly Fee[], report: Report): Fee[] {
  const readings = fees.filter(({ kind }) => kind === "reading");
  const odd = new Set([
    ...tooLow(fees),
    ...tooHigh(readings),
    ...groupBy(fees, ({ mention }) => mention.source).flatMap(swapped),
  ]);
  for (const fee of belowRarer(readings.filter((one) => !odd.has(one)))) odd.add(fee);
  const kept = fees.filter((fee) => !odd.has(fee));
  const isUsed = new Set(kept.map(({ mention }) => mention));
  const lost = [...odd].filter(({ mention }) => !isUsed.has(mention));
  const [first] = lost;
  if (!first) return kept;
  report.setAside(
    withTheirGross(lost.map(({ mention }) => mention)),
    "Als Jahrespreis für diese Leistung nicht plausibel",
  );
  const lines = [...new Set(lost.flatMap(({ mention }) => mention.origin.lines))];
  const place = describePlace({ lines, page: first.mention.origin.page });
  report.add(
    "warning",
    "implausible",
    `${place}: Preise wie ${formatEuros(+first.price)} sind als Jahrespreis für ihre Leistung nicht plausibel und nicht übernommen. Prüfen Sie Zeitraum und Bezeichnung.`,
    { lines },
  );
  return kept;
}
