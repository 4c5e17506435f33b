import { invalid } from "../../engine/errors";
import { enumerate, quote } from "../../engine/german";
import { fold } from "../../engine/names";
import { isOmitted, type Grid } from "../cell";
import { columnsOf, type InvoiceColumns } from "../invoices/columns";
import { bareKey, EURO, fieldsOf, type Fields } from "../invoices/titles";
import type { Field } from "../invoices/vocabulary";
import { filledCells, hasWord, isFigure, isNone, isNumber, textOf, type Row } from "../table/cells";
import { unitObjection } from "../table/facts";
import { wordsIn, type Title } from "../table/header";
import type { Head, Shape, TableKind } from "../table/kind";
import { hasSumWord } from "../table/words";
import { KWH, unitIn } from "../units";
import {
  FILLER,
  MAY_BEAR_ON_PRICE,
  NAME_SPELLINGS,
  NO_AMOUNTS,
  NO_START,
  PER_YEAR,
  SHARED_FIELDS,
  SITE_SPELLINGS,
  YEAR,
  type SiteField,
} from "./vocabulary";

export interface Meaning {
  readonly field?: SiteField;
  /** The column holds for this year only. */
  readonly year?: number;
}

/** The columns that count for one year: its own, and for the other fields those without a year. */
export interface YearColumns {
  readonly own: InvoiceColumns;
  /** The Profil's columns, the year's own first. */
  readonly profiles: readonly number[];
  /** Those of other years, where this year has no column for the field. */
  readonly foreign: readonly number[];
}

export interface SiteColumns extends Shape {
  readonly titles: readonly string[];
  readonly meanings: readonly Meaning[];
  /** The columns without a year. */
  readonly general: InvoiceColumns;
  readonly byYear: ReadonlyMap<number, YearColumns>;
  /** Titles that were not understood and sound as if they mattered. */
  readonly doubtful: readonly string[];
}

const MAX_TITLE_ROWS = 50;
const MAX_LISTED_TITLES = 12;
export const QUANTITIES: readonly Field[] = ["kWh", "Jahresmenge", "m³"];

const BY_SPELLING = new Map(
  Object.entries(SITE_SPELLINGS).flatMap(([field, spellings]) =>
    spellings.map((text) => [fold(text), field as SiteField] as const),
  ),
);

interface BareTitle extends Title {
  readonly year?: number;
  readonly isAnnual?: boolean;
}

/** The title without its year and words such as "Plan". One with two years, as a Gasjahr has, is not read. */
function undated({ text, parts }: Title): BareTitle {
  const years = new Set(text.match(YEAR));
  if (years.size > 1 || /\d{4}[-/]\d\d\b/.test(text)) return { text: "", parts: [] };
  const strip = (one: string): string =>
    one
      .replace(YEAR, " ")
      .replace(PER_YEAR, " ")
      .replace(FILLER, " ")
      .replace(/[([]\s*[)\]]|_/g, " ")
      .replace(/\s+/g, " ")
      .trim();
  const year = years.size > 0 ? Number([...years][0]) : undefined;
  return {
    text: strip(text),
    parts: parts.map(strip).filter(Boolean),
    year,
    isAnnual: PER_YEAR.test(text),
  };
}

function siteFieldOf({ text, parts, isAnnual }: BareTitle, shared?: Field): SiteField | undefined {
  const own = [text, ...parts].map((one) => BY_SPELLING.get(bareKey(one))).find(Boolean);
  if (own || !shared || NO_START.test(bareKey(text))) return own;
  const field = EURO.test(text) ? shared : (NO_AMOUNTS[shared] ?? shared);
  if (field === "kWh" && isAnnual) return "Jahresmenge";
  return SHARED_FIELDS.includes(field) ? field : undefined;
}

function meaningsOf(titles: readonly Title[]): Meaning[] {
  const bare = titles.map(undated);
  const meanings: Meaning[] = [];
  // Year by year, as a second choice such as "Preisblatt" stands for a field only once.
  for (const year of new Set(bare.map((title) => title.year))) {
    const shared = fieldsOf(
      bare.map((title) => (title.year === year ? title : { text: "", parts: [] })),
      {},
    );
    for (const [column, title] of bare.entries())
      if (title.year === year)
        meanings[column] = { field: siteFieldOf(title, shared[column]), year };
  }
  const name = NAME_SPELLINGS.map((spelling) =>
    bare.findIndex(({ text }, at) => !meanings[at]?.field && fold(text) === fold(spelling)),
  ).find((column) => column >= 0);
  if (name !== undefined) meanings[name] = { field: "Standort" };
  return meanings;
}

const isQuantity = ({ field }: Meaning): boolean => QUANTITIES.some((one) => one === field);

function sharedFields(meanings: readonly Meaning[], counts: (one: Meaning) => boolean): Fields {
  return meanings.map((one) =>
    counts(one) && one.field !== "Standort" && one.field !== "Profil" ? one.field : undefined,
  );
}

function yearColumns(head: Head, meanings: readonly Meaning[], year: number): YearColumns {
  // The ways of giving a quantity stand in for each other.
  const isAlike = (a: Meaning, b: Meaning): boolean =>
    a.field === b.field || (isQuantity(a) && isQuantity(b));
  const has = (one: Meaning, inYear?: number): boolean =>
    meanings.some((other) => other.year === inYear && isAlike(one, other));
  const where = (fits: (one: Meaning) => boolean): number[] =>
    meanings.flatMap((one, column) => (one.field && fits(one) ? column : []));
  const counts = (one: Meaning): boolean =>
    one.year === year || (one.year === undefined && !has(one, year));
  return {
    own: columnsOf(head, sharedFields(meanings, counts)),
    profiles: [year, undefined].flatMap((wanted) =>
      where((one) => one.field === "Profil" && one.year === wanted),
    ),
    foreign: where((one) => !has(one, year) && !has(one)),
  };
}

