import { invalid } from "../engine/errors";
import { formatNumber } from "../engine/german";
import { decodeText } from "../input/encoding";
import { isWebArchive, pagesOf } from "./mhtml";

export const MB = 1_000_000;
export const MAX_SHEET_FILE_BYTES = 25 * MB;

/** What a file is, by its content: names are often wrong. */
export type FileContent =
  | { readonly kind: "pdf" | "workbook"; readonly bytes: Uint8Array }
  | { readonly kind: "json" | "html" | "edifact" | "text"; readonly text: string };

/** A zip archive, and the container of .xls files. */
const WORKBOOK_SIGNATURES = ["PK\x03\x04", "\xd0\xcf\x11\xe0"];
/** Excel 2003 XML, and flat OpenDocument. */
const XML_WORKBOOK = /<(\w+:)?Workbook\b|<office:document\b/;

export function checkFileSize(size: number, limit: number): void {
  if (size <= limit) return;
  throw invalid(
    `Die Datei ist mit ${formatNumber(size / MB, 1)} MB zu groß; erlaubt sind ${formatNumber(limit / MB)} MB.`,
  );
}

export function classifyText(text: string): FileContent {
  const start = text.slice(0, 4096).trimStart();
  if (start === "") throw invalid("Die Datei ist leer.");
  if (/^(\{\s*["}]|\[\s*[{\]])/.test(start)) return { kind: "json", text };
  if (/^UN(A[^]{6}\s*UN[BH]|[BH]\+)/.test(start)) return { kind: "edifact", text };
  if (start.startsWith("<") && XML_WORKBOOK.test(start)) {
    const undeclared = text.trimStart().replace(/^<\?xml[^>]*>/, '<?xml version="1.0"?>');
    return { kind: "workbook", bytes: new TextEncoder().encode(undeclared) };
  }
  if (isWebArchive(start)) return { kind: "html", text: pagesOf(text) };
  const isHtml =
    /<(!doctype html|html|body|table)\b/i.test(start) || /^<(h\d|div|p|meta)\b/i.test(start);
  return { kind: isHtml ? "html" : "text", text };
}

export function openFile(bytes: Uint8Array, limit: number): FileContent {
  checkFileSize(bytes.length, limit);
  const start = String.fromCharCode(...bytes.subarray(0, 1024));
  if (WORKBOOK_SIGNATURES.some((one) => start.startsWith(one))) return { kind: "workbook", bytes };
  if (start.includes("%PDF-")) return { kind: "pdf", bytes };
  if (/^([^]PNG|\xff\xd8\xff|GIF8|II\*)/.test(start)) {
    throw invalid(
      "Das ist ein Bild. Netzentgelt hat keine Texterkennung; verwenden Sie eine Datei mit Text.",
    );
  }
  const text = decodeText(bytes);
  if (text.slice(0, 4096).split("\0").length > 3) {
    throw invalid("Die Datei enthält keinen lesbaren Text. Prüfen Sie, ob es die richtige ist.");
  }
  return classifyText(text);
}
