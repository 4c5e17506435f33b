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
  "stündlich",
] as const;
export type Turnus = (typeof TURNUSSE)[number];

export const KUNDENGRUPPEN = ["Kochgas", "Tarif", "Sondervertrag", "Befreit"] as const;
export type Kundengruppe = (typeof KUNDENGRUPPEN)[number];

export const DEVICES = ["Mengenumwerter", "Datenspeicher"] as const;
export type Device = (typeof DEVICES)[number];

/** Gas meter sizes, ascending. */
// prettier-ignore
export const METER_SIZES = [
  "G1,6", "G2,5", "G4", "G6", "G10", "G16", "G25", "G40", "G65", "G100", "G160", "G250", "G400",
  "G650", "G1000", "G1600", "G2500", "G4000", "G6500", "G10000", "G12500", "G16000",
] as const;
export type MeterSize = (typeof METER_SIZES)[number];

export const METERS = [...METER_SIZES, "Smart Meter"] as const;
export type Meter = (typeof METERS)[number];
