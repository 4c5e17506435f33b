import { spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import Papa from "papaparse";
import { toCsv } from "../src/formats/csv";
import { HEADER, inventInvoices, SHEETS } from "../test/support/invoiceGenerator";
import { cpuTimes, rating, rounded, verdict } from "./measure";

const WRONG_SHARE = 0.05;
const REPORT_USAGE =
  'process.on("exit", () => console.log(JSON.stringify(process.resourceUsage())));';

function runCheck(
  folder: string,
  count: number,
): { invoices: number; cpuSeconds: number; peakMB: number } {
  const file = path.join(folder, "invoices.csv");
  writeFileSync(file, toCsv([HEADER]));
  let rows = [];
  for (const { row } of inventInvoices(count, WRONG_SHARE)) {
    if (rows.push(row) < 10_000) continue;
    appendFileSync(file, toCsv(rows));
    rows = [];
  }
  const args = [
    "--require",
    "./usage.js",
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
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stdout);
  return {
    invoices: count,
    cpuSeconds: rounded((userCPUTime + systemCPUTime) / 1e6),
    peakMB: rounded((maxRSS * 1024) / 1e6),
  };
}

export function benchCheck(): void {
  const folder = mkdtempSync(path.join(tmpdir(), "netzentgelt-"));
  try {
    writeFileSync(path.join(folder, "usage.js"), REPORT_USAGE);
    writeFileSync(path.join(folder, "sheets.json"), JSON.stringify(SHEETS));
    const small = runCheck(folder, 100_000);
    const csv = readFileSync(path.join(folder, "invoices.csv"), "utf8");
    const { parse } = cpuTimes({ parse: () => Papa.parse(csv) }, 7);
    console.log(`papaparse takes ${rounded(parse)} ms for 100,000 rows.`);
    rating("netzentgelt check / papaparse", (small.cpuSeconds * 1000) / parse, 25, 10);
    const large = runCheck(folder, 1_000_000);
    console.table([small, large]);
    verdict("time for 1,000,000 / 100,000", large.cpuSeconds / small.cpuSeconds, 12);
    verdict("peak memory for 1,000,000, in GB", large.peakMB / 1000, 1);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
