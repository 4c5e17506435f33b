import { strFromU8, unzipSync, zipSync } from "fflate";
import { DAY_MS } from "../../engine/calendar";
import { ChargeError, invalid } from "../../engine/errors";
import { formatNumber } from "../../engine/german";
import type { Cell, Grid } from "../../input/cell";
import { MB } from "../file";

export const MAX_UNPACKED_BYTES = 200 * MB;
/** Between A1 and a sheet's last cell, empty ones included. */
const MAX_CELLS = 20_000_000;

export interface Worksheet {
  readonly name: string;
  readonly grid: Grid;
}

/** Unpacks no more than the entries declare, and refuses before that is too much. */
function unpack(bytes: Uint8Array, limit: number): Record<string, Uint8Array> {
  let size = 0;
  unzipSync(bytes, { filter: ({ originalSize }) => ((size += originalSize), false) });
  if (size > limit) {
    throw invalid(
      `Die Excel-Datei ist entpackt ${formatNumber(size / MB, 0)} MB groß; erlaubt sind ${limit / MB} MB. Speichern Sie die Tabelle als CSV.`,
    );
  }
  return unzipSync(bytes, { filter: ({ name }) => /\.(xml|rels)$/.test(name) });
}

/** The reader fills the whole rectangle, so one stray cell far away would exhaust the memory. */
function checkExtent(xml: Uint8Array): void {
  let [rows, columns] = [0, 0];
  for (const [, letters = "", row = ""] of strFromU8(xml).matchAll(/ r="([A-Z]{0,3})(\d+)"/g)) {
    rows = Math.max(rows, +row);
    columns = Math.max(
      columns,
      [...letters].reduce((total, letter) => total * 26 + letter.charCodeAt(0) - 64, 0),
    );
  }
  if (rows * columns > MAX_CELLS) {
    throw invalid(
      `Ein Blatt reicht über ${formatNumber(rows)} Zeilen und ${formatNumber(columns)} Spalten. Kopieren Sie die Tabelle in eine neue Datei.`,
    );
  }
}

/** A date becomes text, so that nothing depends on the file's date system. */
function toCell(value: unknown): Cell {
  if (!(value instanceof Date)) return value as Cell;
  if (Number.isNaN(value.getTime())) return "#VALUE!";
  const moment = Math.round(value.getTime() / 60_000) * 60_000;
  const [date, time] = new Date(moment).toISOString().slice(0, 16).split("T");
  if (value.getUTCFullYear() < 1905) return time;
  return moment % DAY_MS === 0 ? date : `${date} ${time}`;
}

export async function readWorkbook(
  bytes: Uint8Array,
  limit: number = MAX_UNPACKED_BYTES,
): Promise<Worksheet[]> {
  const { default: readXlsxFile } = await import("read-excel-file/universal");
  try {
    const files = unpack(bytes, limit);
    if (!files["xl/workbook.xml"])
      throw invalid(
        "Das Archiv ist keine Excel-Datei (.xlsx). Speichern Sie die Tabelle als .xlsx oder CSV.",
      );
    for (const [name, xml] of Object.entries(files))
      if (name.includes("worksheets/")) checkExtent(xml);
    // Stored, not deflated: the reader would start a worker, which the page's policy forbids.
    const sheets = await readXlsxFile(zipSync(files, { level: 0 }).buffer as ArrayBuffer);
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      grid: data.map((row) => row.map(toCell)),
    }));
  } catch (error) {
    if (error instanceof ChargeError) throw error;
    throw invalid(
      "Die Excel-Datei ist beschädigt. Öffnen Sie sie in Excel und speichern Sie sie neu.",
    );
  }
}
