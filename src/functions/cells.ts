import { ChargeError, invalid, unavailable } from "../engine/errors";
import { formatNumber } from "../engine/german";
import type { Cell, Grid } from "../input/cell";

/** Excel reads no more from one range. Larger arguments and results are refused at once. */
export const MAX_CELLS = 5_000_000;

export function checkSize(rows: number, columns: number): void {
  if (rows * columns <= MAX_CELLS) return;
  throw invalid(
    `${formatNumber(rows)} × ${formatNumber(columns)} Zellen sind zu viele; erlaubt sind ` +
      `${formatNumber(MAX_CELLS)}. Verkleinern Sie den Bereich.`,
  );
}

/** An argument as rows of cells. A program's flat list is a column. */
export function asRows(argument: unknown): readonly (readonly unknown[])[] {
  if (!Array.isArray(argument)) return [[argument]];
  if (argument.length === 0)
    throw invalid("Ein Bereich ist leer. Geben Sie mindestens eine Zelle an.");
  return Array.isArray(argument[0]) ? argument : argument.map((cell: unknown) => [cell]);
}

/** The one cell of a value or a 1×1 range; otherwise the range itself. */
export function unwrap(argument: unknown): unknown {
  if (!Array.isArray(argument) || argument.length !== 1) return argument;
  const row: unknown = argument[0];
  if (!Array.isArray(row)) return row;
  return row.length === 1 ? row[0] : argument;
}

/** One of Excel's data types. An entity or picture also has the basic type "Error". */
interface RichValue {
  readonly type?: string;
  readonly basicType?: string;
  readonly basicValue?: Cell;
}

/** Older Excel passes an error with a `code`, newer Excel as a data type. */
function errorCodeOf(value: RichValue & { code?: unknown }): string | undefined {
  const code = value.type === "Error" ? (value.basicValue ?? value.code) : value.code;
  return typeof code === "string" && code.startsWith("#") ? code : undefined;
}

/** Brings whatever can stand in an argument down to a plain cell, or to the error that it holds. */
function plain(value: unknown): Cell | ChargeError {
  if (typeof value === "bigint") return String(value);
  if (typeof value !== "object" || value === null) return value as Cell;
  if (value instanceof ChargeError) return value;
  if (value instanceof Date) {
    return invalid(
      "Übergeben Sie ein Datum als Text (2017-12-31): Ein Date hängt von der Zeitzone ab.",
    );
  }
  const code = errorCodeOf(value);
  if (code) {
    const message = `Eine Eingabezelle enthält den Fehler ${code}. Beheben Sie ihn dort.`;
    return code === "#N/A" ? unavailable(message) : invalid(message);
  }
  const { basicValue, basicType } = value as RichValue;
  if (basicValue !== undefined && basicType !== "Error") return basicValue;
  return invalid("Eine Eingabezelle enthält weder Zahl noch Text.");
}

export function toCell(value: unknown): Cell {
  const cell = plain(value);
  if (cell instanceof ChargeError) throw cell;
  return cell;
}

/** A whole range. An error in it becomes text, so that it spoils only its own row. */
export function toGrid(argument: unknown): Grid {
  const rows = asRows(argument);
  checkSize(rows.length, rows[0]?.length ?? 0);
  if (rows.length === 1 && rows[0]?.length === 1) return [[toCell(rows[0][0])]];
  const isPlain = (value: unknown): boolean => typeof value !== "object" || value === null;
  return rows.map((row) =>
    row.every(isPlain)
      ? (row as Cell[])
      : row.map((value) => {
          const cell = plain(value);
          return cell instanceof ChargeError ? cell.code : cell;
        }),
  );
}
