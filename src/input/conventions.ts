import type { Decimal } from "../engine/decimal";
import { invalid, type ChargeError } from "../engine/errors";
import { quote } from "../engine/german";
import { tidy, type Cell } from "./cell";
import { parseDays, type DateOptions } from "./date";
import { parseNumeralAs, readNumber, type Notation, type Unit } from "./number";

/** How one file writes its numbers and dates. */
export interface Conventions extends DateOptions {
  /** Left out: German. */
  readonly notation?: Notation;
  /** Why the notation is not certain: no cell proves it, or the cells contradict each other. */
  readonly doubt?: "unproven" | "contradicted";
  readonly hasGermanDates?: boolean;
}

const NUMERAL = /^[-−+(€ ]*(\d[\d.,]*\d)(?:[ €%)-]|[a-z/]|$)/i;
/** The usual amount, whose mark cannot group thousands. */
const WITH_CENTS = /^\d+[.,]\d\d?$/;
const AMBIGUOUS = /^[-−+(€\s]*[1-9]\d{0,2}([.,])\d{3}(?![\d.,]|e[-+\d])/i;
const GERMAN_DATE = /^\d{1,2}\.\d{1,2}\.\d{2}/;
const MAX_FIGURE_LENGTH = 40;
/** A slip of the keyboard does not count against this many cells in the other notation. */
const OUTVOTING = 10;

/** The notation in which alone the text is a number: "1,5" is German, "1.500" proves nothing. */
export function provenNotation(text: string): Notation | undefined {
  if (WITH_CENTS.test(text)) return text.includes(",") ? "de" : "en";
  const numeral = NUMERAL.exec(text)?.[1];
  if (!numeral || !/[.,]/.test(numeral)) return undefined;
  const isGerman = parseNumeralAs(numeral, "de") !== undefined;
  if (isGerman === (parseNumeralAs(numeral, "en") !== undefined)) return undefined;
  return isGerman ? "de" : "en";
}

/** The mark in a number that reads both ways, such as "1.500". */
export function ambiguousMark(cell: Cell): string | undefined {
  return typeof cell === "string" ? AMBIGUOUS.exec(cell)?.[1] : undefined;
}

/** Gathers what the cells of one file show of its way of writing. */
export class Evidence {
  private readonly votes = { de: 0, en: 0 };
  private readonly orders = new Set<"dmy" | "mdy">();
  private hasGermanDates = false;
  private hasAmbiguousComma = false;

  addNumber(cell: Cell): void {
    if (typeof cell !== "string" || cell.length > MAX_FIGURE_LENGTH || !/[.,．，]/.test(cell))
      return;
    const notation = provenNotation(tidy(cell));
    if (notation) this.votes[notation]++;
    else this.hasAmbiguousComma ||= ambiguousMark(cell) === ",";
  }

  addDate(cell: Cell): void {
    if (typeof cell !== "string") return;
    this.hasGermanDates ||= GERMAN_DATE.test(cell);
    if (!cell.includes("/") || cell.length > 2 * MAX_FIGURE_LENGTH) return;
    for (const [date, first = "", second = ""] of cell.matchAll(/\b(\d\d?)\/(\d\d?)\/\d{2,4}/g)) {
      if (+first !== +second && parseDays(date).length === 1)
        this.orders.add(+first > 12 ? "dmy" : "mdy");
    }
  }

  /** `assumed` holds where the cells prove nothing. */
  settle(assumed: Conventions = {}): Conventions {
    const { de, en } = this.votes;
    const dates = {
      date1904: assumed.date1904,
      slashOrder: assumed.slashOrder ?? (this.orders.size === 1 ? [...this.orders][0] : undefined),
      hasGermanDates: this.hasGermanDates,
    };
    if (de + en === 0) {
      // A German spreadsheet that is told to separate by commas puts "1,500" in quotes.
      const isGerman = this.hasAmbiguousComma && this.hasGermanDates;
      return { ...dates, notation: isGerman ? "de" : assumed.notation, doubt: "unproven" };
    }
    if (de >= en * OUTVOTING) return { ...dates, notation: "de" };
    return en >= de * OUTVOTING
      ? { ...dates, notation: "en" }
      : { ...dates, doubt: "contradicted" };
  }
}

export function ambiguousNumber(cell: Cell, name: string, { doubt }: Conventions): ChargeError {
  const cause =
    doubt === "contradicted"
      ? "Die Tabelle schreibt Zahlen teils deutsch, teils englisch"
      : "Keine Zahl der Tabelle zeigt es";
  return invalid(
    `${name}: Bei ${quote(cell)} ist offen, ob „${ambiguousMark(cell)}“ Tausender oder Dezimalstellen trennt. ` +
      `${cause}. Schreiben Sie die Zahlen wie 1234,5.`,
  );
}

/** Reads a number of a table. One that reads both ways is refused where the table does both. */
export function readFigure(
  cell: Cell,
  name: string,
  unit: Unit | undefined,
  conventions: Conventions,
): Decimal {
  if (conventions.doubt === "contradicted" && ambiguousMark(cell))
    throw ambiguousNumber(cell, name, conventions);
  return readNumber(cell, name, unit, conventions.notation);
}
