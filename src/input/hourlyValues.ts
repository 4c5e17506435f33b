import { attempt, ChargeError, invalid } from "../engine/errors";
import { quote } from "../engine/german";
import { fromClock, gasDayStart, type Hour } from "../engine/germanTime";
import { wordsOf } from "../engine/names";
import type { HourValue, Quality } from "../engine/profile/profile";
import type { Work } from "../engine/work";
import { isBlank, isOmitted, type Cell, type Grid } from "./cell";
import { conventionsOf, type Conventions } from "./conventions";
import type { DateOptions } from "./date";
import { parseTime, readMoment, type Moment } from "./moment";
import { isVolumeUnit, parseNumber, readQuantity } from "./number";

interface Layout {
  readonly firstRow: number;
  /** Columns; -1 where there is none. */
  readonly date: number;
  readonly time: number;
  readonly value: number;
  readonly status: number;
  /** The stamp is the end of its hour. */
  readonly stampsEnd: boolean;
  readonly utc: boolean;
  /** The date is the gas day, so that 00:00 to 05:00 lie on the next calendar day. */
  readonly gasDay: boolean;
  /** To kWh. */
  readonly factor: number;
}

const MAX_TITLE_ROWS = 100;
const POWER_HINT =
  /\b1-\d{1,2}:\d{1,2}\.\d|\b(strom|wirkarbeit|wirkleistung|blindarbeit|kvarh?)\b/i;
