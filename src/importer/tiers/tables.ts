import { formatNumber } from "../../engine/german";
import { MODEL_LABELS } from "../../engine/sheet/present";
import { MAX_TIERS, type TierTable } from "../../engine/sheet/schema";
import { TABLE_LABELS, TABLE_NAMES, type TableName } from "../../engine/terms";
import { isGrossOf } from "../../engine/vat";
import type { ExampleText } from "../meaning/examples";
import { figuresIn, UNITS } from "../meaning/figures";
import { artIn, isHeading, isProse, linesAbove, sectionAt } from "../prose";
import type { Report } from "../report";
import type { SourceDocument, SourceLine } from "../source/lines";
import { findBlocks, firstLineOf, headerTextOf, lastLineOf, type Block } from "./blocks";
import { readColumns, REBATED, type Columns } from "../meaning/tiers/columns";
import { decide, FIXED_WORDS, type Wording } from "../proof/decide";
import { deriveLostPrices } from "../proof/derive";
import { isZoneTotal, type Reading } from "../meaning/tiers/readings";
import { toRow, type Row } from "../meaning/tiers/rows";
import { splitSideBySide } from "../meaning/tiers/sideBySide";

interface Candidate {
  readonly block: Block;
  readonly columns: Columns;
  /** "tabelle1": what its questions are keyed by. */
  readonly key: string;
}

export interface FoundTable {
  readonly name: TableName;
  readonly table: TierTable;
  readonly lines: readonly SourceLine[];
  readonly rows: readonly number[];
  readonly header: string;
  readonly key: string;
  readonly proofs: readonly string[];
}

const MAX_TABLES = 60;
const SKIP = { ignorieren: "Diese Tabelle weglassen" };
const NOT_NETWORK = /Einwohner|Konzession|Zählergr|Gemeindegr/i;
/** Tables for special cases, which are not the ones that the functions bill. */
const SPECIAL =
  /Monatsleistung|kW ?(\/|und|pro|je|\*) ?Monat|monatlicher? Leistungspreis|unterjährig|kommunal|Gemeinderabatt|unterbrechbar|(ohne|exkl\S*) (\S+ ){0,2}vorgel\S*/i;

const linesOf = ({ header, rows }: Block): SourceLine[] => [
  ...header,
  ...rows.map(({ line }) => line),
];
const titleOf = (block: Block): string =>
  `Tabelle in Zeile ${firstLineOf(block) + 1} bis ${lastLineOf(block) + 1}`;

/** Some sheets print the Grundpreise and the Arbeitspreise of the same tiers as two tables. */
function joinHalves(candidates: readonly Candidate[]): Candidate[] {
  const joined: Candidate[] = [];
  const isFixedOnly = ({ block }: Candidate): boolean =>
    FIXED_WORDS.test(headerTextOf(block)) &&
    !UNITS["ct/kWh"].test(headerTextOf(block)) &&
    !UNITS["€/kW"].test(headerTextOf(block));
  for (const next of candidates) {
    const last = joined.at(-1);
    const isHalf =
      last?.columns.money.length === 1 &&
      next.columns.money.length === 1 &&
      isFixedOnly(last) !== isFixedOnly(next) &&
      JSON.stringify(last.columns.bounds) === JSON.stringify(next.columns.bounds);
    if (!last || !isHalf) joined.push(next);
    else {
      const block = {
        header: [...linesOf(last.block), ...next.block.header],
        rows: next.block.rows,
      };
      joined[joined.length - 1] = {
        ...last,
        block,
        columns: { ...last.columns, money: [...last.columns.money, ...next.columns.money] },
      };
    }
  }
  return joined;
}

/** A row of a worked example: a quantity, a price and their product, or such a row's sum. */
function isCalculation({ values, line }: Row): boolean {
  const numbers = values.map(({ number }) => number).filter((number) => number > 0 && number !== 1);
  const isProduct = (a: number, b: number): boolean =>
    numbers.some(
      (c) => c !== a && c !== b && [1, 100].some((per) => Math.abs((a * b) / per - c) < 0.011),
    );
  return (
    /Summe|gesamt|entgelt/i.test(line.text) ||
    numbers.some((a) => a >= 50 && numbers.some((b) => b < 200 && isProduct(a, b)))
  );
}

