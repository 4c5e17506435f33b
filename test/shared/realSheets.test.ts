import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { builtInPriceSheets, importPriceSheet } from "../../src";
import { pricesOf } from "../../src/engine/sheet/prices";
import { ROOT } from "../browser/support/browser";
import { sharedBytes, sharedPath } from "../support/shared";
import { labelledSheets, missesOf, scoreSheet } from "../support/sheetScore";
import { meanOf, scoreTables } from "../support/tableScore";
import { asPdf, SETTINGS } from "../support/typeset";

const SHEETS = [sharedPath("real-sheets"), sharedPath("real-sheets", "small")]
  .flatMap(labelledSheets)
  .map(({ file, truth }) => [path.basename(file, ".txt"), file, truth]);
const CLEAN = { misses: [], wrongHead: [], questions: [] };

const folder = mkdtempSync(path.join(tmpdir(), "netzentgelt-"));
afterAll(() => rmSync(folder, { recursive: true }));

describe.each(SHEETS)("%s gives every labelled price with no question", (_, file, truth) => {
  test("as text", async () => {
    expect(await scoreSheet(readFileSync(file), truth)).toEqual(CLEAN);
  });

  test.each(Object.keys(SETTINGS))("set as a PDF, %s", async (setting) => {
    expect(await scoreSheet(await asPdf(readFileSync(file, "utf8"), setting), truth)).toEqual(
      CLEAN,
    );
  });

  test("by the command", () => {
    const run = (...args) =>
      spawnSync(process.execPath, [path.join(ROOT, "bin/netzentgelt.js"), ...args], {
        encoding: "utf8",
      });
    const output = path.join(folder, "sheet.json");
    expect(run("import", file, "-o", output)).toMatchObject({
      status: 0,
      stderr: expect.not.stringContaining("Frage"),
    });
    const [name, args, euros] = truth.cases[0];
    const printed = run(
      "calc",
      name,
      truth.operator,
      ...args.map(String),
      "--sheets",
      output,
      "--json",
    ).stdout;
    const sheet = JSON.parse(readFileSync(output, "utf8"));
    expect(missesOf(sheet, truth)).toEqual([]);
    // enm's default stays that of 2017.
    const own =
      sheet.operator.id === "enm"
        ? run("calc", name, sheet.id, ...args.map(String), "--sheets", output, "--json").stdout
        : printed;
    expect(Number(own)).toBeCloseTo(euros, 1);
  });
});

test.each(["enm-2027", "energienetze-bayern-2026", "wolfenbuettel-2027"])(
  "the built-in %s has the source's prices",
  async (id) => {
    const [, file, truth] = SHEETS.find(([name]) => name === id);
    const builtIn = builtInPriceSheets.find((sheet) => sheet.id === id);
    expect(missesOf(builtIn, truth)).toEqual([]);
    expect(builtIn).toMatchObject({
      validFrom: truth.validFrom,
      status: truth.status,
      source: { url: truth.source },
    });
    const billed = (sheet) =>
      pricesOf(sheet)
        .flatMap(({ path, value }) => (path[0] === "otherPrices" ? [] : +value))
        .sort();
    expect(billed(builtIn)).toEqual(billed((await importPriceSheet(readFileSync(file))).sheet));
  },
);

test.each([
  ["amberg-gas-supply-2027.txt", "Liefertarif"],
  ["diessen-power-slp-2027.txt", "für Strom"],
  ["norderstedt-gas-connection-2026.txt", "Netzanschluss"],
])("%s is refused with its cause, whatever is answered", async (name, cause) => {
  const answers = { operator: "Talwerk", validFrom: "2027" };
  const pdf = await asPdf(
    readFileSync(sharedPath("real-sheets", "not-gas-network", name), "utf8"),
    "typewriter",
  );
  for (const input of [sharedBytes("real-sheets", "not-gas-network", name), pdf]) {
    const { sheet, findings } = await importPriceSheet(input, name, { answers });
    expect([sheet, findings[0].message]).toEqual([null, expect.stringContaining(cause)]);
  }
});

test("layout reaches an F1 of 0.90 on real PDFs, given each table's region", async () => {
  const scores = await scoreTables(sharedPath("samples", "pdf-tables"));
  expect(scores).toHaveLength(27);
  expect(meanOf(scores, "withRegion")).toBeGreaterThanOrEqual(0.9);
});
