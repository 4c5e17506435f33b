import { messages, price, read, START } from "../support/importing";

const CASES = [["SLP"], ["RLM", "täglich"], ["RLM", "stündlich"]];
const readings = ({ sheet }, cases = CASES) =>
  cases.map((args) => price(sheet, "MESSDIENSTLEISTUNG", ...args));

/** A yearly reading on one line, then two whose prices stand on their labels' second lines. */
function wrapped(yearly, first, second) {
  const row = (label, amount) => label.padEnd(50) + amount.padStart(6);
  const two = (turnus, amount) =>
    `${first.replace("#", turnus)}\n${row(second.replace("#", turnus), amount)}`;
  const rows = [
    row("Leistung", "€/a"),
    row(yearly, "3,00"),
    two("täg", "200,00"),
    two("stünd", "900,00"),
  ];
  return read(`${START}2. Messung\n${rows.join("\n")}`);
}

test.each([
  ["SLP, jährliche Ablesung", "bei RLM mit #licher Messwert-", "übermittlung"],
  ["ohne Leistungsmessung", "mit Leistungsmessung, #liche", "Auslesung"],
  ["jährliche Ablesung", "#liche Auslesung", "des Lastgangs"],
  ["jährliche Ablesung", "per Funk: #liche Auslesung", "des Lastgangs"],
])("„%s“ does not go on with „%s“", async (...labels) => {
  expect(readings(await wrapped(...labels))).toEqual([3, 200, 900]);
});

test("labels that have slipped by a row give no reading, and a warning", async () => {
  const result = await read(`${START}2. Messung
Leistung                            €/a
jährliche Ablesung und             3,00
tägliche Auslesung
Lastgang                         200,00`);
  expect(readings(result)).toEqual(["#N/A", "#N/A", "#N/A"]);
  expect(messages(result, "warning")).toMatch(/nicht verstanden/);
});

test("a sentence on hourly data does not take SLP from the one before", async () => {
  const result = await read(`${START}2. Messung
Kunde        €/a
SLP         3,00
RLM       200,00

Bei Kunden ohne Leistungsmessung wird einmal im Jahr abgelesen. Stündliche Werte
werden gegen einen Zuschlag von 700,00 €/a übermittelt.`);
  expect(
    readings(result, [
      ["RLM", "stündlich"],
      ["SLP", "stündlich"],
    ]),
  ).toEqual([900, "#N/A"]);
});

test("a reading on request takes no turnus from the column that it stands in", async () => {
  const result = await read(`${START}2. Messung
                  jährlich      monatlich
                       €/a            €/a
SLP                   3,00          36,00
Ablesung auf Wunsch                 25,00 € je Vorgang`);
  expect(readings(result, [["SLP"], ["SLP", "monatlich"]])).toEqual([3, 36]);
  expect(result.sheet.otherPrices).toMatchObject([{ price: "25.00" }]);
});

test.each([
  "2. Konzessionsabgabe\nTabelle 4                    Cent/kWh\nSondervertragskunden             0,03",
  "Ausdruck        Blatt 1 von 2\n\f\nMessung                   €/a\nSLP                      3,00",
])("a table's or a page's number is no unread price: %j", async (text) => {
  expect(messages(await read(START + text), "warning")).toBe("");
});
