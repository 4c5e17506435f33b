import { invalid } from "../../engine/errors";
import { enumerate, quote } from "../../engine/german";
import { ITEM_NAMES, type Item } from "../../engine/invoices/types";
import { fold, wordsOf } from "../../engine/names";
import { isBlank, type Cell, type Grid } from "../cell";
import { isVolumeUnit } from "../number";

const SPELLINGS = {
  Netzbetreiber: [
    "op",
    "Betreiber",
    "VNB",
    "NB",
    "Verteilnetzbetreiber",
    "Gasnetzbetreiber",
    "Netz",
    "Rechnungssteller",
    "Kreditor",
    "Absender",
    "Preisblatt",
  ],
  kWh: [
    "Menge",
    "Verbrauch",
    "Arbeitsmenge",
    "Energie",
    "Energiemenge",
    "Abrechnungsmenge",
    "Gasmenge",
    "Liefermenge",
    "Wirkarbeit",
    "Gasverbrauch",
    "MWh",
  ],
  Netto: [
    "Nettobetrag",
    "Betrag netto",
    "Rechnungsbetrag netto",
    "Netto-Rechnungsbetrag",
    "Summe netto",
    "Nettosumme",
    "Gesamt netto",
    "Gesamtbetrag netto",
    "Nettowert",
    "Entgelt netto",
    "Netzentgelt netto",
    "Netzkosten netto",
  ],
  Rechnungsnummer: [
    "Rechnung",
    "Rechnungsnr",
    "Rechnung Nr",
    "Re-Nr",
    "Rg-Nr",
    "Rechn.-Nr.",
    "Belegnummer",
    "Belegnr",
    "Beleg",
  ],
  Marktlokation: [
    "MaLo",
    "MaLo-ID",
    "Marktlokations-ID",
    "Marktlokationsnummer",
    "Lieferstelle",
    "Abnahmestelle",
    "Entnahmestelle",
  ],
  Von: [
    "Beginn",
    "Ab",
    "Start",
    "Zeitraum von",
    "Datum von",
    "Abrechnung von",
    "Abrechnungsbeginn",
    "Lieferbeginn",
    "Abrechnungszeitraum von",
    "Leistungszeitraum von",
    "Lieferzeitraum von",
    "Periode von",
    "Stichtag",
  ],
  Bis: [
    "Ende",
    "Zeitraum bis",
    "Datum bis",
    "Abrechnung bis",
    "Abrechnungsende",
    "Lieferende",
    "Abrechnungszeitraum bis",
    "Leistungszeitraum bis",
    "Lieferzeitraum bis",
    "Periode bis",
  ],
  Zeitraum: [
    "Abrechnungszeitraum",
    "Leistungszeitraum",
    "Lieferzeitraum",
    "Jahr",
    "Abrechnungsjahr",
    "Lieferjahr",
  ],
  kW: [
    "Höchstleistung",
    "Jahreshöchstleistung",
    "Spitze",
    "Leistungsspitze",
    "Spitzenlast",
    "Spitzenleistung",
    "Pmax",
    "max. Leistung",
  ],
  Zähler: ["Zählergröße", "Zählertyp", "Zählergruppe", "Gaszähler"],
  Zusatz: ["Zusatzgeräte", "Zusatzgerät", "Zusatzausstattung"],
  Turnus: ["Ableseturnus", "Messturnus", "Abrechnungsturnus", "Ableserhythmus"],
  Kundengruppe: [
    "KA-Gruppe",
    "KA-Klasse",
    "Konzessionsgruppe",
    "Kundenart",
    "Kundenklasse",
    "Gruppe",
  ],
  Einwohner: ["Einwohnerzahl", "Gemeindegröße", "EW"],
  Jahresmenge: [
    "Jahresverbrauch",
    "Jahresarbeit",
    "Jahresprognose",
    "Jahresverbrauchsprognose",
    "JVP",
  ],
  Zählpunkt: ["Zählpunktbezeichnung", "ZP", "Messlokation", "MeLo", "MeLo-ID"],
  Rabattsatz: ["Kommunalrabattsatz"],
  Mengeneinheit: ["ME"],
  Steuerbetrag: ["USt-Betrag", "MwSt-Betrag", "Umsatzsteuerbetrag"],
  Brutto: [
    "Bruttobetrag",
    "Betrag brutto",
    "Rechnungsbetrag brutto",
    "Summe brutto",
    "Bruttosumme",
    "Gesamt brutto",
    "Gesamtbetrag brutto",
    "Bruttowert",
  ],
  Position: [
    "Artikel",
    "Artikelnummer",
    "Artikelbezeichnung",
    "Positionstext",
    "Posten",
    "Bestandteil",
    "Komponente",
    "Preisbestandteil",
    "Kostenart",
    "Leistungsart",
    "Entgeltart",
  ],
} as const;

