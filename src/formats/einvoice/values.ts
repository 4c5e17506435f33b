import { dayOf, FIRST_YEAR, LAST_YEAR, toIso, type Day, type Period } from "../../engine/calendar";
import { Decimal, ZERO } from "../../engine/decimal";
import { invalid } from "../../engine/errors";
import { formatNumber, quote } from "../../engine/german";
import type { XmlElement } from "./xml";

/**
 * Element names joined by "/". "." is the element itself, and "*Party" any name with that ending.
 * In a list of paths, a single value comes from the first that has one.
 */
export type Path = string | readonly string[];

/** XML Schema's decimal, and the exponent that programs write for small prices. */
const DECIMAL = /^[+-]?(\d{1,50}(\.\d{0,50})?|\.\d{1,50})(e[+-]?\d{1,2})?$/i;
const MAX_NUMBER = 1e15;
const FLAGS = new Map([
  ["true", true],
  ["1", true],
  ["false", false],
  ["0", false],
]);

/** As XML Schema and as UNTDID 2379 write a day. A time or a zone after it does not move it. */
const DAY_FORMS = [
  /^(\d{4})-(\d\d)-(\d\d)(?:T\d\d:\d\d(?::\d\d(?:\.\d+)?)?)?(?:Z|[+-]\d\d:\d\d)?$/,
  /^(\d{4})(\d\d)(\d\d)(?:\d{4}(?:\d\d)?)?$/,
];
const MONTH_FORMAT = "610";
const WEEK_FORMAT = "616";

function elementsAt(start: XmlElement, path: string): XmlElement[] {
  if (path === ".") return [start];
  return path.split("/").reduce(
    (found, step) => {
      const ending = step.startsWith("*") && step.slice(1);
      return found.flatMap(({ children }) =>
        children.filter(({ name }) => (ending ? name.endsWith(ending) : name === step)),
      );
    },
    [start],
  );
}

export function all(start: XmlElement, path: Path): XmlElement[] {
  return [path].flat().flatMap((one) => elementsAt(start, one));
}

export function contentOf(element: XmlElement): string {
  return element.text.trim();
}

export function attributeOf(element: XmlElement | undefined, name: string): string | undefined {
  return element?.attributes.get(name)?.trim() || undefined;
}

/** The elements with text, at the first path that has any. */
export function filled(start: XmlElement, path: Path): XmlElement[] {
  for (const one of [path].flat()) {
    const found = elementsAt(start, one).filter(contentOf);
    if (found.length > 0) return found;
  }
  return [];
}

export function fault(element: XmlElement, problem: string): Error {
  return invalid(`XML-Zeile ${formatNumber(element.line)}, ${element.name}: ${problem}`);
}

/** A value that may be stated once. Repeating it is harmless; contradicting it is not. */
export function only(elements: readonly XmlElement[]): XmlElement | undefined {
  const [first] = elements;
  const other = first && elements.find((one) => contentOf(one) !== contentOf(first));
  if (!first || !other) return first;
  throw fault(
    other,
    `Die Angabe steht doppelt, als ${quote(contentOf(first))} und als ${quote(contentOf(other))}.`,
  );
}

export function textsAt(start: XmlElement, path: Path): string[] {
  return all(start, path).map(contentOf).filter(Boolean);
}

/** Free text. Several elements give a row each. */
export function textAt(start: XmlElement, path: Path): string | undefined {
  return filled(start, path).map(contentOf).join("\n") || undefined;
}

/** A code or an identifier. */
export function codeAt(start: XmlElement, path: Path): string | undefined {
  const element = only(filled(start, path));
  return element && contentOf(element);
}

export function flagAt(start: XmlElement, path: Path): boolean | undefined {
  const element = only(filled(start, path));
  if (!element) return undefined;
  const flag = FLAGS.get(contentOf(element).toLowerCase());
  if (flag !== undefined) return flag;
  throw fault(element, `${quote(contentOf(element))} ist weder „true“ noch „false“.`);
}

export function numberOf(element: XmlElement | undefined): Decimal | undefined {
  if (!element) return undefined;
  const text = contentOf(element);
  if (!DECIMAL.test(text))
    throw fault(element, `${quote(text)} ist keine Zahl in der Schreibweise 1234.56.`);
  const value = new Decimal(text);
  if (value.abs().gte(MAX_NUMBER))
    throw fault(element, `${quote(text)} ist zu groß; erlaubt sind Zahlen unter 10¹⁵.`);
  return value.isZero() ? ZERO : value;
}

export function numberAt(start: XmlElement, path: Path): Decimal | undefined {
  return numberOf(only(filled(start, path)));
}

function monthOf(year: number, month: number): Period | undefined {
  if (month < 1 || month > 12) return undefined;
  return { from: dayOf(year, month, 1), to: dayOf(year, month + 1, 0) };
}

/** ISO 8601: a week belongs to the year of its Thursday. Day 0 was a Thursday. */
function weekOf(year: number, week: number): Period | undefined {
  const thursday = (Math.ceil(dayOf(year, 1, 1) / 7) + week - 1) * 7;
  if (week < 1 || thursday > dayOf(year, 12, 31)) return undefined;
  return { from: thursday - 3, to: thursday + 3 };
}

/** The days that a date stands for: one, a week or a month. */
function daysOf(text: string, format: string | undefined): Period | undefined {
  if (format === MONTH_FORMAT || format === WEEK_FORMAT) {
    const [, year, part] = /^(\d{4})(\d\d)$/.exec(text) ?? [];
    if (!year) return undefined;
    return (format === MONTH_FORMAT ? monthOf : weekOf)(Number(year), Number(part));
  }
  const [, year, month, date] = DAY_FORMS.map((form) => form.exec(text)).find(Boolean) ?? [];
  if (!year) return undefined;
  const day = dayOf(Number(year), Number(month), Number(date));
  return toIso(day) === `${year}-${month}-${date}` ? { from: day, to: day } : undefined;
}

/** A date, which CII wraps in one more element. A week or a month is only read where `end` says which day is meant. */
export function dayAt(start: XmlElement, path: Path, end?: keyof Period): Day | undefined {
  const dates = all(start, path).flatMap((date) =>
    filled(date, [".", "*String", "DateTime", "Date"]).map((value) => ({
      ...value,
      name: date.name,
    })),
  );
  const element = only(dates);
  if (!element) return undefined;
  const text = contentOf(element);
  const days = daysOf(text, attributeOf(element, "format"));
  if (!days || (!end && days.from !== days.to))
    throw fault(element, `${quote(text)} ist kein gültiges Datum.`);
  const year = Number(text.slice(0, 4));
  if (year < FIRST_YEAR || year > LAST_YEAR)
    throw fault(
      element,
      `${quote(text)} liegt nicht in den Jahren ${FIRST_YEAR} bis ${LAST_YEAR}.`,
    );
  return days[end ?? "from"];
}
