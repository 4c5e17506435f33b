import { METER_SIZES, type Meter } from "../../engine/terms";

const SIZE = String.raw`(\d{1,2}\.\d{3}|\d{1,5}(?:[.,]\d)?)(?![\d]|[.,]\d)`;
const ABOVE = String.raw`>=?|≥|größer(?: als| gleich)?|über|ab`;
const BELOW = String.raw`<=?|≤|bis(?: einschl\S*| zu)?|kleiner(?: als| gleich)?|unter`;
const TO = String.raw`(?:-|bis(?: einschl\S*)?|\.{2,3}|…|und(?= ?[<≤])|(?=[<≤]))`;
const RANGE = new RegExp(
  String.raw`(${ABOVE}|${BELOW})? ?(?<![\p{L}\d])G[- ]?${SIZE}(?: ?${TO} ?(<=?|≤|unter|kleiner)? ?G? ?${SIZE}| (und größer|und mehr|oder größer|und darüber|(?:und|oder) kleiner))?`,
  "giu",
);
/** The sizes that follow without a G in "G 160/250" and "G 4, 6 und 10". */
const FOLLOWING =
  /(?<=\bG ?[\d,]+(?: ?(?:\/|,|und|u\.) ?[\d,]+){0,12} ?(?:\/|, |und|u\.) ?)(?=\d+(?![\d.]|,\d))/g;

function sizeOf(text: string): number {
  return Number(
    text
      .replace(/^G/, "")
      .replace(/\.(?=\d{3})/, "")
      .replace(",", "."),
  );
}

function fits(
  size: number,
  [, limit = "", first = "", end = "", last, further]: RegExpExecArray,
): boolean {
  const start = sizeOf(first);
  const isAbove = /^(>|größer( als)?|über)$/i.test(limit);
  if (last)
    return (
      (isAbove ? size > start : size >= start) &&
      (/^(<|unter|kleiner)$/i.test(end) ? size < sizeOf(last) : size <= sizeOf(last))
    );
  if (further?.endsWith("kleiner")) return size <= start;
  if (isAbove) return size > start;
  if (further || /^(>=|≥|ab|größer)/i.test(limit)) return size >= start;
  if (/^(<|kleiner( als)?|unter)$/i.test(limit)) return size < start;
  return limit ? size <= start : size === start;
}

const rangesIn = (text: string): RegExpExecArray[] =>
  /G[- ]?\d/i.test(text) ? [...text.replace(FOLLOWING, " G").matchAll(RANGE)] : [];

/** The meters that "G10 - G25", "G4 und G6", "G 160/250", "≥ G100 ≤ G250" or "bis G6" stand for. */
export function metersIn(text: string): Meter[] {
  const ranges = rangesIn(text);
  const sizes = METER_SIZES.filter((size) => ranges.some((range) => fits(sizeOf(size), range)));
  return /Smart[- ]?Meter/i.test(text) && sizes.length === 0 ? ["Smart Meter"] : sizes;
}

/** "ab G10" or "bis G25": a range with one end. */
export function isOpenRange(text: string): boolean {
  const ranges = rangesIn(text);
  return ranges.length === 1 && ranges.every(([, limit, , , last]) => limit && !last);
}
