import { isHeading } from "../prose";
import type { SourceCell, SourceLine } from "../source/lines";
import type { Amount, PricedRow } from "./pricedRow";

const UNIT_MARK =
  /\(?(?:€|\bEUR\b|\bEuro\b|\bct\b|\bCent\b) ?(?:\/|pro|je)? ?(?:a\b|Jahr|Monat|Vorgang|kWh)\)?/gi;

export const distance = (a: SourceCell, b: SourceCell): number =>
  Math.max(a.left, b.left) - Math.min(a.right, b.right);

/** What a column's title can end with. */
const TITLE_ENDS = [
  UNIT_MARK,
  /Messstellenbetrieb|\bMessung|Messdienstleistung|Abrechnung|netto|brutto/gi,
  /G ?[\d,]+(?! ?(?:-|bis|[\d,]))|Smart Meter|umwerter|speicher|logger/gi,
  /SLP|RLM|Leistungsmessung/g,
  /jährlich|monatlich|täglich|stündlich/g,
];

function splitTitles(text: string, count: number): string[] | undefined {
  for (const pattern of TITLE_ENDS.slice(0, count > 1 ? undefined : 1)) {
    const ends = [...text.matchAll(pattern)].map((match) => match.index + match[0].length);
    if (ends.length !== count) continue;
    const titles = ends.map((end, index) =>
      text.slice(ends[index - 1], index === count - 1 ? undefined : end),
    );
    // "Betrieb Messung €/a €/a": the units have a line of their own.
    const units = text.match(UNIT_MARK) ?? [];
    const areUnitsApart =
      count > 1 && titles.slice(1).every((title, index) => title.trim() === units[index + 1]);
    const names = areUnitsApart ? splitTitles(text.replace(UNIT_MARK, ""), count) : undefined;
    return names?.map((name, index) => `${name} ${units[index]}`) ?? titles;
  }
  return undefined;
}

function titlesInOrder(header: readonly SourceLine[], count: number): string[] {
  const whole = header.map((line) => line.text).join(" ");
  return splitTitles(whole, count) ?? splitTitles(header.at(-1)?.text ?? "", count) ?? [];
}

/** The header above each amount: by position, or where the text has lost that, by order. */
export function columnTitles(
  { line, labels, amounts }: PricedRow,
  header: readonly SourceLine[],
): string[] {
  const rows = header.filter((one) => !isHeading(one) && !one.text.endsWith(":"));
  if (line.cells.length === 1) return titlesInOrder(rows, amounts.length);
  const places = [...labels, ...amounts];
  const isGrid =
    Number.isInteger(places[0]?.left) && places.every(({ left, right }) => right - left === 1);
  const covers = (cell: SourceCell, place: SourceCell): boolean =>
    distance(cell, place) < 0 ||
    (!isGrid &&
      distance(cell, place) < cell.right - cell.left + place.right - place.left &&
      places.every((other) => distance(cell, other) >= distance(cell, place)));
  const isTitle = ({ left, text }: SourceCell): boolean =>
    left <= (places[0]?.left ?? 0) + (isGrid ? 0 : 20) && text.length >= 30;
  const above = (amount: Amount, { cells }: SourceLine): SourceCell[] =>
    // Where a header has a cell for each of the row's, their order says more than their alignment.
    !isGrid && cells.length === line.cells.length
      ? cells.filter((_, index) => line.cells[index]?.left === amount.left)
      : cells.filter((cell) => covers(cell, amount) && (cells.length > 1 || !isTitle(cell)));
  return amounts.map((amount) =>
    rows
      .flatMap((one) => above(amount, one).map(({ text }) => text))
      .join(" ")
      .replace(/(?<=\p{Ll})- (?!und|oder)(?=\p{Ll})/gu, ""),
  );
}
