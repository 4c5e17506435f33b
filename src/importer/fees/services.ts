import { Decimal } from "../../engine/decimal";
import { usualTurnus } from "../../engine/fees";
import type { DevicePrice, MeterPrice, PriceSheet, ServicePrice } from "../../engine/sheet/schema";
import { ARTEN, type Art, type Meter } from "../../engine/terms";
import { UNITS } from "../meaning/figures";
import { artIn, sectionAt } from "../prose";
import type { Report } from "../report";
import type { SourceDocument } from "../source/lines";
import { agreed, type Claim } from "./agree";
import type { Fact } from "./facts";
import {
  devicesIn,
  isOpenRange,
  metersIn,
  nearest,
  servicesIn,
  turnusIn,
  type Service,
} from "./vocabulary";

/** Services that are charged when they happen, not every year. */
const OCCASIONAL =
  /Sperr|Mahn|Inkasso|Sonderablesung|außerplan|außerhalb|Zwischen(ab|aus)|zusätzliche (Ab|Aus)|Zusatzab|manuell|vor Ort|einmalig|Befund|Wechsel|Umstellung|Änderung|Stundensatz|Anfahrt/i;
/** In "500 € zzgl. Abrechnungsentgelt", the amount is not that of the service. */
const NOT_INCLUDED = /\b(zzgl|zuzüglich|exkl)\b.*/i;
/** More euros than this are a network charge, not a fee. */
const MAX_FEE = 20_000;
const SURCHARGE = /Sonderleistung|zusätzlich|Aufschlag|Zuschlag|Aufpreis|Mehrpreis/i;
const INCLUDES_READING = /(inkl|einschl)\S* (der )?(Messung|Messdienst)/i;

const ownTexts = ({ column, row, group }: Fact): string[] => [column, row, group];
const allTexts = (fact: Fact): string[] => [...ownTexts(fact), fact.header, ...fact.headings];

function subjectOf(fact: Fact): { meters: Meter[]; devices: DevicePrice["devices"] } {
  const texts = fact.isProse ? [fact.row] : [fact.column, fact.row];
  const meters = nearest(texts, metersIn) ?? [];
  return { meters, devices: meters.length > 0 ? [] : (nearest(texts, devicesIn) ?? []) };
}

/** "sum" for a column that adds up others. */
function serviceOf(fact: Fact): Service | "sum" | undefined {
  const { meters, devices } = subjectOf(fact);
  const hasSubject = meters.length + devices.length > 0;
  const inColumn = servicesIn(fact.column.replace(UNITS["€/Vorgang"], ""));
  if (/Summe|gesamt/i.test(fact.column) || (inColumn.length > 1 && /\+/.test(fact.column)))
    return "sum";
  if (
    hasSubject &&
    inColumn.length !== 1 &&
    (devices.length > 0 ||
      nearest(allTexts(fact).slice(1), servicesIn)?.includes("metering") !== false)
  )
    return "metering";
  const named = nearest(
    fact.isProse
      ? [fact.row, fact.group, ...fact.headings].map((text) => text.replace(NOT_INCLUDED, ""))
      : allTexts(fact),
    (text) => {
      const services = servicesIn(text);
      return services.length === 1 ? services[0] : undefined;
    },
  );
  return named === "metering" && !hasSubject ? (turnusIn(fact.row) ? "reading" : undefined) : named;
}

function annualPrice(fact: Fact): Pick<MeterPrice, "price" | "gross"> {
  const period = nearest(allTexts(fact).slice(0, 4), (text) =>
    (["€/Jahr", "€/Monat"] as const).find((unit) => UNITS[unit].test(text)),
  );
  return period === "€/Monat"
    ? { price: new Decimal(fact.value).times(12).toFixed(2) }
    : { price: fact.value, gross: fact.gross };
}

/** A price printed both by the month and by the year counts once, by the year. */
function withoutMonthlyTwins(facts: readonly Fact[], report: Report): Fact[] {
  const annual = new Map<Fact["lines"], number[]>();
  for (const { lines, value } of facts.filter(({ column }) => UNITS["€/Jahr"].test(column)))
    annual.set(lines, [...(annual.get(lines) ?? []), +value]);
  for (const fact of facts.filter(({ column }) => UNITS["€/Monat"].test(column)))
    if (annual.get(fact.lines)?.some((price) => Math.abs(price / 12 - +fact.value) < 0.011))
      report.take(fact);
  return facts.filter((fact) => !report.isTaken(fact));
}

