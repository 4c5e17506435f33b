import { flatTalwerk } from "../support/sheets";
import { useBrowser } from "./support/browser";
import { openInExcel } from "./support/fakeExcel";
import {
  choose,
  click,
  expectText,
  field,
  loadSheets,
  offerSheets,
  slp,
  tableRows,
} from "./support/pane";
import { openPlayground } from "./support/playground";

const shared = useBrowser();
const PROVISIONAL = flatTalwerk(2025, "10", "2", {
  id: "talwerk-2025-vorlaeufig",
  status: "vorläufig",
});
const FINAL = flatTalwerk(2025, "10", "3");

test("the final sheet replaces the provisional one after showing the euros, and the grid follows", async () => {
  const { page, writeFormulas, expectCells } = await openPlayground(shared);
  await loadSheets(page, PROVISIONAL);
  const calls = ['"talwerk",1000', '"talwerk",2000,2025', '"talwerk-2025-vorlaeufig",1000'];
  await writeFormulas(29, ...calls.map((args) => `=NETZENTGELT_SLP(${args})`));
  await expectCells("A30:C30", [[30, 50, 30]]);
  await click(page, "Zurück");
  await offerSheets(page, FINAL);
  await expectText(page, "SLP, 25.000 kWh: 760,00 € statt 510,00 €");
  expect(await tableRows(page, "Geänderte Beträge")).toEqual([
    [expect.stringMatching(/Netzkosten: 2 Werte[^]*110,00 statt 80,00/), "+30,00"],
  ]);
  await expectText(page, /Netzkosten!C30: Hier steht die Kennung der ersetzten Fassung/);
  await page.getByRole("radio", { name: /nur abgelegt/ }).check();
  await expectText(page, "Kein Betrag ändert sich");
  await page.getByRole("radio", { name: /^ersetzt/ }).check();
  await click(page, "So speichern");
  await expectText(page, "Ersetzt: talwerk-2025-vorlaeufig");
  await expectCells("A30:C30", [[40, 70, 30]]);
});

test("a correction can be cancelled, takes the old version's place, and can be taken back", async () => {
  const excel = await openInExcel(shared);
  const { page, workbook } = excel;
  await loadSheets(page, FINAL);
  const parts = [...workbook.parts.keys()];
  await click(page, "Korrigieren");
  await click(page, "SLP");
  await field(page, "SLP, Zeile 1, Preis").fill("3,5");
  await click(page, "In der Arbeitsmappe speichern");
  await click(page, "Abbrechen");
  expect([...workbook.parts.keys()]).toEqual(parts);
  await click(page, "In der Arbeitsmappe speichern");
  await click(page, "So speichern");
  await expectText(page, "Korrektur von talwerk-2025");
  const prices = async ({ call }) =>
    Promise.all(
      [["talwerk"], ["talwerk", 2025], ["talwerk-2025"]].map(([op, year]) =>
        slp({ call }, op, 1000, year),
      ),
    );
  await expectText(page, "Ersetzt: talwerk-2025");
  expect(await prices(excel)).toEqual([45, 45, 40]);

  const reopened = await openInExcel(shared, workbook);
  await click(reopened.page, /^talwerk-2025 /);
  await expectText(reopened.page, "An ihrer Stelle gilt talwerk-2025-2");
  await click(reopened.page, "Wieder verwenden");
  await click(reopened.page, "So speichern");
  await expectText(reopened.page, "Ersetzt: talwerk-2025-2");
  expect(await prices(reopened)).toEqual([40, 40, 40]);
});

test("an estimate is badged as one, and gives way to the operator's provisional sheet", async () => {
  const excel = await openInExcel(shared);
  const { page } = excel;
  await loadSheets(page, flatTalwerk(2024, "10", "1"));
  await choose(page, "Kopieren", "Als Schätzung");
  await click(page, "In der Arbeitsmappe speichern");
  await expectText(page, "Ohne Stichtag gilt weiter: talwerk-2024");
  await expectText(page, "eigene Schätzung");
  expect(await page.locator("#pane").innerText()).not.toContain("geprüft");
  expect(await slp(excel, "talwerk", 1000, 2025)).toBe(20);
  await click(page, "Zurück");
  await offerSheets(page, { ...PROVISIONAL, id: "amtlich" });
  await click(page, "So speichern");
  await expectText(page, "Ersetzt: talwerk-2025-vorlaeufig");
  expect(await slp(excel, "talwerk", 1000, 2025)).toBe(30);
});

test("next year's sheet asks about the formulas that have no date", async () => {
  const excel = await openInExcel(shared);
  const { page, enter } = excel;
  await loadSheets(page, flatTalwerk(2024, "10", "1"));
  await enter(0, 0, '=NETZENTGELT_SLP("talwerk",1000)', 20);
  await click(page, "Zurück");
  await offerSheets(page, FINAL);
  await expectText(page, "Tabelle1!A1: Ohne Stichtag bleibt es bei den alten Preisen");
  await page.getByRole("checkbox", { name: /mit talwerk-2025 statt talwerk-2024/ }).check();
  await expectText(page, "+20,00");
  await click(page, "So speichern");
  await expectText(page, "1 Fassung geladen");
  expect(await slp(excel, "talwerk", 1000)).toBe(40);
});

test("short names work at once, and the user adds and removes one of their own", async () => {
  const excel = await openInExcel(shared);
  const { page } = excel;
  const operator = { id: "stadtwerke-stockach", name: "Stadtwerke Stockach GmbH" };
  await loadSheets(page, { ...FINAL, operator });
  await click(page, "Namen in Formeln");
  await expectText(page, "„Stockach“, „SW Stockach“");
  await field(page, "Eigener Name").fill("Mittelrhein");
  await click(page, "Namen hinzufügen");
  await expectText(page, "steht schon für Energienetze Mittelrhein");
  await field(page, "Eigener Name").fill("Werk <3>");
  await click(page, "Namen hinzufügen");
  await expectText(page, "„Werk <3>“ steht jetzt für");
  for (const name of ["Stockach", "SW Stockach", "werk 3"])
    expect(await slp(excel, name, 1000)).toBe(40);
  await page.getByLabel("Eigene Namen").getByText("Werk <3>").click();
  await expectText(page, "ist entfernt");
  expect(await slp(excel, "werk 3", 1000)).toBe("#N/A");
});