function findCandidates(document: SourceDocument, examples: readonly ExampleText[]): Candidate[] {
  const inExample = new Set(examples.flatMap(({ lines }) => lines.map(({ index }) => index)));
  const found = findBlocks(document)
    .flatMap(splitSideBySide)
    .flatMap((block) => {
      const text = linesOf(block)
        .filter((line) => !isProse(line))
        .map((line) => line.text)
        .join("\n");
      if (
        (block.rows.every(({ line }) => inExample.has(line.index)) &&
          (block.rows.length < 3 || block.rows.some(isCalculation))) ||
        (NOT_NETWORK.test(text) && !/Arbeitspreis|Leistungspreis/.test(text))
      )
        return [];
      const columns = block.rows.length <= MAX_TIERS ? readColumns(block) : undefined;
      const hasLinkedBounds = columns?.bounds[1]?.from !== undefined;
      return columns?.money.length && (hasLinkedBounds || /[kM]Wh?\b/.test(text))
        ? { block, columns, key: "" }
        : [];
    });
  return joinHalves(found.slice(0, MAX_TABLES)).map((candidate, index) => ({
    ...candidate,
    key: `tabelle${index + 1}`,
  }));
}

function wordingOf({ lines }: SourceDocument, block: Block): Wording {
  const above = linesAbove(lines, firstLineOf(block));
  const section = above.slice(
    0,
    above.findIndex((line) => isHeading(line) && !/^Tabelle/.test(line.text)) + 1 || 15,
  );
  const header = linesOf(block)
    .map(({ text }) => text)
    .join("\n");
  const below = lines.slice(lastLineOf(block) + 1, lastLineOf(block) + 5).filter(isProse);
  return { header, around: [header, ...[...section, ...below].map(({ text }) => text)].join("\n") };
}

function choiceOf({ table }: Reading): [string, string] {
  const period = table.fixedUnit?.slice(2);
  const how = {
    step: "ganze Menge zum Preis ihrer Stufe",
    sockel: "Sockel plus Preis für die Menge darüber",
    zone: "jede Teilmenge zum Preis ihrer Zone",
  };
  return [
    [MODEL_LABELS[table.model], table.priceUnit.replace("€", "eur").replace("/", "-"), period]
      .filter(Boolean)
      .join("-")
      .toLowerCase(),
    `${MODEL_LABELS[table.model]} (${how[table.model]}); erster Preis ${formatNumber(table.tiers[0]?.price ?? 0)} ${table.priceUnit}${period ? `; Festbetrag je ${period}` : ""}`,
  ];
}

/** A line of figures that touches the table may be one of its rows, misprinted. */
function strayRow({ lines, notation }: SourceDocument, block: Block): SourceLine | undefined {
  const neighbours = [lines[firstLineOf(block) - 1], lines[lastLineOf(block) + 1]];
  const width = block.rows[0]?.values.length ?? 0;
  const isRow = (line: SourceLine): boolean =>
    toRow(line, notation) !== undefined || /\bG ?\d|Mess|Abrechnung|Konzession/.test(line.text);
  return neighbours.find((line) => {
    const figures =
      line &&
      !isProse(line) &&
      !isRow(line) &&
      !/[=%]|Stand|Seite|gültig|[€t] ?\/|Grundpreis|Beispiel/i.test(line.text) &&
      !block.header.slice(0, -1).includes(line)
        ? figuresIn(line.text, notation)
        : [];
    return (
      figures.length >= Math.max(1, width - 2) &&
      figures.some(({ value }) => value.includes(".")) &&
      !/preis/i.test(line?.text ?? "")
    );
  });
}