const NO_VALUE = /^([-–]+|n\/?a|#n\/?[av]|nan|null|fehlt)$/i;

const QUALITIES: readonly (readonly [RegExp, Quality | null])[] = [
  [/^(|0|w|ok|220|wahr(er wert)?|(end)?gueltig|gemessen|messwert|final)$/, "endgültig"],
  [/^(e|67|ersatz(wert)?)$/, "Ersatzwert"],
  [/^(v|z18|187|201|vorlaeufig(er wert)?|prognose(wert)?|vorschlagswert)$/, "vorläufig"],
  [/^(f|g|20|fehl(t|end)|gestoert(er wert)?|ungueltig|nicht verwendbar(er wert)?)$/, null],
];

export function notGas(evidence: string): ChargeError {
  return invalid(`Das ist kein Gas-Lastgang, sondern vermutlich Strom: ${evidence}`);
}

const wordsIn = (cell: Cell): string => wordsOf(String(cell ?? "")).join(" ");

function isNumeric(cell: Cell): boolean {
  return typeof cell === "number" || parseNumber(String(cell), "kWh") !== undefined;
}

function isDate(cell: Cell, options: DateOptions): boolean {
  const moment = attempt(() => readMoment(cell, null, "", { slashOrder: "dmy", ...options }));
  return !(moment instanceof ChargeError) || /^\d+\/\d+\/\d+/.test(String(cell));
}

function valueColumn(titles: readonly string[], candidates: readonly number[]): number {
  const title = (column: number): string => titles[column] ?? "";
  const open = candidates.filter(
    (column) =>
      !/brennwert|zustand|volumen|\bnr\b/.test(title(column)) && !isVolumeUnit(title(column)),
  );
  const byUnit = open.filter((column) => /\b[km]wh?\b/.test(title(column)));
  const byName = open.filter((column) =>
    /wert|menge|verbrauch|energie|leistung/.test(title(column)),
  );
  const [column, other] = [byUnit, byName, open].find((columns) => columns.length > 0) ?? [];
  if (column !== undefined && other === undefined) return column;
  throw invalid(
    column === undefined
      ? "Der Lastgang hat keine Spalte mit Werten in kWh. Rechnen Sie m³ mit GAS_KWH um."
      : "Der Lastgang hat mehrere Spalten mit Zahlen. Lassen Sie nur die mit den kWh stehen.",
  );
}

function findLayout(grid: Grid, options: DateOptions, hasStart: boolean): Layout {
  const startsData = (row: readonly Cell[]): boolean =>
    hasStart
      ? row.some((cell) => !isBlank(cell) && isNumeric(cell))
      : row.some((cell) => isDate(cell, options)) &&
        row.some(
          (cell, column) =>
            !isBlank(cell) &&
            isNumeric(cell) &&
            row.findIndex((one) => isDate(one, options)) !== column,
        );
  const firstRow = grid.slice(0, MAX_TITLE_ROWS).findIndex(startsData);
  const first = grid[firstRow];
  if (!first) {
    throw invalid(
      "Im Lastgang steht keine Zeile mit Zeitpunkt und Wert. Wählen Sie beide Spalten, oder " +
        "geben Sie zu einer Spalte mit Werten den Beginn an.",
    );
  }
  const above = grid.slice(0, firstRow);
  const hint = POWER_HINT.exec(above.flat().join(" "));
  if (hint) throw notGas(`Über den Werten steht ${quote(hint[0])}.`);
  const header = above.findLast((row) => !row.every(isOmitted)) ?? [];
  // A unit in the cell beside a value counts as part of that column's title.
  const unitBeside = (column: number): string =>
    /^([km]wh?|[nbs]?m3|cbm)$/.exec(wordsIn(first[column + 1]))?.[0] ?? "";
  const titles = first.map((_, column) =>
    `${wordsIn(header[column])} ${unitBeside(column)}`.trim(),
  );
  const columns = first.map((_, column) => column);
  const titled = (pattern: RegExp, column: number): boolean => pattern.test(titles[column] ?? "");
  const isEnd = (column: number): boolean => titled(/\b(bis|ende|end|to)\b/, column);
  const start = (found: number[]): number =>
    found.find((column) => !isEnd(column)) ?? found[0] ?? -1;
  const isValue = (column: number): boolean => titled(/\b[km]wh?\b|wert|menge/, column);
  const stamps = hasStart
    ? []
    : columns.filter((column) => !isValue(column) && isDate(first[column], options));
  // In Excel a large hourly value looks like a date; the last column is never a second stamp.
  const dates = stamps.filter((column) => column === stamps[0] || column < first.length - 1);
  const times = columns.filter(
    (column) =>
      !hasStart &&
      parseTime(first[column]) !== undefined &&
      (typeof first[column] === "string" ||
        titled(/zeit|stunde|\b(von|bis)\b/, column) ||
        (!titles[column] &&
          column === start(dates) + 1 &&
          column < first.length - 1 &&
          isNumeric(first[column + 1]))),
  );
  const status = columns.find((column) => titled(/status|qualitaet|kennzeichen/, column)) ?? -1;
  const rest = columns.filter((column) => ![...dates, ...times, status].includes(column));
  const value = valueColumn(
    titles,
    rest.filter((column) => !isBlank(first[column]) && isNumeric(first[column])),
  );
  const [date, time] = [start(dates), start(times)];
  return {
    firstRow,
    date,
    time,
    value,
    status,
    stampsEnd: isEnd(time < 0 ? date : time),
    utc: [date, time].some((column) => titled(/\b(utc|gmt)\b/, column)),
    gasDay: time >= 0 && titled(/gastag/, date),
    factor: titled(/\bmwh?\b/, value) ? 1000 : 1,
  };
}

/** `seen` holds the hours so far: autumn's repeated hour is summer time first, then winter time. */
function hourOf(moment: Moment, layout: Layout, seen: Set<Hour>, name: string): Hour {
  if (moment.minutes % 60 !== 0) {
    throw notGas(`${name} liegt nicht auf einer vollen Stunde; Gas wird stündlich gemessen.`);
  }
  const offset = moment.offset ?? (layout.utc ? 0 : undefined);
  const shift = layout.stampsEnd ? 1 : 0;
  if (offset !== undefined) return (moment.minutes - offset) / 60 - shift;
  const isNextDay = layout.gasDay && (moment.minutes / 60) % 24 < 6 + shift;
  const clock = moment.minutes / 60 + (isNextDay ? 24 : 0);
  const hours = fromClock(clock);
  // The hour before spring's jump ends at what some call 02:00 and others 03:00.
  const hour =
    hours.find((one) => !seen.has(one)) ?? hours.at(-1) ?? (shift ? clock - 1 : undefined);
  if (hour === undefined) {
    throw invalid(
      `${name}: Diese Stunde fällt in deutscher Zeit der Zeitumstellung zum Opfer. Gilt eine ` +
        "andere Zeitzone? Schreiben Sie dann UTC in die Überschrift oder +01:00 hinter die Zeit.",
    );
  }
  seen.add(hour);
  return hour - shift;
}

function qualityOf(cell: Cell, name: string): Quality | null {
  const match = QUALITIES.find(([pattern]) => pattern.test(wordsIn(cell)));
  if (match) return match[1];
  throw invalid(
    `${name}: Der Status ${quote(cell)} ist unbekannt. Möglich: endgültig, vorläufig, Ersatzwert, fehlt.`,
  );
}

/** The first hour of a bare column of values. A day without a time means its gas day. */
function startHour(cell: Cell, layout: Layout, options: DateOptions): Hour {
  const moment = readMoment(cell, null, "Beginn", options);
  const isBareDay = moment.minutes % 1440 === 0 && !String(cell).includes(":");
  return isBareDay
    ? gasDayStart(moment.minutes / 1440)
    : hourOf(moment, { ...layout, stampsEnd: false }, new Set(), "Beginn");
}

/**
 * Reads a table of hourly values: a stamp (or a date and a time), a value, perhaps a status. With
 * `start`, a single column of consecutive hours. A row without a value is a gap.
 */
export function* readHourlyValues(
  grid: Grid,
  options: Conventions,
  start?: Cell,
): Work<HourValue[]> {
  const hasStart = !isOmitted(start);
  const layout = findLayout(grid, options, hasStart);
  const rows = grid.slice(layout.firstRow);
  const conventions = conventionsOf(
    rows.flatMap((row) => [row[layout.date], row[layout.value]]),
    options,
  );
  const notation = conventions.notation ?? options.notation;
  const first = hasStart ? startHour(start, layout, conventions) : 0;
  const seen = new Set<Hour>();
  const values: HourValue[] = [];
  for (const [index, row] of rows.entries()) {
    if (index % 1024 === 0) yield index / rows.length;
    const name = `Zeile ${layout.firstRow + index + 1}`;
    const [stamp, cell] = [row[layout.date], row[layout.value]];
    const isTotal = row.some(
      (one) => typeof one === "string" && /^\s*(summe|gesamt|total)/i.test(one),
    );
    if (isTotal || (!hasStart && isOmitted(stamp) && isOmitted(cell))) continue;
    const hour = hasStart
      ? first + index
      : hourOf(readMoment(stamp, row[layout.time], name, conventions), layout, seen, name);
    const quality = qualityOf(row[layout.status], name);
    if (!quality || isBlank(cell) || NO_VALUE.test(String(cell).trim())) continue;
    values.push({
      hour,
      quality,
      kWh: readQuantity(cell, name, "kWh", notation).times(layout.factor),
    });
  }
  return values;
}
