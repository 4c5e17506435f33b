import type { ServicePrice } from "../../../engine/sheet/schema";
import { ARTEN, type Art, type Turnus } from "../../../engine/terms";
import type { Conditions } from "../../../engine/variants";
import type { LevyClaim } from "./levy";
import type { Mention } from "./mentions";

/** An annual price for the cases in its conditions. */
export interface FeeClaim extends Conditions {
  readonly kind: "meter" | "device" | "reading" | "billing";
  readonly price: string;
  readonly gross?: string;
  readonly label?: string;
  readonly devices?: readonly string[];
  readonly turnus?: Turnus;
  readonly unit?: ServicePrice["unit"];
  readonly surcharge?: boolean;
  /** Only a heading names the art, which may be about other prices. */
  readonly isArtLoose?: boolean;
  /** A device's price that is printed as one with its meter's. */
  readonly includesMeter?: boolean;
}

/** What an amount says: this price, for this case. */
export type Claim = { readonly mention: Mention } & (
  | FeeClaim
  | LevyClaim
  /** A Grundpreis, Arbeitspreis or Leistungspreis outside a table of tiers. */
  | { readonly kind: "fixed" | "energy" | "capacity" }
  | { readonly kind: "occasional" | "unknown" }
  | { readonly kind: "aside"; readonly reason: string }
);

/** A claim, before it is tied to its amount. */
export type Statement = Claim extends infer One
  ? One extends unknown
    ? Omit<One, "mention">
    : never
  : never;

export const artsOf = ({ art }: Conditions): readonly Art[] => (art ? [art] : ARTEN);
