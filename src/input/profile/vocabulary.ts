// What a load profile calls things. Patterns for titles match lower case words, umlauts spelt out.
import { invalid, type ChargeError } from "../../engine/errors";
import type { Quality } from "../../engine/profile/profile";

export const TITLES = {
  time: /zeit(?!zone)|datum|date|time(?! ?zone)|stempel|tag\b|\b(von|bis|ab|beginn|start|ende?|from|to|day|intervall?|utc|mez)\b/,
  hour: /^(?!.*wh? h\b).*\b((gas)?stunde|stundennr|stundennummer|std|hour|h|uhr|uhrzeit|zeit)\b/,
  end: /\b(bis|end|ending|to)\b|ende\b|\bend(zeit|datum)/,
  start: /\b(von|ab|start|from)\b|beginn|anfang|\bstart(zeit|datum)/,
  gasDay: /gas ?(tag|day)/,
  value: /wert|menge|verbrauch|energie|leistung|bezug|lastgang|arbeit|value|energy|consumption/,
  /** Numbers that are no gas. */
  other: /brennwert|zustand|\bz zahl|volumen|temperatur|druck|preis|\b(nr|id)\b|nummer/,
  reading: /zaehlerst(a|ae)nd|zaehlwerk(s)?stand|registerstand|^stand\b|kumul|cumul|meter reading/,
  status: /status|qualitaet|kennzeichen/,
  zone: /zeitzone|time ?zone|offset/,
  site: /lokation|zaehlpunkt|\b(malo|melo)\b/,
} as const;

/** A line above the table that says that a stamp is the end of its hour. */
export const STAMPS_END =
  /(stunden|intervall|perioden) ?ende|ende (der|des) (stunde|intervall|messperiode)|(zeitstempel|zeitangabe|zeitbezug) (ist |am )?ende|hour ending|rechtsbuendig/;

export const POWER_HINT =
  /\b1-\d{1,2}:\d{1,2}\.\d|\b(strom|wirkarbeit|wirkleistung|blindarbeit|kvarh?)\b/i;

/** A gap. A spreadsheet's error is one too, and is reported as such. */
export const NO_VALUE = /^([-–]+|n\/?a|n\. ?v\.|k\. ?a\.|#.+|nan|null|fehlt)$/i;

/** Null: the value must not be used. */
export const QUALITIES: readonly (readonly [RegExp, Quality | null])[] = [
  [/^(|0|w|ok|220|wahr(er wert)?|(end)?gueltig|gemessen|messwert|final)$/, "endgültig"],
  [/^(e|67|ersatz(wert)?)$/, "Ersatzwert"],
  [/^(v|z18|187|201|vorlaeufig(er wert)?|prognose(wert)?|vorschlagswert)$/, "vorläufig"],
  [/^(f|g|20|fehl(t|end)|gestoert(er wert)?|ungueltig|nicht verwendbar(er wert)?)$/, null],
];

export function notGas(evidence: string): ChargeError {
  return invalid(`Das ist kein Gas-Lastgang, sondern vermutlich Strom: ${evidence}`);
}
