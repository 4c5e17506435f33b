import { placesOf } from "../../engine/decimal";
import { TIMES_A_YEAR } from "../../engine/fees";
import { formatNumber } from "../../engine/german";
import { groupBy } from "../../engine/lists";
import { ARTEN, type Meter } from "../../engine/terms";
import { describeFee } from "../../engine/variants";
import { artsOf, type Claim } from "../meaning/fees/claim";
import { isProse, ownWords, withTheirGross } from "../meaning/fees/mentions";
import { UNITS } from "../meaning/figures";
import { isOpenRange } from "../meaning/meters";
import { FEES } from "../meaning/vocabulary";
import type { Report } from "../report";
import { withMetersDeducted } from "./bundles";
import { isNearlyGrossOf } from "./doubts";
import type { Fee } from "./fee";
import { withUsualLevels } from "./levels";

/** A fee for one meter and one art, so that any two either agree, differ or are about different things. */
export type Atom = Fee & { readonly isDoubted?: boolean };

const MAX_LISTED = 6;
const TITLES = { meter: "Zähler", device: "", reading: "Messung", billing: "Abrechnung" };
export const PART_OF = {
  meter: "metering",
  device: "metering",
  reading: "reading",
  billing: "billing",
} as const;

export const isFee = (claim: Claim): claim is Fee => claim.kind in TITLES;

/** What is priced, whatever the conditions: a meter's size, a device, or a service at a turnus. */
export function subjectOf({ kind, meters, devices, art, turnus, unit }: Fee): string {
  if (kind === "meter") return `Zähler ${meters?.[0]}`;
  return (
    devices?.join(" mit ") ??
    `${TITLES[kind]} ${art}, ${turnus ?? (unit === "€/Vorgang" ? "je Vorgang" : "Standard")}`
  );
}

const caseOf = (fee: Fee): string =>
  `${subjectOf(fee)} ${describeFee({ ...fee, meters: fee.kind === "meter" ? undefined : fee.meters, art: fee.unit ? undefined : fee.art })}`.trim();

/** A price that is printed by the year and by the month, the day or the reading counts once, by the year. */
function withoutTwins(fees: readonly Fee[], report: Report): Fee[] {
  const isMonthly = ({ mention }: Fee): boolean =>
    UNITS["€/Monat"].test([mention.unit, ...mention.titles].join(" "));
  const isShareOf = (part: Fee, year: Fee): boolean => {
    const { value } = part.mention;
    if (year.unit === "€/Vorgang") return false;
    const times = TIMES_A_YEAR[year.turnus ?? "monatlich"] ?? NaN;
    if (part.unit === "€/Vorgang")
      return (
        part.kind === year.kind &&
        part.art === year.art &&
        Math.abs(+value * times - +year.price) < 0.011
      );
    if (isMonthly(part)) return Math.abs(+year.price / 12 - +value) < 0.011;
    const step = 10 ** -placesOf(value);
    return +value > 0 && [365, 366].some((days) => Math.abs(+year.price / days - +value) < step);
  };
  const twins = new Set(
    groupBy(fees, ({ mention }) => mention.row).flatMap((row) =>
      row.filter((part) => row.some((year) => !isMonthly(year) && isShareOf(part, year))),
    ),
  );
  report.setAside(
    withTheirGross([...twins].map(({ mention }) => mention)),
    "Teilbetrag eines Jahrespreises",
  );
  return fees.filter((fee) => !twins.has(fee));
}

/** Whatever its title, an amount that is its row's meter plus its reading is their total. */
function withoutTotals(fees: readonly Fee[], report: Report): Fee[] {
  const totals = new Set(
    groupBy(fees, ({ mention }) => mention.row).flatMap((row) => {
      const pricesOf = (wanted: Fee["kind"]): number[] =>
        row.flatMap(({ kind, price }) => (kind === wanted && +price) || []);
      const sums = pricesOf("meter").flatMap((meter) =>
        pricesOf("reading").map((reading) => meter + reading),
      );
      return row.filter(({ price }) => sums.some((sum) => Math.abs(sum - +price) < 0.005));
    }),
  );
  report.setAside(
    withTheirGross([...totals].map(({ mention }) => mention)),
    "Summe anderer Preise",
  );
  return fees.filter((fee) => !totals.has(fee));
}

/** In a list such as "ab G4", "ab G10", each range ends where a narrower one begins. */
function withOwnMeters(fees: readonly Fee[]): Fee[] {
  const lists = groupBy(fees, ({ kind, types, pressures, art, mention }) =>
    JSON.stringify([
      kind,
      types,
      pressures,
      art,
      mention.source.block.lines[0],
      mention.labels.some(isOpenRange) ? mention.titles : [],
    ]),
  );
  return lists.flatMap((list) => {
    const rungs = list.filter(({ mention }) => ownWords(mention).some(isOpenRange));
    const sizes = groupBy(rungs, ({ meters }) => meters?.join()).map(([fee]) => fee?.meters ?? []);
    return list.map((fee) => {
      const { meters = [] } = fee;
      const narrower = sizes.filter(
        (other) => other.length < meters.length && other.every((meter) => meters.includes(meter)),
      );
      return rungs.includes(fee)
        ? {
            ...fee,
            meters: meters.filter((meter) => !narrower.some((other) => other.includes(meter))),
          }
        : fee;
    });
  });
}

