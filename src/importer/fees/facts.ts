import { isGrossOf } from "../../engine/vat";
import type { Notation } from "../../input/number";
import { figuresIn, IS_CENTS, IS_EUROS } from "../meaning/figures";
import { isHeading, isProse, paragraphsOf, sentencesOf } from "../prose";
import type { Report } from "../report";
import type { SourceCell, SourceDocument, SourceLine } from "../source/lines";
import { columnTitles, distance } from "./columnTitles";
import { MAX_AMOUNTS, toPricedRow, UNIT_WORDS, type PricedRow } from "./pricedRow";
import { metersIn } from "./vocabulary";

/** One amount outside the tier tables, with the words that say what it is for, nearest first. */
export interface Fact {
  readonly value: string;
  readonly gross?: string;
  readonly lines: readonly SourceLine[];
  /** Its own unit and its column's header. */
  readonly column: string;
  /** Its row's label, or its sentence. */
  readonly row: string;
  /** A label that spans rows, or a line that introduces them. */
  readonly group: string;
  /** All the header lines of its table. */
  readonly header: string;
  /** The headings above it, nearest first. */
  readonly headings: readonly string[];
  readonly isProse: boolean;
}

const MAX_HEADER_LINES = 8;

/** Takes gross amounts out: by their column's word, or by being their neighbour plus VAT. */
function withoutGross(facts: readonly Fact[]): Fact[] {
  const isMarked = ({ column }: Fact): boolean =>
    /brutto|inkl\S* (\S+ ){0,2}(USt|MwSt|Umsatzst)/i.test(column) && !/netto/i.test(column);
  const isTwin = (gross: Fact, net: Fact): boolean =>
    +gross.value > +net.value &&
    isGrossOf(gross.value, net.value, isMarked(gross) ? undefined : [19]) &&
    (isMarked(gross) ||
      (facts.length === 2 && gross.column === net.column && +net.value >= 1) ||
      /brutto/i.test(gross.header));
  const marked = facts.filter(isMarked);
  const nets = facts.filter((fact) => !isMarked(fact) && !facts.some((net) => isTwin(fact, net)));
  return nets.map((net, index) => {
    const gross =
      marked.length === nets.length ? marked[index] : facts.find((other) => isTwin(other, net));
    return { ...net, gross: gross?.value };
  });
}