export const ITEM_SPELLINGS: Readonly<Record<Item, readonly string[]>> = {
  Grundpreis: [
    "GP",
    "Sockel",
    "Sockelbetrag",
    "Sockel Arbeit",
    "Sockelbetrag Arbeit",
    "Grundpreis Arbeit",
    "Grundbetrag",
  ],
  Arbeit: ["Arbeitspreis", "Arbeitsentgelt", "AP"],
  "Sockel Leistung": ["Sockelbetrag Leistung", "Grundpreis Leistung"],
  Leistung: ["Leistungspreis", "Leistungsentgelt", "LP"],
  Sonderentgelt: ["Sondernetzentgelt"],
  Messstellenbetrieb: ["MSB", "Messstellenentgelt", "Zählerentgelt"],
  Messung: ["Messdienstleistung", "MDL", "Ablesung", "Messentgelt"],
  Abrechnung: ["Abrechnungsentgelt"],
  Konzessionsabgabe: ["KA", "Konzession"],
  Kommunalrabatt: ["Gemeinderabatt"],
};

export type Field = keyof typeof SPELLINGS | Item;
export const FIELDS = [...Object.keys(SPELLINGS), ...ITEM_NAMES] as Field[];

/** The user's corrections, by `fold` of a header. Null: leave the column out. */
export type ColumnChoices = Readonly<Record<string, Field | null>>;

export interface InvoiceColumns {
  /** From 0. */
  readonly headerRow: number;
  readonly titles: readonly string[];
  /** For each column. */
  readonly fields: readonly (Field | undefined)[];
}

export const MAX_TITLE_ROWS = 50;

const BY_SPELLING = new Map(
  Object.entries({ ...SPELLINGS, ...ITEM_SPELLINGS }).flatMap(([field, spellings]) =>
    [field, ...spellings].map((text) => [fold(text), field as Field] as const),
  ),
);
const UNIT = /\(.*?\)|\[.*?\]|(\bin )?(€|\bEURO?\b|%|\b[kM]Wh?\b(\/[ah])?)/gi;
const EURO = /€|\bEURO?\b/i;
const PRICE_UNIT = /(ct|cent|€|EUR) ?(\/|je|pro) ?[kM]W/i;
const PLAIN_AMOUNT = /^(betrag|rechnungsbetrag|gesamtbetrag|summe|positionsbetrag|wert)$/;

/** Dates that belong to the document or the contract, not to what is billed. */
const OTHER_DATE =
  /\bam$|erfass|erstell|pruef|rechnungsdat|beleg|buch|faellig|zahl(bar|ung)|eingang|vertrag|stand|^datum$/;

export const isOtherDate = (title: string): boolean => OTHER_DATE.test(wordsOf(title).join(" "));

function fieldOf(title: string): Field | undefined {
  const bare = fold(title.replace(UNIT, ""));
  const field =
    BY_SPELLING.get(fold(title)) ??
    BY_SPELLING.get(bare) ??
    BY_SPELLING.get(bare.replace(/netto$|^betrag|betrag$/, ""));
  if (PRICE_UNIT.test(title) || (field === "Netto" && /brutto/i.test(title))) return undefined;
  if (isVolumeUnit(title)) return undefined;
  if (field === "Kommunalrabatt" && title.includes("%")) return "Rabattsatz";
  if (field === "Arbeit" && /[kM]Wh/i.test(title)) return "kWh";
  if (field === "Leistung" && /[kM]W/i.test(title)) return "kW";
  return field ?? (PLAIN_AMOUNT.test(bare) && /brutto/i.test(title) ? "Brutto" : undefined);
}

