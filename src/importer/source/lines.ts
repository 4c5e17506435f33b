import { invalid } from "../../engine/errors";
import { formatNumber } from "../../engine/german";
import { tidy } from "../../input/cell";
import { provenNotation } from "../../input/conventions";
import type { Notation } from "../../input/number";
import { withoutFurniture } from "../layout/furniture";

/** A piece of a line and where it stands: in points, characters or columns, as the source has it. */
export interface SourceCell {
  readonly text: string;
  readonly left: number;
  readonly right: number;
}

export interface SourceLine {
  /** The line's place in the document, from 0. */
  readonly index: number;
  /** Those that are not empty. */
  readonly cells: readonly SourceCell[];
  readonly text: string;
}

/** What every source of a price sheet is turned into before anything is recognised. */
export interface SourceDocument {
  readonly lines: readonly SourceLine[];
  readonly notation: Notation;
}

export const MAX_LINES = 20_000;
const MAX_LINE_LENGTH = 5_000;
const MAX_CHARACTERS = 2_000_000;

/** Removes Markdown, TeX and footnote marks. */
function plainText(text: string): string {
  return tidy(
    text
      .normalize("NFC")
      .replace(/(?<=\d)[\u00a0\u202f\u2009'’](?=\d{3}\b)/g, " ")
      .replace(/[⁰¹²⁴-⁹]+⁾?\)?|(?<!m)³\)?|\*\*|__|\\text\b|<\/?su[bp]>/g, "")
      .replace(/<br ?\/?>|[${}]/g, " ")
      .replace(/^\s*#+ |^'/, "")
      .replace(/[‐‑‒–—−]/g, "-")
      .replace(/(?<!\S)(?:\p{L} ){4,}\p{L}(?!\S)/gu, (spaced) => spaced.replaceAll(" ", ""))
      .replace(/(?<=\p{L}\p{Ll})- ?(?!und |oder |bzw|bis |u\. )(?=\p{Ll}{2})/gu, ""),
  );
}

function notationOf(texts: readonly string[]): Notation {
  const votes = texts.flatMap((text) => {
    const numerals = text.match(/\d[\d.,]*\d/g) ?? [];
    // A section number, such as 2.1, must not vote.
    return numerals.filter((numeral) => !/^\d\.\d$/.test(numeral)).map(provenNotation);
  });
  const count = (notation: Notation): number => votes.filter((vote) => vote === notation).length;
  return count("en") > count("de") ? "en" : "de";
}

export function toDocument(
  rows: readonly (readonly SourceCell[])[],
  { notation, pageStarts = [] }: { notation?: Notation; pageStarts?: readonly number[] } = {},
): SourceDocument {
  const lengths = rows.map((cells) => cells.reduce((total, { text }) => total + text.length, 0));
  if (
    rows.length > MAX_LINES ||
    lengths.reduce((total, length) => total + length, 0) > MAX_CHARACTERS
  ) {
    throw invalid(
      `Der Text ist für ein Preisblatt zu lang; erlaubt sind ${formatNumber(MAX_LINES)} Zeilen und ${formatNumber(MAX_CHARACTERS)} Zeichen.`,
    );
  }
  const long = lengths.findIndex((length) => length > MAX_LINE_LENGTH);
  if (long >= 0) {
    throw invalid(
      `Zeile ${long + 1} ist länger als ${formatNumber(MAX_LINE_LENGTH)} Zeichen. Fehlen dem Text die Zeilenumbrüche?`,
    );
  }
  const plain = rows.map((cells) =>
    cells
      .map((cell) => ({ ...cell, text: plainText(cell.text) }))
      .filter(({ text }) => text !== ""),
  );
  // "1 500 000" is one number only in a document that groups so, and only inside a cell.
  const groupsBySpace = plain.some((cells) => cells.some(({ text }) => /\d 000\b/.test(text)));
  const lines = withoutFurniture(plain, pageStarts).map((raw, index) => {
    const isSplit = raw.length > 1 || /\p{L}{4}.*\p{L}{4}/u.test(raw[0]?.text ?? "");
    const cells = raw.map((cell) =>
      groupsBySpace && isSplit
        ? {
            ...cell,
            text: cell.text.replace(/(?<![\d.,])\d{1,3}( \d{3})+(?![\d])/g, (number) =>
              number.replaceAll(" ", ""),
            ),
          }
        : cell,
    );
    return { index, cells, text: cells.map(({ text }) => text).join(" ") };
  });
  return { lines, notation: notation ?? notationOf(lines.map(({ text }) => text)) };
}
