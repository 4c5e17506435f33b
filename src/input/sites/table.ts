import { overlapOf } from "../../engine/calendar";
import type { Catalog } from "../../engine/catalog";
import { attempt, ChargeError, invalid } from "../../engine/errors";
import { enumerate, quote } from "../../engine/german";
import { memoByObject, memoByValue } from "../../engine/memo";
import type { Work } from "../../engine/work";
import { isOmitted } from "../cell";
import { Evidence, type Conventions } from "../conventions";
import type { DateOptions } from "../date";
import { Cells } from "../invoices/cells";
import { Account, type Reason } from "../table/account";
import { textOf, type PlacedRow, type Row } from "../table/cells";
import type { Entry, TableSource } from "../table/kind";
import { readTable, surveyTable } from "../table/read";
import { siteTables, type SiteColumns } from "./columns";
import { YearReader, type RowYear } from "./row";

export interface SiteRow extends PlacedRow {
  readonly name?: string;
  /** The Marktlokation, or else the Zählpunkt: what invoices know the site by. */
  readonly location?: string;
  /** For each year that was asked for. */
  readonly years: readonly (RowYear | ChargeError)[];
  /** About the row as a whole. */
  readonly notes: string[];
}

export interface SiteTable {
  /** The first header's row, from 1. */
  readonly headerPlace: number;
  /** Of the first block that can be read. */
  readonly columns: SiteColumns;
  /** All the rows that are not set aside, in their order. */
  readonly sites: readonly SiteRow[];
  readonly account: Account;
  /** Why each other row is set aside, by its place. */
  readonly aside: ReadonlyMap<number, Reason>;
}

export interface SiteContext extends Pick<DateOptions, "date1904"> {
  readonly catalog: Catalog;
}

const ROWS_PER_STEP = 256;
const ERROR_CELL = /^#[A-ZÄÖÜ/0]{2,}[!?]?$/;

/** An account that forgets no place. */
class FullAccount extends Account {
  readonly reasons = new Map<number, Reason>();

  override setAside(reason: Reason, place: number): void {
    super.setAside(reason, place);
    this.reasons.set(place, reason);
  }
}

function requireSound(row: Row, { titles, isUsed }: SiteColumns): void {
  if (row.length > titles.length && !row.slice(titles.length).every(isOmitted))
    throw invalid(
      "Die Zeile hat mehr Felder als die Kopfzeile. Steht ein Trennzeichen in einem Wert?",
    );
  const broken = row.findIndex(
    (cell, column) =>
      typeof cell === "string" && cell[0] === "#" && isUsed(column) && ERROR_CELL.test(cell),
  );
  if (broken < 0) return;
  throw new ChargeError(
    /^#(N\/A|NV)$/.test(String(row[broken])) ? "#N/A" : "#VALUE!",
    `Unter ${quote(titles[broken])} steht der Fehler ${row[broken]}. Beheben Sie ihn dort.`,
  );
}

/** Gives the reader for the rows of one block. */
function rowReader(
  shape: SiteColumns,
  years: readonly number[],
  conventions: Conventions,
): (placed: PlacedRow) => SiteRow {
  const cells = new Cells(shape.general, conventions);
  const readers = years.flatMap((year) => {
    const columns = shape.byYear.get(year);
    return columns ? new YearReader(shape, columns, year, conventions) : [];
  });
  const nameColumn = shape.meanings.findIndex(({ field }) => field === "Standort");
  const unread = shape.doubtful.map((title) => [title, shape.titles.indexOf(title)] as const);
  return ({ place, row }) => {
    const fault = attempt(() => requireSound(row, shape));
    const passedOver = unread.flatMap(([title, column]) =>
      isOmitted(row[column]) ? [] : quote(title),
    );
    return {
      place,
      row,
      name: nameColumn < 0 ? undefined : textOf(row[nameColumn]) || undefined,
      location:
        cells.marketLocation(row) ??
        cells.text(row, "Zählpunkt")?.replaceAll(" ", "").toUpperCase(),
      years: readers.map((reader) => fault ?? attempt(() => reader.read(row))),
      notes: passedOver.length > 0 ? [`Nicht gelesen: ${enumerate(passedOver, "und")}.`] : [],
    };
  };
}

/** A site that changes its operator or meter has two rows. Two for the same days count twice. */
function noteDuplicates(sites: readonly SiteRow[]): void {
  const latest = new Map<string, SiteRow>();
  const periodsOf = ({ years }: SiteRow) =>
    years.map((year) => (year instanceof ChargeError ? undefined : year.use?.period));
  for (const site of sites) {
    if (!site.location) continue;
    const earlier = latest.get(site.location);
    latest.set(site.location, site);
    if (!earlier) continue;
    const others = periodsOf(earlier);
    if (periodsOf(site).some((period, at) => period && others[at] && overlapOf(period, others[at])))
      site.notes.push(`${quote(site.location)} steht für dieselben Tage schon weiter oben.`);
  }
}

/** Reads a table of sites for some years. Throws a ChargeError if its columns do not allow that. */
export function* readSites(
  source: TableSource,
  years: readonly number[],
  { catalog, date1904 }: SiteContext,
): Work<SiteTable> {
  const isOperator = memoByValue(
    (name: string) => !(attempt(() => catalog.choose(name)) instanceof ChargeError),
  );
  const [kind, evidence] = [siteTables(years, isOperator), new Evidence()];
  const { first, failure, rows } = yield* surveyTable(source, kind, evidence);
  if (failure) throw failure;
  const conventions = evidence.settle({ date1904, notation: source.notation });
  const readerOf = memoByObject((shape: SiteColumns) => rowReader(shape, years, conventions));
  const siteOf = ({ place, row, shape, problem }: Entry<SiteColumns>): SiteRow =>
    problem === undefined
      ? readerOf(shape)({ place, row })
      : { place, row, years: years.map(() => invalid(problem)), notes: [] };

  const account = new FullAccount();
  const sites: SiteRow[] = [];
  let columns = first.shape instanceof ChargeError ? undefined : first.shape;
  for (const entry of readTable(source, kind, conventions, account)) {
    columns ??= entry.shape;
    sites.push(siteOf(entry));
    if (++account.used % ROWS_PER_STEP === 0) yield account.used / rows;
  }
  if (!columns) throw first.shape;
  // A total that does not add up is reported late.
  sites.sort((a, b) => a.place - b.place);
  noteDuplicates(sites);
  return { headerPlace: first.head.place, columns, sites, account, aside: account.reasons };
}

/** What the row says about one of the years read. Throws its ChargeError. */
export function yearIn({ years }: SiteRow, index: number): RowYear {
  const year = years[index] ?? invalid("Das Jahr ist nicht gelesen.");
  if (year instanceof ChargeError) throw year;
  return year;
}