/** In a list such as "ab G4", "ab G10", each range ends where a narrower one begins. */
function ownMeters(facts: readonly Fact[]): Meter[][] {
  const ladders = new Map<string, Map<string, Meter[]>>();
  const entries = facts.map((fact) => {
    const { meters } = subjectOf(fact);
    if (!isOpenRange(fact.row)) return { meters, rungs: undefined };
    const list = [fact.column, fact.group, fact.header].join();
    const rungs = ladders.get(list) ?? new Map<string, Meter[]>();
    ladders.set(list, rungs.set(meters.join(), meters));
    return { meters, rungs };
  });
  return entries.map(({ meters, rungs }) => {
    const narrower = [...(rungs?.values() ?? [])].filter(
      (other) => other.length < meters.length && other.every((meter) => meters.includes(meter)),
    );
    return meters.filter((meter) => !narrower.some((other) => other.includes(meter)));
  });
}

function readMeters(facts: readonly Fact[], report: Report): MeterPrice[] {
  const arts = facts.map((fact) =>
    nearest(allTexts(fact), (text) => (/SLP.?RLM|RLM.?SLP/.test(text) ? "both" : artIn(text))),
  );
  const isByArt = ARTEN.every((art) => arts.includes(art));
  const meters = ownMeters(facts);
  const claims = facts.flatMap((fact, index) => {
    const art = arts[index];
    const applies = isByArt && art && art !== "both" ? [art] : ARTEN;
    const { price } = annualPrice(fact);
    return (meters[index] ?? []).flatMap((meter) =>
      applies.map((one) => ({
        name: `Zähler ${meter}${isByArt ? ` (${one})` : ""}`,
        price,
        entry: { meter, art: isByArt ? one : undefined },
        fact,
      })),
    );
  });
  const taken = agreed(claims, "metering", report);
  const entries = new Map<string, MeterPrice>();
  for (const { entry, price, fact } of taken) {
    const twin = taken.find(
      (other) =>
        other.entry.meter === entry.meter &&
        other.entry.art !== entry.art &&
        +other.price === +price,
    );
    if (twin && entry.art === "RLM") continue;
    const art = twin ? undefined : entry.art;
    const key = `${+price} ${art} ${entry.meter === "Smart Meter"}`;
    entries.set(key, {
      meters: [...(entries.get(key)?.meters ?? []), entry.meter],
      art,
      ...annualPrice(fact),
    });
  }
  return [...entries.values()];
}

function readDevices(facts: readonly Fact[], report: Report): DevicePrice[] {
  const claims = facts.flatMap((fact) => {
    const { devices } = subjectOf(fact);
    const entry = { devices, ...annualPrice(fact) };
    return devices.length > 0
      ? { name: devices.join(" mit "), price: entry.price, entry, fact }
      : [];
  });
  return agreed(claims, "metering", report).map(({ entry }) => entry);
}

function serviceClaims(fact: Fact, title: string): Claim<ServicePrice>[] {
  const texts = ownTexts(fact);
  const rhythm = nearest(fact.isProse ? [fact.row, fact.group] : texts, turnusIn);
  const times = Number(/^(\d+) ?[x×] *(€|EUR)/i.exec(fact.column)?.[1] ?? 0);
  const isPerEvent =
    nearest(allTexts(fact).slice(0, 4), (text) =>
      (["€/Vorgang", "€/Jahr", "€/Monat"] as const).find((unit) => UNITS[unit].test(text)),
    ) === "€/Vorgang";
  const implied: Art | undefined =
    rhythm &&
    (/täglich|stündlich/.test(rhythm) || (rhythm === "monatlich" && fact.isProse) ? "RLM" : "SLP");
  const stated =
    nearest(texts, artIn) ?? (implied === "RLM" ? implied : nearest(allTexts(fact), artIn));
  const art = stated ?? implied ?? (fact.isProse || isPerEvent ? "SLP" : undefined);
  const claim = (entry: ServicePrice): Claim<ServicePrice> => ({
    name: `${title} ${entry.art}, ${entry.turnus ?? (entry.unit === "€/Vorgang" ? "je Vorgang" : "Standard")}`,
    price: entry.price,
    entry,
    fact,
  });
  // "12 x 8,71 €" gives a price for each time, and what twelve of them come to.
  if (times === 12) {
    return [
      claim({ art: "SLP", price: fact.value, unit: "€/Vorgang" }),
      claim({ art: "RLM", price: new Decimal(fact.value).times(12).toFixed(2), unit: "€/Jahr" }),
    ];
  }
  if (!art || (isPerEvent && art === "RLM" && title === "Messung")) return [];
  const isStandard = rhythm === "täglich" || (art === "RLM" && rhythm === usualTurnus(art));
  const turnus = isStandard
    ? undefined
    : (rhythm ?? (art === "SLP" && !isPerEvent ? "jährlich" : undefined));
  const surcharge =
    turnus === "stündlich" &&
    SURCHARGE.test(fact.isProse ? `${fact.row} ${fact.group}` : texts.join(" "))
      ? true
      : undefined;
  return [
    claim({
      art,
      turnus,
      surcharge,
      ...(isPerEvent
        ? { price: fact.value, gross: fact.gross, unit: "€/Vorgang" }
        : { ...annualPrice(fact), unit: "€/Jahr" }),
    }),
  ];
}

