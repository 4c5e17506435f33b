import { Decimal } from "../engine/decimal";
import { invalid } from "../engine/errors";
import { enumerate, quote } from "../engine/german";
import { memoByValue } from "../engine/memo";
import { fold } from "../engine/names";
import {
  DEVICES,
  METER_SIZES,
  type Art,
  type Device,
  type Kundengruppe,
  type Meter,
  type TableName,
  type Turnus,
} from "../engine/terms";
import { isBlank, tidy, type Cell } from "./cell";
import { readQuantity } from "./number";

/** A reader for a closed vocabulary. Each term lists its other spellings; `fold` does the rest. */
export function vocabulary<T extends string>(
  spellings: Readonly<Record<T, readonly string[]>>,
): (cell: Cell, name: string) => T {
  const terms = Object.keys(spellings) as T[];
  const byKey = new Map(
    terms.flatMap((term) => [term, ...spellings[term]].map((text) => [fold(text), term] as const)),
  );
  const find = memoByValue((text: string) => byKey.get(fold(text)) ?? null);
  return (cell, name) => {
    const text = String(cell ?? "");
    const term = find(text);
    if (term) return term;
    const problem = text.trim() === "" ? `${name} fehlt` : `${name}: ${quote(text)} ist unbekannt`;
    throw invalid(`${problem}. Möglich: ${enumerate(terms, "oder")}.`);
  };
}

export const readArt = vocabulary<Art>({
  SLP: ["Standardlastprofil", "ohne Leistungsmessung", "nicht leistungsgemessen"],
  RLM: ["registrierende Leistungsmessung", "mit Leistungsmessung", "leistungsgemessen"],
});

export const TABLE_SPELLINGS = {
  SLP: ["Standardlastprofil"],
  Arbeit: ["Arbeitspreis", "Arbeitsentgelt", "RLM Arbeit"],
  Leistung: ["Leistungspreis", "Leistungsentgelt", "RLM Leistung"],
} as const;

const readTableLabel = vocabulary(TABLE_SPELLINGS);

export function readTableName(cell: Cell, name: string): TableName {
  return readTableLabel(cell, name).toLowerCase() as TableName;
}

export const readTurnus = vocabulary<Turnus>({
  jährlich: ["Jahr", "jährl.", "jährliche Ablesung", "1x jährlich", "1x im Jahr"],
  halbjährlich: ["Halbjahr", "halbjährl.", "2x jährlich", "2x im Jahr"],
  vierteljährlich: ["Quartal", "quartalsweise", "vierteljährl.", "4x jährlich", "4x im Jahr"],
  monatlich: ["Monat", "mtl.", "monatl.", "12x jährlich", "12x im Jahr"],
  stündlich: ["Stunde", "stündl.", "stündliche Auslesung", "stündliche Datenbereitstellung"],
});

const withEndings = (stem: string): string[] => [`${stem}kunde`, `${stem}kunden`];

export const readKundengruppe = vocabulary<Kundengruppe>({
  Kochgas: [
    ...["Kochen", "Kochen und Warmwasser", "Kochen/Warmwasser", "KoWa"],
    ...["Kochgas und Warmwasser", "Kochgas/Warmwasser"],
    ...withEndings("Kochgas"),
    ...withEndings("Kochgas- und Warmwasser"),
  ],
  Tarif: [
    ...["Tariflieferung", "sonstige Tariflieferung", "sonstige Tariflieferungen"],
    ...withEndings("Tarif"),
    ...withEndings("sonstige Tarif"),
    "sonstiger Tarifkunde",
  ],
  Sondervertrag: [
    "Sonderverträge",
    "SVK",
    ...withEndings("Sondervertrags"),
    ...withEndings("Sonder"),
  ],
  Befreit: ["Befreiung", "KA-befreit", "abgabenfrei", "Grenzpreis", "§ 2 (5) KAV"],
});

/** Null if the text is no meter size. */
const parseMeter = memoByValue((text: string): Meter | null => {
  if (fold(text) === "smartmeter") return "Smart Meter";
  const size = tidy(text)
    .replace(/^(?:BK[- ]?)?G[- ]?/i, "G")
    .replace(/^(G\d{1,2})[. ](\d{3})$/, "$1$2")
    .replace(".", ",")
    .replace(/,0$/, "");
  return METER_SIZES.find((known) => known === size) ?? null;
});

export function readMeter(cell: Cell, name: string): Meter {
  const text = String(cell ?? "");
  const meter = parseMeter(text);
  if (meter) return meter;
  const problem = text.trim() ? `${name}: ${quote(text)} ist keine Zählergröße` : `${name} fehlt`;
  throw invalid(`${problem}. Schreiben Sie etwa G4, G2,5 oder Smart Meter.`);
}

const readDevice = vocabulary<Device>({
  Mengenumwerter: ["MUW", "MU", "MEUW", "ZMU", "Zustandsmengenumwerter", "Umwerter"],
  Datenspeicher: ["DS", "Datenlogger", "Logger", "Modem"],
});

/** A list in one text, such as "MUW mit DS". A device counts once, however often it is named. */
export function readDevices(cell: Cell, name: string): Device[] {
  const text = tidy(String(cell ?? ""));
  if (/^(keine?r?|ohne|nein|[-–])$/i.test(text)) return [];
  const named = text
    .split(/[,;+&/ ]+/)
    .filter((word) => word !== "" && !/^(und|mit|inkl\.?)$/i.test(word))
    .map((word) => readDevice(word, name));
  return DEVICES.filter((device) => named.includes(device));
}

/** § 3 (1) KAV. */
const MAX_REBATE_PERCENT = 10;

/** In per cent, from "10 %", 0,1, 10 or "ja". Undefined for none. */
export function readKommunalrabatt(cell: Cell, name: string): Decimal | undefined {
  const text = tidy(String(cell));
  if (/^(ja|wahr|true|x)$/i.test(text)) return new Decimal(MAX_REBATE_PERCENT);
  if (/^(nein|falsch|false)$/i.test(text)) return undefined;
  const value = readQuantity(cell, name, "%");
  const percent = /%|prozent/i.test(text) || value.gt(1) ? value : value.times(100);
  if (percent.lte(MAX_REBATE_PERCENT)) return percent.isZero() ? undefined : percent;
  throw invalid(
    `${name}: ${quote(cell)} ist mehr als die ${MAX_REBATE_PERCENT} %, die § 3 KAV erlaubt. ` +
      "Schreiben Sie den Satz mit Prozentzeichen.",
  );
}

export function readZaehlpunkt(cell: Cell, name: string): string {
  if (isBlank(cell)) throw invalid(`${name} fehlt. Geben Sie seine Bezeichnung an (DE…).`);
  return tidy(String(cell));
}
