import { basename } from "node:path";
import { catalogOf } from "../builtIn";
import { invalid } from "../engine/errors";
import { quote } from "../engine/german";
import type { PriceSheet } from "../engine/sheet/schema";
import { toBo4e } from "../formats/bo4e/write";
import { importPriceSheet, MAX_SHEET_FILE_BYTES } from "../importer/importPriceSheet";
import { toJson } from "../formats/sheetJson";
import type { ImportFinding } from "../importer/report";
import { calculatorPlans } from "../formats/spreadsheet/calculator";
import { writeXlsx } from "../formats/spreadsheet/writeXlsx";
import { EXIT, loadSheets, readBytes, write } from "./io";

interface Output {
  readonly format: "json" | "bo4e" | "xlsx";
  readonly output?: string;
  readonly sheets?: string[];
}

interface ImportFlags extends Output {
  readonly operator?: string;
  readonly validFrom?: string;
  readonly validTo?: string;
  readonly status?: string;
  readonly id?: string;
  readonly answer?: string[];
}

const SEVERITIES = { error: "Fehler", warning: "Warnung", info: "Hinweis" } as const;

function describe({ severity, message, question, fromCheck }: ImportFinding): string {
  if (!question) return `${SEVERITIES[severity]}: ${message}`;
  if (question.answer) return `Beantwortet (${question.answer}): ${message}`;
  const flag = `--${question.key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)} WERT`;
  const ways = question.choices?.map(
    ({ value, label }) => `--answer ${question.key}=${value}   ${label}`,
  ) ?? [flag];
  const otherwise = fromCheck
    ? ["Ist der Wert falsch, korrigieren Sie ihn in der Quelle oder im Aufgabenbereich."]
    : [];
  return [`Frage: ${message}`, ...ways, ...otherwise].join("\n  ");
}

async function writeSheet(sheet: PriceSheet, { format, output }: Output): Promise<void> {
  if (format === "xlsx" && !output)
    throw invalid("Für eine Excel-Datei nennen Sie das Ziel mit --output.");
  if (format === "xlsx") write(output, await writeXlsx(calculatorPlans(sheet)));
  else
    write(
      output,
      format === "bo4e" ? `${JSON.stringify(toBo4e(sheet), null, 2)}\n` : toJson([sheet]),
    );
}

export async function importSheet(file: string, flags: ImportFlags): Promise<number> {
  const { operator, validFrom, validTo, status, id } = flags;
  const given = (flags.answer ?? []).map((answer) => {
    const [, key, value] = /^([^=]+)=(.*)$/.exec(answer) ?? [];
    if (key === undefined)
      throw invalid(`--answer ${quote(answer)}: Schreiben Sie SCHLÜSSEL=WERT.`);
    return [key, value] as const;
  });
  const answers = { operator, validFrom, validTo, status, id, ...Object.fromEntries(given) };
  const { sheet, findings } = await importPriceSheet(
    readBytes(file, MAX_SHEET_FILE_BYTES),
    basename(file),
    { answers, known: loadSheets(flags.sheets) },
  );
  for (const finding of findings) console.error(describe(finding));
  if (!sheet) return findings.some(({ code }) => code === "refused") ? EXIT.failure : EXIT.findings;
  await writeSheet(sheet, flags);
  return EXIT.ok;
}

export async function exportSheet(op: string, flags: Output): Promise<number> {
  await writeSheet(catalogOf(loadSheets(flags.sheets)).choose(op).sheetOn(), flags);
  return EXIT.ok;
}
