import { once } from "node:events";
import { createWriteStream, openSync, renameSync } from "node:fs";
import { basename, resolve } from "node:path";
import { finished } from "node:stream/promises";
import { setFlagsFromString } from "node:v8";
import { catalogOf } from "../builtIn";
import { ChargeError, invalid } from "../engine/errors";
import { formatEuros, formatNumber } from "../engine/german";
import { describeTolerance } from "../engine/invoices/check";
import { excessOf } from "../engine/invoices/summary";
import { toCsv } from "../formats/csv";
import {
  checkSources,
  MAX_INVOICE_FILE_BYTES,
  readInvoiceFile,
  sizeOf,
  type InvoiceSource,
  type SourcedResult,
} from "../formats/invoiceFiles";
import { reportPlan, RESULT_COLUMNS, resultRow } from "../formats/spreadsheet/checkReport";
import { writeXlsx } from "../formats/spreadsheet/writeXlsx";
import { NO_SETTINGS, parseSettings, type CheckSettings } from "../input/invoices/settings";
import { readQuantity } from "../input/number";
import { EXIT, loadSheets, readBytes, readJson, withFile, write } from "./io";

interface CheckFlags {
  readonly output?: string;
  readonly tolerance?: string;
  readonly sheets?: string[];
  readonly settings?: string;
}

/** An xlsx file is built in memory; CSV is written as it comes. */
const MAX_XLSX_ROWS = 200_000;
const ROWS_PER_WRITE = 2000;
const PROGRESS_MS = 2000;

async function readSources(
  files: readonly string[],
  settings: CheckSettings,
): Promise<InvoiceSource[]> {
  const sources: InvoiceSource[] = [];
  for (const file of files) {
    const read = readInvoiceFile(readBytes(file, MAX_INVOICE_FILE_BYTES), basename(file), settings);
    sources.push(
      ...(await read.catch((error: unknown) =>
        Promise.reject(error instanceof ChargeError ? invalid(`${file}: ${error.message}`) : error),
      )),
    );
  }
  return sources;
}

/** A file appears under its name only when it is complete. */
async function writeCsv(results: Iterable<SourcedResult>, output?: string): Promise<void> {
  const part = `${output}.teil`;
  const stream = output
    ? createWriteStream("", { fd: withFile(output, () => openSync(part, "w")) })
    : process.stdout;
  let text = (output ? "\ufeff" : "") + toCsv([RESULT_COLUMNS.map(({ title }) => title)]);
  let count = 0;
  for (const result of results) {
    text += toCsv([resultRow(result)]);
    if (++count % ROWS_PER_WRITE !== 0) continue;
    if (!stream.write(text)) await once(stream, "drain");
    text = "";
  }
  stream.write(text);
  if (!output) return;
  await finished(stream.end());
  withFile(output, () => renameSync(part, output));
}

export async function check(files: string[], flags: CheckFlags): Promise<number> {
  // Left to itself, V8 lets the heap grow to four times what is in use before it collects.
  setFlagsFromString("--heap-growing-percent=30");
  const { output, settings: settingsFile } = flags;
  if (output && files.some((file) => resolve(file) === resolve(output)))
    throw invalid("--output darf keine der geprüften Dateien sein.");
  const settings = settingsFile ? parseSettings(readJson(settingsFile)[0]) : NO_SETTINGS;
  const tolerance =
    flags.tolerance === undefined ? undefined : readQuantity(flags.tolerance, "--tolerance", "€");
  const catalog = catalogOf(loadSheets(flags.sheets));
  const sources = await readSources(files, settings);
  const size = sources.reduce((total, source) => total + sizeOf(source), 0);
  const isXlsx = /\.xlsx$/i.test(output ?? "");
  if (isXlsx && size > MAX_XLSX_ROWS)
    throw invalid(
      `Als Excel-Datei gehen höchstens ${formatNumber(MAX_XLSX_ROWS)} Zeilen. Schreiben Sie CSV.`,
    );

  const counts = { OK: 0, Abweichung: 0, "Nicht prüfbar": 0 };
  let [done, excessCents, isUnreadable] = [0, 0, false];
  function* counted(): Generator<SourcedResult> {
    let next = performance.now() + PROGRESS_MS;
    for (const result of checkSources(sources, settings, { catalog, tolerance })) {
      if (!result) continue;
      counts[result.status]++;
      if (result.status === "Abweichung") excessCents += Math.round(excessOf(result) * 100);
      if (result.place === 0) console.error(`${result.source.name}: ${result.reason}`);
      isUnreadable ||= result.place === 0;
      if (++done % 100 === 0 && performance.now() > next) {
        console.error(
          `${formatNumber(done)} geprüft (${Math.min(99, Math.round((done / size) * 100))} %)`,
        );
        next = performance.now() + PROGRESS_MS;
      }
      yield result;
    }
  }
  if (isXlsx)
    write(output, await writeXlsx([reportPlan([...counted()], describeTolerance(tolerance))]));
  else await writeCsv(counted(), output);

  const tally = Object.entries(counts).map(
    ([status, count]) => `${status}: ${formatNumber(count)}`,
  );
  console.error(`${tally.join(", ")}. Saldo der Abweichungen: ${formatEuros(excessCents / 100)}.`);
  if (done === 0) throw invalid("Die Dateien enthalten keine Rechnung.");
  return isUnreadable ? EXIT.failure : counts.OK === done ? EXIT.ok : EXIT.findings;
}
