import { gridOf, lackOf } from "../../src/importer/assignment/assignment";
import { tableInBox } from "../../src/importer/assignment/box";
import { interpret, readSource } from "../../src/importer/importPriceSheet";
import { HOPELESS_SHEET } from "../support/hopeless";
import { HEAD, messages, price } from "../support/importing";
import { pdfOf } from "../support/pdf";
import { PRINTED_SHEET } from "../support/sheets";

const SLP_TITLES = ["", "bis kWh", "Grundpreis €/Jahr", "Arbeitspreis ct/kWh"];

const tableWith = ({ layout }, text) =>
  layout.blocks.find((block) => block.cells?.some((cell) => cell.text === text));
const assign = (table, subject, titles, isTurned = false) => ({
  table,
  subject,
  titles,
  isTurned,
  skipped: gridOf(table, isTurned).flatMap((cells, row) =>
    cells.some((cell) => /\d/.test(cell?.text ?? "")) ? [] : row,
  ),
});
const readWith = (source, ...assignments) => interpret(source, "blatt", { assignments });

test("a refused document keeps its operator and date", async () => {
  const { draft, blank } = readWith(await readSource(`${HEAD}Sehr geehrte Damen und Herren`));
  expect([draft, blank.operator.name, blank.validFrom]).toEqual([
    undefined,
    "Talwerk Netz GmbH",
    "2024-01-01",
  ]);
});

test("assigned columns and rows give tables, which the proof then checks", async () => {
  const source = await readSource(HOPELESS_SHEET);
  expect(readWith(source).sheet?.tables ?? {}).toEqual({});
  const { sheet, findings } = readWith(
    source,
    assign(tableWith(source, "2,400"), "slp", SLP_TITLES),
    assign(
      tableWith(source, "19,50"),
      "leistung",
      ["bis kW", "Sockelbetrag €/Jahr", "Leistungspreis €/kW"],
      true,
    ),
  );
  // 36 + 20.000 × 1,8 ct; 4.240 + 1.000 × 14,20
  expect([price(sheet, "NETZENTGELT_SLP", 20_000), price(sheet, "LEISTUNGSENTGELT", 1000)]).toEqual(
    [396, 18_440],
  );
  expect(findings.filter(({ code }) => code === "proof").map(({ path }) => path[1])).toEqual([
    "slp",
    "leistung",
  ]);
});

test("a box on a page is a table whose amounts keep their places, and each is counted once", async () => {
  const source = await readSource(await pdfOf(HOPELESS_SHEET));
  const box = { left: 140, right: 500, top: 79, bottom: 128 };
  const table = tableInBox(source.layout, source.pdf.pages[0], box);
  const { sheet, account } = readWith(source, assign(table, "slp", SLP_TITLES.slice(1)));
  expect(price(sheet, "NETZENTGELT_SLP", 100_000)).toBe(1656);
  const entry = account.find(({ value }) => value === "1.800");
  expect([entry.path, entry.page, entry.box.left]).toEqual([
    ["tables", "slp", "tiers", 1, "price"],
    1,
    405,
  ]);
  expect(source.layout.lines[entry.lines[0]].text).toContain("1,800");
  const valuesOf = (entries) => entries.map(({ value }) => value).sort();
  expect(valuesOf(account)).toEqual(valuesOf(readWith(source).account));
});

test("a found table that is really three gives one at a time, and keeps the rest", async () => {
  const source = await readSource(HOPELESS_SHEET.replace(/^\d\. /gm, ""));
  const table = tableWith(source, "2,400");
  expect(tableWith(source, "38,00")).toBe(table);
  const skipped = gridOf(table, false).flatMap(([first], row) =>
    /^[a-d]$/.test(first?.text) ? [] : row,
  );
  const { sheet, account } = readWith(source, { ...assign(table, "slp", SLP_TITLES), skipped });
  expect(price(sheet, "NETZENTGELT_SLP", 20_000)).toBe(396);
  expect(account).toHaveLength(18);
});

