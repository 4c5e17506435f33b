import { readWorkbook } from "../../src/formats/spreadsheet/readWorkbook";
import { builtInPriceSheets } from "../../src/builtIn";
import { pdfOf } from "../support/pdf";
import { flatTalwerk, PRINTED_SHEET, talwerk } from "../support/sheets";
import { useBrowser } from "./support/browser";
import { openInExcel } from "./support/fakeExcel";
import {
  choose,
  click,
  downloaded,
  expectText,
  field,
  loadSheets,
  openTab,
  slp,
  tableRows,
  upload,
} from "./support/pane";

const shared = useBrowser();
const save = async (page) => {
  await click(page, "In der Arbeitsmappe speichern");
  await expectText(page, "ist in der Arbeitsmappe gespeichert");
};

test("search, choose a default, deactivate and activate", async () => {
  const excel = await openInExcel(shared);
  const { page } = excel;
  await loadSheets(page, [
    flatTalwerk(2024, "1", "1"),
    flatTalwerk(2025, "2", "1", { status: "vorläufig" }),
  ]);
  expect(await slp(excel, "talwerk", 0)).toBe(1);
  await page.getByRole("searchbox").fill("grüntal vorl");
  expect(
    await page.getByRole("list", { name: "Fassungen" }).getByRole("button").allInnerTexts(),
  ).toEqual([expect.stringMatching(/talwerk-2025[^]*Geladen aus „blatt.json“[^]*vorläufig/)]);
  await click(page, /^talwerk-2025/);
  await click(page, "Als Standard");
  await expectText(page, "ist jetzt die Standardfassung");
  expect(await slp(excel, "talwerk", 0)).toBe(2);

  await click(page, "Zurück");
  await page.getByRole("searchbox").fill("");
  await click(page, /^enm-2017/);
  await click(page, "Deaktivieren");
  await expectText(page, "ist deaktiviert");
  expect(await slp(excel, "enm", 25_000)).toBe("#N/A");
  await click(page, "Aktivieren");
  await expectText(page, "ist aktiviert");
  expect(await slp(excel, "enm", 25_000)).toBe(308.57);
});

test("a version shows its tables as printed, derived values, examples, notes and a curve", async () => {
  const { page } = await openInExcel(shared);
  await click(page, /^rhoenenergie-2015/);
  for (const section of [/^Leistung/, /^Beispiele/, /^Hinweise/]) await click(page, section);
  const rows = await tableRows(page, "Leistung");
  expect([rows[0], rows[6]]).toEqual([
    ["1", "0\n1.000", "0,00", "12,60 *"],
    ["7", "7.401\n10.500", "22.958,00", "6,75"],
  ]);
  expect((await tableRows(page, "Beispiele"))[0].slice(0, 3)).toEqual([
    "SLP, 40.000 kWh",
    "422,16",
    "422,16",
  ]);
  await expectText(page, "G10 und G1000");
  const chart = page.getByRole("img", { name: /^Leistung: Durchschnittspreis/ });
  await chart.locator(".recharts-line-curve").waitFor();
  expect(await chart.locator(".recharts-reference-line").count()).toBe(10);
});

test("export one or all, as JSON or as a calculator", async () => {
  const { page } = await openInExcel(shared);
  await loadSheets(page, talwerk());
  expect(JSON.parse(await downloaded(page, () => choose(page, "Exportieren", "Als JSON")))).toEqual(
    talwerk(),
  );
  const sheets = await readWorkbook(
    await downloaded(page, () => choose(page, "Exportieren", "Excel-Rechner")),
  );
  expect(sheets.map(({ name }) => name)).toEqual([
    "Rechner",
    "SLP",
    "Arbeit",
    "Leistung",
    "Preisblatt",
  ]);
  await click(page, "Zurück");
  expect(
    JSON.parse(await downloaded(page, () => choose(page, "Weitere Aktionen", "Alle exportieren"))),
  ).toHaveLength(builtInPriceSheets.length + 1);
});

test("next year's sheet from a copy, +3 % and one price by hand, compared with the original", async () => {
  const excel = await openInExcel(shared);
  const { page } = excel;
  await click(page, /^enm-2017/);
  await choose(page, "Kopieren", "Als Schätzung");
  await field(page, "Änderung in %").fill("+3 %");
  await click(page, "In der Arbeitsmappe speichern");
  await expectText(page, "noch nicht angewendet");
  await click(page, "Anwenden");
  await click(page, "SLP");
  await field(page, "SLP, Zeile 3, Grundpreis").fill("viel");
  await expectText(page, "SLP, Zeile 3, Festbetrag: Die Angabe fehlt oder ist nicht lesbar.");
  await field(page, "SLP, Zeile 3, Grundpreis").fill("18,00");
  await save(page);
  // 18,00 + 25.000 × 1,2010 ct
  expect([await slp(excel, "enm", 25_000, 2018), await slp(excel, "enm", 25_000)]).toEqual([
    318.25, 308.57,
  ]);
  await click(page, "Vergleichen");
  expect(await tableRows(page, "Wirkung SLP")).toContainEqual([
    "25.000",
    "308,57",
    "318,25",
    "+9,68",
  ]);
  expect(await tableRows(page, "Geänderte Werte")).toContainEqual([
    "SLP, Stufe 3, Preis",
    "1,166 ct/kWh",
    "1,2010 ct/kWh",
    "+3,0",
  ]);
});

