import type { MonthlyRules } from "../../engine/sheet/schema";
import { paragraphsOf, sentencesOf } from "../prose";
import type { Report } from "../report";
import type { SourceDocument } from "../source/lines";

/** A rule is taken from a sentence that has all of its words. */
const SIGNS: readonly (readonly [MonthlyRules, ...RegExp[]])[] = [
  [{ slpQuantity: "twelfth" }, /1\/12|Zwölftel/, /Abschlag/, /Jahresmenge/],
  [{ slpQuantity: "seasonal" }, /Verbrauchsverhalten|jahreszeitlich|saisonal/, /Monat/],
  [{ capacity: "peakSoFar" }, /Leistung/i, /saldiert|rückwirkend|nachberechn/i, /Monat/i],
  [{ capacity: "assumedPeak" }, /monatlich/, /angesetzten? (\S+ )?Leistung/],
  [{ metering: "twelfthBill" }, /Mess/, /(12\.|zwölften|letzten) (Ab|Monats)?rechnung/i],
  [{ metering: "twelfths" }, /Mess(ung|stellen|dienst)/, /1\/12|Zwölftel/],
  [{ peakYear: "Gaswirtschaftsjahr" }, /Leistung/, /Gaswirtschaftsjahr/],
  [{ peakYear: "Kalenderjahr" }, /(maximale|höchste)n? Leistung|höchstleistung/i, /Kalenderjahr/],
];

export function readMonthlyRules(
  { lines }: SourceDocument,
  report: Report,
): MonthlyRules | undefined {
  let rules: MonthlyRules = {};
  for (const paragraph of paragraphsOf(lines)) {
    for (const sentence of sentencesOf(paragraph.text)) {
      const advance =
        /Abschlag/.test(sentence) && /Monatsmenge/.test(sentence)
          ? /\b(\d\d) ?%/.exec(sentence)?.[1]
          : undefined;
      const found = SIGNS.filter(([, ...words]) => words.every((word) => word.test(sentence))).map(
        ([rule]) => rule,
      );
      if (advance) found.push({ energyAdvancePercent: advance });
      if (found.length > 0) report.use(paragraph.lines, "monthly");
      rules = Object.assign({}, ...found, rules) as MonthlyRules;
    }
  }
  return Object.keys(rules).length > 0 ? rules : undefined;
}
