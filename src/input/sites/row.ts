import { periodBetween } from "../../engine/bill/segments";
import type { Site } from "../../engine/bill/types";
import type { SiteYear } from "../../engine/budget/types";
import {
  calendarYear,
  daysIn,
  FIRST_YEAR,
  LAST_YEAR,
  overlapOf,
  yearOf,
  type Period,
} from "../../engine/calendar";
import type { Decimal } from "../../engine/decimal";
import { invalid } from "../../engine/errors";
import { formatNumber, formatPeriod, quote } from "../../engine/german";
import { memoByValue } from "../../engine/memo";
import { annualQuantity, periodQuantity, PROFILES, type SeasonProfile } from "../../engine/season";
import { isBlank, type Cell } from "../cell";
import type { Conventions } from "../conventions";
import { fromSerial } from "../date";
import { Cells } from "../invoices/cells";
import { energyIn } from "../invoices/energy";
import { siteFacts } from "../invoices/site";
import type { Field } from "../invoices/vocabulary";
import { readEnd, readPeriod, readStart } from "../period";
import { readProfile } from "../season";
import { isNone, textOf, type Row } from "../table/cells";
import { readArt, readKommunalrabatt } from "../terms";
import type { SiteColumns, YearColumns } from "./columns";
import { OPEN_END } from "./vocabulary";

/** What a row says about one year. */
export interface RowYear {
  /** Absent where the site is not in use in that year. */
  readonly use?: SiteYear;
  readonly notes: readonly string[];
}

const ALWAYS: Period = { from: calendarYear(FIRST_YEAR).from, to: calendarYear(LAST_YEAR).to };
/** A smaller number in a column of dates is neither a year nor an Excel date of ours. */
const EARLIEST_YEAR = 1800;
const ART = /^\s*(SLP|RLM)\s*$/i;

/** The year of a date, even of one that no sheet can reach, such as 1975 or SAP's 31.12.9999. */
function roughYear(cell: Cell, conventions: Conventions): number {
  const text = textOf(cell);
  if (/^\d{5,7}$/.test(text)) return yearOf(fromSerial(Number(text), conventions));
  return Number(/(?<!\d)\d{4}(?!\d)/.exec(text)?.[0]);
}

/** Reads what the rows of one block say about one year. */
export class YearReader {
  private readonly own: Cells;
  private readonly general: Cells;
  private readonly whole: Period;
  /** Most rows have the same few dates. */
  private readonly startOf = memoByValue((cell: Cell): number => {
    const year = roughYear(cell, this.conventions);
    const isLongAgo = year >= EARLIEST_YEAR && year < FIRST_YEAR;
    return isNone(cell) || isLongAgo ? ALWAYS.from : readStart(cell, "Von", this.conventions);
  });
  private readonly endOf = memoByValue((cell: Cell): number =>
    isNone(cell) || OPEN_END.test(textOf(cell)) || roughYear(cell, this.conventions) > LAST_YEAR
      ? ALWAYS.to
      : readEnd(cell, "Bis", this.conventions),
  );

  constructor(
    private readonly shape: SiteColumns,
    private readonly columns: YearColumns,
    private readonly year: number,
    private readonly conventions: Conventions,
  ) {
    this.own = new Cells(columns.own, conventions);
    this.general = new Cells(shape.general, conventions);
    this.whole = calendarYear(year);
  }

  /** Throws a ChargeError if the row cannot be read. */
  read(row: Row): RowYear {
    const period = overlapOf(this.lifeOf(row), this.whole);
    if (!period) return { notes: [this.aboutIdle(row)] };
    this.requireOwnYear(row);
    const op = this.cellsFor(row, "Netzbetreiber").text(row, "Netzbetreiber");
    if (!op) throw invalid("Der Netzbetreiber fehlt.");
    const notes: string[] = [];
    const profile = this.profileOf(row);
    const rebate = this.cell(row, "Rabattsatz");
    const site: Site = {
      ...siteFacts((field) =>
        field === "Einwohner" || field === "Jahresmenge" ? undefined : this.cell(row, field),
      ),
      ...this.quantityOf(row, period, profile ?? PROFILES.Gleichmäßig, notes),
      kW: this.peakOf(row, notes),
      inhabitants: this.quantity(row, "Einwohner", "Einwohner"),
      kommunalrabatt: isNone(rebate) ? undefined : readKommunalrabatt(rebate, "Kommunalrabatt"),
      profile,
    };
    return { use: { op, period, site }, notes };
  }

  /** An empty cell in the year's column leaves it to the column without a year. */
  private cellsFor(row: Row, field: Field): Cells {
    return this.own.isGiven(row, field) ? this.own : this.general;
  }

  private cell(row: Row, field: Field): Cell {
    return this.cellsFor(row, field).cell(row, field);
  }

  private quantity(row: Row, field: Field, unit: "kWh" | "kW" | "Einwohner"): Decimal | undefined {
    return notNegative(this.cellsFor(row, field).optional(row, field, unit), field);
  }

