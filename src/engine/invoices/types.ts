import type { Component, Site, When } from "../bill/types";
import type { Decimal } from "../decimal";
import type { PriceSheet } from "../sheet/schema";

/** What an invoice can show an amount for, and the components of a bill that each one holds. */
export const ITEMS = {
  Grundpreis: ["grundpreis", "sockelArbeit"],
  Arbeit: ["arbeit"],
  "Sockel Leistung": ["sockelLeistung"],
  Leistung: ["leistung"],
  Sonderentgelt: ["sonderentgelt"],
  Messstellenbetrieb: ["messstellenbetrieb"],
  Messung: ["messung"],
  Abrechnung: ["abrechnung"],
  Konzessionsabgabe: ["konzessionsabgabe"],
  Kommunalrabatt: ["kommunalrabatt"],
} as const satisfies Record<string, readonly Component[]>;

export type Item = keyof typeof ITEMS;
export const ITEM_NAMES = Object.keys(ITEMS) as Item[];
export type ItemAmounts = Readonly<Partial<Record<Item, Decimal>>>;

/** What an operator has billed. */
export interface Invoice {
  readonly number?: string;
  readonly location?: string;
  readonly op: string;
  readonly site: Site;
  readonly from?: When;
  readonly to?: When;
  readonly net: Decimal;
  readonly gross?: Decimal;
  readonly items: ItemAmounts;
  /** It bills only its items, as a monthly invoice or one period of an INVOIC does. */
  readonly isPartial?: boolean;
  /** Annual amounts may be billed in twelfths instead of by days. */
  readonly mayUseTwelfths?: boolean;
}

export type Status = "OK" | "Abweichung" | "Nicht prüfbar";

/** The causes, as the totals by cause name them. */
export const CAUSES = {
  tier: "Falsche Preisstufe",
  otherYear: "Preisblatt eines anderen Jahres",
  provisional: "Vorläufiges Preisblatt",
  otherOperator: "Preisblatt eines anderen Netzbetreibers",
  fixedPeriod: "Grundpreis: Monat und Jahr verwechselt",
  wholeQuantity: "Sockeltabelle auf die ganze Menge",
  grossAsNet: "Brutto als Netto",
  vat: "Falscher Umsatzsteuersatz",
  meter: "Falsche Zählergruppe",
  levyClass: "Falsche Klasse der Konzessionsabgabe",
  levyAboveLimit: "Konzessionsabgabe über 5 GWh",
  billingFee: "Abrechnungsentgelt nach 2016",
  wholeYear: "Teiljahr als ganzes Jahr",
  duplicate: "Doppelte Rechnung",
  overlap: "Überlappender Zeitraum",
  sharedSpecial: "Gemeinsames Sonderentgelt doppelt",
  arithmetic: "Rechenfehler",
  unexplained: "Ungeklärt",
} as const;

export type Cause = keyof typeof CAUSES;

/** Amounts are plain numbers of whole cents' worth: a million verdicts must stay small. */
export interface Verdict {
  readonly status: Status;
  /** Net, and billed less expected. */
  readonly expected?: number;
  readonly difference?: number;
  /** What is overcharged in VAT alone, where the net amount is right. */
  readonly vatDifference?: number;
  readonly cause?: Cause;
  readonly reason: string;
  readonly sheets: readonly PriceSheet[];
  /** What the user could tie to an operator or an item, to make the check possible. */
  readonly unknownSender?: string;
  readonly unknownArticles?: readonly string[];
  /** The number of the earlier row or message that this one cancels. */
  readonly cancels?: number;
}

/** One row of a table, or one message of a file, with its verdict. */
export interface Checked extends Verdict {
  /** The table or file, where there are several. */
  readonly source?: object;
  /** From 1: the row in its table, or the message in its file. */
  readonly place: number;
  readonly number?: string;
  readonly location?: string;
  readonly operator?: string;
  readonly period?: string;
  readonly billed?: number;
}

export function unverifiable(reason: string): Verdict {
  return { status: "Nicht prüfbar", reason, sheets: [] };
}

export function deviation(
  cause: Cause,
  detail: string,
): Pick<Verdict, "status" | "cause" | "reason"> {
  return { status: "Abweichung", cause, reason: `${CAUSES[cause]}: ${detail}` };
}
