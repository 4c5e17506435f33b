import type { Site, When } from "../../engine/bill/types";
import type { Decimal } from "../../engine/decimal";
import { invalid } from "../../engine/errors";
import { formatEuros } from "../../engine/german";
import { ITEM_NAMES, type Invoice, type Item } from "../../engine/invoices/types";
import { isBlank, isOmitted, tidy, type Cell } from "../cell";
import type { Conventions } from "../conventions";
import { readWhen } from "../date";
import { isVolumeUnit, parseNumber, readNumber, readQuantity, type Unit } from "../number";
import { readDevices, readMeter, readTurnus } from "../metering";
import { readKommunalrabatt, readKundengruppe, readZaehlpunkt } from "../terms";
import type { Field, InvoiceColumns } from "./columns";
import { own, type CheckSettings, type MasterData, type MasterField } from "./settings";

const RANGE = /^(\S.*?\d) ?(?:–|—| - | bis |(?<=\.\d{2,4})-) ?(\d.*)$/;

const TOTAL =
  /^\W*((zwischen|gesamt|end|netto)?summe|gesamt(ergebnis|betrag)?|total|ergebnis|Σ)(?!\p{L})/iu;
const NAMES = [
  "Netzbetreiber",
  "Rechnungsnummer",
  "Marktlokation",
  "Position",
  "Von",
  "Zeitraum",
] as const;

const VAT_RATES = [19, 16, 7, 0.19, 0.16, 0.07];

const isEmptyOrRule = (cell: Cell): boolean => isOmitted(cell) || /^[-=_* ]+$/.test(String(cell));

/** What master data or a row's own cells say about a site, apart from its quantities. */
export function siteFacts(
  cellOf: (field: MasterField) => Cell,
  conventions: Conventions = {},
): Omit<Site, "kWh"> {
  const optional = <T>(
    field: MasterField,
    read: (cell: Cell, name: string) => T,
  ): T | undefined => {
    const cell = cellOf(field);
    return isOmitted(cell) ? undefined : read(cell, field);
  };
  return {
    meter: optional("Zähler", readMeter),
    devices: optional("Zusatz", readDevices),
    turnus: optional("Turnus", readTurnus),
    group: optional("Kundengruppe", readKundengruppe),
    inhabitants: optional("Einwohner", (cell, name) =>
      readQuantity(cell, name, "Einwohner", conventions.notation),
    ),
    annualKWh: optional("Jahresmenge", (cell, name) =>
      readQuantity(cell, name, "kWh", conventions.notation),
    ),
    zaehlpunkt: optional("Zählpunkt", readZaehlpunkt),
  };
}

/** Reads the rows of one table. */
export class RowReader {
  private readonly columns: Partial<Record<Field, number>> = {};
  private readonly itemColumns: Item[];

  constructor(
    private readonly layout: InvoiceColumns,
    private readonly conventions: Conventions,
    readonly settings: CheckSettings,
  ) {
    for (const [column, field] of layout.fields.entries()) if (field) this.columns[field] = column;
    this.itemColumns = ITEM_NAMES.filter((item) => this.has(item));
  }

  has(field: Field): boolean {
    return this.columns[field] !== undefined;
  }

  cell(row: readonly Cell[], field: Field): Cell {
    return row[this.columns[field] ?? -1];
  }

  text(row: readonly Cell[], field: Field): string | undefined {
    const cell = this.cell(row, field);
    return isOmitted(cell) ? undefined : tidy(String(cell));
  }

  /** In the unit, also where the header or a column of units says MWh or MW. */
  number(row: readonly Cell[], field: Field, unit: Unit): Decimal {
    const cell = this.cell(row, field);
    const value = readNumber(cell, field, unit, this.conventions.notation);
    if (unit === "€" || /W/i.test(String(cell))) return value;
    const beside = (field === "kWh" && this.text(row, "Mengeneinheit")) || "";
    if (beside && isVolumeUnit(beside)) {
      throw invalid(`Die Menge steht in ${beside}. Rechnen Sie sie mit GAS_KWH in kWh um.`);
    }
    const stated = /^[kM]Wh?(\/h)?$/i.test(beside)
      ? beside
      : this.layout.titles[this.columns[field] ?? -1];
    return /\bMWh?\b/i.test(stated ?? "") ? value.times(1000) : value;
  }

  /** An empty row, a ruled line, a row that calls itself a total, or the header again. */
  isFiller(row: readonly Cell[]): boolean {
    if (row.every(isEmptyOrRule)) return true;
    // SAP marks its totals with asterisks.
    if (this.isAnonymous(row) && row.some((cell) => /^\s*\*+\s*$/.test(String(cell)))) return true;
    const firstText = row.find((cell) => typeof cell === "string" && /\p{L}/u.test(cell));
    const net = this.columns.Netto ?? -1;
    return TOTAL.test(String(firstText)) || row[net] === this.layout.titles[net];
  }

