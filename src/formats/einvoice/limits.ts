import { invalid } from "../../engine/errors";
import { formatNumber } from "../../engine/german";
import { MB } from "../file";

/** For the file, and for a PDF's attachments once unpacked. Mail servers pass about half of this. */
export const MAX_EINVOICE_BYTES = 50 * MB;

/** A line has about fifty elements and attributes, and the syntaxes nest about ten deep. */
const LIMITS = {
  nodes: [1_000_000, "XML-Elemente und -Attribute"],
  depth: [100, "Ebenen"],
  lines: [10_000, "Positionen"],
  properties: [200, "Merkmale in einer Position"],
} as const;

export function checkLimit(what: keyof typeof LIMITS, count: number): void {
  const [most, name] = LIMITS[what];
  if (count > most) throw invalid(`Die E-Rechnung hat mehr als ${formatNumber(most)} ${name}.`);
}