function fieldsOf(titles: readonly string[], choices: ColumnChoices): (Field | undefined)[] {
  const chosen = titles.map((title) =>
    Object.hasOwn(choices, fold(title)) ? choices[fold(title)] : undefined,
  );
  const fields = titles.map((title, column) =>
    chosen[column] === undefined ? fieldOf(title) : (chosen[column] ?? undefined),
  );
  /** Gives a field that is missing to a column whose title can also mean it. */
  const fallBack = (field: Field, fits: (title: string, current?: Field) => boolean): void => {
    const column = titles.findIndex(
      (title, index) => chosen[index] === undefined && fits(title, fields[index]),
    );
    if (!fields.includes(field) && column >= 0) fields[column] = field;
  };
  fallBack("kWh", (title) => fold(title) === "arbeit" && !EURO.test(title));
  fallBack("kWh", (_, current) => current === "Jahresmenge");
  fallBack("kW", (title) => fold(title) === "leistung" && !EURO.test(title));
  const has =
    (words: RegExp) =>
    (title: string, current?: Field): boolean =>
      !current && words.test(wordsOf(title).join(" ")) && !isOtherDate(title);
  fallBack("Mengeneinheit", has(/^einheit$/));
  fallBack(
    "Steuerbetrag",
    (title, current) =>
      !title.includes("%") &&
      has(/^(ust|mwst|umsatzsteuer|mehrwertsteuer)( (in )?eur)?$/)(title, current),
  );
  const [isStart, isEnd] = [has(/\b(von|ab|start|anfang)\b|beginn/), has(/\bbis\b|ende\b/)];
  const isIn = (field: Field, fits: typeof isStart): boolean =>
    fields.some((current, column) => current === field || fits(titles[column] ?? "", current));
  if (isIn("Von", isStart) && isIn("Bis", isEnd)) {
    fallBack("Von", isStart);
    fallBack("Bis", isEnd);
  }
  fallBack(
    "Netto",
    (title, current) => !current && PLAIN_AMOUNT.test(fold(title.replace(UNIT, ""))),
  );
  return fields;
}

/** Finds the header among the first rows: the one in which the most columns are known. */
export function findColumns(rows: Grid, choices: ColumnChoices = {}): InvoiceColumns {
  const candidates = rows.slice(0, MAX_TITLE_ROWS).map((row, headerRow) => {
    const titles = row.map((cell: Cell) =>
      isBlank(cell) || cell === 0 ? "" : String(cell).slice(0, 200),
    );
    const fields = fieldsOf(titles, choices);
    return {
      headerRow,
      titles,
      fields,
      score:
        new Set(fields.filter(Boolean)).size * 1000 +
        Math.min(999, row.filter((cell) => typeof cell === "string" && /^\D+$/.test(cell)).length),
    };
  });
  return candidates.reduce((best, one) => (one.score > best.score ? one : best), {
    headerRow: 0,
    titles: [],
    fields: [],
    score: -1,
  });
}

/** Throws if the columns are not enough for a check, or ambiguous. */
export function requireColumns({ fields, titles }: InvoiceColumns, hasOperator: boolean): void {
  const needed: Field[] = ["kWh", "Netto", ...(hasOperator ? [] : (["Netzbetreiber"] as const))];
  const missing = needed.filter((field) => !fields.includes(field));
  if (missing.length > 0) {
    throw invalid(
      `In der Kopfzeile ${missing.length > 1 ? "fehlen die Spalten" : "fehlt die Spalte"} ${enumerate(missing, "und")}. Nehmen Sie die Kopfzeile in den Bereich auf oder benennen Sie die Spalten so.`,
    );
  }
  const twice = fields.findIndex((field, column) => field && fields.indexOf(field) < column);
  if (twice >= 0) {
    const field = fields[twice];
    throw invalid(
      `Die Spalten ${quote(titles[fields.indexOf(field)])} und ${quote(titles[twice])} bedeuten beide „${field}“. Benennen Sie eine um oder lassen Sie sie weg.`,
    );
  }
}