function understand(
  document: SourceDocument,
  candidate: Candidate,
  examples: readonly ExampleText[],
  report: Report,
): Pick<FoundTable, "table" | "proofs"> | undefined {
  const { block, columns, key } = candidate;
  const place = { lines: linesOf(block) };
  const wording = wordingOf(document, block);
  const stray = strayRow(document, block);
  if (stray ?? (columns.firstNumber ?? 0) > 1) {
    const problem = stray
      ? `Zeile ${stray.index + 1} gehört vielleicht dazu, ist aber nicht lesbar`
      : "Die ersten Stufen fehlen";
    const choices = { behalten: "Die Tabelle ist vollständig", ...SKIP };
    if (
      report.ask(`${key}.zeilen`, `${titleOf(block)}: ${problem}.`, choices, place) === "ignorieren"
    )
      return undefined;
  }
  const { readings, isDecided, proofs, overrulesHeader } = decide(columns, wording, examples);
  const derived = isDecided ? undefined : deriveLostPrices(columns, examples);
  if (derived) {
    const proof =
      "Die Preisspalte fehlt. Aus dem Beispiel und gleichen Entgelten an den Grenzen ergeben sich lauter runde Preise.";
    return { table: derived, proofs: [proof] };
  }
  let reading = readings[0];
  if (!isDecided) {
    const choices = new Map(
      readings
        .slice(0, 8)
        .toReversed()
        .map((one) => [choiceOf(one)[0], one]),
    );
    const message = reading
      ? "Weder ein Beispiel noch die Stufengrenzen entscheiden, wie sie zu lesen ist. Was gilt?"
      : "Sie hat Stufengrenzen, aber keine Spalte mit Preisen eines Gasnetzes. Fehlt eine Spalte oder eine Zelle?";
    const labels = Object.fromEntries([...choices.values()].reverse().map(choiceOf));
    const answer = report.ask(key, `${titleOf(block)}: ${message}`, { ...labels, ...SKIP }, place);
    reading = answer === undefined ? reading : choices.get(answer);
  } else if (overrulesHeader) {
    report.add(
      "warning",
      "unit",
      `${titleOf(block)}: Die Zahlen beweisen eine andere Einheit, als die Überschrift nennt. Es gelten die Zahlen.`,
      place,
    );
  }
  if (!reading) return undefined;
  const unused = columns.money.find(
    (column) =>
      column !== reading.price && column !== reading.fixed && !isZoneTotal(reading.table, column),
  );
  if (unused) {
    const sample = unused.values
      .filter((value) => value !== undefined)
      .slice(0, 3)
      .map((value) => formatNumber(value));
    const message = `${titleOf(block)}: Die Spalte mit ${sample.join("; ")} ist nicht verstanden. Gehört sie zum Entgelt?`;
    if (
      report.ask(
        `${key}.spalte`,
        message,
        { nein: "Nein, ohne diese Spalte rechnen", ...SKIP },
        place,
      ) === "ignorieren"
    )
      return undefined;
  }
  const label = /Sockel|Vorzone/i.test(wording.header)
    ? "Sockelbetrag"
    : /Grundpreis/i.test(wording.header)
      ? "Grundpreis"
      : undefined;
  const fixedLabel = reading.table.model === "zone" ? undefined : label;
  return { table: { ...reading.table, fixedLabel }, proofs: isDecided ? proofs : [] };
}

/** SLP ends at about 1,5 Mio. kWh and has small tiers; where that does not tell, the words do. */
function nameOf(
  { lines }: SourceDocument,
  { block, key }: Candidate,
  table: TierTable,
  report: Report,
): TableName {
  if (table.priceUnit === "€/kW") return "leistung";
  const bounds = table.tiers.flatMap(({ to }) => (to === null || /^9{7,}/.test(to) ? [] : +to));
  const [first = 0, last = 0] = [bounds[0], bounds.at(-1)];
  const stated =
    artIn(block.rows[0]?.line.text ?? "") ??
    artIn(
      block.header
        .filter((line) => !isProse(line))
        .map(({ text }) => text)
        .join(" "),
    );
  const byNumbers =
    first < 200_000 && last <= 2_000_000
      ? "SLP"
      : first >= 500_000 && last > 1_500_000
        ? "RLM"
        : undefined;
  const nearby = linesAbove(lines, firstLineOf(block))
    .filter((line) => !isProse(line))
    .map(({ text }) => artIn(text))
    .find(Boolean);
  let art =
    stated && byNumbers && stated !== byNumbers ? undefined : (stated ?? byNumbers ?? nearby);
  if (!art) {
    const choices = { slp: "Ohne Leistungsmessung (SLP)", rlm: "Mit Leistungsmessung (RLM)" };
    const answer = report.ask(
      `${key}.art`,
      `${titleOf(block)}: Für welche Entnahmestellen gilt sie?`,
      choices,
      { lines: linesOf(block) },
    );
    art = answer ? (answer === "slp" ? "SLP" : "RLM") : (byNumbers ?? "SLP");
  }
  return art === "SLP" ? "slp" : "arbeit";
}

