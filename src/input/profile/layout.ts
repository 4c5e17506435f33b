import { invalid } from "../../engine/errors";
import { enumerate, quote } from "../../engine/german";
import { isBlank, type Cell, type Grid } from "../cell";
import type { DateOptions } from "../date";
import { parseNumber } from "../number";
import { filledCells, textOf, type Row } from "../table/cells";
import { wordsIn, type Title } from "../table/header";
import type { Head, Shape, TableKind } from "../table/kind";
import { hasSumWord, isFactLabel, isStatisticLabel } from "../table/words";
import { isBareUnit, isVolume, KWH, unitIn, type StatedUnit } from "../units";
import { parseZone, type Zone } from "../zone";
import { looseStamp, parseHourNumber, parseTimeOfDay, type TimeOfDay } from "./stamp";
import { NO_VALUE, notGas, POWER_HINT, STAMPS_END, TITLES } from "./vocabulary";

/** Columns; -1 where there is none. */
export interface ProfileLayout extends Shape {
  readonly date: number;
  readonly time: number;
  /** The column of times counts the hours. */
  readonly hasHourNumbers: boolean;
  /** One, or in a matrix of days and hours one for each hour. */
  readonly values: readonly { readonly column: number; readonly time?: TimeOfDay }[];
  readonly unit: StatedUnit;
  readonly unitColumn: number;
  readonly status: number;
  readonly zoneColumn: number;
  readonly site: number;
  readonly zone?: Zone;
  /** Which end of its hour a stamp is, if the table says. */
  readonly stamps?: "start" | "end";
  /** The date is called the gas day. */
  readonly isGasDay: boolean;
  /** The values are a meter's readings, not the hours' quantities. */
  readonly isCumulative: boolean;
}

const MAX_TITLE_ROWS = 100;
/** Spring's short day. */
const MIN_MATRIX_HOURS = 23;

export const NOT_ENERGY =
  "Der Lastgang hat keine Spalte mit Werten in kWh. Rechnen Sie m³ mit GAS_KWH um.";

function isNumeric(cell: Cell): boolean {
  return (
    typeof cell === "number" ||
    (["kWh", "kW", "m³"] as const).some((unit) => parseNumber(String(cell), unit))
  );
}

/** The hours that head the columns of a matrix, or none. Excel's midnight is a 0, which has no title. */
function hourColumns(titles: readonly Title[]): { column: number; time: TimeOfDay }[] {
  if (titles.length < MIN_MATRIX_HOURS) return [];
  const texts = titles.map(({ text, parts }) => parts[0] ?? text);
  const hasFractions = texts.some((text) => /^0\.\d+$/.test(text));
  const times = texts.map((text) =>
    hasFractions
      ? parseTimeOfDay(text ? Number(text) : text)
      : (parseHourNumber(text) ?? parseTimeOfDay(text)),
  );
  const has = (hours: number): boolean => times.some((time) => time?.minutes === hours * 60);
  const midnight =
    has(0) || has(24)
      ? -1
      : texts.findIndex(
          (text, at) =>
            !text && (times[at + 1]?.minutes === 60 || times[at - 1]?.minutes === 23 * 60),
        );
  const columns = times.flatMap((time, column) => {
    if (column === midnight)
      return { column, time: { minutes: 0, isNumber: times.find(Boolean)?.isNumber } };
    return time ? { column, time } : [];
  });
  return columns.length < MIN_MATRIX_HOURS ? [] : columns;
}

/** A block's columns, by their titles and their first rows. */
class Columns {
  readonly all: number[];

  constructor(
    readonly head: Head,
    readonly sample: Grid,
  ) {
    const width = Math.max(head.titles.length, ...sample.map((row) => row.length));
    this.all = Array.from({ length: width }, (_, column) => column);
  }

  text(column: number): string {
    return this.head.titles[column]?.text ?? "";
  }

  titled(pattern: RegExp, column: number): boolean {
    return pattern.test(wordsIn(this.text(column)));
  }

