import { toCsv } from "../../src/formats/csv";
import { writeXlsx } from "../../src/formats/spreadsheet/writeXlsx";
import { ciiInvoice, hybridPdf, ublInvoice } from "../support/einvoice";
import { invoicMessage, RIGHT_POSITIONS } from "../support/invoic";
import { interchange, msconsMessage, YEAR_2017 } from "../support/profiles";
import { workbookOf } from "../support/workbooks";
import { useBrowser } from "./support/browser";
import { openInExcel } from "./support/fakeExcel";
import {
  accessibilityFaults,
  click,
  expectText,
  field,
  openPage,
  openTab,
  showIn,
  tableRows,
  upload,
} from "./support/pane";
import { INVOICES, tour } from "./support/tour";

const shared = useBrowser();

test("every screen at 320 px has no serious axe-core finding and fits, in dark and in light", async () => {
  const excel = await openInExcel(shared, undefined, { colorScheme: "dark" });
  const schemes = ["dark", "light"];
  const faults = [];
  await tour(excel, async (name) => {
    for (const scheme of schemes) {
      await showIn(excel.page, scheme);
      const found = await accessibilityFaults(excel.page);
      faults.push(...found.map((fault) => `${name}, ${scheme}: ${fault}`));
    }
    // The next screen starts in the scheme that this one ended in.
    schemes.reverse();
  });
  expect(faults).toEqual([]);
});

test("a version can be opened and left by keyboard alone", async () => {
  const { page } = await openInExcel(shared);
  await expectText(page, "enm-2017");
  const focused = () =>
    page.evaluate(
      () => document.activeElement.getAttribute("aria-label") ?? document.activeElement.innerText,
    );
  for (let presses = 0; presses < 20 && !(await focused()).startsWith("enm-2017"); presses++)
    await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expectText(page, "Prüfsumme");
  await page.keyboard.press("Shift+Tab");
  expect(await focused()).toBe("Zurück");
  await page.keyboard.press("Enter");
  await expectText(page, "Preisblatt hinzufügen");
});

test("the calculator shows the bill, and asks before it overwrites a cell", async () => {
  const { page, workbook } = await openInExcel(shared);
  await openTab(page, "Rechner");
  await field(page, "Preisblatt").selectOption("enm-2017");
  await field(page, "Menge (kWh)").fill("25.000");
  await click(page, "Messung und Abgabe");
  await field(page, "Zähler").selectOption("G4");
  await field(page, "Kundengruppe").selectOption("Tarif");
  await expectText(page, "Geben Sie die Einwohnerzahl an");
  await field(page, "Einwohner").fill("20.000");
  const rows = await tableRows(page, "Rechnung");
  expect(rows[1][0]).toContain("Stufe 3 · 25.000 kWh × 1,166 ct/kWh");
  expect(rows.slice(-3).map(([, amount]) => amount)).toEqual(["374,91", "71,23", "446,14"]);

  workbook.fill([["wichtig"]]);
  await click(page, "Formel in die markierte Zelle einfügen");
  await click(page, "Abbrechen");
  expect(workbook.read(workbook.active)).toEqual([["wichtig"]]);
  await click(page, "Formel in die markierte Zelle einfügen");
  await click(page, "Überschreiben");
  await expectText(page, "Die Formel steht in A1");
  expect(workbook.read(workbook.active)).toEqual([
    ['=NETZKOSTEN("enm-2017",25000,,"G4",,,"Tarif",20000)'],
  ]);
});

