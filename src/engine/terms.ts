/** The trade's closed vocabularies. */

export const ARTEN = ["SLP", "RLM"] as const;
export type Art = (typeof ARTEN)[number];

export const TABLE_NAMES = ["slp", "arbeit", "leistung"] as const;
export type TableName = (typeof TABLE_NAMES)[number];

export const TABLE_LABELS: Readonly<Record<TableName, string>> = {
  slp: "SLP",
  arbeit: "Arbeit",
  leistung: "Leistung",
};

export const QUANTITY_UNITS: Readonly<Record<TableName, "kWh" | "kW">> = {
  slp: "kWh",
  arbeit: "kWh",
  leistung: "kW",
};

export const TURNUSSE = [
  "jährlich",
  "halbjährlich",
  "vierteljährlich",
  "monatlich",
  "täglich",
  "stündlich",
] as const;
export type Turnus = (typeof TURNUSSE)[number];

/** How a meter that is read remotely is connected. */
export const LINKS = ["GPRS", "GSM", "LTE", "Festnetz"] as const;
export type Link = (typeof LINKS)[number];

/** A `turnus` argument, such as "stündlich GSM". */
export interface TurnusSpec {
  readonly turnus: Turnus;
  readonly link?: Link;
}

export const KUNDENGRUPPEN = ["Kochgas", "Tarif", "Sondervertrag", "Befreit"] as const;
export type Kundengruppe = (typeof KUNDENGRUPPEN)[number];

/** The devices that have one name in all sheets. Each may include those after it. Others keep the sheet's name. */
export const DEVICES = ["Mengenumwerter", "Datenspeicher", "Modem"] as const;
export type Device = (typeof DEVICES)[number];

export function isCommonDevice(name: string): name is Device {
  return DEVICES.some((device) => device === name);
}

/** Gas meter sizes, ascending. */
// prettier-ignore
export const METER_SIZES = [
  "G1,6", "G2,5", "G4", "G6", "G10", "G16", "G25", "G40", "G65", "G100", "G160", "G250", "G400",
  "G650", "G1000", "G1600", "G2500", "G4000", "G6500", "G10000", "G12500", "G16000",
] as const;
export type MeterSize = (typeof METER_SIZES)[number];

export const METERS = [...METER_SIZES, "Smart Meter"] as const;
export type Meter = (typeof METERS)[number];

export const METER_TYPES = ["Balgen", "Drehkolben", "Turbinenrad", "Ultraschall", "EDL21"] as const;
export type MeterType = (typeof METER_TYPES)[number];

/** A size alone never means one of these. */
export const SPECIAL_METER_TYPES: readonly MeterType[] = ["EDL21"];

/** Nieder-, Mittel- and Hochdruck. */
export const PRESSURES = ["ND", "MD", "HD"] as const;
export type Pressure = (typeof PRESSURES)[number];

/** A `zaehler` argument, such as "G250 Drehkolben HD". */
export interface MeterSpec {
  readonly size: Meter;
  readonly type?: MeterType;
  readonly pressure?: Pressure;
  readonly art?: Art;
}

/** What a network invoice can show an amount for. */
export const ITEM_NAMES = [
  "Grundpreis",
  "Arbeit",
  "Sockel Leistung",
  "Leistung",
  "Sonderentgelt",
  "Messstellenbetrieb",
  "Messung",
  "Abrechnung",
  "Konzessionsabgabe",
  "Kommunalrabatt",
] as const;
export type Item = (typeof ITEM_NAMES)[number];

/**
 * "invoice" says nothing more. A "cancellation" must undo its original exactly, a "credit" may be for a
 * part of it, and a "correction" takes its place.
 */
export type InvoiceKind =
  "invoice" | "monthly" | "final" | "instalment" | "cancellation" | "credit" | "correction";

/** § 3 (1) no. 1 KAV. */
export const MAX_REBATE_PERCENT = 10;