/** An art that only a heading names tells meters apart only if another names the other one. */
function withSettledArt(fees: readonly Fee[]): Fee[] {
  const isByArt = (kind: Fee["kind"]): boolean =>
    ARTEN.every((art) => fees.some((fee) => fee.kind === kind && fee.art === art));
  const byArt = { meter: isByArt("meter"), device: isByArt("device") };
  return fees.map((fee) =>
    (fee.kind === "meter" || fee.kind === "device") && fee.isArtLoose && !byArt[fee.kind]
      ? { ...fee, art: undefined }
      : fee,
  );
}

/** RLM points have one standard reading. Beside a plain "täglich", the one called standard is that. */
function withStandard(fees: readonly Fee[]): Fee[] {
  const isDaily = ({ kind, art, turnus }: Fee): boolean =>
    kind === "reading" && art === "RLM" && turnus === "täglich";
  const isStandard = ({ mention }: Fee): boolean =>
    FEES.standard.test([...ownWords(mention), ...mention.sections.slice(0, 1)].join(" "));
  const hasOther = fees.some((fee) => isDaily(fee) && !isStandard(fee));
  return fees.map((fee) => {
    const isUsual =
      fee.art === "RLM" &&
      fee.turnus === "monatlich" &&
      fee.unit === "€/Jahr" &&
      (fee.kind === "billing" ||
        !fees.some(isDaily) ||
        fees.some((other) => other.kind === fee.kind && other.art === "RLM" && !other.turnus));
    return isUsual || (hasOther && isDaily(fee) && isStandard(fee))
      ? { ...fee, turnus: undefined }
      : fee;
  });
}

/** Two devices of one kind at different prices keep the names that the sheet gives them. */
function withOwnNames(fees: readonly Fee[]): Fee[] {
  const rivals = groupBy(
    fees.filter(({ kind }) => kind === "device"),
    caseOf,
  ).filter(
    (same) =>
      new Set(same.map(({ price }) => +price)).size > 1 &&
      new Set(same.map(({ label }) => label)).size === same.length,
  );
  const renamed = new Set(rivals.flat());
  return fees.map((fee) =>
    renamed.has(fee) && fee.label && fee.devices?.length === 1
      ? { ...fee, devices: [fee.label] }
      : fee,
  );
}

function atomsOf(fee: Fee): Fee[] {
  const sizes: readonly (Meter | undefined)[] = fee.meters ?? [undefined];
  return sizes.flatMap((size) =>
    artsOf(fee).map((art) => ({ ...fee, meters: size && [size], art })),
  );
}

/** Weighs the claims about meters, devices and services. Where two differ, neither is taken, and that is said. */
export function proveFees(claims: readonly Claim[], report: Report): Atom[] {
  const annual = withoutTotals(withoutTwins(claims.filter(isFee), report), report);
  const sized = withUsualLevels(withOwnMeters(annual), report);
  const fees = withOwnNames(withStandard(withSettledArt(withMetersDeducted(sized, report))));
  const said = new Set<string>();
  const doubt = (same: readonly Fee[], code: string, reason: string): Atom[] => {
    const [first] = same;
    const mentions = [...new Set(same.map(({ mention }) => mention))];
    const lines = mentions.flatMap(({ origin }) => origin.lines);
    report.setAside(withTheirGross(mentions), "Im Widerspruch zu einem anderen Betrag");
    if (first && said.size < said.add(`${lines.join()} ${reason}`).size)
      report.add(
        "warning",
        code,
        `${caseOf({ ...first, art: first.unit && first.art })}: ${reason}`,
        { path: [PART_OF[first.kind]], lines },
      );
    return first ? [{ ...first, isDoubted: true }] : [];
  };
  return groupBy(fees.flatMap(atomsOf), caseOf).flatMap((all) => {
    // A sentence that a table overrules stays unread, and is reported as that.
    const inTables = all.filter(({ mention }) => !isProse(mention));
    const rivals = inTables.length > 0 ? inTables : all;
    const prices = [...new Set(rivals.map(({ price }) => +price))];
    const odd = rivals.find(({ price, gross }) => gross && !isNearlyGrossOf(gross, price));
    if (odd)
      return doubt(
        rivals,
        "gross",
        `${formatNumber(odd.gross ?? 0)} brutto passt nicht zu ${formatNumber(odd.price)} netto. Der Preis ist nicht übernommen.`,
      );
    if (prices.length > 1) {
      const listed = prices.slice(0, MAX_LISTED).map((price) => formatNumber(price, 2));
      return doubt(
        rivals,
        "conflict",
        `Die Quelle nennt mehrere Preise (${listed.join("; ")}). Keiner ist übernommen; tragen Sie den passenden ein.`,
      );
    }
    return [...rivals, ...all.filter((fee) => !rivals.includes(fee) && +fee.price === prices[0])];
  });
}
