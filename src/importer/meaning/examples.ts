import { Decimal, roundToCent } from "../../engine/decimal";
import { ChargeError } from "../../engine/errors";
import { formatEuros } from "../../engine/german";
import { describeExample, recomputeExample } from "../../engine/sheet/examples";
import type { Example, PriceSheet, PriceUnit, TierTable } from "../../engine/sheet/schema";
import { chargeOnLine, findLine } from "../../engine/tiers";
import { parseNumeralAs } from "../../input/number";
import { asKW, asKWh, figuresIn, IS_CENTS, IS_EUROS } from "./figures";
import { artIn, isHeading, isProse, sectionAt } from "../prose";
import type { Report } from "../report";
import type { SourceDocument, SourceLine } from "../source/lines";

/** A worked example as text: which quantities and amounts it names, in whatever words. */
export interface ExampleText {
  readonly lines: readonly SourceLine[];
  readonly text: string;
  readonly kWh: readonly string[];
  readonly kW: readonly string[];
  /** In euros, with two places. */
  readonly amounts: ReadonlySet<string>;
  readonly figures: readonly string[];
}

const START = /(?<!zum )beispiel(?!sweise)|Musterrechnung|Musterkunde/i;
const MAX_EXAMPLE_LINES = 40;
const MAX_EXAMPLES = 40;
const MAX_QUANTITIES = 12;

function endsExample(
  line: SourceLine,
  previous: SourceLine | undefined,
  hasAmount: boolean,
  isRepeated: boolean,
): boolean {
  const { text } = line;
  if (isHeading(line) && !/^\d+\.?( |$)\d|^Tabelle \d+ (in|und)/.test(text)) return true;
  if (/^\d\) |\bG ?\d+(,\d)? ?(-|bis) ?G|\bDE\d{6}/.test(text)) return true;
  if (!hasAmount)
    return (
      line.cells.length > 2 &&
      !/\d/.test(text) &&
      /\b(von|bis|Untergrenze|Obergrenze)\b/i.test(text)
    );
  const beginsAnew =
    previous?.text === "" && !isRepeated && !/\d/.test(text) && /^\p{Lu}/u.test(text);
  return beginsAnew &&
    !/^(Arbeits|Leistungs|Gesamt|Summe|Netz|Berechnung|Ergebnis)\S*:?$/.test(text)
    ? true
    : /Konzessionsabgabe.*:$|^Konzessionsabgabe\D*$/.test(text) && !isProse(line);
}

/** An example ends at the latest where one of `tableRows` begins. */
export function findExamples(
  { lines, notation }: SourceDocument,
  tableRows: ReadonlySet<number> = new Set(),
): ExampleText[] {
  const starts = lines.filter(({ text }) => START.test(text)).slice(0, MAX_EXAMPLES);
  return starts.flatMap((start, order) => {
    const region = [start];
    const end = Math.min(starts[order + 1]?.index ?? Infinity, start.index + MAX_EXAMPLE_LINES);
    for (const line of lines.slice(start.index + 1, end)) {
      if (tableRows.has(line.index)) break;
      if (
        endsExample(
          line,
          region.at(-1),
          region.some(({ text }) => /\d ?(€|EUR)|(€|EUR) ?\d/i.test(text)),
          region.some(({ text }) => text === line.text),
        )
      )
        break;
      region.push(line);
    }
    const text = region
      .map((line) => line.text)
      .join(" ")
      .replace(/ +/g, " ");
    const figures = figuresIn(text, notation);
    const cells = new Set(
      region.flatMap((line) => line.cells.map((cell) => parseNumeralAs(cell.text, notation))),
    );
    const isAmount = ({ value, start: at, after }: (typeof figures)[number]): boolean =>
      IS_EUROS.test(after) ||
      cells.has(value) ||
      /(€|EUR) ?$/.test(text.slice(Math.max(0, at - 4), at)) ||
      (/\.\d\d$/.test(value) && !IS_CENTS.test(after) && !/^ ?(€|EUR|k|M)/i.test(after));
    const amounts = new Set(
      figures.filter(isAmount).map(({ value }) => new Decimal(value).toFixed(2)),
    );
    const quantities = (read: typeof asKW): string[] =>
      [...new Set(figures.flatMap((figure) => read(figure) ?? []))].slice(0, MAX_QUANTITIES);
    const [kWh, kW] = [quantities(asKWh), quantities(asKW)];
    const isWorked = amounts.size > 0 && kWh.length + kW.length > 0;
    return isWorked
      ? { lines: region, text, kWh, kW, amounts, figures: figures.map(({ value }) => value) }
      : [];
  });
}

