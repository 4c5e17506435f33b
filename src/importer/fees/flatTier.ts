import type { PriceSheet, PriceTable, TierTable } from "../../engine/sheet/schema";
import { asKW, asKWh, figuresIn, UNITS } from "../meaning/figures";
import { artIn, isProse, linesAbove, paragraphsOf, sectionAt } from "../prose";
import type { Report } from "../report";
import type { SourceDocument } from "../source/lines";
import type { Fact } from "./facts";
import { nearest } from "./vocabulary";

const textsOf = ({ column, row, header }: Fact): string[] => [column, row, header];

function factsNamed(facts: readonly Fact[], name: RegExp): Fact[] {
  const named = facts.filter(({ column, row }) =>
    name.test(/(Grund|Arbeits)preis/i.test(column) ? column : row),
  );
  return named.filter((fact) => nearest([...textsOf(fact), ...fact.headings], artIn) !== "RLM");
}

function fixedUnitOf(fact: Fact, report: Report): TierTable["fixedUnit"] {
  const stated = nearest(textsOf(fact), (text) =>
    (["€/Jahr", "€/Monat"] as const).find((unit) => UNITS[unit].test(text)),
  );
  if (stated) return stated;
  const answer = report.ask(
    "grundpreis",
    "Gilt der Grundpreis je Jahr oder je Monat?",
    { jahr: "Je Jahr", monat: "Je Monat" },
    { lines: fact.lines },
  );
  return answer === "monat" ? "€/Monat" : "€/Jahr";
}

/** The limits that a sentence near the prices sets for standard load profiles. */
function limitsNear(
  { lines, notation }: SourceDocument,
  fact: Fact,
): { kWh?: string; kW?: string } {
  const above = linesAbove(lines, fact.lines[0]?.index ?? 0)
    .slice(0, 14)
    .reverse();
  const text =
    paragraphsOf(above).findLast(
      (one) => one.lines.some(isProse) && /\bbis\b|maximal|höchstens/.test(one.text),
    )?.text ?? "";
  const inRow = figuresIn(fact.row, notation).findLast(({ value }) => +value >= 100_000)?.value;
  const figures = figuresIn(text, notation);
  return {
    kWh: inRow ?? figures.map(asKWh).find((kWh) => Number(kWh) >= 100_000),
    kW: figures.map(asKW).find(Boolean),
  };
}

/** SLP prices outside a tier table: one flat tier, or a Grundpreis beside a table of prices alone. */
export function readFlatPrices(
  document: SourceDocument,
  facts: readonly Fact[],
  table: PriceTable | undefined,
  report: Report,
): Pick<PriceSheet, "slpMaxKW"> & { slp?: PriceTable } {
  const annualFirst = (a: Fact, b: Fact): number =>
    Number(UNITS["€/Monat"].test(a.column)) - Number(UNITS["€/Monat"].test(b.column));
  const all = factsNamed(facts, /Grundpreis/i).sort(annualFirst);
  const [fixed, ...moreFixed] = all.filter(
    (fact, index) => index === 0 || fact.lines !== all[0]?.lines,
  );
  const [price, ...morePrices] = factsNamed(facts, /Arbeitspreis/i);
  const amount = fixed && { fixed: fixed.value, fixedGross: fixed.gross };
  if (table) {
    if (!fixed || table.model === "sigmoid" || (fixed.isProse && table.fixedUnit))
      return { slp: table };
    for (const fact of all) report.take(fact, "tables.slp");
    if (table.fixedUnit || moreFixed.length > 0) {
      const message =
        "Neben der SLP-Tabelle steht ein weiterer Grundpreis, der sich ihr nicht zuordnen lässt.";
      report.ask(
        "grundpreis",
        message,
        { ignorieren: "Er gehört nicht zum Entgelt" },
        { path: ["tables", "slp"], lines: fixed.lines },
      );
      return { slp: table };
    }
    const tiers = table.tiers.map((tier, index) =>
      index === 0 || table.model === "step" ? { ...tier, ...amount } : tier,
    );
    return { slp: { ...table, fixedUnit: fixedUnitOf(fixed, report), tiers } };
  }
  const priceUnit =
    price &&
    nearest(textsOf(price), (text) =>
      (["ct/kWh", "€/kWh", "€/MWh"] as const).find((unit) => UNITS[unit].test(text)),
    );
  if (!price || !priceUnit || !fixed || morePrices.length + moreFixed.length > 0) return {};
  for (const fact of [...all, price]) report.take(fact, "tables.slp");
  const { kWh, kW } = limitsNear(document, price);
  const tier = {
    from: "0",
    to: kWh ?? null,
    ...amount,
    price: price.value,
    priceGross: price.gross,
  };
  const section = sectionAt(document.lines, price.lines[0]?.index ?? 0);
  return {
    slp: {
      model: "step",
      section,
      fixedLabel: "Grundpreis",
      fixedUnit: fixedUnitOf(fixed, report),
      priceUnit,
      tiers: [tier],
    },
    slpMaxKW: kW,
  };
}
