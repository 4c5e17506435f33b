const UNIT_MARK =
  /\(?(?:€|\bEUR\b|\bEuro\b|\bct\b|\bCent\b) ?(?:\/|\||pro|je)? ?(?:a\b|Jahr|Monat|Vorgang|kWh)\)?/gi;

/** What a column's title can end with. */
const TITLE_ENDS = [
  UNIT_MARK,
  /Messstellenbetrieb|\bMessung|Messdienstleistung|Abrechnung|netto|brutto/gi,
  /netto|brutto/gi,
  /G ?[\d,]+(?! ?(?:-|bis|[\d,]))|Smart Meter|umwerter|speicher|logger/gi,
  /SLP|RLM|Leistungsmessung/g,
  /jährlich|monatlich|täglich|stündlich/g,
  /\d{2,3}\.000/g,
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

/** The titles of a row's amounts where the text has lost its columns. Empty unless there are as many. */
export function titlesInOrder(header: readonly string[], count: number): string[] {
  return splitTitles(header.join(" "), count) ?? splitTitles(header.at(-1) ?? "", count) ?? [];
}