describe("the invoice check", () => {
  const open = async (workbook) => {
    const excel = await openInExcel(shared, workbook);
    await openTab(excel.page, "Prüfung");
    return excel;
  };

  test("totals a selection, jumps to a row, drafts an objection and writes a report of plain values", async () => {
    const { page, workbook } = await open();
    workbook.fill(INVOICES.with(2, ["'=R-2", ...INVOICES[2].slice(1)]), 4);
    await click(page, "Markierte Tabelle prüfen");
    await expectText(page, "OK: 1 · Abweichung: 2 · Nicht prüfbar: 1");
    expect(await tableRows(page, "Abweichungen nach Ursache")).toEqual([
      ["Falsche Preisstufe", "1", "27,29", "0,00"],
      ["Grundpreis: Monat und Jahr verwechselt", "1", "0,00", "11,22"],
    ]);
    await page.getByRole("button", { name: "Zur Zeile" }).first().click();
    await page.getByRole("button", { name: "Widerspruch", exact: true }).first().click();
    expect(await field(page, "Text für den Rechnungssteller").inputValue()).toMatch(
      /335,86 € netto.*308,57 €.*27,29 € zu viel[^]*Stufe 2 statt Stufe 3/,
    );
    await click(page, "Prüfbericht als Blatt anlegen");
    await expectText(page, "Der Bericht steht auf dem Blatt");
    expect(workbook.selection).toMatchObject({ row: 6, rows: 1, columns: 4 });
    const cells = workbook.read(workbook.sheet("Prüfbericht")).flat();
    expect(cells).toEqual(
      expect.arrayContaining([
        "'=R-2",
        27.29,
        "'enm-2017",
        expect.stringMatching(/^'[0-9a-f]{64}$/),
      ]),
    );
    expect(cells.filter((cell) => String(cell).startsWith("="))).toEqual([]);
  });

  test("remembers a column, a sender and master data in the workbook", async () => {
    const table = await writeXlsx([
      {
        name: "A",
        cells: [
          ["VNB", "Menge", "Zahlung"],
          ["enm", 25_000, 308.57],
        ],
      },
    ]);
    const positions = [...RIGHT_POSITIONS, ["zaehler", 1, 9.35, 9.35], ["messung", 1, 1.99, 1.99]];
    const files = {
      "liste.xlsx": table,
      "rechnung.edi": interchange("INVOIC", [invoicMessage({ sender: "Netzservice", positions })]),
    };
    const { page, workbook } = await open();
    await upload(page, "Dateien prüfen", files);
    await expectText(page, "fehlt die Spalte Netto");
    await field(page, "Bedeutung der Spalte Zahlung").selectOption("Netto");
    await expectText(page, "OK: 1 · Abweichung: 0 · Nicht prüfbar: 1");
    await click(page, "Absender und Artikel");
    await field(page, "Absender 9870000000001").selectOption("enm");
    await expectText(page, "OK: 2 · Abweichung: 0");
    await click(page, /^Stammdaten/);
    await field(page, "Marktlokation").fill("51000000001");
    await field(page, "Zähler").fill("G16");
    await click(page, "Speichern");
    await expectText(page, "Falsche Zählergruppe");

    const reopened = await open(workbook);
    await expectText(reopened.page, "Stammdaten (1)");
    await upload(reopened.page, "Dateien prüfen", files);
    await expectText(reopened.page, "OK: 1 · Abweichung: 1");
  });

  test("checks e-invoices under a chosen operator, shows their positions and gathers one letter", async () => {
    const invoice = (number, fixed) => ({
      number,
      seller: "Gasvertrieb Süd GmbH",
      period: { from: "2017-01-01", to: "2017-12-31" },
      lines: [
        { name: "Energiepreis", quantity: 20_000, unit: "KWH", price: 0.04 },
        { name: "Arbeitspreis Netz", quantity: 20_000, unit: "KWH", price: 0.01166 },
        { name: "Grundpreis Netz", unit: "ANN", price: fixed },
      ],
    });
    const { page } = await open();
    await upload(page, "Dateien prüfen", {
      "a.xml": ublInvoice(invoice("L1", 27.07)),
      "b.pdf": await hybridPdf(ciiInvoice(invoice("L2", 19.07))),
      "leer.csv": "",
    });
    await expectText(page, "Der Netzbetreiber fehlt");
    await expectText(page, "Die Datei ist leer");
    await field(page, "Netzbetreiber, wo keiner genannt ist").selectOption("enm");
    await expectText(page, "12,00 € zu viel");
    await page.getByRole("button", { name: "Positionen" }).first().click();
    expect(await tableRows(page, "Berechnet und Soll je Position")).toEqual([
      ["Energiepreis", "800,00", "ungeprüft"],
      ["Arbeitspreis Netz", "233,20", "233,20"],
      ["Grundpreis Netz", "27,07", "17,07"],
      ["Netto", "1.060,27", "1.050,27"],
    ]);
    await field(page, "Gesammelter Widerspruch an").selectOption("Gasvertrieb Süd GmbH");
    expect(await field(page, "Text für den Rechnungssteller").inputValue()).toMatch(
      /1\. Rechnung L1[^]*2\. Rechnung L2/,
    );
    expect(await accessibilityFaults(page)).toEqual([]);
  });

  test("opens an .xls file, and says what it set aside and did not use", async () => {
    const rows = [
      [...INVOICES[0], "Filiale"],
      [...INVOICES[1], "Nord"],
      ["Summe", "", 25_000, 308.57],
    ];
    const { page } = await open();
    await upload(page, "Dateien prüfen", {
      "alt.xls": workbookOf({ Liste: rows, Notiz: [["Entwurf"]] }, "biff8"),
    });
    await expectText(page, "1 von 2 Tabellen gelesen: 1 Zeile mit Ergebnis, 3 ausgelassen.");
    await click(page, "Gelesen und ausgelassen");
    for (const text of ["(Summe): Zeile 3", "Spalten: „Filiale“", "keine Rechnungen"])
      await expectText(page, text);
    expect(await accessibilityFaults(page)).toEqual([]);
  });

  test("can be cancelled at 100,000 invoices, and can finish them", async () => {
    const { page } = await open();
    const files = {
      "viele.csv": toCsv([
        INVOICES[0],
        ...Array.from({ length: 100_000 }, (_, index) => [`R${index}`, "enm", 25_000, 308.57]),
      ]),
    };
    await upload(page, "Dateien prüfen", files);
    await click(page, "Abbrechen");
    await expectText(page, "Abgebrochen.");
    await click(page, "Erneut prüfen");
    await page.getByText("OK: 100.000 ·").waitFor({ timeout: 90_000 });
  });
});

test("a load profile is charted with its peak, and goes into the workbook with LASTGANG beside it", async () => {
  const { page, workbook, call } = await openInExcel(shared);
  await openPage(page, "Rechner", "Lastgang");
  const hours = YEAR_2017((hour) => (hour === 100 ? 50 : 2)).toSpliced(800, 1);
  await upload(page, "Dateien wählen", {
    "lastgang.edi": interchange("MSCONS", [msconsMessage(hours)]),
  });
  await expectText(page, "17.566 kWh; Spitze 50 kW am 05.01.2017 10:00 Uhr");
  await expectText(page, "Februar 2017: 1 Stunde ohne Wert");
  await click(page, "In die Arbeitsmappe übernehmen");
  await expectText(page, "Der Lastgang steht auf dem Blatt");
  const sheet = workbook.sheet("Lastgang 51000000001");
  expect(workbook.read(sheet)[0][4]).toBe("=LASTGANG(A1:C8760)");
  const months = await call(
    "LASTGANG",
    workbook.range(sheet, { row: 0, column: 0, rows: 8760, columns: 3 }).Values,
    null,
  );
  expect(months.slice(1, 3).map((month) => [month[1], month[6]])).toEqual([
    [1536, "vollständig"],
    [1342, "unvollständig"],
  ]);
});

test("what-if answers a site's questions, and builds a live grid with a native chart", async () => {
  const { page, workbook } = await openInExcel(shared);
  await openPage(page, "Rechner", "Was wäre wenn");
  await field(page, "Preisblatt").selectOption("enm-2017");
  await field(page, "Menge (kWh)").fill("25 Mio.");
  await field(page, "Leistung (kW)").fill("10.000");
  expect((await tableRows(page, "Antworten")).map(([, answer]) => answer)).toEqual([
    "0,123 ct/kWh",
    "noch 5.000.000 kWh, dann 0,108 ct/kWh",
    "7,08 €/kW",
    "noch 500 kW, dann 6,40 €/kW",
    "7.080,00 € im Jahr",
  ]);
  await click(page, "Menge × Leistung");
  await expectText(page, "ist angelegt");
  const sheet = workbook.sheet("Was wäre wenn");
  expect(workbook.read(sheet)[8].slice(0, 2)).toEqual([
    "=ROUND($B$4*0.5,0)",
    "=NETZENTGELT_RLM($B$6,$A9,ROUND($B$5*0.8,0))",
  ]);
  expect(sheet.charts).toMatchObject([
    {
      type: "Line",
      data: { row: 7, column: 1, rows: 12, columns: 5 },
      categories: { row: 8, column: 0, rows: 11 },
    },
  ]);
});

test("an example sheet never takes the place of an existing one, and a values copy holds no formula", async () => {
  const { page, workbook } = await openInExcel(shared);
  workbook.addSheet("netzkosten");
  await openPage(page, "Hilfe", "Beispiele");
  await click(page, "Netzkosten");
  await expectText(page, "„Netzkosten 2“ ist angelegt");
  await openPage(page, "Formeln", "Weitergeben");
  await click(page, "Aktives Blatt als Werte kopieren");
  await expectText(page, "„Werte Netzkosten 2“ ist angelegt");
  const formulas = (name) =>
    workbook
      .read(workbook.sheet(name))
      .flat()
      .filter((cell) => /^=NETZKOSTEN/.test(cell)).length;
  expect([formulas("Netzkosten 2"), formulas("Werte Netzkosten 2")]).toEqual([8, 0]);
});

test("the self-test fails where formulas are not calculated, can be copied, and cleans up", async () => {
  const { page, workbook } = await openInExcel(shared, undefined, {
    permissions: ["clipboard-read", "clipboard-write"],
    hasFakeClock: true,
  });
  await openPage(page, "Hilfe", "Selbsttest");
  let tested;
  workbook.before = () => void (tested ??= workbook.sheets[1]);
  await click(page, "Selbsttest starten");
  while (!(await page.getByText("Fehlgeschlagene Prüfungen").isVisible()))
    await page.clock.fastForward(5000);
  expect(await tableRows(page, "Ergebnis")).toEqual(
    expect.arrayContaining([
      ["Text mit = bleibt Text", "Bestanden"],
      ["Speichern und Zurücklesen in der Arbeitsmappe", "Bestanden"],
      ["Formel in der Spalte einer Tabelle", "Fehlgeschlagen: „0“ statt „3000“"],
      ["Großer Bereich (30.000 Zellen)", "Fehlgeschlagen: „0“ statt „9500000“"],
    ]),
  );
  expect(tested.tables).toMatchObject([
    { columns: ["Menge", "Energie"], body: { row: 1, rows: 2 } },
  ]);
  expect(tested.cells.get("2,8")).toBe("=GAS_KWH([@Menge],1,10)");
  expect([workbook.sheets.length, workbook.parts.size]).toEqual([1, 0]);
  await click(page, "Ergebnis kopieren");
  await expectText(page, "In die Zwischenablage kopiert");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /Text mit = bleibt Text\tBestanden[^]*Umgebung\tBeobachtet: Excel 16.* \(PC\)/,
  );
});
