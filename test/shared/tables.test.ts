// The cases of failing/tables, through the command. Each expects what its entry calls right.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { csvRows } from "../../src/formats/csv";
import { checkFile } from "../support/checkFiles";
import { convertWithLibreOffice } from "../support/libreOffice";
import { sharedBytes, sharedText } from "../support/shared";
import { workbookOf } from "../support/workbooks";

const CASES = JSON.parse(sharedText("failing/tables/cases.json"));
const folder = mkdtempSync(path.join(tmpdir(), "netzentgelt-"));
afterAll(() => rmSync(folder, { recursive: true }));

const number = (text) => Number(text.replace(",", "."));
const rowsIn = (stdout) => [...csvRows(stdout, ";")].slice(1);

/** An invoice is its Soll if it is OK, [Soll, Differenz] if it deviates, or a part of the reason why it is not checked. */
const invoices =
  (...expected) =>
  ({ status, stdout }) => {
    const results = rowsIn(stdout).map(
      ([, , , , , , , soll, difference, verdict, reason]) =>
        ({ OK: number(soll), Abweichung: [number(soll), number(difference)] })[verdict] ?? reason,
    );
    expect(results).toEqual(
      expected.map((one) => (one instanceof RegExp ? expect.stringMatching(one) : one)),
    );
    expect(status).toBe(expected.every((one) => typeof one === "number") ? 0 : 1);
  };
/** A month is [kWh, kW, hours], or the start of that. */
const months =
  (...expected) =>
  ({ status, stdout }) => {
    const results = rowsIn(stdout).map(([, kWh, kW, , hours]) => [kWh, kW, hours].map(number));
    expect([status, results.map((month, at) => month.slice(0, expected[at]?.length))]).toEqual([
      0,
      expected,
    ]);
  };
const refused = (status, message) => (run) =>
  expect(run).toMatchObject({ status, stderr: expect.stringMatching(message) });
const TWO_DAYS = months([2676, 123], [3252, 147]);

const withSaldo = (saldo, right) => (run) => {
  right(run);
  expect(run.stderr).toContain(`Saldo der Abweichungen: ${saldo} €`);
};

