import { placesOf } from "../../engine/decimal";
import type { Notation } from "../../input/number";
import { figuresIn, IS_EUROS } from "../meaning/figures";
import { isHeading } from "../prose";
import type { SourceCell, SourceLine } from "../source/lines";

export interface Amount extends SourceCell {
  readonly value: string;
}

export interface PricedRow {
  readonly line: SourceLine;
  readonly labels: readonly SourceCell[];
  readonly amounts: readonly Amount[];
}

export const MAX_AMOUNTS = 24;
export const UNIT_WORDS =
  /€|\b(EURO?|ct|cent|k?Wh?|a|p|Jahr|Monat|Vorgang|Ablesung|Abrechnung|Stunde|Stück|pro|je|im|netto|brutto)\b|[-/|()[\].*\s]/gi;

/** Splits a cell into its label and the amounts at its end. */
function splitCell(
  cell: SourceCell,
  notation: Notation,
  isFirst: boolean,
): { label?: SourceCell; amounts: Amount[] } {
  const amounts: Amount[] = [];
  let end = cell.text.length;
  for (const { value, start, end: stop, after } of figuresIn(cell.text, notation).reverse()) {
    const unit = cell.text.slice(stop, end);
    const isAlone = start === 0 && stop === cell.text.length && !isFirst && +value < 10_000;
    const isMoney = placesOf(value) > 0 || IS_EUROS.test(after) || isAlone;
    if (
      !isMoney ||
      unit.replace(UNIT_WORDS, "") !== "" ||
      /\bG[- ]?$/i.test(cell.text.slice(0, start)) ||
      /^ ?kW/.test(after)
    )
      break;
    amounts.unshift({ ...cell, value, text: unit.trim() });
    end = start;
  }
  const text = cell.text.slice(0, end).trim();
  return {
    label:
      amounts.length > 0 && text.replace(UNIT_WORDS, "") === "" ? undefined : { ...cell, text },
    amounts,
  };
}

/** Without cells, a label that spans rows runs into the first row's own: "Messung in [€/a] jährlich". */
function splitLabel(label: SourceCell, { cells }: SourceLine): SourceCell[] {
  const [, group = "", own] =
    (cells.length === 1 && /^(.*?€\/\w+[\])]) (\S.*)$/.exec(label.text)) || [];
  return own
    ? [
        { text: group, left: -2, right: -1 },
        { ...label, text: own },
      ]
    : [label];
}

export function toPricedRow(line: SourceLine, notation: Notation): PricedRow | undefined {
  const parts = line.cells.map((cell, index) =>
    splitCell(cell, notation, index === 0 && line.cells.some(({ text }) => /\p{L}/u.test(text))),
  );
  const amounts = parts.flatMap((part) => part.amounts);
  const labels = parts.flatMap(({ label }) =>
    label && label.text !== "-" ? splitLabel(label, line) : [],
  );
  return amounts.length > 0 && amounts.length <= MAX_AMOUNTS && !isHeading(line)
    ? { line, labels, amounts }
    : undefined;
}
