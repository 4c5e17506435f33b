import { strFromU8, unzipSync } from "fflate";
import { dayOf } from "../../src/engine/calendar";
import { writeXlsx } from "../../src/formats/spreadsheet/writeXlsx";
import { complaintsIn, objectionTo } from "../../src/invoices/report/objection";
import { reportPlan } from "../../src/invoices/report/report";
import { asTable, at } from "../support/bills";
import { checkMany } from "../support/checkFiles";

const TABLE = [
  "Filiale;Rechnung;MaLo;Netzbetreiber;Jahr;kWh;Netto;Status",
  "Nord;R1;1;enm;2017;20.000;250,27;gebucht",
  "Süd;R2;2;enm;2017;20.000;270,56;offen",
  "=Ost;R3;1;enm;2017;20.000;250,27;offen",
  "West;R4;4;enm;2018;20.000;250,27;offen",
].join("\n");

test("the report has a date, the findings first with the user's columns, and checksums last", async () => {
  const { results, ownTitles } = await checkMany([TABLE]);
  const account = { summary: "", sources: [] };
  const { cells } = reportPlan({
    results,
    ownTitles,
    account,
    tolerance: "",
    today: dayOf(2018, 2, 3),
  });
  const header = cells.findIndex(([first]) => first === "Quelle");
  const pick = (row, ...titles) => titles.map((title) => row[cells[header].indexOf(title)]);
  expect(cells[0][0]).toContain("03.02.2018");
  expect(header).toBeLessThan(6);
  expect(
    cells
      .filter(([first]) => first === "datei")
      .map((row) => pick(row, "Filiale", "Status (Quelle)", "Status", "Im Saldo")),
  ).toEqual([
    ["=Ost", "offen", "Abweichung", 250.27],
    ["Süd", "offen", "Abweichung", 20.29],
    ["West", "offen", "Nicht prüfbar", ""],
    ["Nord", "gebucht", "OK", ""],
  ]);
  expect(cells.at(-1).at(-1)).toMatch(/^[0-9a-f]{64}$/);
});

test("a letter gathers invoices, shows the recalculation, and names no row or id", async () => {
  const letter = objectionTo(complaintsIn((await checkMany([TABLE])).results));
  for (const part of [
    "Beanstandung: 2 Rechnungen",
    "1. Rechnung R2, Marktlokation 2, 01.01.2017 bis 31.12.2017",
    "Das sind 20,29 € zu viel.",
    "Preisblatt Gas von Energienetze Mittelrhein GmbH & Co. KG, gültig ab 01.01.2017",
    "20.000 kWh × 1,166 ct/kWh = 233,20 €",
    "Zusammen: 250,27 €",
    "bereits mit Rechnung R1 berechnet",
  ])
    expect(letter).toContain(part);
  expect(letter).not.toMatch(/enm-|Zeile|datei/);
});

test("the rows of one invoice share its positions, and make one complaint", async () => {
  const positions = [at("Grundpreis", 9.36), at("Arbeit", 261.2, 20_000), at("Zähler", 9.35)];
  const { results } = await checkMany(asTable([{ positions }]));
  expect(results[0].details.positions.map(({ billed, expected }) => [billed, expected])).toEqual([
    [9.36, 17.07],
    [261.2, 233.2],
    [9.35, 9.35],
  ]);
  expect(complaintsIn(results).map(({ length }) => length)).toEqual([2]);
});

test("the recalculation adds up where the invoice takes something back", async () => {
  const positions = [
    at("Grundpreis", 27.07),
    at("Arbeit", 233.2, 20_000),
    at("Zähler", -9.35, -1, "2016-01-01", "2016-12-31"),
  ];
  const letter = objectionTo(complaintsIn((await checkMany(asTable([{ positions }]))).results));
  expect(letter).toContain(
    "= 233,20 €\n- Übrige Posten, Rücknahmen und bereits Berechnetes: -9,35 €\nZusammen: 240,92 €",
  );
});

test("as a file, a long reason gets the rows' height that it needs", async () => {
  const { results } = await checkMany([TABLE]);
  const long = { ...results[1], reason: "Grund ".repeat(39) };
  const plan = reportPlan({
    results: [long],
    ownTitles: [],
    account: { summary: "", sources: [] },
    tolerance: "",
    today: 0,
  });
  const sheet = unzipSync(await writeXlsx([plan]))["xl/worksheets/sheet1.xml"];
  expect(strFromU8(sheet).match(/ ht="\d+"/g)).toEqual([' ht="45"']);
});
