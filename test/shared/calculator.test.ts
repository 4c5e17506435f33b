import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { builtInPriceSheets, createFunctions } from "../../src";
import { csvRows } from "../../src/formats/csv";
import { calculatorPlans } from "../../src/formats/spreadsheet/calculator";
import { writeXlsx } from "../../src/formats/spreadsheet/writeXlsx";
import { convertWithLibreOffice } from "../support/libreOffice";
import { outcome } from "../support/outcome";
import { moreTariffs } from "../support/shared";

const folder = mkdtempSync(path.join(tmpdir(), "netzentgelt-"));
afterAll(() => rmSync(folder, { recursive: true }));

const saalfeld = builtInPriceSheets[3];
const sheets = [
  ...builtInPriceSheets,
  ...moreTariffs(),
  {
    ...saalfeld,
    id: "saalfeld-formel",
    examples: [],
    sigmoid: undefined,
    tables: saalfeld.sigmoid,
  },
];
const functions = createFunctions(sheets);

/** Both sides of every bound, and multiples of 250, which often end in half a cent. */
function quantitiesOf(table) {
  const bounds = (table?.tiers ?? []).flatMap(({ to }) =>
    to ? [to - 1, +to, +to + 0.5, +to + 1] : [],
  );
  return [0, ...bounds, ...Array.from({ length: 40 }, (_, index) => (index + 1) ** 2 * 250)];
}

test.each(sheets.map((sheet) => [sheet.id, sheet]))(
  "in LibreOffice, the calculator for %s gives our results",
  async (id, sheet) => {
    const { slp, arbeit, leistung } = sheet.tables;
    const inputs = [
      ...quantitiesOf(slp).map((kWh) => ({ kWh })),
      ...quantitiesOf(arbeit).map((kWh) => ({ kWh, kW: 700 })),
      ...quantitiesOf(leistung).map((kW) => ({ kWh: 2e6, kW })),
    ];
    const file = path.join(folder, `${id}.xlsx`);
    writeFileSync(file, await writeXlsx(calculatorPlans(sheet, inputs)));
    const rows = [
      ...csvRows(readFileSync(convertWithLibreOffice(file, "csv"), "latin1"), ","),
    ].slice(-inputs.length);
    const ours = inputs.map(({ kWh, kW }) =>
      outcome(() =>
        kW === undefined
          ? functions.NETZENTGELT_SLP(id, kWh)
          : functions.NETZENTGELT_RLM(id, kWh, kW),
      ),
    );
    expect(
      rows.map((row) => (/^#N/.test(row[5]) ? "#N/A" : Number(row[5].replace(",", ".")))),
    ).toEqual(ours);
  },
);

test("the calculator uses only functions that Excel 2016 has", () => {
  const formulas = sheets.flatMap((sheet) =>
    calculatorPlans(sheet)[0]
      .cells.flat()
      .flatMap((cell) => cell.formula ?? []),
  );
  expect([...new Set(formulas.join().match(/[A-Z]+(?=\()/g))].sort()).toEqual([
    "AND",
    "IF",
    "INDEX",
    "ISNUMBER",
    "MAX",
    "NA",
    "OR",
    "ROUND",
    "SUM",
    "SUMPRODUCT",
  ]);
});
