import type { BillLine } from "../engine/bill/types";
import type { Period } from "../engine/calendar";
import type { PriceSheet } from "../engine/sheet/schema";

export type Status = "OK" | "Abweichung" | "Nicht prüfbar";

/** The causes, as the totals by cause name them. */
export const CAUSES = {
  tier: "Falsche Preisstufe",
  otherYear: "Preisblatt eines anderen Jahres",
  provisional: "Vorläufiges Preisblatt",
  otherOperator: "Preisblatt eines anderen Netzbetreibers",
  fixedPeriod: "Grundpreis: Monat und Jahr verwechselt",
  wholeQuantity: "Sockeltabelle auf die ganze Menge",
  finerPrice: "Preis mit mehr Nachkommastellen",
  grossAsNet: "Brutto als Netto",
  vat: "Falscher Umsatzsteuersatz",
  vatAmount: "Falscher Betrag der Umsatzsteuer",
  meter: "Falsche Zählergruppe",
  levyClass: "Falsche Klasse der Konzessionsabgabe",
  levyAboveLimit: "Konzessionsabgabe über 5 GWh",
  quantity: "Mengen stimmen nicht überein",
  billingFee: "Abrechnungsentgelt nach 2016",
  wholeYear: "Teiljahr als ganzes Jahr",
  missing: "Fehlender Posten",
  rebate: "Falscher Kommunalrabatt",
  duplicate: "Doppelte Rechnung",
  overlap: "Überlappender Zeitraum",
  takeBack: "Falsche Rücknahme",
  cancellation: "Falsches Storno",
  prepayment: "Abschläge falsch angerechnet",
  sharedSpecial: "Gemeinsames Sonderentgelt doppelt",
  arithmetic: "Rechenfehler",
  unexplained: "Ungeklärt",
} as const;

export type Cause = keyof typeof CAUSES;

/** One position, or one that is missing, in net euros. Without `expected` it is not checked. */
export interface Comparison {
  readonly name: string;
  readonly period?: Period;
  readonly billed: number;
  readonly expected?: number;
}

/** What an invoice adds to the network charges of its site, whatever its verdict. */
export interface Booking {
  readonly location?: string;
  readonly period?: Period;
  /** In euros. Undefined where a supplier does not show the network's part. */
  readonly net?: number;
  /** It is a cancellation, or cancelled, replaced, a copy or a duplicate. */
  readonly isVoid: boolean;
  readonly isInstalment: boolean;
  /** It bills its whole period anew, and credits the earlier bills as if they were instalments. */
  readonly creditsMonths: boolean;
}

/** What the pane shows of an invoice and a letter quotes. The rows of one invoice share it. */
export interface Details {
  readonly booking: Booking;
  readonly billed: number;
  readonly expected?: number;
  readonly period?: Period;
  readonly positions: readonly Comparison[];
  /** The recalculation. */
  readonly working: readonly BillLine[];
  /** The findings in words that the invoice's sender can follow. */
  readonly findings: readonly string[];
  readonly assumptions: readonly string[];
  /** Whom to write to, where that is not the operator. */
  readonly supplier?: string;
}

/** Amounts are plain numbers of euros: a million verdicts must stay small. */
export interface Verdict {
  readonly status: Status;
  /** Net, and billed less expected. */
  readonly expected?: number;
  readonly difference?: number;
  /** What is overcharged beside the net amount: in VAT, and by crediting too little of the instalments. */
  readonly vatDifference?: number;
  readonly prepaidDifference?: number;
  /** Of the first finding. */
  readonly cause?: Cause;
  readonly reason: string;
  readonly sheets: readonly PriceSheet[];
  /** The invoice is cancelled, replaced, made good or a copy, so that its deviation does not count. */
  readonly isSettled?: boolean;
  readonly details?: Details;
}

/** One row of a table, or one invoice of a file, with its verdict. */
export interface Checked extends Verdict {
  /** From 1: the row in its table, or the invoice in its file. 0: the whole source. */
  readonly place: number;
  readonly number?: string;
  readonly location?: string;
  readonly operator?: string;
  readonly period?: string;
  readonly billed?: number;
  /** What the user could tie to an operator or an item, to make the check possible. */
  readonly unknownSender?: string;
  readonly unknownArticles?: readonly string[];
  /** The cells of the columns that the check does not use, by their titles. */
  readonly own?: ReadonlyMap<string, string | number>;
}

export function unverifiable(reason: string): Verdict {
  return { status: "Nicht prüfbar", reason, sheets: [] };
}
