import type { MonthlyRules } from "../../engine/sheet/schema";
import { MONTHLY_RULES } from "./vocabulary";

/** Of two sentences on one topic, the first counts. */
export function readMonthlyRules(sentences: readonly string[]): MonthlyRules | undefined {
  let rules: MonthlyRules = {};
  for (const sentence of sentences) {
    const advance =
      /Abschlag/.test(sentence) && /Monatsmenge/.test(sentence)
        ? /\b(\d\d) ?%/.exec(sentence)?.[1]
        : undefined;
    const found = MONTHLY_RULES.filter(([, ...words]) =>
      words.every((word) => word.test(sentence)),
    ).map(([rule]) => rule);
    if (advance) found.push({ energyAdvancePercent: advance });
    rules = Object.assign({}, ...found, rules) as MonthlyRules;
  }
  return Object.keys(rules).length > 0 ? rules : undefined;
}
