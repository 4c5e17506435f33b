import { spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { toCsv } from "../src/formats/csv";
import { HEADER, inventInvoices, SHEETS } from "../test/support/invoiceGenerator";
import { rounded, verdict } from "./measure";

const WRONG_SHARE = 0.05;
const REPORT_PEAK = 'process.on("exit", () => console.log(process.resourceUsage().maxRSS));';

function runCheck(
  folder: string,
  count: number,
): { invoices: number; seconds: number; peakMB: number } {
  const file = path.join(folder, "invoices.csv");
  writeFileSync(file, toCsv([HEADER]));
  let rows = [];
  for (const { row } of inventInvoices(count, WRONG_SHARE)) {
    if (rows.push(row) < 10_000) continue;
    appendFileSync(file, toCsv(rows));
    rows = [];
  }
  const start = performance.now();
  const args = [
    "--require",
    "./peak.js",
    path.resolve(__dirname, "../bin/netzentgelt.js"),
    "check",
    file,
    "--sheets",
    "sheets.json",
    "-o",
    "report.csv",
  ];
  const { stdout, stderr, status } = spawnSync(process.execPath, args, {
    cwd: folder,
    encoding: "utf8",
  });
  if (status !== 1 || !stderr.includes("Nicht prüfbar: 0")) throw new Error(stderr);
  return {
    invoices: count,
    seconds: rounded((performance.now() - start) / 1000),
    peakMB: rounded((Number(stdout) * 1024) / 1e6),
  };
}

export function benchCheck(): void {
  const folder = mkdtempSync(path.join(tmpdir(), "netzentgelt-"));
  try {
    writeFileSync(path.join(folder, "peak.js"), REPORT_PEAK);
    writeFileSync(path.join(folder, "sheets.json"), JSON.stringify(SHEETS));
    const [small, large] = [runCheck(folder, 100_000), runCheck(folder, 1_000_000)];
    console.table([small, large]);
    verdict("time for 1,000,000 / 100,000", large.seconds / small.seconds, 12);
    verdict("peak memory for 1,000,000, in GB", large.peakMB / 1000, 1);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
