import { csvRows, toCsv } from "../../src/formats/csv";
import { writeXlsx } from "../../src/formats/spreadsheet/writeXlsx";
import { readWorkbook } from "../../src/formats/spreadsheet/readWorkbook";
import { checkFile, profilesIn } from "../support/checkFiles";
import { mutate, randomFrom } from "../support/random";

const TABLE = [
  ["Netzbetreiber", "Von", "Bis", "Menge", "Zählergröße", "Netto"],
  ["RhönEnergie", "01.01.2015", "31.12.2015", "40.000", "G2,5", "452,00"],
  ["enm", "01.01.2017", "31.12.2017", "25.000", "G4", "1.319,91"],
];
const CLEAN = [
  { status: "OK", difference: 0 },
  { status: "Abweichung", difference: 1000 },
];
const joined = (separator, end = "\r\n", rows = TABLE) =>
  rows.map((row) => row.join(separator)).join(end) + end;
const quoted = TABLE.map((row) => row.map((cell) => `"${cell}"`));

test.each([
  ["semicolons in Windows-1252", Buffer.from(joined(";"), "latin1")],
  ["tabs in UTF-16", Buffer.from(`\ufeff${joined("\t")}`, "utf16le")],
  ["commas and quotes", joined(",", "\n", quoted)],
  ["old Mac line ends, a sep line and a title", `sep=;\nExport 2017;;;;;\r\r${joined(";", "\r")}`],
  [
    "an SAP list with bars and rules",
    `${"-".repeat(40)}\n${TABLE.map((row) => `| ${row.join(" | ")} |\n|${"-".repeat(38)}|`).join("\n")}`,
  ],
  [
    "HTML under the name .xls",
    `<html><table>${TABLE.map((row) => `<tr><td>${row.join("</td><td>")}</td></tr>`).join("")}</table>`,
  ],
  [
    "English numbers and dates",
    'Netzbetreiber,Von,Bis,Menge,Zähler,Netto\nrhoenenergie,1/1/2015,12/31/2015,40000,G2.5,452.00\nenm,1/1/2017,12/31/2017,"25,000",G4,1319.91',
  ],
])("invoices saved with %s give the clean result", async (_, file) => {
  expect(await checkFile(file)).toMatchObject(CLEAN);
});

test("invoices in an xlsx file are found on whichever sheet they are", async () => {
  const file = await writeXlsx([
    { name: "Deckblatt", cells: [["Rechnungen"]] },
    { name: "Daten", cells: TABLE },
  ]);
  expect(await checkFile(file)).toMatchObject(CLEAN);
});

test("a row with a stray separator is not read askew", async () => {
  expect(
    await checkFile("Netzbetreiber,kWh,Netto\nenm,25000,308,57\nenm,25000,308.57"),
  ).toMatchObject([{ status: "Nicht prüfbar" }, { status: "OK" }]);
});

test("an unclosed quote is named, not swallowed", async () => {
  expect(
    await checkFile('Netzbetreiber;kWh;Netto\nenm;25000;308,57\n"enm;1;1\nenm;1;1'),
  ).toMatchObject([{ place: 0, reason: expect.stringContaining("Zeile 3 nimmt kein Ende") }]);
});

test.each([
  ['"Zur Linde" Anbau', 'Hotel "Adler"'],
  ['"Zur Linde', 'Rohr 2"'],
  ['"Zur Linde', 'Hotel "Adler" Nord'],
])("the stray quotes in %s and %s are text, and swallow no row", (first, last) => {
  const rows = [
    ["Nr", "Ort", "Netto"],
    ["1", first, "5"],
    ["2", "Schule", "6"],
    ["3", last, "7"],
  ];
  expect([...csvRows(joined(";", "\r\n", rows))]).toEqual(rows);
});

test("a CSV row past the limit is refused by that name", () => {
  for (const field of ["x;", '"x";'])
    expect(() => [...csvRows(`a;b\n${field.repeat(260_000)}`)]).toThrow(
      /Zeile 2 .* 500.000 Zeichen/,
    );
});

test("quoted fields keep their separators, quotes and line breaks", () => {
  expect([...csvRows('="007"; "a;b" ;""\r\n')]).toEqual([["007", "a;b", ""]]);
  const rows = Array.from({ length: 100 }, (_, index) => [`a${index}`, `x;"y"\r\nz`, "1,5"]);
  expect([...csvRows(toCsv(rows))].map(String)).toEqual(rows.map(String));
});

test("text that starts with = + - @ stays text in CSV and xlsx, and numbers stay numbers", async () => {
  const cells = [["=1+1", "+49", "-x", "@A1", -1.5]];
  expect(toCsv(cells)).toBe("'=1+1;'+49;'-x;'@A1;-1,5\r\n");
  expect((await readWorkbook(await writeXlsx([{ name: "A", cells }])))[0].grid).toEqual(cells);
});

test("load profiles of several files are joined", async () => {
  const [profile] = await profilesIn(
    "Zeit;kWh\n01.01.2017 06:00;1.200,5",
    "time,kWh\n2017-01-01T07:00+01:00,1.200",
  );
  expect(profile.values.map(({ kWh }) => kWh.toNumber())).toEqual([1200.5, 1.2]);
});

test("mutated files never crash a reader", async () => {
  const random = randomFrom(1252);
  const files = [
    Buffer.from(joined(";")),
    Buffer.from("Datum;Uhrzeit;kWh\n01.01.2017;06:00;1,5\n01.01.2017;07:00;2"),
    await writeXlsx([{ name: "A", cells: TABLE }]),
  ];
  const outcomes = new Set();
  for (let run = 0; run < 600; run++) {
    const file = mutate(files[run % 3], random);
    for (const read of [checkFile, profilesIn])
      outcomes.add(
        await read(file).then(
          () => "read",
          (error) => error.code ?? error,
        ),
      );
  }
  expect([...outcomes].sort()).toEqual(["#VALUE!", "read"]);
});