/** Of several tables for one purpose: drops repeats and gross copies, and asks about the rest. */
function pick(
  name: TableName,
  found: readonly FoundTable[],
  report: Report,
): FoundTable | undefined {
  const figuresOf = ({ table }: FoundTable): string =>
    JSON.stringify(table.tiers.map(({ to, fixed, price }) => [to, Number(fixed), +price]));
  const isGrossCopy = (gross: FoundTable, net: FoundTable): boolean =>
    gross.table.tiers.every(
      ({ price }, row) =>
        +price > Number(net.table.tiers[row]?.price) &&
        isGrossOf(price, net.table.tiers[row]?.price ?? "0"),
    );
  const isRebated = (one: FoundTable): boolean =>
    found.some(({ table }) =>
      one.table.tiers.every(
        ({ price }, row) => Math.abs(+price / Number(table.tiers[row]?.price) - REBATED) < 0.004,
      ),
    );
  for (const { lines } of found.filter(isRebated)) {
    report.add(
      "warning",
      "unread",
      `Eine Tabelle für „${TABLE_LABELS[name]}“ hat um 10 % ermäßigte Preise und ist nicht übernommen. Dafür gibt es das Argument kommunalrabatt.`,
      { lines },
    );
  }
  const rivals = found
    .filter((one) => !isRebated(one))
    .filter(
      (one) =>
        found.find((other) => figuresOf(other) === figuresOf(one)) === one &&
        !found.some((net) => isGrossCopy(one, net)),
    );
  if (rivals.length < 2) return rivals[0];
  const choices = rivals.map(({ key, rows, table }): [string, string] => [
    key,
    `Ab Zeile ${(rows[0] ?? 0) + 1} (${table.section ?? "ohne Überschrift"}), erster Preis ${formatNumber(table.tiers[0]?.price ?? 0)} ${table.priceUnit}`,
  ]);
  const message = `Es gibt ${rivals.length} verschiedene Tabellen für „${TABLE_LABELS[name]}“, etwa für mehrere Netzgebiete oder Jahre. Welche gilt?`;
  const answer = report.ask(name, message, Object.fromEntries(choices), {
    lines: rivals.flatMap(({ lines }) => lines),
  });
  return rivals.find(({ key }) => key === answer) ?? rivals[0];
}

/** Finds the SLP, energy and capacity tables. */
export function readTierTables(
  document: SourceDocument,
  examples: readonly ExampleText[],
  report: Report,
): FoundTable[] {
  const candidates = findCandidates(document, examples);
  const found = candidates.flatMap((candidate): FoundTable[] => {
    const { block, key } = candidate;
    const lines = linesOf(block);
    const header = lines
      .filter((line) => !isProse(line))
      .map(({ text }) => text)
      .join("\n");
    report.use(
      lines.filter(
        (line) =>
          !isProse(line) && !(/Grundpreis/i.test(line.text) && /\d,\d\d ?(€|EUR)/i.test(line.text)),
      ),
    );
    const title =
      linesAbove(document.lines, firstLineOf(block))
        .slice(0, block.header.length + 4)
        .find(isHeading)?.text ?? "";
    // A header that names the special case beside the usual one has a column for each.
    const special = SPECIAL.exec(
      candidate.columns.hasSpecialColumn ? "" : `${title}\n${header}`,
    )?.[0];
    const hasAnnualColumn = candidate.columns.money.some(({ isAnnual }) => isAnnual);
    if (special && !hasAnnualColumn && (candidates.length > 1 || /Monat/i.test(special))) {
      report.add(
        "warning",
        "unread",
        `${titleOf(block)} gilt für einen Sonderfall („${special}“) und ist nicht übernommen.`,
        { lines },
      );
      return [];
    }
    const understood = understand(document, candidate, examples, report);
    if (!understood) return [];
    const table = { ...understood.table, section: sectionAt(document.lines, firstLineOf(block)) };
    return [
      {
        ...understood,
        table,
        name: nameOf(document, candidate, table, report),
        lines,
        rows: block.rows.map(({ line }) => line.index),
        header,
        key,
      },
    ];
  });
  return TABLE_NAMES.flatMap(
    (name) =>
      pick(
        name,
        found.filter((one) => one.name === name),
        report,
      ) ?? [],
  );
}
