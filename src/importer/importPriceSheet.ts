import { builtInPriceSheets } from "../builtIn";
import { ChargeError, invalid } from "../engine/errors";
import { parseSheet } from "../engine/sheet/parse";
import type { PriceSheet } from "../engine/sheet/schema";
import type { Grid } from "../input/cell";
import { checkFileSize, classifyText, MB, openFile, type FileContent } from "../formats/file";
import { htmlLines } from "../formats/html";
import { readXlsx } from "../formats/xlsx";
import { readBo4e } from "./bo4e/read";
import { complete, verify, type KnownVersion } from "./assembly/draft";
import { isOwnFormat, jsonObjects } from "../formats/sheetJson";
import { recognise } from "./recognise";
import { Report, type Answers, type ImportFinding } from "./report";
import { toDocument, type SourceDocument } from "./source/lines";
import { pdfDocument } from "../formats/pdf/readPdf";
import { gridDocument, textDocument } from "./layout/textLines";

export const MAX_SHEET_FILE_BYTES = 25 * MB;
const MAX_UNPACKED_BYTES = 50 * MB;

export interface ImportOptions {
  /** By the keys of the findings' questions. Always possible: operator, validFrom, validTo, status, id. */
  readonly answers?: Answers;
  /** The versions already there: their operators are recognised and their ids avoided. */
  readonly known?: readonly KnownVersion[];
  /** Called after each page of a PDF, with the share read. */
  readonly onProgress?: (share: number) => void | Promise<void>;
}

export interface ImportResult {
  /** Null where an answer is needed or the source cannot be used; the findings say which. */
  readonly sheet: PriceSheet | null;
  readonly findings: readonly ImportFinding[];
  /** The best reading so far, for review. It has passed no check. */
  readonly draft?: PriceSheet;
  /** The source as cells, and the lines that each part of the sheet was read from. */
  readonly lines: readonly (readonly string[])[];
  readonly origins: Readonly<Record<string, readonly number[]>>;
}

/** A file's bytes, pasted text, or rows of cells. */
export type ImportInput = Uint8Array | ArrayBuffer | string | Grid;

/** A source that has been read, and can be interpreted again with other answers. */
export type Source =
  { readonly document: SourceDocument } | { readonly objects: readonly unknown[] };

async function sourceOf(content: FileContent, options: ImportOptions): Promise<Source> {
  switch (content.kind) {
    case "pdf":
      return { document: await pdfDocument(content.bytes, options.onProgress) };
    case "xlsx": {
      const sheets = await readXlsx(content.bytes, MAX_UNPACKED_BYTES);
      return {
        document: gridDocument(
          sheets.flatMap(({ name, grid }) => [
            ...(/^(Tabelle|Sheet) ?\d*$/.test(name) ? [] : [[name]]),
            ...grid,
            [],
          ]),
        ),
      };
    }
    case "html":
      return { document: toDocument(htmlLines(content.text)) };
    case "json":
      return { objects: jsonObjects(content.text) };
    case "text":
      return { document: textDocument(content.text) };
    case "edifact":
      throw invalid(
        "Das ist eine EDIFACT-Nachricht. Gas-Netzentgelte werden so nicht veröffentlicht; verwenden Sie das PDF des Netzbetreibers.",
      );
  }
}

/** Throws a ChargeError that names the cause if the input cannot be read. */
export async function readSource(input: ImportInput, options: ImportOptions = {}): Promise<Source> {
  if (Array.isArray(input)) return { document: gridDocument(input) };
  if (typeof input !== "string")
    return sourceOf(openFile(new Uint8Array(input as ArrayBuffer), MAX_SHEET_FILE_BYTES), options);
  checkFileSize(input.length, MAX_SHEET_FILE_BYTES);
  return sourceOf(classifyText(input.replace(/^\ufeff/, "")), options);
}

function ownSheet(objects: readonly unknown[], report: Report): PriceSheet | null {
  const ids = objects.map((data) => String((data as { id?: unknown } | null)?.id));
  const message = "Die Datei enthält mehrere Fassungen. Welche soll gelesen werden?";
  const id =
    objects.length > 1
      ? report.ask("fassung", message, Object.fromEntries(ids.map((one) => [one, one])))
      : ids[0];
  if (id === undefined) return null;
  const { sheet, findings } = parseSheet(objects[ids.indexOf(id)]);
  report.findings.push(...findings);
  return sheet;
}

function refusal(error: unknown, report: Report, lines: ImportResult["lines"] = []): ImportResult {
  if (!(error instanceof ChargeError)) throw error;
  return {
    sheet: null,
    findings: [
      { severity: "error", code: "refused", message: error.message, path: [] },
      ...report.findings,
    ],
    lines,
    origins: {},
  };
}

export function interpret(
  source: Source,
  name: string,
  { answers, known = builtInPriceSheets }: ImportOptions = {},
): ImportResult {
  const report = new Report(answers);
  const { findings, origins } = report;
  const lines =
    "document" in source
      ? source.document.lines.map(({ cells }) => cells.map(({ text }) => text))
      : [];
  try {
    if ("objects" in source && source.objects.some(isOwnFormat)) {
      const sheet = ownSheet(source.objects, report);
      return { sheet, draft: sheet ?? undefined, findings, lines, origins };
    }
    const recognised =
      "document" in source ? recognise(source.document, report) : readBo4e(source.objects, report);
    const draft = complete(recognised, name, known, report);
    return { sheet: verify(draft, report), draft, findings, lines, origins };
  } catch (error) {
    return refusal(error, report, lines);
  }
}

/**
 * Reads a price sheet from a PDF, text, HTML, CSV, xlsx, BO4E or our own JSON. Bad input never
 * rejects: it gives `sheet: null` and a finding that names the cause.
 */
export async function importPriceSheet(
  input: ImportInput,
  name: string = "",
  options: ImportOptions = {},
): Promise<ImportResult> {
  try {
    return interpret(await readSource(input, options), name, options);
  } catch (error) {
    return refusal(error, new Report());
  }
}
