import type { Art } from "../../engine/terms";
import { ART, SERVICES, VAT } from "./vocabulary";

/** Every term of a vocabulary that a text names. */
export function termsIn<T>(terms: readonly (readonly [T, RegExp])[], text: string): T[] {
  return terms.filter(([, pattern]) => pattern.test(text)).map(([term]) => term);
}

/** The first thing that the reader finds, going through the texts from the nearest. */
export function nearest<T>(
  texts: readonly string[],
  read: (text: string) => T | undefined,
): T | undefined {
  for (const text of texts) {
    const found = read(text);
    if (found !== undefined && !(Array.isArray(found) && found.length === 0)) return found;
  }
  return undefined;
}

export const hasServices = (text: string): boolean => termsIn(SERVICES, text).length > 0;

/** Which kinds of point a text speaks of. */
export function artsIn(text: string): Art[] {
  if (ART.both.test(text)) return ["SLP", "RLM"];
  const rest = text.replace(ART.SLP, "");
  return [
    ...(rest === text ? [] : (["SLP"] as const)),
    ...(ART.RLM.test(rest) ? (["RLM"] as const) : []),
  ];
}

/** Undefined if the text speaks of none or of both. */
export function artIn(text: string): Art | undefined {
  const [art, other] = artsIn(text);
  return other ? undefined : art;
}

export function isGross(text: string): boolean {
  return VAT.gross.test(text) && !VAT.net.test(text);
}

/** A full stop is often lost after a euro sign. */
export function sentencesOf(text: string): string[] {
  return text.split(
    /(?<=(?:\p{L}{4}|[€)]|Euro|\/a|kWh)[.!]) (?=\p{Lu}|\(\d+\) )(?<!(?:zzgl|inkl|Ziff)\. )|(?<=€) (?=\p{Lu}\p{Ll})| (?=• )/u,
  );
}
