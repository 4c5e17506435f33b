import { Decimal } from "../../../engine/decimal";
import { memoByObject } from "../../../engine/memo";
import type { ServicePrice } from "../../../engine/sheet/schema";
import { ARTEN, type Art, type Turnus } from "../../../engine/terms";
import type { Conditions } from "../../../engine/variants";
import type { Notation } from "../../../input/number";
import { entriesOf, rowsOf } from "../../layout/entries";
import { isUnit, isValue } from "../../layout/language";
import type { Table } from "../../layout/types";
import { UNITS } from "../figures";
import { metersIn } from "../meters";
import {
  ART,
  DEVICES,
  FEES,
  LINKS,
  METER_TYPES,
  NEGATED_TURNUS,
  PRESSURES,
  RIVAL_READINGS,
  SERVICES,
  TIERS,
  TOTAL,
  TURNUSSE,
  VAT,
  type Service,
} from "../vocabulary";
import { artIn, artsIn, isGross, nearest, termsIn } from "../words";
import { levyClaim, type LevyClaim } from "./levy";
import { allWords, isProse, ownWords, type Mention } from "./mentions";

/** An annual price for the cases in its conditions. */
export interface FeeClaim extends Conditions {
  readonly kind: "meter" | "device" | "reading" | "billing";
  readonly price: string;
  readonly gross?: string;
  readonly label?: string;
  readonly devices?: readonly string[];
  readonly turnus?: Turnus;
  readonly unit?: ServicePrice["unit"];
  readonly surcharge?: boolean;
  /** Only a heading names the art, which may be about other prices. */
  readonly isArtLoose?: boolean;
  /** A device's price that is printed as one with its meter's. */
  readonly includesMeter?: boolean;
}

/** What an amount says: this price, for this case. */
export type Claim = { readonly mention: Mention } & (
  | FeeClaim
  | LevyClaim
  /** A Grundpreis, Arbeitspreis or Leistungspreis outside a table of tiers. */
  | { readonly kind: "fixed" | "energy" | "capacity" }
  | { readonly kind: "occasional" | "unknown" }
  | { readonly kind: "aside"; readonly reason: string }
);

type Meaning = Claim extends infer One
  ? One extends unknown
    ? Omit<One, "mention">
    : never
  : never;

/** More euros than this are a network charge, not a fee. */
const MAX_FEE = 20_000;
/** Euros a year. Reading or billing at up to this price is for SLP points; RLM points pay many times more. */
const MAX_ANNUAL_READING = 20;
const MAX_DEVICE_NAME = 80;
const PERIODS = ["€/Vorgang", "€/Jahr", "€/Monat"] as const;

const turnusIn = (text: string): Turnus | undefined =>
  termsIn(TURNUSSE, text.replace(NEGATED_TURNUS, ""))[0];
const orNone = <T>(list: T[] | undefined): T[] | undefined => (list?.length ? list : undefined);

function periodOf(mention: Mention): (typeof PERIODS)[number] | undefined {
  const { unit, titles, labels, sections, context, header } = mention;
  // "Je Messung" may stand above "€/a" in one title, and then the year decides.
  const periodIn = (text: string): (typeof PERIODS)[number] | undefined =>
    PERIODS.findLast((one) => UNITS[one].test(text));
  return nearest(
    [unit, ...titles, ...labels, ...sections.slice(0, 1), header, ...context],
    periodIn,
  );
}

function annualPrice(mention: Mention): Pick<FeeClaim, "price" | "gross"> {
  return periodOf(mention) === "€/Monat"
    ? { price: new Decimal(mention.value).times(12).toFixed(2) }
    : { price: mention.value, gross: mention.gross?.value };
}

/** The one service that a text names. */
function serviceIn(text: string): Service | undefined {
  const plain = text
    .replace(
      /(\/|\bje |\bpro )(Ablesung|Messung|Abrechnung)\b(?=.*(Ablesung|Messung|Abrechnung|betrieb))/i,
      "",
    )
    .replace(FEES.includesReading, "")
    .replace(FEES.deviceFeature, "");
  const [service, other] = termsIn(SERVICES, plain);
  return other ? undefined : service;
}

