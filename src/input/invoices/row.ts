import { segmentsOf } from "../../engine/bill/segments";
import type { Site } from "../../engine/bill/types";
import type { Catalog } from "../../engine/catalog";
import { roundToCent, type Decimal } from "../../engine/decimal";
import { invalid } from "../../engine/errors";
import { formatEuros, quote } from "../../engine/german";
import { GAS_DAY_START } from "../../engine/germanTime";
import { ITEM_NAMES, type Invoice, type Item } from "../../engine/invoices/types";
import { memoByValue } from "../../engine/memo";
import { isOmitted, type Cell } from "../cell";
import type { Conventions } from "../conventions";
import { parseNumber } from "../number";
import type { Row } from "../table/cells";
import { readArt, readKommunalrabatt } from "../terms";
import {
  billedPeriod,
  PERIOD_FIELDS,
  withTime,
  type BilledPeriod,
  type PeriodCells,
} from "./billedPeriod";
import { Cells } from "./cells";
import type { InvoiceColumns } from "./columns";
import { own, type CheckSettings, type MasterData } from "./settings";
import { siteFacts } from "./site";
import { EXCLUSIVE } from "./vocabulary";

const IDENTIFIERS = ["Rechnungsnummer", "Marktlokation"] as const;
/** Excel saves a long number as it shows it, which makes different ones equal. */
const ROUNDED = /^\d([.,]\d{1,5})?E\+\d\d$/;

const VAT_RATES = [19, 16, 7, 0.19, 0.16, 0.07];

/** Reads the rows of one block of invoices. */
export class RowReader extends Cells {
  private readonly itemColumns: Item[];
  private readonly hasExclusiveEnd: boolean;
  private readonly periodColumns: (keyof PeriodCells)[];
  /** Most rows of a table have one of a few periods. */
  private readonly periodOf = memoByValue((key: string) =>
    billedPeriod(JSON.parse(key) as PeriodCells, this.has("Bis"), this.conventions),
  );

  constructor(
    columns: InvoiceColumns,
    conventions: Conventions,
    readonly settings: CheckSettings,
    readonly catalog: Catalog,
  ) {
    super(columns, conventions);
    this.itemColumns = ITEM_NAMES.filter((item) => this.has(item));
    this.hasExclusiveEnd = EXCLUSIVE.test(columns.titles[columns.at.Bis ?? -1] ?? "");
    this.periodColumns = PERIOD_FIELDS.filter((field) => this.has(field));
  }

  operator(row: Row): string | undefined {
    const named =
      this.text(row, "Netzbetreiber") ?? this.masterData(row)?.Netzbetreiber?.toString();
    return own(this.settings.senders, named) ?? named;
  }

  /** The Marktlokation, or else the Zählpunkt: either tells one site from another. */
  location(row: Row): string | undefined {
    return (
      this.marketLocation(row) ?? this.text(row, "Zählpunkt")?.replaceAll(" ", "").toUpperCase()
    );
  }

  period(row: Row): BilledPeriod {
    const cells: PeriodCells = {};
    for (const field of this.periodColumns)
      if (this.isGiven(row, field)) cells[field] = this.cell(row, field);
    if (cells.Bis) cells.Bis = withTime(cells.Bis, this.endTime(row));
    return this.periodOf(JSON.stringify(cells));
  }

  /** All that a row says but its quantities and amounts. */
  head(row: Row): Omit<Invoice, "site" | "net" | "items"> {
    const { length } = this.columns.titles;
    if (row.length > length && !row.slice(length).every(isOmitted)) {
      throw invalid(
        "Die Zeile hat mehr Felder als die Kopfzeile. Steht ein Trennzeichen in einem Wert?",
      );
    }
    const op = this.operator(row);
    if (!op) throw invalid("Der Netzbetreiber fehlt.");
    const rounded = IDENTIFIERS.find((field) => ROUNDED.test(String(this.cell(row, field))));
    if (rounded) {
      throw invalid(
        `${rounded}: ${quote(this.cell(row, rounded))} hat beim Speichern Stellen verloren. Formatieren Sie die Spalte als Text.`,
      );
    }
    return {
      op,
      number: this.text(row, "Rechnungsnummer"),
      location: this.location(row),
      ...this.period(row),
    };
  }