/** A line that goes on with the label of the row above it. */
function continuesLabel(row: PricedRow, line: SourceLine | undefined): boolean {
  const label = row.labels.map(({ text }) => text).join(" ");
  const first = line?.cells[0];
  if (
    !line ||
    !first ||
    line.text.endsWith(":") ||
    isProse(line) ||
    isHeading(line) ||
    row.line.cells.length < 2
  )
    return false;
  const isUnfinished = /([-,]|\b(und|bis|mit|ohne|bei|je|in|für|nach)|\([^)]*)$/.test(label);
  return (
    row.labels.some((cell) => distance(cell, first) < 0) &&
    (isUnfinished || /^[\p{Ll}[(]/u.test(line.text))
  );
}

/** Where a sentence has several amounts, each takes the words before it, or after it in "3 € für …". */
function proseFacts(
  lines: readonly SourceLine[],
  text: string,
  notation: Notation,
  headings: readonly string[],
): Fact[] {
  return sentencesOf(text).flatMap((sentence, index, sentences) => {
    const amounts = figuresIn(sentence, notation)
      .filter(
        ({ after, start }) =>
          IS_EUROS.test(after) || IS_CENTS.test(after) || /€ ?$/.test(sentence.slice(0, start)),
      )
      .slice(0, MAX_AMOUNTS);
    const isNamedAfter = amounts.every(({ after }) =>
      /^ ?\S+( (pro|je|im) \S+)? (für|bei) /.test(after),
    );
    return amounts.map(({ value, after, start, end }, order) => {
      const own = isNamedAfter
        ? sentence.slice(end, amounts[order + 1]?.start)
        : sentence.slice(amounts[order - 1]?.end, end);
      return {
        value,
        lines,
        column: `${/\d+ ?[x×] ?$/.exec(sentence.slice(0, start))?.[0] ?? ""}${/^ ?\S*( (pro|je|im) \S+)?/.exec(after)?.[0]}`,
        row: amounts.length > 1 ? own : sentence,
        group:
          amounts.length > 1 ? sentence.slice(0, amounts[0]?.start) : (sentences[index - 1] ?? ""),
        header: "",
        headings,
        isProse: true,
      };
    });
  });
}

/** Every amount on the lines that nothing else has used. */
export function findFacts({ lines, notation }: SourceDocument, report: Report): Fact[] {
  const facts: Fact[] = [];
  const paragraphs = new Map(
    paragraphsOf(lines.filter((line) => !report.isUsed(line)))
      .filter((one) => one.lines.some(isProse))
      .map((one) => [one.lines[0], one]),
  );
  let headings: string[] = [];
  let header: SourceLine[] = [];
  let pending: SourceLine[] = [];
  let spanning: SourceCell | undefined;
  let intro = "";
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index];
    if (!line?.text) continue;
    const paragraph = paragraphs.get(line);
    const row = paragraph || report.isUsed(line) ? undefined : toPricedRow(line, notation);
    if (isHeading(line))
      headings = [
        line.text,
        ...(/^Tabelle/.test(line.text)
          ? headings.slice(0, 1)
          : headings.filter((text) => /^\d+\.? /.test(text) && /^\d+\.\d/.test(line.text))),
      ];
    if (paragraph) {
      facts.push(...proseFacts(paragraph.lines, paragraph.text, notation, headings));
      index = paragraph.lines.at(-1)?.index ?? index;
    }
    if (paragraph || isHeading(line) || report.isUsed(line))
      [header, pending, spanning, intro] = [
        [],
        [],
        undefined,
        paragraph?.text.endsWith(":") ? (sentencesOf(paragraph.text).at(-1) ?? "") : "",
      ];
    else if (!row) pending = [...pending.slice(1 - MAX_HEADER_LINES), line];
    if (!row) continue;

    // One lone cell between rows introduces those that follow; more make a new header.
    const isIntro =
      pending.length === 1 &&
      pending[0]?.cells.length === 1 &&
      !/€|EUR|netto/i.test(pending[0].text.replace(/\[.*\]$/, ""));
    if (pending.length > 0) {
      const last = pending.at(-1);
      [spanning, intro] = [undefined, last?.cells.length === 1 ? last.text : ""];
      if (!isIntro || header.length === 0) header = pending;
    }
    pending = [];
    const own = [line];
    let labels = [...row.labels];
    for (
      let next = lines[index + 1];
      next && !toPricedRow(next, notation) && continuesLabel({ ...row, labels }, next);
      next = lines[++index + 1]
    ) {
      const { cells } = next;
      labels = labels.map((label) => ({
        ...label,
        text: [label, ...cells.filter((cell) => distance(cell, label) < 0)]
          .map(({ text }) => text)
          .join(" "),
      }));
      own.push(next);
    }
    const named = labels.filter(({ text }) => text.replace(UNIT_WORDS, "") !== "");
    const isRange = named.length === 2 && named.every(({ text }) => /^G ?[\d.,]+$/.test(text));
    if (named.length > 1 && metersIn(named[0]?.text ?? "").length === 0) spanning = named[0];
    else if (spanning && named[0] && named[0].left < spanning.right) spanning = undefined;
    const titles = columnTitles(row, header);
    const common = {
      lines: own,
      row: labels
        .filter((label) => label !== spanning)
        .map(({ text }) => text)
        .join(isRange ? " - " : " "),
      group:
        spanning?.text ??
        (titles.length > 1 &&
        line.cells.length === 1 &&
        intro === header.at(-1)?.text &&
        !intro.endsWith(":")
          ? ""
          : intro),
      header: header.map(({ text }) => text).join(" "),
      headings,
      isProse: false,
    };
    facts.push(
      ...withoutGross(
        row.amounts.map(({ value, text }, column) => ({
          ...common,
          value,
          column: `${titles[column] ?? ""} ${text}`.trim(),
        })),
      ),
    );
  }
  return facts;
}
