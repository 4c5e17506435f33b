import type { LevyRate, PriceUnit } from "../../engine/sheet/schema";
import {
  TURNUSSE,
  type Device,
  type MeterSize,
  type TableName,
  type Turnus,
} from "../../engine/terms";

export const BO4E_VERSION = "202607.1.0";

/** The zusatzAttribut that carries what BO4E has no field for. */
export const EXTRAS = "netzentgelt.ergaenzung";

export const TABLE_TYPES: Readonly<
  Record<TableName, { price: string; fixed: string; by: string }>
> = {
  slp: { price: "ARBEITSPREIS_WIRKARBEIT", fixed: "GRUNDPREIS", by: "WIRKARBEIT_TH" },
  arbeit: { price: "ARBEITSPREIS_WIRKARBEIT", fixed: "GRUNDPREIS_ARBEIT", by: "WIRKARBEIT_TH" },
  leistung: {
    price: "LEISTUNGSPREIS_WIRKLEISTUNG",
    fixed: "GRUNDPREIS_LEISTUNG",
    by: "LEISTUNG_TH",
  },
};

export const METHODS = {
  step: "STUFEN",
  zone: "ZONEN",
  sockel: "VORZONEN_GP",
  sigmoid: "SIGMOID",
} as const;

export const PRICE_UNITS: Readonly<
  Record<PriceUnit, { preiseinheit: string; bezugsgroesse: string }>
> = {
  "ct/kWh": { preiseinheit: "CT", bezugsgroesse: "KWH" },
  "€/kWh": { preiseinheit: "EUR", bezugsgroesse: "KWH" },
  "€/MWh": { preiseinheit: "EUR", bezugsgroesse: "MWH" },
  "€/kW": { preiseinheit: "EUR", bezugsgroesse: "KW" },
};

export const SERVICES: Readonly<Record<Turnus, string>> = {
  jährlich: "ABLESUNG_JAEHRLICH",
  halbjährlich: "ABLESUNG_HALBJAEHRLICH",
  vierteljährlich: "ABLESUNG_VIERTELJAEHRLICH",
  monatlich: "ABLESUNG_MONATLICH",
  täglich: "DATENBEREITSTELLUNG_TAEGLICH",
  stündlich: "DATENBEREITSTELLUNG_STUENDLICH",
};

/** Services of another rhythm, or beside the regular reading. */
const OTHER_RHYTHM = /WOECHENTLICH|VIERTELSTUENDLICH|ZUSAETZLICH|EINMALIG|HISTORISCH/;

/** BO4E has a reading, a remote reading and a provision of data for each turnus. Other services have none. */
export function rhythmOf(service: string): (Turnus | "other")[] {
  if (OTHER_RHYTHM.test(service)) return ["other"];
  const words = service.split("_");
  return TURNUSSE.filter((turnus) => words.includes(SERVICES[turnus].split("_")[1] ?? ""));
}

export const DEVICE_TYPES: Readonly<Record<Device, string>> = {
  Mengenumwerter: "MENGENUMWERTER",
  Datenspeicher: "DATENLOGGER",
  Modem: "MODEM",
};

export function meterCode(size: MeterSize): string {
  return size.replace(",", "KOMMA");
}

export function levyCode({ group, maxInhabitants }: LevyRate): string {
  if (group === "Sondervertrag") return "G_SONDERKUNDE";
  return `G_${group === "Kochgas" ? "KOWA" : "TARIF"}_${maxInhabitants ?? "G_500000"}`;
}