/** Meter, type, pressure and art. A label above the rows holds until the next one. */
function conditionsOf(mention: Mention): Conditions & Pick<FeeClaim, "isArtLoose"> {
  const own = isProse(mention) ? mention.labels : ownWords(mention);
  const near = [...own, ...mention.sections.slice(0, 1)];
  const above = [
    ...near,
    ...mention.context.slice(0, mention.context.length - mention.source.headings.length + 1),
  ];
  const stated = nearest(
    [
      ...own,
      ...mention.sections,
      ...mention.context.slice(0, -mention.source.headings.length || undefined),
    ],
    artsIn,
  );
  const arts = stated ?? nearest(mention.source.headings, artsIn);
  const types =
    nearest(near, (text) => termsIn(METER_TYPES, text)) ??
    nearest(above, (text) => termsIn(METER_TYPES.slice(0, -1), text));
  return {
    meters: orNone(nearest(own, metersIn)),
    types: own.some((text) => termsIn(METER_TYPES, text).includes("EDL21")) ? ["EDL21"] : types,
    pressures: orNone(
      nearest(above, (text) => termsIn(PRESSURES, text))?.filter(
        (_, __, all) => all.length < PRESSURES.length,
      ),
    ),
    art: arts?.length === 1 ? arts[0] : undefined,
    isArtLoose: !stated,
  };
}

function devicesIn(text: string): string[] {
  const named: string[] = termsIn(DEVICES, text.replace(FEES.without, ""));
  const [link] = termsIn(LINKS, text);
  if (!link || named.join() !== "Modem") return named;
  return [/\S+-Modem|\S+modem/.exec(text)?.[0] ?? `${link}-Modem`];
}

