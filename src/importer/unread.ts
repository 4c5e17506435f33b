import { quote } from "../engine/german";
import type { PriceSheet } from "../engine/sheet/schema";
import type { Fact } from "./fees/facts";
import { figuresIn, UNITS } from "./meaning/figures";
import { isHeading, isProse } from "./prose";
import type { Report } from "./report";
import type { SourceDocument, SourceLine } from "./source/lines";

const MAX_UNREAD_FINDINGS = 30;
/** How far below its header a table's prices may begin, even with one cell to a line. */
const HEADER_REACH = 25;

/** A price that was seen and not understood is never dropped without a word. */
export function reportUnread(
  { lines, notation }: SourceDocument,
  facts: readonly Fact[],
  report: Report,
): void {
  const left = new Set(
    facts
      .filter((fact) => +fact.value !== 0 && !report.isTaken(fact))
      .flatMap((fact) => fact.lines),
  );
  const hasPrice = (line: SourceLine): boolean =>
    !isHeading(line) &&
    figuresIn(line.text, notation).some(
      ({ value, after }) =>
        /^ ?(€|EUR|ct\b|Cent)/i.test(after) || (!isProse(line) && /\.\d{2,}$/.test(value)),
    );
  const runs: SourceLine[][] = [];
  for (const line of lines.filter(
    (one) => (left.has(one) || !report.isUsed(one)) && hasPrice(one),
  )) {
    const run = runs.at(-1);
    if (run && line.index - (run.at(-1)?.index ?? 0) <= 2) run.push(line);
    else runs.push([line]);
  }
  for (const run of [
    ...runs.slice(0, MAX_UNREAD_FINDINGS),
    runs.slice(MAX_UNREAD_FINDINGS).flat(),
  ]) {
    const [first, last] = [run[0], run.at(-1)];
    if (!first || !last) continue;
    const where =
      first === last
        ? `Zeile ${first.index + 1} enthält`
        : `Die Zeilen ${first.index + 1} bis ${last.index + 1} enthalten`;
    report.add(
      "warning",
      "unread",
      `${where} Preise, die nicht verstanden und nicht übernommen sind: ${quote(first.text)}`,
      { lines: run },
    );
  }
}

/** Unread figures under a price unit, while the sheet lacks such a table, are too much to only warn about. */
export function askAboutLostTables(
  { lines }: SourceDocument,
  { tables }: PriceSheet,
  report: Report,
): void {
  const unread = new Set(
    report.findings
      .filter(({ code }) => code === "unread")
      .flatMap((finding) => finding.lines ?? []),
  );
  const lacking = [
    ...(tables.leistung ? [] : [UNITS["€/kW"]]),
    ...(tables.slp && tables.arbeit ? [] : [UNITS["ct/kWh"]]),
  ];
  for (const header of lines.filter(
    (line) =>
      !isProse(line) && !report.isUsed(line) && lacking.some((unit) => unit.test(line.text)),
  )) {
    const below = lines
      .slice(header.index, header.index + HEADER_REACH)
      .filter((line) => !report.isUsed(line) && !isProse(line));
    const hasBounds =
      below.filter(
        ({ text }) => /(?<![\d,.])\d{1,3}\.?\d00(?![\d,])/.test(text) && !/Einw/.test(text),
      ).length >= 2;
    if (!hasBounds || below.filter(({ index }) => unread.has(index)).length < 2) continue;
    const message =
      `Ab Zeile ${header.index + 1} steht wohl eine Preistabelle, deren Zeilen oder Spalten sich nicht zuordnen lassen. ` +
      "Lesen Sie das PDF statt kopiertem Text, oder tragen Sie die Tabelle selbst ein.";
    return void report.ask(
      "unlesbar",
      message,
      { ignorieren: "Ohne diese Tabelle fortfahren" },
      { lines: below },
    );
  }
}

/** "1.5OO" or "l3,00": text recognition has put a letter for a digit. */
const GARBLED =
  /(?<![\p{L}\d])(?=[\d.,]*[OoIl])(?=[OoIl.,]*\d)[\dOoIl]+([.,][\dOoIl]+)+(?![\p{L}\d])/u;

/** Such a figure would be read up to its first letter, and so give a plausible wrong price. */
export function askAboutGarbledFigures({ lines }: SourceDocument, report: Report): void {
  const figureIn = ({ text }: SourceLine): string | undefined =>
    text.split(" ").find((word) => word.length < 30 && GARBLED.test(word) && !/^I+\./.test(word));
  const garbled = lines.filter((line) => !isProse(line) && figureIn(line));
  const [first] = garbled;
  if (!first) return;
  report.ask(
    "ziffern",
    `Zeile ${first.index + 1}: In ${quote(figureIn(first))} steht wohl ein Buchstabe statt einer Ziffer. ` +
      "Korrigieren Sie die Quelle, oder vergleichen Sie alle gelesenen Werte mit ihr.",
    { verglichen: "Ich vergleiche die Werte selbst" },
    { lines: garbled },
  );
}