  find(pattern: RegExp): number {
    return this.all.find((column) => this.titled(pattern, column)) ?? -1;
  }

  cells(column: number): Cell[] {
    return this.sample
      .map((row) => row[column])
      .filter((cell) => !isBlank(cell) && !NO_VALUE.test(String(cell).trim()));
  }

  /** Most of its cells fit, apart from the words and zeros that stand in footers and empty cells. */
  holds(column: number, fits: (cell: Cell) => unknown): boolean {
    const cells = this.cells(column);
    const fitting = cells.filter(fits).length;
    return (
      fitting > 0 &&
      fitting >= cells.filter((cell) => cell !== 0 && /\d/.test(String(cell)) && !fits(cell)).length
    );
  }
}

type When = Pick<ProfileLayout, "date" | "time" | "hasHourNumbers"> & {
  readonly all: readonly number[];
};

function findStamps(columns: Columns, isMatrix: boolean, options: DateOptions): When {
  const isValue = (column: number): boolean =>
    (columns.titled(TITLES.value, column) && !columns.titled(TITLES.time, column)) ||
    !!unitIn(columns.text(column));
  const stamped = columns.all.filter(
    (column) =>
      (isMatrix || !isValue(column)) && columns.holds(column, (cell) => looseStamp(cell, options)),
  );
  // A large hourly value looks like one of Excel's dates; a second stamp lies close to the first.
  const dayIn = (column = -1): number => looseStamp(columns.cells(column)[0], options)?.day ?? NaN;
  const dates = stamped.filter(
    (column) =>
      !columns.holds(column, isNumeric) ||
      Math.abs(dayIn(column) - dayIn(stamped[0])) <= 1 ||
      column === stamped[0],
  );
  const others = isMatrix
    ? []
    : columns.all.filter((column) => !dates.includes(column) && !isValue(column));
  const isUntitledTime = (column: number): boolean =>
    !columns.text(column) && dates.includes(column - 1) && columns.holds(column + 1, isNumeric);
  const hasFraction = (column: number): boolean =>
    columns.cells(column).some((cell) => typeof cell === "number" && !Number.isInteger(cell));
  const numbers = others.filter(
    (column) =>
      (columns.titled(TITLES.hour, column) || isUntitledTime(column)) &&
      !hasFraction(column) &&
      columns.holds(column, parseHourNumber) &&
      (!!columns.text(column) ||
        !columns.cells(column - 1).some((cell) => looseStamp(cell, options)?.hasTime)),
  );
  const times = others.filter(
    (column) =>
      !numbers.includes(column) &&
      columns.holds(
        column,
        (cell) =>
          (typeof cell === "string" ||
            columns.titled(TITLES.time, column) ||
            columns.titled(TITLES.hour, column) ||
            isUntitledTime(column)) &&
          parseTimeOfDay(cell),
      ),
  );
  const start = (found: readonly number[]): number =>
    found.find((column) => !columns.titled(TITLES.end, column)) ?? found[0] ?? -1;
  const full = dates.filter(
    (column) =>
      new Set(columns.cells(column).flatMap((cell) => looseStamp(cell, options)?.minutes ?? []))
        .size > 1,
  );
  const all = [...dates, ...times, ...numbers];
  if (full.length > 0) return { date: start(full), time: -1, hasHourNumbers: false, all };
  const time = start(times.length > 0 ? times : numbers);
  return { date: start(dates), time, hasHourNumbers: numbers.includes(time), all };
}

/** The column that gives the unit of each of this one's values. */
function unitColumnOf(columns: Columns, value: number, isOnlyValue: boolean): number {
  const isUnit = (cell: Cell): boolean => isBareUnit(textOf(cell)) && !!unitIn(textOf(cell));
  const found = columns.all.filter((column) => columns.holds(column, isUnit));
  return found.find((column) => column === value + 1) ?? (isOnlyValue ? found[0] : undefined) ?? -1;
}

