import { groupBy } from "../../engine/lists";
import type { DevicePrice, MeterPrice, PriceSheet, ServicePrice } from "../../engine/sheet/schema";
import { ARTEN, METERS } from "../../engine/terms";
import { describeConditions } from "../../engine/variants";
import type { Claim } from "../meaning/fees/claim";
import { allWords, withTheirGross, type Mention } from "../meaning/fees/mentions";
import type { Meaning } from "../meaning/meaning";
import { FEES } from "../meaning/vocabulary";
import { subjectOf, type Atom } from "../proof/fees";
import type { Proof } from "../proof/proof";
import type { Report } from "../report";

/** Atoms at one price, joined into one entry of the sheet. */
type Entry = Atom & { readonly mentions: readonly Mention[] };

/** What a sheet keeps of an entry, besides its label. */
const SHEET_FIELDS = [
  "devices",
  "meters",
  "art",
  "turnus",
  "link",
  "types",
  "pressures",
  "namedOnly",
  "price",
  "unit",
  "surcharge",
  "gross",
] as const;
const MAX_OTHER_PRICES = 100;
const MAX_LABEL = 200;

/** A service that costs the same for every meter does not depend on it. */
function withoutIdleConditions(same: readonly Atom[]): readonly Atom[] {
  const isUniform = (some: readonly Atom[]): boolean =>
    some.every(({ price, isDoubted }) => !isDoubted && +price === Number(some[0]?.price));
  if (!same[0]?.unit) return same;
  return groupBy(same, ({ link }) => link).flatMap((some) =>
    isUniform(some)
      ? some.map((atom) => ({ ...atom, meters: undefined, types: undefined, pressures: undefined }))
      : some,
  );
}

/** Where one variant is in doubt, the others must not pass for it. */
function withDoubtsKept(same: readonly Atom[]): Atom[] {
  const doubted = same.filter(({ isDoubted }) => isDoubted);
  const isRival = (atom: Atom): boolean =>
    doubted.some(({ meters }) => !meters || !atom.meters || meters[0] === atom.meters[0]);
  return same.flatMap((atom) => {
    if (atom.isDoubted || !isRival(atom)) return atom.isDoubted ? [] : atom;
    return (atom.types ?? atom.pressures ?? atom.link ?? (atom.unit ? undefined : atom.art))
      ? { ...atom, namedOnly: true }
      : [];
  });
}

/** Joins SLP with RLM where they agree, and then the sizes that share a price. */
function entriesOf(atoms: readonly Atom[]): Entry[] {
  const settled = groupBy(atoms, subjectOf).flatMap((same) =>
    withDoubtsKept(withoutIdleConditions(same)),
  );
  const keyOf = (atom: Atom): string =>
    `${subjectOf(atom)} ${+atom.price} ${describeConditions({ ...atom, art: undefined }, "/")} ${atom.namedOnly}`;
  const byArt = groupBy(settled, (atom) => `${keyOf(atom)} ${atom.meters?.[0]}`).flatMap((same) =>
    !same[0]?.unit && ARTEN.every((art) => same.some((atom) => atom.art === art))
      ? same.map((atom) => ({ ...atom, art: undefined }))
      : same,
  );
  const sizeless = (atom: Atom): string =>
    `${keyOf(atom.kind === "meter" ? { ...atom, meters: [] } : atom)} ${atom.art} ${atom.meters?.[0] === "Smart Meter"} ${!atom.meters}`;
  return groupBy(byArt, sizeless).flatMap((same) => {
    const [first] = same;
    const meters = METERS.filter((meter) => same.some((atom) => atom.meters?.[0] === meter));
    return first
      ? {
          ...first,
          meters: first.meters && meters,
          mentions: [...new Set(same.map(({ mention }) => mention))],
        }
      : [];
  });
}