const RIGHT = {
  "positions-march-to-february-flagged": invoices(14.31, 198.22, 2.76, 101.28),
  "invoices-monthly-rlm-in-twelfths-flagged": invoices(3041.72, 2888.42),
  "positions-sockel-as-in-sheet-example-flagged": invoices(3825, 5400, 21_541, 5607, 126),
  "positions-cancellation-not-recognised": invoices(17.07, 291.5, -17.07, -291.5, 17.07, 279.84),
  "invoices-cancelled-deviation-stays-in-saldo": withSaldo(
    "0,00",
    invoices([308.57, 100], -408.57, 308.57),
  ),
  "invoices-instalment-flags-final-invoice": withSaldo(
    "0,00",
    invoices(/Abschlag/, /Abschlag/, 308.57),
  ),
  "limit-201-tiers-csv-not-named": refused(2, /200 Stufen/),
  "pricesheet-json-raw-schema-message": refused(1, /Schreiben Sie .* 2026-01-01/),
  "invoices-site-named-total-or-gesamt-dropped": invoices(
    308.57,
    [156.99, 100],
    [480.67, 100],
    61.6,
  ),
  "invoices-stray-quote-swallows-rows": invoices([308.57, 100], [156.99, 100], 480.67, 61.6),
  "invoices-sheet-with-one-unknown-header-skipped": (run) => {
    invoices(308.57, /Spalte Netto/)(run);
    expect(run.stderr).toContain("(Freiberg)");
  },
  "invoices-abrechnungsmonat-ignored": invoices([71.41, 15.62], 47.95),
  "invoices-error-cells-as-period-pass": invoices(308.57, /„#NV“ ist kein Datum/),
  "invoices-duplicate-by-zaehlpunkt-passes": invoices(308.57, [0, 308.57]),
  "invoices-kwh-contradicts-m3-passes": invoices([305.53, 31.48]),
  "profile-three-decimals-times-1000": months([2124.251, 686.72]),
  "profile-unit-m3-in-header-block-read-as-kwh": refused(1, /m³/),
  "profile-wh-read-as-kwh": TWO_DAYS,
  "profile-meter-readings-summed": months([2400, 100], [2300, 100]),
  "profile-daily-values-read-as-hours": refused(1, /Tageswerte/),
  "profile-utc-plus-1-read-as-utc": TWO_DAYS,
  "profile-hours-0100-to-2400-shifted": TWO_DAYS,
  "invoices-gas-day-end-0600-one-day-too-long": invoices(308.57, 148.38, 39.28),
  "positions-days-read-as-kwh": invoices(17.07, 291.5, 17.07, 139.92),
  "positions-operator-case-splits-invoice": invoices(17.07, 291.5),
  "positions-unknown-name-blamed-on-grundpreis": invoices(17.07, 291.5, 9.35, 1.99, 55),
  "invoices-leistung-amount-read-as-kw": invoices(/kW fehlt/),
  "invoices-arbeitspreis-unit-price-read-as-amount": invoices(308.57),
  "invoices-zeitraum-month-cell-read-as-year": invoices(36.41),
  "invoices-mhtml-umlaut-header-lost": invoices(319.91),
  "failed-check-overwrites-output": ({ status }) =>
    expect([status, readFileSync(path.join(folder, "report.csv"), "utf8")]).toEqual([2, "earlier"]),
  "xlsx-with-chart-tab-called-damaged": invoices(308.57, [156.99, 10]),
  "pricesheet-xlsx-with-chart-tab-called-damaged": ({ stdout }) =>
    expect(
      JSON.parse(stdout).tables.slp.tiers.map(({ to, fixed, price }) => [+to, +fixed, +price]),
    ).toEqual([
      [4000, 12, 2.125],
      [50_000, 32, 1.625],
      [300_000, 157, 1.375],
      [1_500_000, 907, 1.125],
    ]),
  "xlsx-cells-without-address-called-damaged": invoices(308.57, [148.38, 100]),
  "xlsx-capital-sharedstrings-called-damaged": invoices(308.57, [156.99, 10]),
  "xlsx-formatted-empty-last-row-refused": invoices(308.57, [148.38, 100]),
  "invoic-wrapped-at-80-after-release-character": invoices(374.91),
  "invoices-sap-alv-headers-refused": refused(2, /„Betrag in HW“[^]*--settings/),
  "invoices-short-period-forms-refused": invoices(148.38, 148.38, 74.17),
  "invoices-excel-teilergebnis-rows-not-skipped": invoices(308.57, 156.99, 252.73),
  "positions-sum-and-vat-rows-not-skipped": invoices(17.07, 291.5),
  "positions-numbered-position-column": invoices(17.07, 291.5),
  "invoices-dash-for-no-kw": invoices(308.57),
  "profile-hours-2a-2b-refused": months([12_006, 149, 97], [2754]),
  "profile-empty-row-for-skipped-hour-refused": months([20_511, 149, 167], [3084]),
  "profile-from-to-in-one-cell-refused": TWO_DAYS,
  "profile-m3-and-kwh-rows-refused": TWO_DAYS,
  "profile-day-by-hour-matrix-refused": months([2676, 123], [2676, 123]),
  "profile-hour-number-1-to-24-gives-empty-result": TWO_DAYS,
  "invoices-xml-2003-xls-says-columns-missing": invoices(308.57),
  "invoices-m3-only-says-rename-to-kwh": invoices(305.53),
  "invoices-gross-only-says-rename-to-netto": invoices(308.57),
  "limit-50-title-rows-not-named": invoices(308.57),
  "limit-100-title-rows-not-named": refused(1, /100 Titelzeilen/),
  "limit-edifact-segment-not-named": invoices(/10\.000 Zeichen/),
};

const nameOf = ({ file }) => path.parse(file).name;

test("every case has its right result here", () => {
  expect(Object.keys(RIGHT).sort()).toEqual(CASES.map(nameOf).sort());
});

test.each(CASES)("$file", (one) => {
  for (const file of [one.file, "settings.json", "sheet-enm-2018.json"])
    writeFileSync(path.join(folder, file), sharedBytes("failing/tables", file));
  writeFileSync(path.join(folder, "report.csv"), "earlier");
  const command = [path.resolve(__dirname, "../../bin/netzentgelt.js"), ...one.command];
  RIGHT[nameOf(one)](spawnSync(process.execPath, command, { cwd: folder, encoding: "utf8" }));
});

test("the SAP list is checked once its amount is named", async () => {
  const file = sharedBytes("failing/tables/invoices-sap-alv-headers-refused.csv");
  expect(await checkFile(file, { columns: { betraginhw: "Netto" } })).toMatchObject([
    { status: "OK", number: "R1", expected: 308.57 },
  ]);
});

test.each(["ods", "xls", "fods"])(
  "dates, merged cells and errors survive LibreOffice's %s",
  async (extension) => {
    const month = { t: "n", v: 42_826, z: "mmm yy" };
    const euros = (v) => ({ t: "n", v, z: '#,##0.00 "€";[Red]-#,##0.00 "€"' });
    const rows = [
      ["Netzbetreiber", "Zeitraum", "kWh", "Zähler", "Netto"],
      ["enm", month, 2000, null, euros(24.72)],
      [null, month, 2000, null, euros(34.72)],
      ["enm", "2017", 20_000, { t: "e", v: 0x2a, f: "NA()" }, euros(250.27)],
    ];
    const file = path.join(folder, "liste.xlsx");
    writeFileSync(file, workbookOf({ Liste: rows }, "xlsx", ["A2:A3"]));
    // April: 17,07 € × 30 / 365 + 2.000 kWh × 1,166 ct
    expect(await checkFile(readFileSync(convertWithLibreOffice(file, extension)))).toMatchObject([
      { status: "OK", expected: 24.72 },
      { status: "Abweichung", difference: 10 },
      { status: "Nicht prüfbar", reason: expect.stringContaining("„#N") },
    ]);
  },
);
