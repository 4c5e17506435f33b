import { formatNumber } from "../../engine/german";
import { KAV_RATES } from "../../engine/levy";
import type { LevyRate, PriceSheet } from "../../engine/sheet/schema";
import type { Notation } from "../../input/number";
import { figuresIn } from "../meaning/figures";
import { paragraphsOf, sectionAt } from "../prose";
import type { Report } from "../report";
import type { SourceDocument } from "../source/lines";
import { agreed } from "./agree";
import type { Fact } from "./facts";
import { nearest } from "./vocabulary";

const GROUPS: readonly (readonly [RegExp, LevyRate["group"]])[] = [
  [/Sonder(vertr|kunde|abn)/i, "Sondervertrag"],
  [/sonst/i, "Tarif"],
  [/Koch|Warmwasser/i, "Kochgas"],
  [/Tarif|Heiz/i, "Tarif"],
];

/** The upper limit that a text names; null for "über 500.000". */
function inhabitantsIn(text: string, notation: Notation): string | null | undefined {
  const last = figuresIn(text, notation).findLast(
    ({ value, after }) => +value >= 10_000 && +value < 1e6 && !/^ ?kW/.test(after),
  );
  return (
    last && (/(>|über|mehr als|ab|größer) ?$/i.test(text.slice(0, last.start)) ? null : last.value)
  );
}

function rateOf(fact: Fact, notation: Notation): LevyRate | undefined {
  const texts = [fact.row, fact.column, fact.group];
  const isLevy = /Konzession|\bKAV?\b|Einwohner|Sondervertrag|Tarifkunde/i.test(
    [...texts, fact.header, ...fact.headings].join(" "),
  );
  if (!isLevy || +fact.value >= 1 || +fact.value === 0 || /€|EUR/i.test(fact.column))
    return undefined;
  const labelled = nearest(texts, (text) => GROUPS.find(([pattern]) => pattern.test(text))?.[1]);
  const maxInhabitants = nearest(texts, (text) => inhabitantsIn(text, notation)) ?? undefined;
  // No two rates of the KAV are equal, so one of them settles a label that is vague or out of place.
  const statutory = KAV_RATES.find(({ price }) => +price === +fact.value);
  const isOwnLabel = GROUPS.slice(0, 3).some(([pattern]) =>
    pattern.test(`${fact.row} ${fact.column}`),
  );
  const group = statutory && !isOwnLabel ? statutory.group : labelled;
  return (
    group && {
      group,
      maxInhabitants: group === "Sondervertrag" ? undefined : maxInhabitants,
      price: fact.value,
      gross: fact.gross,
    }
  );
}

export function readLevy(
  { lines, notation }: SourceDocument,
  facts: readonly Fact[],
  report: Report,
): PriceSheet["levy"] {
  const claims = facts.flatMap((fact) => {
    const entry = rateOf(fact, notation);
    if (+fact.value === 0 && /GWh|Mio|KAV/.test(fact.row)) report.take(fact, "levy");
    const limit = entry?.maxInhabitants
      ? ` bis ${formatNumber(entry.maxInhabitants)} Einwohner`
      : "";
    return entry
      ? { name: `Konzessionsabgabe ${entry.group}${limit}`, price: entry.price, entry, fact }
      : [];
  });
  const order = ({ group, maxInhabitants }: LevyRate): number =>
    KAV_RATES.findIndex((rate) => rate.group === group) * 1e7 + Number(maxInhabitants ?? 9e6);
  const rates = agreed(claims, "levy", report)
    .map(({ entry }) => entry)
    .sort((a, b) => order(a) - order(b));
  if (rates.length > 0)
    return { section: sectionAt(lines, claims.at(-1)?.fact.lines[0]?.index ?? 0), rates };
  const pointer = paragraphsOf(lines).find(
    ({ text }) =>
      /Konzessionsabgabe/.test(text) &&
      /Konzessionsabgabenverordnung|\bKAV\b/.test(text) &&
      /S[aä]tz|Höchstbetr/i.test(text),
  );
  if (!pointer || claims.length > 0) return undefined;
  report.use(pointer.lines, "levy");
  report.add(
    "warning",
    "statutory",
    "Die Quelle nennt keine Konzessionsabgabe, sondern verweist auf die KAV. Angesetzt sind deren Höchstsätze.",
    { path: ["levy"], lines: pointer.lines },
  );
  return { section: sectionAt(lines, pointer.lines[0]?.index ?? 0), statutory: true, rates: [] };
}
