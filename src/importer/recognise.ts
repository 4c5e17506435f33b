import { fromIso } from "../engine/calendar";
import { Decimal } from "../engine/decimal";
import { invalid } from "../engine/errors";
import { quote } from "../engine/german";
import { pricesOf, scalePrices, withValue } from "../engine/sheet/prices";
import type { PriceSheet } from "../engine/sheet/schema";
import { TABLE_LABELS, TABLE_NAMES } from "../engine/terms";
import { vatPercentOn } from "../engine/vat";
import { EMPTY_SHEET, type Recognised } from "./assembly/draft";
import { findExamples, proveExamples } from "./meaning/examples";
import { findFacts } from "./fees/facts";
import { readFlatPrices } from "./fees/flatTier";
import { readLevy } from "./fees/levy";
import { readOtherPrices, readServices } from "./fees/services";
import { readHead } from "./meaning/head";
import { readMonthlyRules } from "./meaning/monthlyRules";
import type { Report } from "./report";
import { readSigmoids } from "./meaning/sigmoid";
import { readSonderentgelte } from "./meaning/sonderentgelte";
import type { SourceDocument } from "./source/lines";
import { readTierTables, type FoundTable } from "./tiers/tables";
import { askAboutGarbledFigures, askAboutLostTables, reportUnread } from "./unread";

const POWER_WORDS =
  /(Nieder|Mittel|Hoch|Um)spannung|Benutzungs(dauer|stunden)|StromNEV|Blind(arbeit|strom)|KWKG?\b|\bStrom(netz)?\b|Eintarif/gi;
const GAS_WORDS = /gas|Ausspeise|umwerter/gi;
const GROSS_WORDS =
  /brutto|(inkl|einschl)\S* (\S+ ){0,3}(USt|MwSt|Umsatzsteuer|Mehrwertsteuer)|enthalten (\S+ ){0,3}(Umsatz|Mehrwert)steuer/i;