test("with 2,000 versions the list draws only what is in view, and finds any of them", async () => {
  const many = Array.from({ length: 2000 }, (_, index) =>
    flatTalwerk(2024, String(index), "1", {
      id: `netz${index}-2024`,
      operator: { id: `netz${index}`, name: `Netz ${index} GmbH` },
    }),
  );
  const excel = await openInExcel(shared);
  await loadSheets(excel.page, many);
  const list = excel.page.getByRole("list", { name: "Fassungen" });
  expect(await list.getByRole("button").count()).toBeLessThan(30);
  await excel.page.getByRole("searchbox").fill("netz1999");
  await expectText(excel.page, "netz1999-2024");
  expect(await slp(await openInExcel(shared, excel.workbook), "netz1999", 0)).toBe(1999);
});

test("a long name is shortened before its year, in the list and in a choice", async () => {
  const { page } = await openInExcel(shared);
  const operator = { id: "stadtwerke-bad-neuenahr-ahrweiler-netzgesellschaft", name: "Ahrtal" };
  const id = `${operator.id}-2024-vorlaeufig`;
  await loadSheets(page, flatTalwerk(2024, "1", "1", { id, operator }));
  await click(page, "Zurück");
  const row = page.getByRole("button", { name: operator.id });
  const year = row.getByText("-2024-vorlaeufig");
  const [outer, inner] = [await row.boundingBox(), await year.boundingBox()];
  expect(inner.x + inner.width).toBeLessThanOrEqual(outer.x + outer.width);
  expect(await year.evaluate((text) => text.scrollWidth - text.clientWidth)).toBe(0);
  await openTab(page, "Rechner");
  expect(await page.locator(`option[value="${id}"]`).innerText()).toBe(
    "stadtwer…ellschaft-2024-vorlaeufig",
  );
});

describe("bringing a sheet", () => {
  const start = async () => {
    const excel = await openInExcel(shared);
    await click(excel.page, "Preisblatt hinzufügen");
    return excel;
  };

  test("from a PDF: nothing is stored before the review, and a tier with a mistyped digit gives no price", async () => {
    const excel = await start();
    const { page, workbook } = excel;
    await upload(page, "Dateien wählen", {
      "bergland.pdf": await pdfOf(PRINTED_SHEET.replace("13,00\t1,500", "13,00\t1,560")),
    });
    await expectText(page, "1,560 sieht nach einem Tippfehler aus");
    await expectText(page, "Diese Stufe ist nicht übernommen");
    expect(workbook.parts.size).toBe(0);
    await save(page);
    expect(await slp(excel, "Bergland Gasnetz", 100_000)).toBe("#N/A");
    expect(await slp(excel, "Bergland Gasnetz", 20_000)).toBe(396);
  });

  test("from pasted text, with a question and the missing head", async () => {
    const excel = await start();
    const { page } = excel;
    await field(page, "Text aus dem PDF oder der Webseite").fill(
      "SLP\nStufe\tbis kWh\tct/kWh\n1\t1.000\t3,000\n2\t9.000\t2,000",
    );
    await click(page, "Text lesen");
    await field(page, "Netzbetreiber").pressSequentially("Stadtwerke Süd");
    await field(page, "Gültig ab").fill("1.1.2024");
    await page.getByRole("radio", { name: /^Stufen/ }).click();
    await save(page);
    expect(await slp(excel, "stadtwerke-sued-2024", 2000)).toBe(40);
  });

  test("from the selected cells", async () => {
    const excel = await start();
    excel.workbook.fill(PRINTED_SHEET.split("\n").map((line) => line.split("\t")));
    await click(excel.page, "Markierte Zellen lesen");
    await save(excel.page);
    expect(await slp(excel, "Bergland Gasnetz", 20_000)).toBe(396);
  });

  test("from nothing", async () => {
    const excel = await start();
    const { page } = excel;
    await click(page, "Mit leerem Preisblatt beginnen");
    const values = {
      Netzbetreiber: "Talwerk",
      "Gültig ab": "01.01.2024",
      "SLP, Zeile 1, Grundpreis": "12",
      "SLP, Zeile 1, Preis": "1,5",
    };
    for (const [label, value] of Object.entries(values)) await field(page, label).fill(value);
    await click(page, /^Messstellenbetrieb/);
    await click(page, "Zähler: Zeile hinzufügen");
    await field(page, "Zähler, Zeile 1, Zähler").fill("G4 bis G16");
    await field(page, "Zähler, Zeile 1, €/Jahr").fill("9,90");
    await save(page);
    expect([
      await slp(excel, "talwerk", 1000),
      await excel.call("MESSSTELLENBETRIEB", "talwerk", "G10"),
    ]).toEqual([27, [[9.9]]]);
  });

  test("that is a scan or broken JSON gives the cause, and markup in a name stays text", async () => {
    const { page } = await start();
    await upload(page, "Dateien wählen", { "scan.pdf": await pdfOf("") });
    await expectText(page, "vermutlich ist es gescannt");
    await upload(page, "Dateien wählen", {
      "blatt.json": JSON.stringify(flatTalwerk(2024, "1", "1,5")),
    });
    await expectText(page, "tables.slp.tiers.0.price");
    await upload(page, "Dateien wählen", {
      "blatt.json": JSON.stringify(talwerk(2024, { operator: { id: "x", name: "<b>Netz</b>" } })),
    });
    await expectText(page, "<b>Netz</b>");
  });
});
