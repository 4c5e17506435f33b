// What is checked and mended in a workbook's file before the library reads it.
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { invalid, type ChargeError } from "../../engine/errors";
import { formatNumber } from "../../engine/german";
import { MB } from "../file";

/** In the rows of a workbook that hold anything, from column A to the last one in use. */
const MAX_CELLS = 20_000_000;

const MAIN_PART = /(^|\/)workbook\d*\.(xml|bin)$|^content\.xml$/i;
/** Pictures, macros and embedded files hold no cells. */
const READ_PART = /^(?!.*(vbaProject|printerSettings|embeddings)).*\.(xml|rels|bin)$|^mimetype$/i;

export function damaged(): ChargeError {
  return invalid(
    "Die Datei ist beschädigt oder keine Arbeitsmappe. Öffnen Sie sie in Excel und speichern Sie sie neu.",
  );
}

export function checkCellCount(count: number): void {
  if (count <= MAX_CELLS) return;
  throw invalid(
    `Die Arbeitsmappe hat mehr als die erlaubten ${formatNumber(MAX_CELLS)} Zellen. Kopieren Sie die Tabelle in eine neue Datei oder speichern Sie sie als CSV.`,
  );
}

/** OpenDocument lets one element stand for any number of equal rows or cells. */
function checkRepeats(xml: string): void {
  let [count, rows] = [0, 1];
  for (const [tag, kind] of xml.matchAll(/<(?:\w+:)?table-(row|cell)\b[^<>]*>/g)) {
    const repeats = Number(/-repeated=["'](\d+)/.exec(tag)?.[1] ?? 1);
    if (kind === "row") rows = repeats;
    else if (tag.includes("value-type") || !tag.endsWith("/>")) count += rows * repeats;
  }
  checkCellCount(count);
}

/**
 * The library takes two things for empty: an error as LibreOffice saves it, and a number with no
 * text. And it complains on the console about conditional formats, which change no value.
 */
function mendOpenDocument(xml: string): string {
  checkRepeats(xml);
  return xml
    .replaceAll(' office:string-value=""', "")
    .replace(/<style:map\b[^<>]*\/>/g, "")
    .replace(
      /(<table:table-cell\b[^<>]*value-type="(?!string)[^<>]*)\/>/g,
      "$1></table:table-cell>",
    );
}

/** A program wrote the formula, and no spreadsheet has calculated it since. */
const UNCALCULATED = /<c\b([^<>]*)><f\b[^<>]*(?:\/>|>[^<]*<\/f>)(<v ?\/>|<v><\/v>)?<\/c>/g;

/** The library takes a worksheet that breaks off for empty, and likewise a formula with no value. */
function mendWorksheet(xml: string): string {
  if (!/(worksheet>|<[\w:]*worksheet[^<]*\/>)$/.test(xml.trimEnd().slice(-4096))) throw damaged();
  return xml.replace(UNCALCULATED, (cell, attributes: string, value?: string) =>
    value && attributes.includes('t="str"')
      ? cell
      : `<c${attributes.replace(/ t="\w+"/, "")} t="str"><v>#FORMEL OHNE WERT</v></c>`,
  );
}

function mended(part: Uint8Array, mend: (xml: string) => string): Uint8Array {
  const isUtf16 = part[0] === 0xff || part[0] === 0xfe;
  if (isUtf16) return part;
  const xml = strFromU8(part);
  const result = mend(xml);
  return result === xml ? part : strToU8(result);
}

function checkUnpackedSize(size: number, limit: number): void {
  if (size <= limit) return;
  throw invalid(
    `Die Arbeitsmappe ist entpackt ${formatNumber(size / MB, 0)} MB groß; erlaubt sind ${limit / MB} MB. Speichern Sie die Tabelle als CSV.`,
  );
}

/**
 * The same workbook, with no part compressed. So the reader gets no more than the entries declare,
 * and a file that declares too much is refused before it is unpacked.
 */
function unpacked(bytes: Uint8Array, limit: number): Uint8Array {
  let size = 0;
  unzipSync(bytes, {
    filter: ({ name, originalSize }) => ((size += READ_PART.test(name) ? originalSize : 0), false),
  });
  checkUnpackedSize(size, limit);
  const files = unzipSync(bytes, { filter: ({ name }) => READ_PART.test(name) });
  const parts = Object.entries(files).map(
    ([name, part]) => [name.replaceAll("\\", "/"), part] as const,
  );
  if (!parts.some(([name]) => MAIN_PART.test(name))) {
    throw invalid(
      "Das Archiv ist keine Arbeitsmappe (.xlsx, .xlsb, .ods). Entpacken Sie es, oder speichern Sie die Tabelle als .xlsx oder CSV.",
    );
  }
  const entries = parts.map(([name, part]) => {
    if (name === "content.xml" || name === "styles.xml")
      return [name, mended(part, mendOpenDocument)];
    return [name, /worksheets\/[^/]*\.xml$/i.test(name) ? mended(part, mendWorksheet) : part];
  });
  return zipSync(Object.fromEntries(entries), { level: 0 });
}

/** Throws a ChargeError if the file is past a limit. `limit` is for its unpacked size. */
export function prepared(bytes: Uint8Array, limit: number): Uint8Array {
  const start = String.fromCharCode(...bytes.subarray(0, 2));
  if (start === "PK") return unpacked(bytes, limit);
  checkUnpackedSize(bytes.length, limit);
  return start.startsWith("<") ? mended(bytes, mendOpenDocument) : bytes;
}
