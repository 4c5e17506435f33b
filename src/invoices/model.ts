// What an invoice says, whatever its source. Nothing here is judged.
import type { Site, When } from "../engine/bill/types";
import type { Day, Period } from "../engine/calendar";
import type { Decimal } from "../engine/decimal";
import { ITEM_NAMES, type InvoiceKind, type Item } from "../engine/terms";
import type { Cents } from "./cents";

/** What is known of a site apart from its kWh. */
export type Facts = Omit<Site, "kWh">;

/** A charge of the network, or else a supplier's own line, an instalment or VAT. Undefined: not understood. */
export type Role = Item | "supplier" | "instalment" | "vat" | undefined;

export interface Position {
  /** Its text or article number. */
  readonly name: string;
  /** Its number on the invoice. */
  readonly number?: string;
  readonly role: Role;
  /** The name fits the supplier's own price as well as the network's. */
  readonly isUncertain?: boolean;
  /** Left out: the invoice's. */
  readonly period?: Period;
  /** In kWh or kW. A quantity in any other unit is not given here. */
  readonly quantity?: Decimal;
  /** A number of pieces, or of years. */
  readonly pieces?: number;
  /** The days that it says it bills. */
  readonly days?: number;
  /** What its own quantity and price come to, in each way that they can be read. */
  readonly products?: readonly Cents[];
  /** Net. A rebate and a take-back are negative. */
  readonly amount: Cents;
  readonly vatPercent?: number;
  /** For a Kommunalrabatt. */
  readonly percent?: Decimal;
}

export interface Prepayment {
  /** The number of the instalment's invoice. */
  readonly reference?: string;
  readonly amount: Cents;
  /** Undefined where the source does not say. */
  readonly isNet?: boolean;
}

/** A total that the invoice states, and what its own figures give. */
export interface Sum {
  readonly name: string;
  readonly stated: Cents;
  readonly computed: Cents;
  /** How far rounding can set them apart. */
  readonly slack?: Cents;
  readonly isVat?: boolean;
}

export interface Invoice {
  /** Where the user finds it: "Zeile" or "mai.csv, Nachricht", and the number there. */
  readonly origin: string;
  readonly place: number;
  readonly kind: InvoiceKind;
  readonly isCopy?: boolean;
  /** It is marked as having been cancelled. */
  readonly isVoid?: boolean;
  readonly number?: string;
  /** The number of the invoice that it cancels, credits or replaces. */
  readonly reference?: string;
  readonly issued?: Day;
  /** Whose numbers these are. Left out: the operator's. */
  readonly issuer?: string;
  readonly isSuppliers?: boolean;
  /** An `op`. */
  readonly operator?: string;
  /** The Marktlokation, or whatever else tells sites apart. */
  readonly location?: string;
  /** With `from` alone, a whole year. With neither, its positions' period or the default version's year. */
  readonly from?: When;
  readonly to?: When;
  readonly facts: Facts;
  /** The Jahresmenge stands on the invoice, and not only in the master data. */
  readonly statesAnnual?: boolean;
  /** Where it is stated for the invoice as a whole. */
  readonly kWh?: Decimal;
  /** The kWh that the invoice names, where its own volume gives `kWh` instead. */
  readonly contradicted?: { readonly kWh: Decimal; readonly text: string };
  /** Less any Kommunalrabatt. Negative for a cancellation. */
  readonly net: Cents;
  /** They may be only some of what `net` holds, or none. */
  readonly positions: readonly Position[];
  readonly vat?: Cents;
  readonly reverseCharge?: "domestic" | "foreign";
  /** Undefined where the source has no place for them. */
  readonly prepaid?: readonly Prepayment[];
  readonly sums?: readonly Sum[];
  /** What its source took for granted in reading it. */
  readonly readings?: readonly string[];
  /** Why its prices cannot be checked. */
  readonly obstacle?: string;
}

export type NetworkPosition = Position & { readonly role: Item };

export function isNetwork(position: Position): position is NetworkPosition {
  return ITEM_NAMES.includes(position.role as Item);
}

/** "Zeile 3", for the user. */
export const whereIs = ({ origin, place }: Invoice): string => `${origin} ${place}`;

/** "Rechnung R-17", for whoever sent it. */
export function nameOf({ number }: Invoice): string {
  return number ? `Rechnung ${number}` : "einer anderen Rechnung";
}