function requireColumns(
  { titles }: Head,
  meanings: readonly Meaning[],
  years: readonly number[],
): void {
  const quantities = meanings.filter(isQuantity);
  const missing = [
    ...(meanings.some(({ field }) => field === "Netzbetreiber") ? [] : ["Netzbetreiber"]),
    ...(quantities.length > 0 ? [] : ["kWh"]),
  ];
  if (missing.length > 0) {
    const unknown = titles.flatMap(({ text }, at) =>
      text && !meanings[at]?.field ? quote(text) : [],
    );
    throw invalid(
      `In der Kopfzeile ${missing.length > 1 ? "fehlen die Spalten" : "fehlt die Spalte"} ${enumerate(missing, "und")}. ` +
        (unknown.length > 0
          ? `Nicht erkannt: ${enumerate(unknown.slice(0, MAX_LISTED_TITLES), "und")}. `
          : "") +
        "Benennen Sie passende Spalten so, oder nehmen Sie die Kopfzeile in den Bereich auf.",
    );
  }
  const lacking = years.find((year) => !hasQuantityFor({ meanings }, year));
  if (lacking === undefined) return;
  const given = [...new Set(quantities.map(({ year }) => String(year)))];
  throw invalid(
    `Die Tabelle nennt Mengen für ${enumerate(given, "und")}, nicht für ${lacking}. ` +
      `Ergänzen Sie die Spalte „kWh ${lacking}“, oder „kWh“ für alle übrigen Jahre.`,
  );
}

function open(
  head: Head,
  years: readonly number[],
  isOperator: (name: string) => boolean,
): SiteColumns {
  const meanings = meaningsOf(head.titles);
  requireColumns(head, meanings, years);
  const titles = head.titles.map(({ text }) => text);
  const where = (...fields: SiteField[]): number[] =>
    fields.flatMap((field) => meanings.flatMap((one, at) => (one.field === field ? at : [])));
  const general = columnsOf(
    head,
    sharedFields(meanings, ({ year }) => year === undefined),
  );
  const byYear = new Map(years.map((year) => [year, yearColumns(head, meanings, year)]));
  const { at, units } = [...byYear.values()].at(-1)?.own ?? general;
  const amount = at.kWh ?? at.Jahresmenge ?? where(...QUANTITIES)[0] ?? -1;
  const statesUnit = unitIn(titles[amount] ?? "") ?? at.Mengeneinheit;
  const operators = where("Netzbetreiber");
  return {
    titles,
    meanings,
    general,
    byYear,
    doubtful: titles.filter(
      (title, column) =>
        !meanings[column]?.field && !EURO.test(title) && MAY_BEAR_ON_PRICE.test(wordsIn(title)),
    ),
    figures: where(
      ...QUANTITIES,
      "kW",
      "Einwohner",
      "Zustandszahl",
      "Brennwert",
      "Umrechnungsfaktor",
    ),
    dates: where("Von", "Bis", "Zeitraum"),
    identity: where("Marktlokation", "Standort", "Zählpunkt", "Netzbetreiber"),
    amount,
    isUsed: (column) => meanings[column]?.field !== undefined,
    objectionTo: (note) =>
      statesUnit === undefined
        ? unitObjection(note, units.kWh ?? units.Jahresmenge ?? KWH)
        : undefined,
    // A note begins in the first column. There, only an operator's name tells a site from one.
    isData: (row) =>
      operators.some((column) =>
        column > 0 ? !isNone(row[column]) && row[column] !== row[0] : isOperator(textOf(row[0])),
      ),
  };
}

/**
 * A header's row of bare years, above or below the titles, would pass for figures. As text it is
 * stacked with them. Such a row comes before the first that has any other figure.
 */
export function withYearsAsTitles(rows: Grid): Grid {
  const at = rows.findIndex((row) => row.some(isFigure));
  const filled = filledCells(rows[at] ?? []).map(textOf);
  const areYears =
    new Set(filled).size > 1 && filled.every((text) => text.replace(YEAR, "") === "");
  if (!areYears) return rows;
  return rows.with(
    at,
    (rows[at] ?? []).map((cell) => (isOmitted(cell) ? cell : `für ${textOf(cell)}`)),
  );
}

export function hasQuantityFor({ meanings }: Pick<SiteColumns, "meanings">, year: number): boolean {
  return meanings.some((one) => isQuantity(one) && (one.year ?? year) === year);
}

/** The years that the titles name for a quantity, ascending. */
export function quantityYears({ meanings }: Pick<SiteColumns, "meanings">): number[] {
  return [...new Set(meanings.filter(isQuantity).flatMap(({ year }) => year ?? []))].sort();
}

/** Tables with a site in each row, as far as they are needed for these years. */
export function siteTables(
  years: readonly number[],
  isOperator: (name: string) => boolean,
): TableKind<SiteColumns> {
  const looksLikeSite = (row: Row): boolean =>
    row.some(isNumber) &&
    !row.some(hasSumWord) &&
    row.some((cell) => hasWord(cell) && isOperator(textOf(cell)));
  return {
    maxTitleRows: MAX_TITLE_ROWS,
    knows: (titles) =>
      new Set(meaningsOf(titles).flatMap(({ field, year }) => (field ? field + year : []))).size,
    isRecord: looksLikeSite,
    open: (head) => open(head, years, isOperator),
  };
}