  private lifeOf(row: Row): Period {
    const span = this.cell(row, "Zeitraum");
    const [from, to] = [this.cell(row, "Von"), this.cell(row, "Bis")];
    if (!isNone(span) && isNone(from) && isNone(to))
      return readPeriod(span, "Zeitraum", this.conventions);
    return periodBetween({ day: this.startOf(from ?? null) }, { day: this.endOf(to ?? null) });
  }

  private aboutIdle(row: Row): string {
    const column = this.columns.own.at.kWh ?? -1;
    const isPlanned = this.shape.meanings[column]?.year === this.year && !isNone(row[column]);
    const ignored = isPlanned ? `; ${quote(this.shape.titles[column])} zählt daher nicht` : "";
    return `${this.year} nicht in Betrieb${ignored}.`;
  }

  private requireOwnYear(row: Row): void {
    const stated = this.own.text(row, "Jahr");
    if (stated && stated !== String(this.year)) {
      throw invalid(
        `Die Zeile gilt laut Spalte Jahr für ${quote(stated)}, nicht für ${this.year}. ` +
          `Geben Sie jedem Standort eine Zeile und jedem Jahr eine Spalte („kWh ${this.year}“).`,
      );
    }
    const foreign = this.columns.foreign.find((column) => !isNone(row[column]));
    if (foreign === undefined) return;
    throw invalid(
      `${quote(this.shape.titles[foreign])} gilt nicht für ${this.year}. ` +
        `Ergänzen Sie die Spalte für ${this.year}, oder nehmen Sie das Jahr aus der Überschrift.`,
    );
  }

  private profileCell(row: Row): Cell {
    return row[this.columns.profiles.find((column) => !isNone(row[column])) ?? -1];
  }

  /** Under "Lastprofil", many tables say SLP or RLM, which is no season. */
  private profileOf(row: Row): SeasonProfile | undefined {
    const cell = this.profileCell(row);
    return cell === undefined || ART.test(String(cell)) ? undefined : readProfile(cell, "Profil");
  }

  private peakOf(row: Row, notes: string[]): Decimal | undefined {
    const stated = this.cell(row, "Art") || ART.exec(String(this.profileCell(row)))?.[1];
    const art = isNone(stated) ? undefined : readArt(stated, "Art");
    if (art === "SLP") return undefined;
    const kW = this.quantity(row, "kW", "kW");
    if (kW) return kW;
    if (art === "RLM")
      throw invalid(
        `Für ${this.year} fehlt die Leistung: RLM braucht die Jahreshöchstleistung in kW.`,
      );
    if (this.shape.meanings.some(({ field }, column) => field === "kW" && !isNone(row[column])))
      notes.push(`${this.year} ohne Leistung und daher als SLP gerechnet.`);
    return undefined;
  }

  /** kWh are those of the days in use. A Jahresmenge is a whole year's, and picks the tier. */
  private quantityOf(
    row: Row,
    period: Period,
    profile: SeasonProfile,
    notes: string[],
  ): Pick<Site, "kWh" | "annualKWh"> {
    const hasEnergy = (cells: Cells): boolean =>
      cells.isGiven(row, "kWh") || cells.isGiven(row, "m³");
    // 0 is a quantity, unless the column beside it gives one: an empty cell can arrive as 0.
    const cells = [this.own, this.general].find((one) =>
      (["kWh", "m³", "Jahresmenge"] as const).some((field) => !isBlank(one.cell(row, field))),
    );
    if (!cells)
      throw invalid(
        `Für ${this.year} fehlt die Menge. Geben Sie die kWh an, oder mit Von und Bis, wann der Standort in Betrieb ist.`,
      );
    const isWhole = daysIn(period) === daysIn(this.whole);
    const isAnnual = !hasEnergy(cells) && !isBlank(cells.cell(row, "Jahresmenge"));
    const energy = isAnnual
      ? { kWh: cells.number(row, "Jahresmenge", "kWh") }
      : energyIn(cells, row);
    const given = notNegative(energy.contradicted ?? energy.kWh, "Die Menge");
    if (energy.contradicted && energy.remark) notes.push(energy.remark);
    if (given.isZero()) notes.push(`${this.year} mit 0 kWh gerechnet.`);
    if (isWhole) return { kWh: given };

    const annualKWh = isAnnual ? given : this.quantity(row, "Jahresmenge", "kWh");
    const kWh = isAnnual ? periodQuantity(given, profile, period) : given;
    const annual = annualKWh ?? annualQuantity(kWh, profile, period);
    notes.push(
      `Vom ${formatPeriod(period)} mit ${formatNumber(kWh, 0)} kWh, in der Stufe für ${formatNumber(annual, 0)} kWh im Jahr.`,
    );
    return { kWh, annualKWh };
  }
}

function notNegative<T extends Decimal | undefined>(value: T, name: string): T {
  if (value?.isNegative())
    throw invalid(`${name} darf nicht negativ sein. Prüfen Sie das Vorzeichen.`);
  return value;
}
