import { tidy, type Cell } from "./cell";
import { parseDays, type DateOptions } from "./date";
import { parseNumeralAs, type Notation } from "./number";

/** How one table writes its numbers and dates, as far as its own cells prove it. */
export interface Conventions extends DateOptions {
  /** Undefined: nothing proves either, or the cells contradict each other. */
  readonly notation?: Notation;
}

function only<T>(seen: ReadonlySet<T>): T | undefined {
  return seen.size === 1 ? [...seen][0] : undefined;
}

/** The notation in which alone the text is a number: "1,5" is German, "1.500" proves nothing. */
export function provenNotation(text: string): Notation | undefined {
  const numeral = /^[-−+(€ ]*(\d[\d.,]*\d)(?:[ €%)-]|[a-z/]|$)/i.exec(text)?.[1];
  if (!numeral || !/[.,]/.test(numeral)) return undefined;
  const isGerman = parseNumeralAs(numeral, "de") !== undefined;
  if (isGerman === (parseNumeralAs(numeral, "en") !== undefined)) return undefined;
  return isGerman ? "de" : "en";
}

export function conventionsOf(cells: Iterable<Cell>, options: DateOptions = {}): Conventions {
  const notations = new Set<Notation>();
  const orders = new Set<"dmy" | "mdy">();
  for (const cell of cells) {
    if (typeof cell !== "string" || cell.length > 40) continue;
    const text = tidy(cell);
    const [, first = "", second = ""] = /^(\d{1,2})\/(\d{1,2})\/\d{2}/.exec(text) ?? [];
    if (first && parseDays(text).length === 1 && +first !== +second)
      orders.add(+first > 12 ? "dmy" : "mdy");
    const notation = provenNotation(text);
    if (notation) notations.add(notation);
  }
  return { ...options, notation: only(notations), slashOrder: options.slashOrder ?? only(orders) };
}
