import { memoByObject } from "../engine/memo";
import type { Art } from "../engine/terms";
import type { SourceLine } from "./source/lines";

export interface Paragraph {
  readonly lines: readonly SourceLine[];
  readonly text: string;
}

const VERBS =
  /\b(wird|werden|ist|sind|sich|beträgt|betragen|gilt|gelten|erfolgt|erhalten|enthalten|entspricht|kann|fällt|entfällt|kostet|berechnet|berechnen|erheben|zahlt|zahlen)\b/i;

/** A sentence or a part of one, as opposed to a heading, a header or a table row. */
export const isProse = memoByObject(({ text, cells }: SourceLine): boolean => {
  if (
    /^Tabelle \d+:/.test(text) ||
    (cells.length > 1 && cells.some((cell) => /^[\d.,]+$/.test(cell.text)))
  )
    return false;
  const words = text.split(" ");
  const small = words.filter((word) =>
    /^(der|die|das|den|dem|des|eine[mnrs]?|auf|aus|zu[mr]?|nach|von|in|oder|bei|für)$/.test(word),
  );
  return (VERBS.test(text) && words.length >= 4) || (small.length >= 4 && /[.,-]$/.test(text));
});

/** A short line that begins with a section number or names a topic. */
export function isHeading(line: SourceLine): boolean {
  const { text } = line;
  if (text.length > 130 || isProse(line) || /[=€]/.test(text)) return false;
  const isNumbered =
    /^(\d{1,2}(\.\d{1,2})*[.)]?|[IVX]{1,4}\.|[A-Ha-h][.)]) \p{Lu}/u.test(text) &&
    !/ \d[\d.,]*( |$)|\bG ?\d/.test(text.replace(/ 20\d\d\b|§ ?\d+( Abs\. ?\d)?/g, "")) &&
    line.cells.length <= 2;
  return (
    isNumbered ||
    /^(Preisblatt|Preistabelle|Tabelle|Anlage|(Netz|Mess)?Entgelte|Preise|Konzessionsabgaben?$)/i.test(
      text,
    )
  );
}

/** Joins the lines that a page's width has broken. */
export function paragraphsOf(lines: readonly SourceLine[]): Paragraph[] {
  const groups: SourceLine[][] = [];
  for (const line of lines.filter(({ text }) => text !== "")) {
    const group = groups.at(-1);
    const last = group?.at(-1);
    // A page break can fall inside a sentence, or before one that refers to the last.
    const isBroken =
      last?.index === line.index - 2 &&
      (/[\p{L},-]$/u.test(last.text) || /^(Für diese|Hierfür|Dafür)/.test(line.text)) &&
      !!group?.some(isProse) &&
      isProse(line);
    const follows =
      (last?.index === line.index - 1 || isBroken) &&
      !!last &&
      last.text.length > 45 &&
      !isHeading(last) &&
      !isHeading(line);
    const runsOn = follows && (group?.some(isProse) || (isProse(line) && last.cells.length === 1));
    if (group && runsOn && group.length < 40 && (line.cells.length === 1 || isProse(line)))
      group.push(line);
    else groups.push([line]);
  }
  return groups.map((group) => ({
    lines: group,
    text: group
      .map(({ text }) => text)
      .join("\n")
      .replace(/(?<=\p{Ll})-\n(?!und |oder |bzw)(?=\p{Ll})/gu, "")
      .replaceAll("\n", " "),
  }));
}

/** A full stop is often lost after a euro sign. */
export function sentencesOf(text: string): string[] {
  return text.split(
    /(?<=(?:\p{L}{4}|[€)]|Euro)[.!]) (?=\p{Lu})(?<!(?:zzgl|inkl|Ziff)\. )|(?<=€) (?=\p{Lu}\p{Ll})/u,
  );
}

const SLP =
  /\bSLP|Standard-?last|(?:nicht[- ]?|ohne (?:registrierende )?)(?:leistungs|lastgang)[-\p{L}]*|\bohne (?:RLM|LM)\b/giu;
const RLM = /\bRLM|\bLGZ\b|leistungs-?(?:ge)?mess|lastgang|registrierend/i;

/** Which kind of point a text speaks of; undefined if of none or of both. */
export function artIn(text: string): Art | undefined {
  const rest = text.replace(SLP, "");
  const [slp, rlm] = [rest !== text, RLM.test(rest)];
  return slp === rlm ? undefined : slp ? "SLP" : "RLM";
}

const MAX_LOOK_BACK = 60;

/** The lines above one, nearest first. */
export function linesAbove(lines: readonly SourceLine[], index: number): SourceLine[] {
  return lines
    .slice(Math.max(0, index - MAX_LOOK_BACK), index)
    .filter(({ text }) => text !== "")
    .reverse();
}

/** Where a line stands in the sheet: the nearest heading above it. */
export function sectionAt(lines: readonly SourceLine[], index: number): string | undefined {
  const heading = linesAbove(lines, index).find(
    (line) => isHeading(line) && !/^Tabelle/.test(line.text),
  );
  const number = /^\d{1,2}(\.\d{1,2})*/.exec(heading?.text ?? "")?.[0];
  return number ? `Ziffer ${number}` : heading?.text;
}