const NET_WORDS =
  /netto|(zzgl|zuzüglich|exkl|ohne)\S* (\S+ ){0,12}\(?(USt|MwSt|Umsatzsteuer|Mehrwertsteuer)/i;

function refusePower(text: string): void {
  const [power, gas] = [text.match(POWER_WORDS) ?? [], text.match(GAS_WORDS) ?? []];
  if (power.length <= gas.length) return;
  throw invalid(
    `Das ist ein Preisblatt für Strom (es nennt ${quote(power[0])}). Netzentgelt rechnet nur mit Gasnetzen.`,
  );
}

/** Prices that the source calls gross, with no net ones beside them, are put to the user. */
function toNet(
  sheet: PriceSheet,
  tables: readonly FoundTable[],
  text: string,
  validFrom: string | undefined,
  report: Report,
): PriceSheet {
  const isGross = (words: string): boolean => GROSS_WORDS.test(words) && !NET_WORDS.test(words);
  const gross = tables
    .filter(({ header, table }) => isGross(header) && !table.tiers[0]?.priceGross)
    .map(({ name }) => name);
  const isAllGross = isGross(text) && !pricesOf(sheet).some((price) => price.gross);
  if (gross.length === 0 && !isAllGross) return sheet;
  const choices = {
    netto: "Die Preise sind doch netto",
    brutto: "Sie sind brutto; Nettopreise herausrechnen",
  };
  if (
    report.ask(
      "preise",
      "Die Quelle nennt Preise mit Umsatzsteuer und keine ohne. Gerechnet wird netto. Was gilt?",
      choices,
    ) !== "brutto"
  )
    return sheet;
  const names = isAllGross ? TABLE_NAMES : gross;
  const prices = pricesOf(sheet).filter(
    ({ path }) => isAllGross || names.some((name) => path[1] === name),
  );
  const factor = new Decimal(100).div(100 + vatPercentOn(fromIso(validFrom ?? "2021-01-01")));
  return prices
    .filter(({ path }) => path.includes("tiers"))
    .reduce(
      (net, { path }) => withValue(net, [...path.slice(0, -1), "derived"], ["fixed", "price"]),
      {
        ...scalePrices(sheet, prices, factor),
        examples: undefined,
        notes: [
          "Nettopreise sind aus gerundeten Bruttopreisen herausgerechnet und können von den echten abweichen.",
        ],
      } as PriceSheet,
    );
}

function reportProofs(sheet: PriceSheet, tables: readonly FoundTable[], report: Report): void {
  for (const name of TABLE_NAMES.filter((one) => sheet.tables[one])) {
    const path = ["tables", name];
    const { proofs = [], lines = [] } = tables.find((table) => table.name === name) ?? {};
    report.use(lines, path.join("."));
    for (const proof of proofs)
      report.add("info", "proof", `Tabelle „${TABLE_LABELS[name]}“: ${proof}`, { path });
    const hasExample = sheet.examples?.some(
      ({ charge }) => charge === name || (charge === "rlm" && name !== "slp"),
    );
    if (proofs.length === 0 && !hasExample) {
      report.add(
        "warning",
        "unproved",
        `Tabelle „${TABLE_LABELS[name]}“: Nichts in der Quelle bestätigt diese Preise. Vergleichen Sie sie mit dem Original.`,
        { path },
      );
    }
  }
}

/** Reads a price sheet out of lines of text. Each reader takes its lines before the next looks. */
export function recognise(document: SourceDocument, report: Report): Recognised {
  const text = document.lines.map((line) => line.text).join(" ");
  refusePower(text);

  const sigmoids = readSigmoids(document, report);
  const found = readTierTables(document, findExamples(document), report);
  const exampleTexts = findExamples(
    document,
    new Set([...found.flatMap(({ rows }) => rows), ...Object.values(report.origins).flat()]),
  );
  const tiered = Object.fromEntries(found.map(({ name, table }) => [name, table]));
  const sonderentgelte = readSonderentgelte(document, report);
  for (const { lines } of exampleTexts) report.use(lines);
  const facts = findFacts(document, report);
  const { slp, slpMaxKW } = readFlatPrices(document, facts, tiered.slp, report);
  const levy = readLevy(document, facts, report);
  const services = readServices(document, facts, report);

  const isBilled =
    !/nicht abrechnungsrelevant|nur (zur Information|informativ|nachrichtlich)/i.test(text);
  const formulas = Object.entries(sigmoids);
  const beside = formulas.filter(([name]) => tiered[name] ?? !isBilled);
  let sheet: PriceSheet = {
    ...EMPTY_SHEET,
    tables: {
      slp,
      ...Object.fromEntries(formulas.filter((formula) => !beside.includes(formula))),
      ...tiered,
      ...(slp && { slp }),
    },
    slpMaxKW,
    sigmoid: beside.length > 0 ? Object.fromEntries(beside) : undefined,
    ...services,
    levy,
    sonderentgelte,
    otherPrices: readOtherPrices(facts, report),
  };
  if (
    pricesOf(sheet).length === 0 &&
    report.findings.every(({ severity }) => severity !== "error")
  ) {
    reportUnread(document, facts, report);
    throw invalid(
      "In der Quelle steht keine Preistabelle eines Gasnetzes. Ist es die richtige Datei? Sie können auch mit einem leeren Preisblatt beginnen.",
    );
  }
  const examples = proveExamples(document, exampleTexts, sheet, report);
  sheet = { ...sheet, examples: examples.length > 0 ? examples : undefined };
  reportProofs(sheet, found, report);
  askAboutGarbledFigures(document, report);
  reportUnread(document, facts, report);
  askAboutLostTables(document, sheet, report);
  const head = readHead(document, report);
  return {
    head,
    sheet: toNet(
      { ...sheet, monthly: readMonthlyRules(document, report) },
      found,
      text,
      head.validFrom,
      report,
    ),
  };
}
