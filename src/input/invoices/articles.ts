import type { Item } from "../../engine/invoices/types";
import { memoByValue } from "../../engine/memo";
import { fold, wordsOf } from "../../engine/names";
import { ITEM_SPELLINGS } from "./vocabulary";
import { own, type CheckSettings } from "./settings";

/** BDEW article numbers, by their last three digits after 9990001000. */
const ARTICLES: Readonly<Record<string, Item>> = {
  "269": "Arbeit",
  "053": "Leistung",
  "079": "Sockel Leistung",
  "087": "Grundpreis",
  "714": "Grundpreis",
  "722": "Sockel Leistung",
  "417": "Konzessionsabgabe",
  "623": "Messstellenbetrieb",
  "798": "Messstellenbetrieb",
  "649": "Messstellenbetrieb",
  "657": "Messstellenbetrieb",
  "665": "Messstellenbetrieb",
  "615": "Messung",
  "433": "Messung",
  "532": "Abrechnung",
};

/** Messstellenbetrieb and Messung in one. */
export const METERING_WITH_READING = "9990001000798";

const WORDS: readonly (readonly [RegExp, Item | undefined])[] = [
  [/sperr|mahn|inkasso|abschlag|mehrmenge|mindermenge|steur|ust$|zusatzlich|sonderabl/, undefined],
  [/rabatt/, "Kommunalrabatt"],
  [/konzession/, "Konzessionsabgabe"],
  [/sonder(netz)?entgelt/, "Sonderentgelt"],
  [/(sockel|grundpreis|fixe).*leistung/, "Sockel Leistung"],
  [/sockel|grundpreis|fixe/, "Grundpreis"],
  [/messstelle|zahler|umwerter|datenspeicher|datenlogger|modem/, "Messstellenbetrieb"],
  [/^messung|entgelt(fur)?messung|messdienst|a(b|us)lesung/, "Messung"],
  [/abrechnung/, "Abrechnung"],
  [/arbeit/, "Arbeit"],
  [/^leistung|leistungs(preis|entgelt)/, "Leistung"],
];

/** Each counts only as a word of its own: "Entgelt MSB". */
const ABBREVIATIONS: Readonly<Record<string, Item>> = {
  ka: "Konzessionsabgabe",
  msb: "Messstellenbetrieb",
  mdl: "Messung",
  gp: "Grundpreis",
  ap: "Arbeit",
  lp: "Leistung",
};

const known = memoByValue((text: string): Item | null => {
  const key = fold(text);
  if (/^\d+$/.test(key)) return (key.startsWith("9990001000") && ARTICLES[key.slice(10)]) || null;
  const spelt = Object.entries(ITEM_SPELLINGS).find(([, spellings]) =>
    spellings.some((one) => fold(one) === key),
  );
  const worded = WORDS.find(([pattern]) => pattern.test(key));
  const abbreviated = wordsOf(text).find((word) => Object.hasOwn(ABBREVIATIONS, word));
  return (
    (spelt?.[0] as Item | undefined) ??
    (worded ? worded[1] : ABBREVIATIONS[abbreviated ?? ""]) ??
    null
  );
});

/** The item that an article number or a position's name stands for, if it is one that we check. */
export function itemOf(article: string, { articles }: CheckSettings): Item | undefined {
  return own(articles, article) ?? known(article) ?? undefined;
}
