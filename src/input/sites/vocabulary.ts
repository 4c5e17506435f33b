// What the columns of a site table are called, beyond the words that it shares with invoices.
import type { Field } from "../invoices/vocabulary";

/** The invoice table's fields that say something about a site. */
export const SHARED_FIELDS: readonly Field[] = [
  ...(["Netzbetreiber", "Marktlokation", "Zählpunkt", "Art", "Rabattsatz"] as const),
  ...(["kWh", "Jahresmenge", "kW", "Mengeneinheit"] as const),
  ...(["m³", "Zustandszahl", "Brennwert", "Umrechnungsfaktor"] as const),
  ...(["Zähler", "Zusatz", "Turnus", "Kundengruppe", "Einwohner"] as const),
  ...(["Von", "Bis", "Zeitraum", "Jahr"] as const),
];

export type SiteField = Field | "Standort" | "Profil";

/** In an invoice these are amounts. A site table has none, unless a title says so. */
export const NO_AMOUNTS: Readonly<Partial<Record<Field, Field>>> = {
  Arbeit: "kWh",
  Leistung: "kW",
  Kommunalrabatt: "Rabattsatz",
};

// prettier-ignore
export const SITE_SPELLINGS: Readonly<Partial<Record<SiteField, readonly string[]>>> = {
  Profil: [
    "Profil", "Lastprofil", "Verbrauchsprofil", "Saisonprofil", "Jahresprofil", "Gasprofil",
    "Monatsprofil", "Monatsverteilung",
  ],
  Von: [
    "Eröffnung", "Eröffnet", "Eröffnet am", "Eröffnungsdatum", "Inbetriebnahme", "Einzug", "Zugang", "in Betrieb ab",
    "in Betrieb seit", "gültig ab", "gültig von", "aktiv ab", "aktiv von", "Seit", "Startdatum",
  ],
  Bis: [
    "Schließung", "Geschlossen am", "Schließungsdatum", "Stilllegung", "Außerbetriebnahme", "Auszug", "Abgang", "in Betrieb bis",
    "gültig bis", "aktiv bis", "Enddatum",
  ],
  Rabattsatz: ["Rabatt"],
};

/** A site's name. The first that a table has counts. */
// prettier-ignore
export const NAME_SPELLINGS: readonly string[] = [
  "Standort", "Standortname", "Filiale", "Liegenschaft", "Objekt", "Werk", "Niederlassung",
  "Gebäude", "Verbrauchsstelle", "Lieferstelle", "Abnahmestelle", "Entnahmestelle", "Name",
  "Bezeichnung",
];

/** An invoice's Stichtag begins its period. In a site table it says when the figures were taken. */
export const NO_START = /^stichtag$/;

export const YEAR = /(?<!\d)(?:19|20)\d\d(?!\d)/g;

/** Words that do not change what a column is: "Planmenge", "kWh (Ist)", "Netzbetreiber Gas". */
export const FILLER =
  /(?<!\p{L})(?:(?:ist|soll|plan|budget|prognose|forecast|hochrechnung|erwartete?r?|geplante?r?|für|gas|erdgas|der gemeinde)(?!\p{L})|(?:ist|plan|soll|budget|prognose)(?=menge|verbrauch|leistung))/giu;

/** With this, a quantity is a whole year's. */
export const PER_YEAR = /\bp\. ?a\b\.?|\b(pro|je|im) Jahr\b|(?<=Wh) ?\/ ?(a|Jahr)\b/i;

/** Titles that may bear on the price. One that is not understood is named beside each result. */
export const MAY_BEAR_ON_PRICE =
  /\bkw\b|\bmw\b|leistung|spitze|zaehler(?! ?(nummer|nr|stand))|profil|rabatt|konzession|kundengr|umwerter|logger|turnus|einwohner|\b(von|ab|bis)\b|oeffn|schliess|schlossen|stillge?leg|inbetrieb/;

/** An end that is none. */
export const OPEN_END = /^(offen|unbefristet|laufend|unbegrenzt|∞)$/i;