/** The label that names what is priced, without its unit. */
function nameOf({ labels, titles }: Mention): string | undefined {
  const name = [...labels, ...titles].find((text) => !isUnit(text) && /\p{L}{3}/u.test(text));
  return name?.replace(/ ?[([]?(in )?(€|\bEURO?\b).*$|\*+$/i, "") || undefined;
}

function meteringClaim(mention: Mention, devices: readonly string[] | undefined): Meaning {
  const { meters, ...conditions } = conditionsOf(mention);
  const words = (isProse(mention) ? mention.labels : ownWords(mention)).join(" ");
  const price = annualPrice(mention);
  if (periodOf(mention) === "€/Vorgang") return { kind: "occasional" };
  if (devices) {
    const label =
      nearest(ownWords(mention), (text) => (devicesIn(text).length > 0 ? text : undefined)) ?? "";
    // "G100 mit Mengenumwerter" is one price for two things, and "Umwerter bis G100" one for the device.
    const isCombined =
      meters &&
      (/\bG ?\d.*(mit|inkl|einschl|\+)/i.test(words) ||
        (!metersIn(label).length &&
          /\b(mit|inkl|einschl)/i.test(label.split(/umwerter|speicher|logger|modem/i)[0] ?? "")));
    if (isCombined)
      return isProse(mention) || isSurcharge(mention)
        ? { kind: "unknown" }
        : { kind: "device", devices, meters, ...conditions, ...price, includesMeter: true };
    const name = isProse(mention)
      ? undefined
      : nameOf({ ...mention, labels: [label] })?.slice(0, MAX_DEVICE_NAME);
    return {
      kind: "device",
      devices,
      label: name,
      ...conditions,
      types: undefined,
      meters,
      ...price,
    };
  }
  if (meters) {
    const isSpecial =
      meters[0] !== "Smart Meter" &&
      !conditions.types?.includes("EDL21") &&
      FEES.specialMeter.test(`${words} ${mention.sections[0] ?? ""}`.replace(FEES.without, ""));
    return isSpecial ? { kind: "occasional" } : { kind: "meter", meters, ...conditions, ...price };
  }
  const name = nameOf(mention);
  const isDevice =
    !!name &&
    name.length <= MAX_DEVICE_NAME &&
    !isProse(mention) &&
    !/zähler\b|Messstellenbetrieb|entgelt|preis|^[\p{Ll}\d]/u.test(name) &&
    artsIn(name).length === 0 &&
    termsIn(METER_TYPES, name).length === 0;
  // In a formula these words begin the next device, so a name that held them could not be asked for.
  const short = name?.replace(/(,| (mit|inkl\.?|und)) .*/, "") ?? "";
  return isDevice
    ? { kind: "device", devices: [short], label: name, ...conditions, types: undefined, ...price }
    : { kind: "unknown" };
}

function artOf(
  mention: Mention,
  kind: "reading" | "billing",
  turnus: Turnus | undefined,
  isPerEvent: boolean,
): Art[] {
  // A sentence on hourly data is about RLM points, whatever the one before it was about.
  const reach = isProse(mention) ? (turnus === "stündlich" ? 0 : 1) : undefined;
  const stated = nearest([...ownWords(mention), ...mention.sections.slice(0, reach)], artsIn);
  // Only RLM points are read by the hour, and only SLP points by the year.
  const implied =
    turnus && turnus !== "monatlich"
      ? /täglich|stündlich/.test(turnus)
        ? "RLM"
        : "SLP"
      : undefined;
  const isSmall = +annualPrice(mention).price <= MAX_ANNUAL_READING;
  // Two labels that have run together name both arts too, so an SLP price is not given to RLM on that alone.
  const isForBoth = [...ownWords(mention), ...mention.sections].some((text) => ART.both.test(text));
  const isSlpReading = kind === "reading" && !turnus && !isPerEvent && isSmall;
  if (stated?.length === 2 && isSlpReading && !isForBoth) return ["SLP"];
  if (stated && (stated.length === 1 || !implied)) return stated;
  const art = implied ?? (turnus && isProse(mention) ? "RLM" : nearest(mention.context, artIn));
  return art ? [art] : turnus || isPerEvent || isProse(mention) || isSmall ? ["SLP"] : [];
}

function isSurcharge(mention: Mention): boolean {
  const words = [...ownWords(mention), ...(isProse(mention) ? mention.sections : [])].join(" ");
  return FEES.surcharge.test(words) || (isProse(mention) && FEES.specialService.test(words));
}

/**
 * A turnus stands in a row without a price, and a row such as "GSM" has none of its own or above it.
 * The labels are then set between their rows, and any price could be given to the wrong one.
 */
const hasLooseLabels = memoByObject(
  (table: Table): boolean =>
    rowsOf(table)
      .slice(table.headerRows)
      .some(
        (row) => row.every(({ text }) => !isValue(text)) && row.some(({ text }) => turnusIn(text)),
      ) &&
    entriesOf(table).some(({ labels, titles, sections }) => {
      const own = labels.map(({ text }) => text).join(" ");
      return (
        termsIn(LINKS, own).length > 0 &&
        devicesIn(own).length === 0 &&
        !turnusIn([own, ...titles, sections[0]].join(" "))
      );
    }),
);

/** A row has taken the beginning of the next one's label, so the labels below may all be one row off. */
const hasShiftedLabels = memoByObject((table: Table): boolean =>
  entriesOf(table).some(({ labels }) =>
    labels.some(
      ({ text, lines }) =>
        lines.length > 1 &&
        RIVAL_READINGS.every((words) => words.test(text.replace(NEGATED_TURNUS, ""))),
    ),
  ),
);

function serviceClaims(mention: Mention, kind: "reading" | "billing"): Meaning[] {
  const { block } = mention.source;
  if (block.kind === "table" && (hasLooseLabels(block) || hasShiftedLabels(block))) return [];
  // A sentence that names its service does not lean on the one before it.
  const standsAlone =
    isProse(mention) && mention.labels.some(serviceIn) && mention.labels.some(artIn);
  const near = [...ownWords(mention), ...mention.sections.slice(0, standsAlone ? 0 : 1)];
  const isPerEvent = periodOf(mention) === "€/Vorgang";
  const turnus = nearest(near, turnusIn);
  if (FEES.onRequest.test(near.join(" ")) && (!turnus || turnus === "jährlich"))
    return [{ kind: "occasional" }];
  // "12 x 8,71 €" gives a price for each time, and what twelve of them come to.
  if (/^12 ?[x×] *(€|EUR)/i.test(mention.unit)) {
    return [
      { kind, art: "SLP", price: mention.value, unit: "€/Vorgang" },
      { kind, art: "RLM", price: new Decimal(mention.value).times(12).toFixed(2), unit: "€/Jahr" },
    ];
  }
  const { meters, types, pressures } = conditionsOf(mention);
  const link = nearest(near, (text) => termsIn(LINKS, text));
  return artOf(mention, kind, turnus, isPerEvent)
    .filter((art) => !(isPerEvent && art === "RLM" && kind === "reading" && turnus !== "monatlich"))
    .filter((art) => art === "SLP" || !/^(halb|viertel)/.test(turnus ?? ""))
    .map((art) => ({
      kind,
      art,
      // At an RLM point, "jährlich" is said of the price.
      turnus:
        art === "RLM" && turnus === "jährlich"
          ? undefined
          : (turnus ?? (art === "SLP" && !isPerEvent ? "jährlich" : undefined)),
      surcharge: (turnus === "stündlich" && isSurcharge(mention)) || undefined,
      link: link?.length === 1 ? link[0] : undefined,
      meters,
      types,
      pressures,
      ...(isPerEvent
        ? { price: mention.value, gross: mention.gross?.value, unit: "€/Vorgang" }
        : { ...annualPrice(mention), unit: "€/Jahr" }),
    }));
}

function networkClaim(mention: Mention): Meaning | undefined {
  if (mention.labels.some((text) => metersIn(text).length > 0)) return undefined;
  const kindIn = (text: string): "fixed" | "energy" | "capacity" | undefined => {
    if (UNITS["ct/kWh"].test(text) && !isProse(mention))
      return TIERS.fixed.test(text) && !TIERS.energyPrice.test(text) ? undefined : "energy";
    return TIERS.energyPrice.test(text)
      ? "energy"
      : TIERS.capacityPrice.test(text)
        ? "capacity"
        : TIERS.fixed.test(text)
          ? "fixed"
          : undefined;
  };
  const isNamed = ownWords(mention).some((text) =>
    [TIERS.fixed, TIERS.energyPrice, TIERS.capacityPrice].some((words) => words.test(text)),
  );
  const kind = isNamed
    ? nearest([mention.unit, ...mention.titles, ...mention.labels], kindIn)
    : undefined;
  return kind && { kind };
}

function feeClaims(mention: Mention): Meaning[] {
  const { unit, labels, titles, sections, context } = mention;
  const prose = isProse(mention);
  const own = prose
    ? labels.map((text) => text.replace(FEES.notIncluded, ""))
    : [unit, ...labels, ...titles];
  if (
    TOTAL.test(titles.join()) ||
    titles.some((text) => /\+/.test(text) && termsIn(SERVICES, text).length > 1)
  )
    return [{ kind: "aside", reason: "Summe anderer Preise" }];
  const devices = nearest(own, devicesIn);
  const hasMeters = own.some((text) => metersIn(text).length > 0);
  // A label above the rows may begin a service that the header has no column for.
  const bySection = serviceIn(sections[0] ?? "");
  const isRetitled = !!bySection && !termsIn(SERVICES, mention.header).includes(bySection);
  const byColumn = prose || isRetitled ? undefined : nearest([...titles, unit], serviceIn);
  const byRow = nearest(isRetitled && !prose ? [unit, ...labels] : own, serviceIn);
  const turnus = nearest(own, turnusIn);
  const further = [...sections, ...context].map((text) => text.replace(FEES.notIncluded, ""));
  const isRead =
    turnus &&
    (turnus !== "jährlich" ||
      !(hasMeters || devices) ||
      (titles.some(turnusIn) && termsIn(TURNUSSE, mention.header).length > 1));
  let service: Service | undefined;
  if (byColumn === "metering" && !hasMeters && !devices && (byRow === "reading" || isRead))
    service = "reading";
  else if (byColumn) service = byColumn;
  else if (devices && !isRead) service = "metering";
  else
    service =
      byRow ?? nearest(further, serviceIn) ?? (hasMeters && !isRead ? "metering" : undefined);
  if (
    isRead &&
    service !== "billing" &&
    byColumn !== "metering" &&
    byRow !== "metering" &&
    (service ?? further.some((text) => termsIn(SERVICES, text).length > 0))
  )
    service = "reading";
  if (
    !service &&
    !prose &&
    further.some((text) => termsIn(SERVICES, text).includes("metering")) &&
    FEES.extras.test(further[0] ?? "")
  )
    service = "metering";
  if (service === "metering" || (!service && mention.isAmongMeters))
    return [meteringClaim(mention, devices)];
  if (!service) return [];
  if (devices && !isRead)
    return +mention.value === 0
      ? [{ kind: "aside", reason: "Null in der Zeile eines Geräts" }]
      : [];
  return serviceClaims(mention, service);
}

function meaningsOf(mention: Mention, notation: Notation): Meaning[] {
  const own = ownWords(mention);
  const near = [...own, ...(isProse(mention) ? [] : mention.sections.slice(0, 1))].join(" ");
  if (mention.titles.some((text) => VAT.tax.test(text)))
    return [{ kind: "aside", reason: "Umsatzsteuer" }];
  if (isGross(mention.unit)) return [];
  const levy = levyClaim(mention, notation);
  if (levy) return [levy];
  if (
    TIERS.special.test([near, ...mention.source.captions, mention.source.headings[0]].join(" ")) &&
    !turnusIn(near)
  )
    return [
      { kind: "aside", reason: "Preis für einen Sonderfall, den die Funktionen nicht abrechnen" },
    ];
  const network = networkClaim(mention);
  if (network) return [network];
  const isOccasional =
    FEES.occasional.test(near) ||
    (!isProse(mention) &&
      FEES.occasional.test(mention.source.headings[0] ?? "") &&
      !allWords(mention).some(serviceIn));
  if (isOccasional) return [{ kind: "occasional" }];
  const isPerQuantity = [UNITS["ct/kWh"], UNITS["€/kW"], UNITS["€/kWh"], /%/].some((pattern) =>
    pattern.test(`${mention.unit} ${mention.titles[0] ?? ""}`),
  );
  return +mention.value > MAX_FEE || isPerQuantity ? [] : feeClaims(mention);
}

/** An amount that is alone in its row, under a title that its label contradicts, only happens to stand there. */
function withoutStrayTitles(mention: Mention): Mention {
  const { unit, labels, titles, isAlone } = mention;
  const differ = <T>(read: (text: string) => T | undefined): boolean => {
    const [own, above] = [nearest(labels, read), nearest(titles, read)];
    return own !== undefined && above !== undefined && own !== above;
  };
  const subjectIn = (text: string): Service | undefined =>
    serviceIn(text) ?? (devicesIn(text).length > 0 && !turnusIn(text) ? "metering" : undefined);
  const words = [unit, ...labels].join(" ");
  const isOneOff = FEES.onRequest.test(words) && UNITS["€/Vorgang"].test(words);
  const isStray = isAlone && (isOneOff || differ(artIn) || differ(subjectIn));
  return isStray
    ? {
        ...mention,
        titles: PERIODS.filter((period) => titles.some((text) => UNITS[period].test(text))),
      }
    : mention;
}

/** What an amount claims, judged by its own words alone. A price for SLP and RLM is two claims. */
export function claimsOf(mention: Mention, notation: Notation): Claim[] {
  const meanings = meaningsOf(withoutStrayTitles(mention), notation);
  return (meanings.length > 0 ? meanings : [{ kind: "unknown" } as const]).map((meaning) => ({
    ...meaning,
    mention,
  }));
}

export const artsOf = ({ art }: Conditions): readonly Art[] => (art ? [art] : ARTEN);