  facts(row: Row): Omit<Site, "kWh"> {
    const master = this.masterData(row);
    const facts = siteFacts((field) => {
      if (!this.isGiven(row, field)) return master?.[field];
      return field === "Einwohner" || field === "Jahresmenge" ? undefined : this.cell(row, field);
    });
    const isSlp = this.isGiven(row, "Art") && readArt(this.cell(row, "Art"), "Art") === "SLP";
    const kW = isSlp ? undefined : this.optional(row, "kW", "kW");
    if (kW?.isNegative()) throw invalid("kW darf nicht negativ sein.");
    return {
      ...facts,
      kW,
      inhabitants: this.optional(row, "Einwohner", "Einwohner")?.abs() ?? facts.inhabitants,
      annualKWh: this.optional(row, "Jahresmenge", "kWh")?.abs() ?? facts.annualKWh,
      kommunalrabatt: this.isGiven(row, "Rabattsatz")
        ? readKommunalrabatt(this.cell(row, "Rabattsatz"), "Rabattsatz")
        : undefined,
    };
  }

  /** Throws if the invoice is one for RLM and lacks its peak, since it would be priced as SLP. */
  requirePeak(row: Row, { site, items }: Pick<Invoice, "site" | "items">): void {
    const isRlm =
      items.Leistung ??
      (this.isGiven(row, "Art") && readArt(this.cell(row, "Art"), "Art") === "RLM");
    if (isRlm && !site.kW)
      throw invalid(
        "kW fehlt: Eine Rechnung mit Leistungsmessung braucht die Jahreshöchstleistung.",
      );
  }

  /** The VAT rate at which the net amount is taken from the gross one, where the row has no other. */
  assumedVat(row: Row): number | undefined {
    if (this.has("Netto") || this.tax(row)) return undefined;
    const { op, from, to } = this.head(row);
    const [percent, other] = new Set(
      segmentsOf(this.catalog.choose(op), from, to).map(({ vatPercent }) => vatPercent),
    );
    if (
      other === undefined &&
      !this.isGiven(row, "Rabattsatz") &&
      !this.isGiven(row, "Kommunalrabatt")
    )
      return percent;
    throw invalid(
      "Die Zeile hat nur einen Bruttobetrag, und bei zwei Steuersätzen oder einem Kommunalrabatt folgt daraus kein Nettobetrag. Ergänzen Sie die Spalte Netto.",
    );
  }

  net(row: Row): Decimal {
    const currency = this.text(row, "Währung");
    if (currency && !/^(€|euro?)$/i.test(currency))
      throw invalid(`Der Betrag steht in ${quote(currency)}. Geprüft werden nur Beträge in Euro.`);
    if (this.has("Netto")) return this.number(row, "Netto", "€");
    const gross = this.number(row, "Brutto", "€");
    const percent = this.assumedVat(row);
    return percent === undefined
      ? gross.minus(this.tax(row) ?? 0)
      : roundToCent(gross.times(100).div(100 + percent));
  }

  /** A row that is a whole invoice, with its kWh and its net amount as they were read before. */
  invoice(row: Row, kWh: Decimal, net: Decimal): Invoice {
    const head = this.head(row);
    if (kWh.isNegative()) throw invalid("kWh darf nicht negativ sein.");
    // An empty cell can arrive as 0, so 0 says nothing about an item.
    const items: Partial<Record<Item, Decimal>> = {};
    for (const item of this.itemColumns) {
      const amount = this.optional(row, item, "€");
      items[item] = item === "Kommunalrabatt" ? amount?.abs().neg() : amount;
    }
    const [gross, withTax] = [this.optional(row, "Brutto", "€"), this.tax(row)?.plus(net)];
    if (gross && withTax?.minus(gross).abs().gt("0.01")) {
      throw invalid(
        `Netto und Steuer ergeben ${formatEuros(withTax)}, Brutto ist aber ${formatEuros(gross)}.`,
      );
    }
    const invoice = {
      ...head,
      site: { ...this.facts(row), kWh },
      net,
      gross: gross ?? withTax,
      items,
    };
    this.requirePeak(row, invoice);
    return invoice;
  }

  /** An end that does not count itself is one at the start of its gas day. */
  private endTime(row: Row): Cell {
    const { endTime } = this.columns;
    if (endTime !== undefined) return row[endTime];
    return this.hasExclusiveEnd ? GAS_DAY_START / 24 : undefined;
  }

  /** A column "USt" may hold a rate or a tax code instead of an amount. */
  private tax(row: Row): Decimal | undefined {
    const cell = this.cell(row, "Steuerbetrag");
    const isCode = typeof cell === "string" && !cell.startsWith("#") && !parseNumber(cell, "€");
    const tax = isCode ? undefined : this.optional(row, "Steuerbetrag", "€");
    return VAT_RATES.some((rate) => tax?.eq(rate)) ? undefined : tax;
  }

  private masterData(row: Row): MasterData | undefined {
    const { masterData } = this.settings;
    return (
      own(masterData, this.marketLocation(row)) ??
      own(masterData, String(this.cell(row, "Marktlokation")).trim())
    );
  }
}