/** Prices for occasional services and special meters. They are shown, and never billed. */
function otherPricesOf(claims: readonly Claim[], report: Report): PriceSheet["otherPrices"] {
  const mentions = claims
    .filter(({ kind }) => kind === "occasional")
    .slice(0, MAX_OTHER_PRICES)
    .map(({ mention }) => mention);
  const prices = mentions.map((mention, index) => {
    const { labels, titles, unit, value, gross } = mention;
    report.use(withTheirGross([mention]), ["otherPrices", index, "price"]);
    const words = [unit, ...labels, ...titles].join(" ");
    return {
      label: (
        (labels.length > 0 ? labels : titles).toReversed().join(", ") || "Ohne Bezeichnung"
      ).slice(0, MAX_LABEL),
      price: value,
      gross: gross?.value,
      unit: /Stunde\b|Stundensatz|€ ?\/ ?h\b/i.test(words)
        ? "€/Stunde"
        : /(€|EUR) ?\/ ?(a|Jahr)\b/i.test(words)
          ? "€/Jahr"
          : "€",
    };
  });
  return prices.length > 0 ? prices : undefined;
}

/** Messstellenbetrieb, Messung, Abrechnung and the prices that are only shown. */
export function assembleFees(
  { fees }: Proof,
  { claims, statements }: Meaning,
  report: Report,
): Pick<PriceSheet, "metering" | "reading" | "billing" | "otherPrices"> {
  const entries = entriesOf(fees);
  const listOf = <T>(kind: Atom["kind"], path: readonly string[]): T[] =>
    entries
      .filter((entry) => entry.kind === kind)
      .map((entry, index) => {
        const { label, devices, mentions } = entry;
        report.use(withTheirGross(mentions), [...path, index, "price"]);
        return {
          label: label === devices?.join(" mit ") ? undefined : label,
          ...Object.fromEntries(SHEET_FIELDS.map((field) => [field, entry[field]])),
        } as T;
      });
  const sectionOf = (kind: Atom["kind"]): string | undefined =>
    entries.find((entry) => entry.kind === kind)?.mention.section;
  const meters = listOf<MeterPrice>("meter", ["metering", "meters"]);
  const devices = listOf<DevicePrice>("device", ["metering", "devices"]);
  const billing = listOf<ServicePrice>("billing", ["billing", "prices"]);
  let reading = listOf<ServicePrice>("reading", ["reading", "prices"]);
  const includesReading = entries.some(
    ({ kind, mention }) =>
      kind === "meter" && FEES.includesReading.test(allWords(mention).join(" ")),
  );
  if (
    includesReading &&
    !fees.some(({ kind, turnus }) => kind === "reading" && (!turnus || turnus === "jährlich"))
  ) {
    const included = ARTEN.filter(
      (art) => art === "SLP" || !reading.some(({ turnus }) => turnus === "täglich"),
    );
    reading = [
      ...reading,
      ...included.map((art): ServicePrice => ({
        art,
        label: "im Messstellenbetrieb enthalten",
        price: "0.00",
        unit: "€/Jahr",
      })),
    ];
    const message =
      "Der Messstellenbetrieb schließt die Messung ein. Die Messung steht deshalb mit 0 € im Preisblatt.";
    report.add("warning", "included", message, { path: ["reading"] });
  }
  const unproved = [...new Set(entries.filter(({ gross }) => !gross).map(({ kind }) => kind))];
  for (const part of new Set(
    unproved.map((kind) => (kind === "meter" || kind === "device" ? "metering" : kind)),
  )) {
    const title = { metering: "Messstellenbetrieb", reading: "Messung", billing: "Abrechnung" }[
      part
    ];
    report.add(
      "info",
      "unproved",
      `${title}: Nichts in der Quelle bestätigt Preise ohne Bruttowert. Vergleichen Sie sie mit dem Original.`,
      { path: [part] },
    );
  }
  const { noBilling } = statements;
  return {
    metering:
      meters.length + devices.length > 0
        ? { section: sectionOf("meter") ?? sectionOf("device"), meters, devices }
        : undefined,
    reading: reading.length > 0 ? { section: sectionOf("reading"), prices: reading } : undefined,
    billing:
      billing.length > 0
        ? { section: sectionOf("billing"), prices: billing }
        : noBilling && { section: noBilling.section, free: true, prices: [] },
    otherPrices: otherPricesOf(claims, report),
  };
}