export function quantitiesFor(example: ExampleText, unit: PriceUnit): readonly string[] {
  return unit === "€/kW" ? example.kW : example.kWh;
}

/** Whether the example names the table's charge for its quantity, or both of its parts. */
export function confirms(example: ExampleText, table: TierTable): boolean {
  const quantity = new Decimal(quantitiesFor(example, table.priceUnit)[0] ?? 0);
  const line = quantity.isZero() ? undefined : findLine(table, quantity);
  if (!line) return false;
  const names = (amount: Decimal): boolean => example.amounts.has(amount.toFixed(2));
  const charge = chargeOnLine(line, quantity);
  return (
    names(charge) ||
    (!/=|Summe|gesamt/i.test(example.text) &&
      example.amounts.size === 2 &&
      names(line.fixed) &&
      names(charge.minus(roundToCent(line.fixed))))
  );
}

/** What the example may be claiming, for each table that it could be about. */
function claimsOf(example: ExampleText, { tables }: PriceSheet): Omit<Example, "amount">[] {
  const [kWh, kW] = [example.kWh[0], example.kW[0]];
  const art = artIn(example.text);
  const fitsSlp =
    tables.slp && tables.slp.model !== "sigmoid" && kWh && findLine(tables.slp, new Decimal(kWh));
  if (
    kWh &&
    tables.slp &&
    (art === "SLP" || (!kW && art !== "RLM" && fitsSlp && +kWh <= 1_500_000))
  )
    return [{ charge: "slp", kWh }];
  if (art === "SLP" || (!kW && art !== "RLM" && kWh && +kWh <= 1_500_000)) return [];
  return [
    ...(kWh && tables.arbeit ? [{ charge: "arbeit" as const, kWh }] : []),
    ...(kW && tables.leistung ? [{ charge: "leistung" as const, kW }] : []),
    ...(kWh && kW && tables.arbeit && tables.leistung ? [{ charge: "rlm" as const, kWh, kW }] : []),
  ];
}

/** The examples that recompute. One that does not is put to the user. */
export function proveExamples(
  { lines }: SourceDocument,
  texts: readonly ExampleText[],
  sheet: PriceSheet,
  report: Report,
): Example[] {
  return texts.flatMap((text, order) => {
    const section = sectionAt(lines, text.lines[0]?.index ?? 0);
    const results = claimsOf(text, sheet).map((claim) => {
      const result = recomputeExample(sheet, { ...claim, amount: "0" });
      const amount = result instanceof ChargeError ? undefined : result.toFixed(2);
      const distance = Math.min(
        ...[...text.amounts].map((printed) => Math.abs(+printed - Number(amount))),
      );
      const table = claim.charge === "rlm" ? undefined : sheet.tables[claim.charge];
      const byParts = table && table.model !== "sigmoid" && confirms(text, table);
      return {
        example: { section, ...claim, amount: amount ?? "0" },
        isExact: distance === 0,
        isNear: distance < 0.025 || byParts,
        amount,
      };
    });
    report.use(text.lines, "examples");
    const total = results.find(({ example }) => example.charge === "rlm");
    for (const { example, isExact, isNear, amount } of results) {
      const title = `Das Beispiel (${describeExample(example)})`;
      const place = {
        path: example.charge === "rlm" ? ["examples"] : ["tables", example.charge],
        lines: text.lines,
      };
      if (isExact)
        report.add(
          "info",
          "example",
          `${title} geht mit ${formatEuros(example.amount)} auf.`,
          place,
        );
      else if (example === total?.example || total?.isExact) continue;
      else if (isNear)
        report.add(
          "warning",
          "example",
          `${title} geht nur in seinen Teilen oder bis auf die Rundung auf.`,
          place,
        );
      else {
        const ours = amount
          ? `Die gelesene Tabelle ergibt ${formatEuros(amount)}; dieser Betrag steht nicht im Beispiel`
          : "Die gelesene Tabelle hat dafür keinen Preis";
        const choices = { ignorieren: "Die Tabelle stimmt; das Beispiel weglassen" };
        report.ask(
          `beispiel${order + 1}.${example.charge}`,
          `${title} geht nicht auf. ${ours}. Prüfen Sie die Tabelle.`,
          choices,
          place,
        );
      }
    }
    return results.filter(({ isExact }) => isExact).map(({ example }) => example);
  });
}
