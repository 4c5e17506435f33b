// Whole bills, the sigmoid and the invoice check, each against the least that a program could do.
import Papa from "papaparse";
import { createFunctions } from "../dist/lib/src";
import { toCsv } from "../src/formats/csv";
import { HEADER, inventInvoices, SHEETS } from "../test/support/invoiceGenerator";
import { randomFrom } from "../test/support/random";
import { FIRST_SHEETS } from "../test/support/sheets";
import { inventSites, withDecimals } from "./decimalLoop";
import { cpuTimes, rating, rounded } from "./measure";

const ROWS = 50_000;
const ROUNDS = 7;
const WRONG_SHARE = 0.05;

const serialOf = (year: number, day: number): number =>
  (Date.UTC(year, 0, day) - Date.UTC(1899, 11, 30)) / 86_400_000;

/** Columns of arguments. Each part year begins and ends on days of its own. */
function inventColumns() {
  const random = randomFrom(2);
  const rows = inventSites(ROWS).map(([op, kWh]) => {
    const year = +FIRST_SHEETS.find(({ operator }) => operator.id === op).validFrom.slice(0, 4);
    const [first, days] = [random.between(1, 180), random.between(28, 185)];
    const rlmKWh = random.between(1.5e6, 6e7);
    return {
      op,
      kWh,
      // As GAS_KWH gives them, with all the digits of a double.
      longKWh: kWh * (0.9 + random.next() / 10),
      partKWh: Math.floor((kWh * days) / 366),
      // Small enough to stay within the table when a summer is scaled to a year.
      seasonKWh: Math.floor((kWh * days) / 3000),
      meter: random.pick(["G4", "G16"]),
      group: random.pick(["Kochgas", "Tarif", "Sondervertrag"]),
      rlmKWh,
      rlmPartKWh: Math.floor((rlmKWh * days) / 366),
      kW: random.between(500, 20_000),
      rlmMeter: random.pick(["G100", "G400"]),
      from: serialOf(year, first),
      to: serialOf(year, first + days - 1),
    };
  });
  return Object.fromEntries(
    Object.keys(rows[0]).map((key) => [key, rows.map((row) => [row[key]])]),
  );
}

function benchCharges(): void {
  const { NETZKOSTEN, NETZENTGELT_SIGMOID } = createFunctions();
  const { op, from, to, ...given } = inventColumns();
  const slp = (kWh: unknown, ...period: unknown[]) =>
    NETZKOSTEN(op, kWh, null, given.meter, null, null, given.group, 20_000, ...period);
  const rlm = (kWh: unknown, ...period: unknown[]) =>
    NETZKOSTEN(op, kWh, given.kW, given.rlmMeter, "MUW", null, "Sondervertrag", null, ...period);
  const jobs = {
    "NETZKOSTEN, SLP": () => slp(given.kWh),
    "NETZKOSTEN, SLP, kWh of 15 digits": () => slp(given.longKWh),
    "NETZKOSTEN, SLP, part years": () => slp(given.partKWh, from, to),
    "NETZKOSTEN, SLP, part years by season": () =>
      slp(given.seasonKWh, from, to, null, null, null, "Heizung"),
    "NETZKOSTEN, RLM": () => rlm(given.rlmKWh),
    "NETZKOSTEN, RLM, part years": () => rlm(given.rlmPartKWh, from, to),
    NETZENTGELT_SIGMOID: () => NETZENTGELT_SIGMOID("saalfeld", given.rlmKWh, given.kW),
  };
  for (const [name, job] of Object.entries(jobs)) {
    const failed = (job() as unknown[][]).find(([cell]) => typeof cell !== "number");
    if (failed) throw new Error(`${name}: ${failed[0]}`);
  }
  const sites = inventSites(ROWS);
  const { loop, ...times } = cpuTimes({ loop: () => sites.map(withDecimals), ...jobs }, ROUNDS);
  console.log(`The decimal.js loop takes ${rounded(loop)} ms for ${ROWS} rows.`);
  for (const [name, time] of Object.entries(times)) rating(`${name} / loop`, time / loop, 2, 1);
}

function benchInvoices(): void {
  const { RECHNUNGSPRUEFUNG } = createFunctions(SHEETS);
  const invoices = [...inventInvoices(ROWS, WRONG_SHARE)];
  const grid = [HEADER, ...invoices.map(({ row }) => row)];
  const [, ...verdicts] = RECHNUNGSPRUEFUNG(grid) as unknown[][];
  // A wrong amount can be a right one by another way of billing. The part `accuracy` counts those.
  if (invoices.some(({ expected, cause }, index) => !cause && verdicts[index][0] !== expected))
    throw new Error("RECHNUNGSPRUEFUNG differs from the BigInt calculation.");
  const csv = toCsv(grid);
  const jobs = { parse: () => Papa.parse(csv), check: () => RECHNUNGSPRUEFUNG(grid) };
  for (const sweeps of [false, true]) {
    const { parse, check } = cpuTimes(jobs, ROUNDS, sweeps);
    const state = sweeps ? "after a forced collection" : "warm";
    rating(`RECHNUNGSPRUEFUNG, ${state} / papaparse (${rounded(parse)} ms)`, check / parse, 15, 5);
  }
}

export function benchPortfolio(): void {
  benchCharges();
  benchInvoices();
}