test("a column without a role is set aside in view", async () => {
  const source = await readSource(HOPELESS_SHEET);
  const result = readWith(
    source,
    assign(tableWith(source, "14,40"), "metering", [
      "Bezeichnung",
      "",
      "Messstellenbetrieb €/Jahr",
    ]),
  );
  expect(price(result.sheet, "MESSSTELLENBETRIEB", "G16")).toBe(38);
  expect(result.account.find(({ value }) => value === "7.30").reason).toMatch(/weggelassen/);
  expect(messages(result, "warning")).toContain("Bei der Zuordnung weggelassen: 2 Beträge");
});

test.each([
  ["reading", "jährlich\t4,20\nmonatlich\t50,40", ["Bezeichnung", "Messung SLP €/Jahr"]],
  ["billing", "jährlich\t4,20\nmonatlich\t50,40", ["Bezeichnung", "Abrechnung SLP €/Jahr"]],
  ["levy", "Kochen\t0,51\nSondervertrag\t0,03", ["Kundengruppe", "Konzessionsabgabe ct/kWh"]],
])("a table can be assigned as %s", async (subject, rows, titles) => {
  const source = await readSource(`${HEAD}\n${rows}`);
  const table = source.layout.blocks.find(({ kind }) => kind === "table");
  const { prices, rates } = readWith(source, assign(table, subject, titles)).draft[subject];
  expect((prices ?? rates).map((entry) => entry.price).sort()).toEqual(
    subject === "levy" ? ["0.03", "0.51"] : ["4.20", "50.40"],
  );
});

test("an assignment outranks what the reader found for the same purpose, and nothing else", async () => {
  const extra = `\n5. Anhang\nKl.\tM\tX\tY\na\t4.000\t10,00\t3,000\nb\t40.000\t50,00\t2,000\nc\t300.000\t250,00\t1,500\n\n6. Anhang\nG2,5 bis G6\t20,00\nG40\t90,00`;
  const source = await readSource(PRINTED_SHEET.replace(/Beispiel.*/, "") + extra);
  const { sheet } = readWith(
    source,
    assign(tableWith(source, "250,00"), "slp", SLP_TITLES),
    assign(tableWith(source, "90,00"), "metering", ["Bezeichnung", "Messstellenbetrieb €/Jahr"]),
  );
  expect([
    price(sheet, "NETZENTGELT_SLP", 20_000),
    price(sheet, "LEISTUNGSENTGELT", 100),
    price(sheet, "MESSSTELLENBETRIEB", "G4"),
    price(sheet, "MESSSTELLENBETRIEB", "G10"),
  ]).toEqual([450, 1950, 20, 38]);
});

test.each([
  ["columns", ["", "bis kWh", "Arbeitspreis ct/kWh", "Grundpreis €/Jahr"]],
  ["period", ["", "bis kWh", "Grundpreis €/Monat", "Arbeitspreis ct/kWh"]],
  ["unit", ["", "bis kWh", "Grundpreis €/Jahr", "Arbeitspreis €/MWh"]],
])("a table is not taken if its numbers refute the assigned %s", async (_, titles) => {
  const source = await readSource(HOPELESS_SHEET);
  const result = readWith(source, assign(tableWith(source, "2,400"), "slp", titles));
  expect(result.draft.tables.slp).toBeUndefined();
  expect(messages(result, "warning")).toContain("widersprechen Ihrer Zuordnung");
});

test("an assignment says what it lacks, and one that gives no price says so", async () => {
  const source = await readSource(HOPELESS_SHEET);
  const table = tableWith(source, "2,400");
  expect(
    [SLP_TITLES.with(3, ""), SLP_TITLES.with(1, ""), SLP_TITLES.with(0, "bis kWh"), SLP_TITLES].map(
      (titles) => lackOf(assign(table, "slp", titles)),
    ),
  ).toEqual([
    "Wählen Sie die Spalte mit dem Preis.",
    "Wählen Sie die Spalte mit den Grenzen der Stufen.",
    "Zwei Spalten haben dieselbe Bedeutung.",
    undefined,
  ]);
  const meters = assign(table, "metering", ["Bezeichnung", "", "Messstellenbetrieb €/Jahr", ""]);
  expect(messages(readWith(source, meters), "warning")).toContain("ergibt sie keinen Preis");
});