/** Of the columns of numbers, the one with the gas: by its unit, or else by its name. */
function findValue(
  columns: Columns,
  numeric: readonly number[],
): { value: number; unitColumn: number } {
  const candidates = numeric.filter(
    (column) =>
      !columns.titled(TITLES.other, column) || unitIn(columns.text(column))?.kind === "energy",
  );
  const unitColumn = (column: number): number =>
    unitColumnOf(columns, column, candidates.length === 1);
  const unitOf = (column: number): StatedUnit | undefined =>
    unitIn(columns.text(column)) ??
    (candidates.length > 1 ? unitIn(textOf(columns.cells(unitColumn(column))[0])) : undefined);
  const open = candidates.filter((column) => !isVolume(unitOf(column)));
  const hourly = open.filter((column) => !columns.titled(TITLES.reading, column));
  const ranks = [hourly, open].flatMap((some) => [
    some.filter((column) => unitOf(column)?.kind === "energy"),
    some.filter((column) => unitOf(column)),
    some.filter((column) => columns.titled(TITLES.value, column)),
    some === hourly && open.length > hourly.length ? [] : some,
  ]);
  const [value, ...rivals] = ranks.find((some) => some.length > 0) ?? [];
  if (value === undefined) throw invalid(NOT_ENERGY);
  if (rivals.length === 0) return { value, unitColumn: unitColumn(value) };
  const names = [value, ...rivals]
    .slice(0, 6)
    .map((column) => quote(columns.text(column) || `${column + 1}. Spalte`));
  throw invalid(
    `Der Lastgang hat mehrere Spalten mit Zahlen: ${enumerate(names, "und")}. Lassen Sie nur die mit den kWh stehen.`,
  );
}

function unitAbove({ facts }: Head): StatedUnit {
  const [unit = KWH] = facts.units;
  if (
    facts.units.every(
      ({ factor, kind }) =>
        factor === unit.factor && /energy|power/.test(kind) === /energy|power/.test(unit.kind),
    )
  )
    return unit;
  throw invalid(
    `Über den Werten stehen die Einheiten ${enumerate(
      facts.units.map(({ name }) => name),
      "und",
    )}. Schreiben Sie die richtige in die Überschrift der Spalte.`,
  );
}

export function requireEnergy(unit: StatedUnit): void {
  if (isVolume(unit)) throw invalid(NOT_ENERGY);
  if (unit.kind === "other")
    throw invalid(`Der Lastgang steht in ${unit.name}. Rechnen Sie ihn in kWh um.`);
}

