import { invalid } from "../engine/errors";
import { quote } from "../engine/german";
import { memoByValue } from "../engine/memo";
import { fold } from "../engine/names";
import {
  DEVICES,
  METER_SIZES,
  type Art,
  type Device,
  type Link,
  type Meter,
  type MeterSpec,
  type MeterType,
  type Pressure,
  type Turnus,
  type TurnusSpec,
} from "../engine/terms";
import { tidy, type Cell } from "./cell";
import { readArt, termFinder, vocabulary } from "./terms";

const asMeter = (...stems: string[]): string[] =>
  stems.flatMap((stem) => [stem, `${stem}zähler`, `${stem}gaszähler`]);

/** What may stand beside a meter's size. */
const METER_ASPECTS = {
  type: termFinder<MeterType>({
    Balgen: [...asMeter("Balgen"), "BGZ"],
    Drehkolben: [...asMeter("Drehkolben"), "DKZ"],
    Turbinenrad: [...asMeter("Turbinenrad", "Turbinen", "Turbine"), "TRZ"],
    Ultraschall: [...asMeter("Ultraschall"), "USZ"],
    EDL21: asMeter("EDL21", "EDL"),
  }),
  pressure: termFinder<Pressure>({ ND: ["Niederdruck"], MD: ["Mitteldruck"], HD: ["Hochdruck"] }),
  art: termFinder<Art>({ SLP: [], RLM: [] }),
};

/** "G4", "g 2,5", "BK-G4", "G04", "G1.000" or a bare "4". */
function parseSize(text: string): Meter | undefined {
  if (fold(text) === "smartmeter") return "Smart Meter";
  const size = text
    .replace(/^(?:(?:BK[- ]?)?G[- ]?)?0*/i, "G")
    .replace(/^(G\d{1,2})[. ](\d{3})$/, "$1$2")
    .replace(".", ",")
    .replace(/,0$/, "");
  return METER_SIZES.find((known) => known === size);
}

/** Null if the text is no meter, or names two types or pressures. */
const parseMeter = memoByValue((text: string): MeterSpec | null => {
  const aspects: Record<string, string> = {};
  const words = tidy(text)
    .replace(/\bEDL[- ]21/i, "EDL21")
    .split(/[ ();/]+|,(?!\d)/)
    .filter((word) => {
      for (const [aspect, find] of Object.entries(METER_ASPECTS)) {
        const term = find(word);
        if (term && (aspects[aspect] ??= term) === term) return false;
      }
      return true;
    });
  const size = parseSize(words.join(" ").trim());
  return size ? { size, ...aspects } : null;
});

export function readMeter(cell: Cell, name: string): MeterSpec {
  const text = String(cell ?? "");
  const meter = parseMeter(text);
  if (meter) return meter;
  const problem = text.trim() ? `${name}: ${quote(text)} ist keine Zählergröße` : `${name} fehlt`;
  throw invalid(
    `${problem}. Schreiben Sie etwa G4, G2,5, G16 Drehkolben, G250 HD oder Smart Meter.`,
  );
}

/** "SLP", or "SLP G40" where a sheet prices a service by the meter. */
export function readArtAndMeter(cell: Cell, name: string): { art: Art; meter?: MeterSpec } {
  const meter = parseMeter(String(cell ?? ""));
  return meter?.art ? { art: meter.art, meter } : { art: readArt(cell, name) };
}

const findDevice = termFinder<Device>({
  Mengenumwerter: ["MUW", "MU", "MEUW", "ZMU", "Zustandsmengenumwerter", "Umwerter"],
  Datenspeicher: ["DS", "Datenlogger", "Logger"],
  Modem: [],
});

/**
 * A list in one text, such as "MUW mit DS, Impulsgeber". A device counts once, however often it is
 * named. An unknown name is kept as typed, since it may be a sheet's own.
 */
export function readDevices(cell: Cell, name: string): string[] {
  const text = tidy(String(cell ?? ""));
  if (/^(keine?r?|ohne|nein|[-–])?$/i.test(text)) return [];
  if (typeof cell !== "string" || !/\p{L}/u.test(text))
    throw invalid(`${name}: ${quote(text)} ist kein Gerät. Schreiben Sie etwa Mengenumwerter.`);
  const named = text.split(/[,;+&]|(?:^| )(?:und|mit|inkl\.?) /i).flatMap((part) => {
    const known = (part.match(/[^ /]+/g) ?? []).map(findDevice);
    return known.every((device) => device !== null) ? known : (findDevice(part) ?? part.trim());
  });
  return [...new Set([...DEVICES.filter((device) => named.includes(device)), ...named])];
}

const readBareTurnus = vocabulary<Turnus>({
  jährlich: ["Jahr", "jährl.", "jährliche Ablesung", "1x jährlich", "1x im Jahr"],
  halbjährlich: ["Halbjahr", "halbjährl.", "2x jährlich", "2x im Jahr"],
  vierteljährlich: ["Quartal", "quartalsweise", "vierteljährl.", "4x jährlich", "4x im Jahr"],
  monatlich: ["Monat", "mtl.", "monatl.", "12x jährlich", "12x im Jahr"],
  täglich: ["Tag", "tägl.", "tägliche Auslesung", "1x täglich"],
  stündlich: [
    "Stunde",
    "stdl.",
    "stündl.",
    "stündliche Auslesung",
    "stündliche Datenbereitstellung",
  ],
});

const findLink = termFinder<Link>({
  GPRS: ["GPRS-Modem"],
  GSM: ["GSM-Modem"],
  LTE: ["LTE-Modem"],
  Festnetz: ["Festnetzanschluss", "Festnetzmodem", "analog", "TAE"],
});

/** A turnus, and after it the link if that matters: "stündlich GSM". */
export function readTurnus(cell: Cell, name: string): TurnusSpec {
  const [, turnus, last = ""] =
    /^(.+?),?(?: mit| per| über)? (\S+)$/.exec(tidy(String(cell))) ?? [];
  const link = findLink(last);
  return link
    ? { turnus: readBareTurnus(turnus, name), link }
    : { turnus: readBareTurnus(cell, name) };
}
