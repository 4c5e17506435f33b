import type { When } from "../engine/bill/types";
import type { Choice } from "../engine/catalog";
import type { Decimal } from "../engine/decimal";
import { invalid } from "../engine/errors";
import { emptinessIn, isBlank, isOmitted, type Cell, type Grid } from "../input/cell";
import { readWhen } from "../input/date";
import { readQuantity, type Unit } from "../input/number";
import { readArtAndMeter, readDevices, readMeter, readTurnus } from "../input/metering";
import {
  readKommunalrabatt,
  readKundengruppe,
  readTableName,
  readZaehlpunkt,
} from "../input/terms";
import type { FunctionContext, Parameter, RangeParameter } from "./definition";

/** `label` is what messages call the argument. */
export function parameter<T>(
  name: string,
  label: string,
  help: string,
  read: (cell: Cell, label: string) => T,
): Parameter<T> {
  return { name, help, read: (cell) => read(cell, label) };
}

export function quantity(
  name: string,
  label: string,
  unit: Unit | undefined,
  help: string,
): Parameter<Decimal> {
  return parameter(name, label, help, (cell) => readQuantity(cell, label, unit));
}

export function optional<T>(
  required: Parameter<T>,
  help: string = required.help,
): Parameter<T | undefined> {
  return {
    ...required,
    help,
    optional: true,
    read: (cell, context) => (isOmitted(cell) ? undefined : required.read(cell, context)),
  };
}

/** For an argument of which 0 is a value that people mean. */
export function optionalOrZero<T>(required: Parameter<T>): Parameter<T | undefined> {
  return {
    ...optional(required),
    read: (cell, context) => (isBlank(cell) ? undefined : required.read(cell, context)),
  };
}

function when(name: string, label: string, help: string): Parameter<When | undefined> {
  return optional({ name, help, read: (cell, context) => readWhen(cell, label, context) });
}

export const op: Parameter<Choice> = {
  name: "op",
  help: "Netzbetreiber (etwa „enm“) oder Kennung einer Fassung (etwa „enm-2017“)",
  read(cell, { catalog }) {
    if (!isOmitted(cell) && typeof cell !== "boolean") return catalog.choose(String(cell));
    throw invalid("Der Netzbetreiber fehlt. Geben Sie seinen Namen oder eine Fassung an.");
  },
};

export const kWh = quantity("kWh", "Die Menge", "kWh", "Jahresmenge in kWh");
export const kW = quantity("kW", "Die Leistung", "kW", "Jahreshöchstleistung in kW");
export const art = parameter(
  "art",
  "Die Art",
  "SLP oder RLM; wo der Preis vom Zähler abhängt, mit ihm: SLP G40",
  readArtAndMeter,
);
export const tabelle = parameter(
  "tabelle",
  "Die Tabelle",
  "SLP, Arbeit oder Leistung",
  readTableName,
);
export const zaehler = parameter(
  "zaehler",
  "Der Zähler",
  "Zählergröße, etwa G4, G2,5 oder Smart Meter; wo nötig mit Bauart oder Druckstufe: G16 Drehkolben, G250 HD",
  readMeter,
);
export const kundengruppe = parameter(
  "kundengruppe",
  "Die Kundengruppe",
  "Kochgas, Tarif, Sondervertrag oder Befreit",
  readKundengruppe,
);
export const zaehlpunkt = parameter(
  "zaehlpunkt",
  "Der Zählpunkt",
  "Zählpunktbezeichnung (DE…)",
  readZaehlpunkt,
);

export const stichtag = when(
  "stichtag",
  "Der Stichtag",
  "Datum oder Jahr (dessen 1. Januar); wählt die dann gültige Fassung. Ohne Angabe gilt die Standardfassung",
);
export const bis = when(
  "bis",
  "Das Ende",
  "Letzter Tag des Zeitraums; der Stichtag ist dann sein erster",
);
export const zusatz = optional(
  parameter(
    "zusatz",
    "Das Zusatzgerät",
    "Zusatzgeräte in einem Text: Mengenumwerter, Datenspeicher, Modem oder der Name im Preisblatt",
    readDevices,
  ),
);
export const turnus = optional(
  parameter(
    "turnus",
    "Der Turnus",
    "jährlich, halbjährlich, vierteljährlich, monatlich, täglich oder stündlich (wo nötig: stündlich GSM). Ohne Angabe: SLP jährlich, RLM Standard",
    readTurnus,
  ),
);
export const einwohner = optional(
  quantity(
    "einwohner",
    "Die Einwohnerzahl",
    "Einwohner",
    "Einwohner der Gemeinde; nötig, wo das Preisblatt mehrere Sätze nennt",
  ),
);
export const jahresmenge = optional(
  quantity(
    "jahresmenge",
    "Die Jahresmenge",
    "kWh",
    "Jahresmenge in kWh, die bei Teiljahren die Stufe bestimmt. Ohne Angabe wird nach dem Profil oder nach Tagen hochgerechnet",
  ),
);
export const kommunalrabatt = optional(
  parameter(
    "kommunalrabatt",
    "Der Kommunalrabatt",
    "Rabatt nach § 3 KAV, höchstens 10 %",
    readKommunalrabatt,
  ),
);

/** The arguments of a whole bill, where what is left out is not billed. */
export const billed = {
  kW: optional(kW, "Jahreshöchstleistung in kW; macht die Stelle zur RLM-Stelle"),
  zaehler: optional(
    zaehler,
    "Zählergröße, etwa G4. Ohne Angabe fehlen Messstellenbetrieb und Messung",
  ),
  kundengruppe: optional(
    kundengruppe,
    `${kundengruppe.help}. Ohne Angabe fehlt die Konzessionsabgabe`,
  ),
  zaehlpunkt: optional(
    zaehlpunkt,
    "Zählpunkt; ein Sonderentgelt dafür ersetzt Arbeits- und Leistungsentgelt",
  ),
};

export function range(name: string, help: string): RangeParameter<Grid> {
  return { name, help, readRange: (grid) => grid };
}

export function optionalRange<T>(
  name: string,
  help: string,
  read: (grid: Grid, context: FunctionContext) => T,
): RangeParameter<T | undefined> {
  const isEmpty = (grid: Grid): boolean => {
    const isEmptyCell = emptinessIn(grid);
    return grid.every((row) => row.every(isEmptyCell));
  };
  return {
    name,
    help,
    optional: true,
    readRange: (grid, context) => (isEmpty(grid) ? undefined : read(grid, context)),
  };
}
