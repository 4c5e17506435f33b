import { Decimal, roundToCent, sum } from "./decimal";
import { unavailable, type ChargeError } from "./errors";
import { enumerate } from "./german";
import type { DevicePrice, PriceSheet, ServicePrice } from "./sheet/schema";
import type { Art, Device, Meter, Turnus } from "./terms";

/** One annual invoice line for metering, reading or billing: count × price. */
export interface Fee {
  readonly label: string;
  readonly count: number;
  readonly price: Decimal;
  readonly unit: ServicePrice["unit"];
}

const TIMES_A_YEAR: Readonly<Partial<Record<Turnus, number>>> = {
  jährlich: 1,
  halbjährlich: 2,
  vierteljährlich: 4,
  monatlich: 12,
};

export function totalOfFees(fees: readonly Fee[]): Decimal {
  return sum(fees.map(({ count, price }) => roundToCent(price.times(count))));
}

function annualFee(label: string, price: string): Fee {
  return { label, count: 1, price: new Decimal(price), unit: "€/Jahr" };
}

function noPrice(sheet: PriceSheet, what: string, table: string): ChargeError {
  return unavailable(
    `Das Preisblatt ${sheet.id} nennt keinen Preis für ${what}. ` +
      `PREISBLATT mit der Tabelle „${table}“ zeigt, was es enthält.`,
  );
}

function meterFee(sheet: PriceSheet, meter: Meter, art?: Art): Fee {
  const [entry, ...others] = (sheet.metering?.meters ?? []).filter(
    (price) => price.meters.includes(meter) && (!art || !price.art || price.art === art),
  );
  if (!entry) throw noPrice(sheet, `den Zähler ${meter}`, "Messstellenbetrieb");
  if (others.some(({ price }) => !new Decimal(price).eq(entry.price))) {
    throw unavailable(
      `Im Preisblatt ${sheet.id} kostet der Zähler ${meter} bei SLP und RLM verschieden viel. ` +
        "NETZRECHNUNG zeigt den Preis für Ihre Entnahmestelle.",
    );
  }
  return annualFee(`Messstellenbetrieb ${meter}`, entry.price);
}

/** A Mengenumwerter that is only sold with a Datenspeicher includes it; the reverse never holds. */
function devicePrices(sheet: PriceSheet, wanted: readonly Device[]): DevicePrice[] {
  const offered = sheet.metering?.devices ?? [];
  const bundle = offered.find(({ devices }) => devices.length > 1);
  if (bundle && wanted.length > 1) return [bundle];
  return wanted.map((device) => {
    const alone = offered.find(({ devices }) => devices.length === 1 && devices[0] === device);
    const entry = alone ?? (device === "Mengenumwerter" ? bundle : undefined);
    if (!entry) throw noPrice(sheet, `einen ${device}`, "Messstellenbetrieb");
    return entry;
  });
}

/** Messstellenbetrieb: the meter and its extra devices. */
export function meteringFees(
  sheet: PriceSheet,
  meter: Meter,
  devices: readonly Device[] = [],
  art?: Art,
): Fee[] {
  return [
    meterFee(sheet, meter, art),
    ...devicePrices(sheet, devices).map((entry) =>
      annualFee(enumerate(entry.devices, "und"), entry.price),
    ),
  ];
}

/** SLP points are read and billed once a year, RLM points monthly, unless a turnus says otherwise. */
export function usualTurnus(art: Art): Turnus {
  return art === "SLP" ? "jährlich" : "monatlich";
}

function serviceFees(
  prices: readonly ServicePrice[],
  name: string,
  art: Art,
  turnus: Turnus = usualTurnus(art),
): Fee[] | undefined {
  const usual = turnus === usualTurnus(art);
  const offered = prices.filter((price) => price.art === art);
  const entry =
    offered.find((price) => price.turnus === turnus) ??
    offered.find((price) => !price.turnus && (usual || price.unit === "€/Vorgang"));
  const count = entry?.unit === "€/Vorgang" ? TIMES_A_YEAR[turnus] : 1;
  if (!entry || count === undefined) return undefined;
  const label = art === "RLM" && usual ? `${name} RLM` : `${name} ${art}, ${turnus}`;
  const fee: Fee = { label, count, price: new Decimal(entry.price), unit: entry.unit };
  if (!entry.surcharge) return [fee];
  const standard = usual ? undefined : serviceFees(prices, name, art);
  return standard && [...standard, { ...fee, label: `${label} (Aufschlag)` }];
}

/** Messdienstleistung. */
export function readingFees(sheet: PriceSheet, art: Art, turnus?: Turnus): Fee[] {
  const fees = serviceFees(sheet.reading?.prices ?? [], "Messung", art, turnus);
  if (fees) return fees;
  throw noPrice(sheet, `die Messung (${art}, ${turnus ?? "Standard"})`, "Messung");
}

/** Abrechnungsentgelt. A point that is read hourly is billed like any other RLM point. */
export function billingFees(sheet: PriceSheet, art: Art, turnus?: Turnus): Fee[] {
  if (sheet.billing?.free) return [annualFee("Abrechnung", "0")];
  const billed = art === "RLM" && turnus === "stündlich" ? undefined : turnus;
  const fees = serviceFees(sheet.billing?.prices ?? [], "Abrechnung", art, billed);
  if (fees) return fees;
  if (isBillingAbolished(sheet)) {
    throw unavailable(
      `Das Preisblatt ${sheet.id} nennt kein Abrechnungsentgelt. Seit 2017 wird keines mehr ` +
        "erhoben (§ 7 Abs. 2 MsbG); lassen Sie es weg.",
    );
  }
  throw noPrice(sheet, `die Abrechnung (${art}, ${billed ?? "Standard"})`, "Abrechnung");
}

/** Whether the sheet is silent on a billing fee because § 7 (2) MsbG ended it in 2017. */
export function isBillingAbolished(sheet: PriceSheet): boolean {
  return !sheet.billing && sheet.validFrom >= "2017";
}
