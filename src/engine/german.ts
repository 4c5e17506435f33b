import { toIso, type Day, type Period } from "./calendar";
import { Decimal } from "./decimal";
import { memoByValue } from "./memo";

/** "1.234,5". A decimal string keeps its printed trailing zeros. */
export function formatNumber(value: Decimal | string | number, places?: number): string {
  const plain =
    typeof value === "string" && places === undefined ? value : new Decimal(value).toFixed(places);
  const [whole = "", fraction] = plain.split(".");
  const grouped = whole.replace(/\B(?=(\d{3})+$)/g, ".");
  return fraction === undefined ? grouped : `${grouped},${fraction}`;
}

export function formatEuros(value: Decimal | string | number): string {
  return `${formatNumber(value, 2)} €`;
}

/** "+9,68". */
export function formatSigned(value: Decimal, places: number): string {
  return (value.gt(0) ? "+" : "") + formatNumber(value, places);
}

export const formatDay = memoByValue((day: Day) => toIso(day).split("-").reverse().join("."));

export function formatPeriod({ from, to }: Period): string {
  return from === to ? formatDay(from) : `${formatDay(from)} bis ${formatDay(to)}`;
}

/** Quotes a user's text in a message, shortened. */
export function quote(text: unknown): string {
  const whole = String(text);
  return `„${whole.length > 60 ? `${whole.slice(0, 60)}…` : whole}“`;
}

/** "A, B oder C". */
export function enumerate(items: readonly string[], conjunction: "und" | "oder"): string {
  if (items.length < 2) return items.join("");
  return `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

// prettier-ignore
export const MONTH_NAMES: readonly string[] = [
  "Januar", "Februar", "März", "April", "Mai", "Juni",
  "Juli", "August", "September", "Oktober", "November", "Dezember",
];

export function formatMonth(year: number, month: number): string {
  return `${MONTH_NAMES[month - 1]} ${year}`;
}

/** "1 Zeile", "2.000 Zeilen". */
export function countOf(count: number, one: string, many: string): string {
  return `${formatNumber(count)} ${count === 1 ? one : many}`;
}
