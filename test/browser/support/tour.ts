import { toCsv } from "../../../src/formats/csv";
import { pdfOf } from "../../support/pdf";
import { YEAR_2017 } from "../../support/profiles";
import { PRINTED_SHEET, provedSheetOf } from "../../support/sheets";
import { SITE_INVOICES, SITES } from "../../support/sites";
import { choose, click, field, openPage, openTab, upload } from "./pane";

export const INVOICES = [
  ["Rechnung", "Netzbetreiber", "kWh", "Netto"],
  ["R-1", "enm", 25_000, 308.57],
  ["R-2", "enm", 25_000, 335.86],
  ["R-3", "freiberg", 25_000, 241.51],
  ["R-4", "Stadtwerke Ost", 9000, 150],
];

/** A heating year: high in winter, with a daily swing. */
export const PROFILE_CSV = `Zeit;kWh\n${YEAR_2017((hour) =>
  Math.round(
    900 + 600 * Math.cos(hour / 1394) + 140 * Math.sin(hour / 3.82) + 90 * Math.sin(hour / 61),
  ),
)
  .filter((_, hour) => hour !== 3000)
  .map(({ local, value }) => `${local};${value}`)
  .join("\n")}`;

/** Goes through every screen, and calls `visit` with each one's name. */
export async function tour({ page, workbook, enter, select }, visit) {
  const at = async (name, text) => {
    await page.getByText(text).filter({ visible: true }).first().waitFor();
    await visit(name);
  };
  await at("liste", "Energienetze Mittelrhein");
  await click(page, /^saalfeld-2016/);
  await click(page, /^SLP/);
  await click(page, /^Arbeit/);
  await at("fassung", "Sigmoid (nicht abgerechnet)");
  await choose(page, "Kopieren", "Als Szenario");
  await field(page, "Änderung in %").fill("3");
  await click(page, "Anwenden");
  await click(page, "SLP");
  await at("kopie", "Betroffen");
  await click(page, "In der Arbeitsmappe speichern");
  await click(page, "Vergleichen");
  await at("vergleich", "Geänderte Werte");
  await click(page, "Zurück");
  await click(page, "Zurück");
  await enter(5, 0, '=NETZENTGELT_SLP("enm",25000,2027)', 494.62);
  await enter(6, 0, '=NETZENTGELT_SLP("enm-2027",25000)', 494.62);
  await click(page, /^enm-2027/);
  await click(page, "Korrigieren");
  await click(page, "SLP");
  await field(page, "SLP, Zeile 3, Grundpreis").fill("25,73");
  await at("korrektur", "an ihre Stelle");
  await click(page, "In der Arbeitsmappe speichern");
  await at("speichern", "Wirkung auf Ihre Formeln");
  await click(page, "So speichern");
  await click(page, "Namen in Formeln");
  await click(page, /^SLP/);
  await field(page, "Eigener Name").fill("Koblenz");
  await click(page, "Namen hinzufügen");
  await at("namen", "steht jetzt für");
  await click(page, "Zurück");
  await click(page, /^enm-2027 /);
  await at("ersetzt", "An ihrer Stelle gilt");
  await click(page, "Zurück");
  workbook.active.cells.clear();
  workbook.active.results.clear();
  await click(page, "Preisblatt hinzufügen");
  await at("hinzufuegen", "Ohne Datei");
  await upload(page, "Dateien wählen", {
    "ahrtal.txt": provedSheetOf("Ahrtal"),
    "eifel.txt": provedSheetOf("Eifel"),
    "bergland.txt": PRINTED_SHEET.replace("13,00\t1,500", "13,00\t1,560"),
    "scan.pdf": await pdfOf(""),
  });
  await at("dateien", "Nichts offen (2)");
  await click(page, "Zurück");
  await click(page, "Verlassen");
  await click(page, "Preisblatt hinzufügen");
  await upload(page, "Dateien wählen", {
    "bergland-2025.pdf": await pdfOf(PRINTED_SHEET.replace("13,00\t1,500", "13,00\t1,560")),
  });
  await page.locator("canvas").waitFor();
  await at("import", "Tippfehler");
  await click(page, "Tabelle im Original zeigen");
  await page.locator("canvas").waitFor();
  await at("zeigen", "Gefundene Tabellen");
  await click(page, /^Seite 1: Stufe/);
  await field(page, "Die Tabelle gilt für").selectOption("slp");
  await field(page, "Spalte 2").selectOption("von kWh");
  await page.locator("canvas").waitFor();
  await at("zuordnen", "Was steht in den Spalten?");

  await openTab(page, "Rechner");
  await field(page, "Preisblatt").selectOption("enm-2017");
  await field(page, "Menge (kWh)").fill("25.000");
  await at("rechner", "Umsatzsteuer 19 %");
  workbook.fill(SITES);
  await openTab(page, "Budget");
  await at("standorte", "Neue Standorttabelle");
  await click(page, "Markierte Tabelle übernehmen");
  await at("budget", "Mengeneffekt");
  await openTab(page, "Prüfung");
  const invoices = SITE_INVOICES.map((row, at) => [...row, at === 0 ? "Netzbetreiber" : "enm"]);
  await upload(page, "Dateien prüfen", { "rechnungen.csv": toCsv(invoices) });
  await page.getByText("Prüfbericht als Blatt").waitFor();
  await openPage(page, "Budget", "Abgrenzung");
  await field(page, "Zum Ende von").selectOption("April");
  await at("abgrenzung", "30.04.2027");
  await openTab(page, "Rechner");
  workbook.names = [];
  workbook.active.cells.clear();
  workbook.fill(INVOICES);
  await click(page, "Formel in die markierte Zelle einfügen");
  await at("rueckfrage", "Zelle überschreiben?");
  await click(page, "Abbrechen");

  await openTab(page, "Prüfung");
  await click(page, "Markierte Tabelle prüfen");
  for (const section of ["Spalten", "Absender und Artikel", /^Stammdaten/])
    await click(page, section);
  await at("pruefung", "Prüfbericht als Blatt");

  await openPage(page, "Rechner", "Was wäre wenn");
  await field(page, "Preisblatt").selectOption("enm-2017");
  await field(page, "Menge (kWh)").fill("25 Mio.");
  await field(page, "Leistung (kW)").fill("10.000");
  await at("was-waere-wenn", "weniger Spitze");
  await openPage(page, "Rechner", "Lastgang");
  await upload(page, "Dateien wählen", { "lastgang.csv": PROFILE_CSV });
  await at("lastgang", "Höchste Stunde des Gastags");
  await openPage(page, "Hilfe", "Funktionen");
  await at("funktionen", "GAS_KWH");
  await enter(7, 0, '=NETZKOSTEN("enm-2017",25000,2017)', 24_993.11);
  await enter(8, 0, '=NETZENTGELT_SLP("Freiburg",25000)', "#N/A");
  await enter(9, 0, '=KONZESSIONSABGABE("enm",25000,"Tarif")', "#VALUE!");
  await select(7, 0);
  await openPage(page, "Formeln", "Diese Zelle");
  await at("zelle", "nicht als Jahr");
  await openPage(page, "Formeln", "Fehlerliste");
  await at("fehlerliste", "Einwohnerzahl");
  await openPage(page, "Hilfe", "Beispiele");
  await at("beispiele", "Beispielblätter");
  await openPage(page, "Formeln", "Weitergeben");
  await at("weitergeben", "Weitergabe ohne Add-in");
  await openPage(page, "Hilfe", "Selbsttest");
  await at("selbsttest", "Von Hand zu prüfen");

  workbook.parts.clear();
  await page.reload();
  await at("angehalten", "Dokumentprüfung");
}