  /** It has figures, but nothing that says whose they are. */
  isAnonymous(row: readonly Cell[]): boolean {
    return NAMES.every((field) => isEmptyOrRule(this.cell(row, field)));
  }

  operator(row: readonly Cell[]): string | undefined {
    const named =
      this.text(row, "Netzbetreiber") ?? this.masterData(row)?.Netzbetreiber?.toString();
    return own(this.settings.senders, named) ?? named;
  }

  period(row: readonly Cell[]): { from?: When; to?: When } {
    const both = this.has("Von") ? undefined : this.cell(row, "Zeitraum");
    const [from = both ?? this.cell(row, "Von"), to = this.cell(row, "Bis")] =
      (typeof both === "string" && both.length < 80 && RANGE.exec(tidy(both))?.slice(1)) || [];
    if (this.has("Bis") && isOmitted(from) !== isOmitted(to) && !/^\d{4}$/.test(String(from))) {
      throw invalid(
        `${isOmitted(from) ? "Von" : "Bis"} fehlt. Geben Sie Beginn und Ende des Zeitraums an.`,
      );
    }
    return {
      from: isOmitted(from) ? undefined : readWhen(from, "Von", this.conventions),
      to: isOmitted(to) ? undefined : readWhen(to, "Bis", this.conventions),
    };
  }

  /** All that a row says but its quantities and amounts. */
  head(row: readonly Cell[]): Omit<Invoice, "site" | "net" | "items"> {
    if (
      row.length > this.layout.titles.length &&
      !row.slice(this.layout.titles.length).every(isOmitted)
    ) {
      throw invalid(
        "Die Zeile hat mehr Felder als die Kopfzeile. Steht ein Trennzeichen in einem Wert?",
      );
    }
    const op = this.operator(row);
    if (!op) throw invalid("Der Netzbetreiber fehlt.");
    return {
      op,
      number: this.text(row, "Rechnungsnummer"),
      location: this.text(row, "Marktlokation"),
      ...this.period(row),
    };
  }

  facts(row: readonly Cell[]): Omit<Site, "kWh"> {
    const master = this.masterData(row);
    const given = (field: Field): boolean => !isOmitted(this.cell(row, field));
    const facts = siteFacts(
      (field) => (given(field) ? this.cell(row, field) : master?.[field]),
      this.conventions,
    );
    const kW = given("kW") ? this.number(row, "kW", "kW") : undefined;
    if (kW?.isNegative()) throw invalid("kW darf nicht negativ sein.");
    return {
      ...facts,
      kW,
      annualKWh: given("Jahresmenge")
        ? this.number(row, "Jahresmenge", "kWh").abs()
        : facts.annualKWh,
      kommunalrabatt: given("Rabattsatz")
        ? readKommunalrabatt(this.cell(row, "Rabattsatz"), "Rabattsatz")
        : undefined,
    };
  }

  /** A row that is a whole invoice. */
  invoice(row: readonly Cell[]): Invoice {
    const head = this.head(row);
    const kWh = this.number(row, "kWh", "kWh");
    if (kWh.isNegative()) throw invalid("kWh darf nicht negativ sein.");
    // An empty cell can arrive as 0, so 0 says nothing about an item.
    const amount = (field: Field): Decimal | undefined =>
      isOmitted(this.cell(row, field)) ? undefined : this.number(row, field, "€");
    const items: Partial<Record<Item, Decimal>> = {};
    for (const item of this.itemColumns)
      items[item] = item === "Kommunalrabatt" ? amount(item)?.abs().neg() : amount(item);
    const net = this.number(row, "Netto", "€");
    const [gross, withTax] = [amount("Brutto"), this.tax(row)?.plus(net)];
    if (gross && withTax?.minus(gross).abs().gt("0.01")) {
      throw invalid(
        `Netto und Steuer ergeben ${formatEuros(withTax)}, Brutto ist aber ${formatEuros(gross)}.`,
      );
    }
    return { ...head, site: { ...this.facts(row), kWh }, net, gross: gross ?? withTax, items };
  }

  /** A column "USt" may hold a rate or a tax code instead of an amount. */
  private tax(row: readonly Cell[]): Decimal | undefined {
    const cell = this.cell(row, "Steuerbetrag");
    if (isOmitted(cell) || (typeof cell !== "number" && !parseNumber(String(cell), "€")))
      return undefined;
    const tax = this.number(row, "Steuerbetrag", "€");
    return VAT_RATES.some((rate) => tax.eq(rate)) ? undefined : tax;
  }

  private masterData(row: readonly Cell[]): MasterData | undefined {
    const cell = this.cell(row, "Marktlokation");
    return isBlank(cell) ? undefined : own(this.settings.masterData, String(cell).trim());
  }
}
