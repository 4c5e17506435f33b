import { formatNumber } from "../german";
import type { MonthlyRules, PriceSheet } from "../sheet/schema";
import type { Art } from "../terms";

export type Rules = Required<Omit<MonthlyRules, "section">>;

/** What applies where a sheet is silent. */
const COMMON_RULES: Rules = {
  slpQuantity: "twelfth",
  energyAdvancePercent: "0",
  capacity: "assumedPeak",
  metering: "twelfths",
  peakYear: "Kalenderjahr",
};

export const RULE_TEXTS = {
  twelfth: "jeden Monat ein Zwölftel der Prognose",
  seasonal: "der jahreszeitliche Anteil der Prognose",
  peakSoFar: "die bisher höchste Spitze, zeitanteilig und mit den Vormonaten saldiert",
  assumedPeak: "die angesetzte Spitze in Zwölfteln",
  twelfths: "in Zwölfteln",
  twelfthBill: "mit der zwölften Rechnung",
  Kalenderjahr: "Kalenderjahr",
  Gaswirtschaftsjahr: "Gaswirtschaftsjahr (Oktober bis September)",
} as const;

export interface RuleText {
  readonly topic: string;
  readonly text: string;
  /** False: the sheet is silent and this is the common rule. */
  readonly printed: boolean;
  readonly art?: Art;
}

export function rulesOf({ monthly }: PriceSheet): Rules {
  return {
    slpQuantity: monthly?.slpQuantity ?? COMMON_RULES.slpQuantity,
    energyAdvancePercent: monthly?.energyAdvancePercent ?? COMMON_RULES.energyAdvancePercent,
    capacity: monthly?.capacity ?? COMMON_RULES.capacity,
    metering: monthly?.metering ?? COMMON_RULES.metering,
    peakYear: monthly?.peakYear ?? COMMON_RULES.peakYear,
  };
}

export function describeRules(sheet: PriceSheet): RuleText[] {
  const rules = rulesOf(sheet);
  const rule = (key: keyof Rules, topic: string, text: string, art?: Art): RuleText => ({
    topic,
    text,
    printed: sheet.monthly?.[key] !== undefined,
    art,
  });
  const advance = Number(rules.energyAdvancePercent)
    ? `${formatNumber(rules.energyAdvancePercent)} % der erwarteten Monatsmenge vorab`
    : "keiner; abgerechnet wird die gemessene Monatsmenge";
  return [
    rule("slpQuantity", "Monatsmenge", RULE_TEXTS[rules.slpQuantity], "SLP"),
    rule("energyAdvancePercent", "Abschlag auf die Arbeit", advance, "RLM"),
    rule("capacity", "Leistung im Monat", RULE_TEXTS[rules.capacity], "RLM"),
    rule("peakYear", "Zeitraum der Spitze", RULE_TEXTS[rules.peakYear], "RLM"),
    rule("metering", "Messstellenbetrieb und Messung", RULE_TEXTS[rules.metering]),
  ];
}