function readPrices(
  facts: readonly Fact[],
  part: "reading" | "billing",
  report: Report,
): ServicePrice[] {
  const title = part === "reading" ? "Messung" : "Abrechnung";
  const forPoints = facts.filter((fact) => subjectOf(fact).devices.length === 0);
  const prices = agreed(
    forPoints.flatMap((fact) => serviceClaims(fact, title)),
    part,
    report,
  ).map(({ entry }) => entry);
  const isImplied = (price: ServicePrice): boolean =>
    price.turnus === "jährlich" &&
    prices.some(
      (other) =>
        other.art === price.art &&
        !other.turnus &&
        other.unit === "€/Vorgang" &&
        +other.price === +price.price,
    );
  return prices.filter((price) => !isImplied(price));
}

/** Messstellenbetrieb, Messung and Abrechnung. */
export function readServices(
  { lines }: SourceDocument,
  all: readonly Fact[],
  report: Report,
): Pick<PriceSheet, Service> {
  const facts = withoutMonthlyTwins(
    all.filter(
      (fact) =>
        +fact.value <= MAX_FEE &&
        !OCCASIONAL.test(`${fact.column} ${fact.row}`) &&
        !UNITS["ct/kWh"].test(fact.column),
    ),
    report,
  );
  const services = facts.map(serviceOf);
  const of = (service: Service | "sum"): Fact[] =>
    facts.filter((_, index) => services[index] === service);
  for (const fact of of("sum")) report.take(fact);
  const section = (service: Service): string | undefined =>
    sectionAt(lines, of(service)[0]?.lines[0]?.index ?? 0);
  const meters = readMeters(of("metering"), report);
  const devices = readDevices(of("metering"), report);
  let reading = readPrices(of("reading"), "reading", report);
  const billing = readPrices(of("billing"), "billing", report);
  if (
    reading.length === 0 &&
    meters.length > 0 &&
    of("metering").some((fact) => INCLUDES_READING.test(allTexts(fact).join(" ")))
  ) {
    reading = ARTEN.map((art) => ({
      art,
      label: "im Messstellenbetrieb enthalten",
      price: "0.00",
      unit: "€/Jahr",
    }));
    report.add(
      "warning",
      "included",
      "Der Messstellenbetrieb schließt die Messung ein. Die Messung steht deshalb mit 0 € im Preisblatt.",
      { path: ["reading"] },
    );
  }
  const free = lines.find(
    ({ text, index }) =>
      /kein(e|en)? (\S+ ){0,2}Abrechnungsentgelt|Abrechnungsentgelt\S* (entfäll|entfallen|wird nicht)/i.test(
        `${text} ${lines[index + 1]?.text}`,
      ) && /kein|Abrechnungsentgelt/i.test(text),
  );
  if (free && billing.length === 0) report.use([free], "billing");
  return {
    metering:
      meters.length + devices.length > 0
        ? { section: section("metering"), meters, devices }
        : undefined,
    reading: reading.length > 0 ? { section: section("reading"), prices: reading } : undefined,
    billing:
      billing.length > 0
        ? { section: section("billing"), prices: billing }
        : free && { section: sectionAt(lines, free.index), free: true, prices: [] },
  };
}

/** Prices for occasional services. They are shown, and never billed. */
export function readOtherPrices(facts: readonly Fact[], report: Report): PriceSheet["otherPrices"] {
  const occasional = facts
    .filter((fact) => OCCASIONAL.test(fact.row) && !report.isTaken(fact))
    .slice(0, 100);
  for (const fact of occasional) report.take(fact, "otherPrices");
  const prices = occasional.map(({ row, value, gross, column }) => ({
    label: row.slice(0, 200),
    price: value,
    gross,
    unit: /Stunde/i.test(`${row} ${column}`) ? "€/Stunde" : "€",
  }));
  return prices.length > 0 ? prices : undefined;
}