function layoutOf(head: Head, sample: Grid, options: DateOptions, isBare: boolean): ProfileLayout {
  const columns = new Columns(head, sample);
  const hint = POWER_HINT.exec(
    [...head.facts.lines, ...head.titles.map(({ text }) => text)].join(" "),
  );
  const matrix = isBare ? [] : hourColumns(head.titles);
  const when = isBare
    ? { date: -1, time: -1, hasHourNumbers: false, all: [] }
    : findStamps(columns, matrix.length > 0, options);
  if (sample.length === 0 || (when.date < 0 && !isBare)) {
    throw invalid(
      "Im Lastgang steht keine Zeile mit Zeitpunkt und Wert. Wählen Sie beide Spalten, oder " +
        "geben Sie zu einer Spalte mit Werten den Beginn an.",
    );
  }
  if (hint) throw notGas(`Über den Werten steht ${quote(hint[0])}.`);
  const [status = -1, zoneColumn = -1, site = -1] = [TITLES.status, TITLES.zone, TITLES.site].map(
    (pattern) => columns.find(pattern),
  );
  const zones = columns.holds(zoneColumn, (cell) => parseZone(`zone: ${String(cell)}`))
    ? zoneColumn
    : -1;
  const sites = columns.holds(site, (cell) => /^\s*(\d{11}|DE\w{31})\s*$/.test(String(cell)))
    ? site
    : -1;
  const numeric = columns.all.filter(
    (column) =>
      ![...when.all, status, zones, sites].includes(column) &&
      (columns.holds(column, isNumeric) ||
        (columns.cells(column).length === 0 && unitIn(columns.text(column)))),
  );
  const { value, unitColumn } = matrix[0]
    ? { value: matrix[0].column, unitColumn: unitColumnOf(columns, -2, true) }
    : findValue(columns, numeric);
  const stated =
    unitIn(columns.text(value)) ??
    (matrix[0] && columns.all.map((column) => unitIn(columns.text(column))).find(Boolean));
  const unit = stated ?? (unitColumn < 0 ? unitAbove(head) : KWH);
  requireEnergy(unit);

  const { date, time, hasHourNumbers } = when;
  const values = matrix.length > 0 ? matrix : [{ column: value }];
  const above = wordsIn(head.facts.lines.join(" "));
  const stamp = time < 0 ? date : time;
  const isEnd = columns.titled(TITLES.end, stamp) && !columns.titled(TITLES.start, stamp);
  const used = new Set([
    date,
    time,
    status,
    zones,
    sites,
    unitColumn,
    ...values.map(({ column }) => column),
  ]);
  const keys = [date, time].filter((column) => column >= 0);
  return {
    ...{
      date,
      time,
      hasHourNumbers,
      values,
      unit,
      unitColumn,
      status,
      zoneColumn: zones,
      site: sites,
    },
    zone:
      [time, date, value].map((column) => parseZone(columns.text(column))).find(Boolean) ??
      head.facts.zone,
    stamps: columns.titled(TITLES.start, stamp)
      ? "start"
      : isEnd || STAMPS_END.test(above)
        ? "end"
        : undefined,
    isGasDay:
      columns.titled(TITLES.gasDay, date) ||
      ((hasHourNumbers || !!matrix[0]) &&
        TITLES.gasDay.test(`${above} ${wordsIn(columns.text(time))}`)),
    isCumulative:
      columns.titled(TITLES.reading, value) ||
      (!columns.titled(/menge|verbrauch|leistung/, value) &&
        /^(\w+ ){0,2}zaehlerst(a|ae)nd\w*( in)?( \w*wh)?$/m.test(
          head.facts.lines.map(wordsIn).join("\n"),
        )),
    figures: numeric,
    dates: keys,
    identity: keys,
    amount: matrix[0] ? -1 : value,
    isUsed: (column) => used.has(column),
    assumedUnit: stated || unitColumn >= 0 ? undefined : unit,
    isPositional: isBare,
  };
}

function countKnown(titles: readonly Title[]): number {
  const has = (fits: (text: string) => unknown): number =>
    Number(titles.some(({ text }) => text && fits(text)));
  const isTime = (text: string): boolean =>
    TITLES.time.test(wordsIn(text)) || TITLES.hour.test(wordsIn(text));
  const isValue = (text: string): unknown =>
    TITLES.value.test(wordsIn(text)) || TITLES.reading.test(wordsIn(text)) || unitIn(text);
  // One long line of text can have every word.
  if (titles.filter(({ text }) => text).length < 2) return 0;
  return has(isTime) + has(isValue) + hourColumns(titles).length;
}

/** Tables of hourly values. `isBare`: a column of consecutive hours without stamps. */
export function profileTables(options: DateOptions, isBare: boolean): TableKind<ProfileLayout> {
  const isRecord = (row: Row): boolean => {
    const [first] = filledCells(row);
    if (isFactLabel(first) || isStatisticLabel(first) || hasSumWord(first)) return false;
    if (isBare) return row.some((cell) => !isBlank(cell) && isNumeric(cell));
    const stamp = row.findIndex((cell) => looseStamp(cell, options));
    return (
      stamp >= 0 &&
      row.some((cell, column) => column !== stamp && !isBlank(cell) && isNumeric(cell))
    );
  };
  return {
    maxTitleRows: MAX_TITLE_ROWS,
    knows: countKnown,
    isRecord,
    open: (head, sample) => layoutOf(head, sample, options, isBare),
    mayLackHeader: true,
    keepsZeros: isBare,
  };
}
