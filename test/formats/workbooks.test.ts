import { utils, write } from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { importPriceSheet } from "../../src";
import { openFile } from "../../src/formats/file";
import { readWorkbook } from "../../src/formats/spreadsheet/readWorkbook";
import { tablesOf } from "../../src/formats/tableFile";
import { checkFile } from "../support/checkFiles";
import { PRINTED_SHEET } from "../support/sheets";
import { workbookOf } from "../support/workbooks";

const rowsIn = async (file) => [...(await tablesOf(openFile(Buffer.from(file), 1e9)))[0].rows];
const SHEET = "xl/worksheets/sheet1.xml";
const changed = (file, change) => {
  const parts = Object.entries(unzipSync(file)).map(([name, part]) => [name, strFromU8(part)]);
  const result = change(Object.fromEntries(parts));
  return zipSync(
    Object.fromEntries(Object.entries(result).map(([name, xml]) => [name, strToU8(xml)])),
  );
};
const inSheet = (file, from, to) =>
  changed(file, (parts) => ({ ...parts, [SHEET]: parts[SHEET].replace(from, to) }));

// 17,07 € + 20.000 kWh × 1,166 ct + 9,35 € + 1,99 €
const TABLE = [
  ["Netzbetreiber", "Von", "Bis", "kWh", "Zähler", "Netto"],
  ["enm", { t: "n", v: 42_736, z: "dd/mm/yyyy" }, "31.12.2017", 20_000, "G4", 261.61],
];
const RIGHT = [{ status: "OK", expected: 261.61, period: "01.01.2017 bis 31.12.2017" }];

describe.each(["xlsx", "xlsm", "xlsb", "biff8", "ods", "fods", "xlml"])("saved as %s", (type) => {
  test("invoices are checked", async () => {
    expect(await checkFile(workbookOf({ Liste: TABLE }, type))).toMatchObject(RIGHT);
  });

  test("a price sheet is imported", async () => {
    const rows = PRINTED_SHEET.split("\n").map((line) => line.split("\t"));
    const { sheet } = await importPriceSheet(workbookOf({ Tabelle1: rows }, type));
    expect(sheet.tables).toEqual((await importPriceSheet(PRINTED_SHEET)).sheet.tables);
  });
});

test.each([
  ["cells without an address", (file) => inSheet(file, /<c r="\w+"/g, "<c")],
  [
    "an empty formatted cell in the last row",
    (file) => inSheet(file, "</sheetData>", '<row r="1048576"><c r="XFD1048576" s="1"/></row>$&'),
  ],
  [
    "a part in other capitals than its reference",
    (file) =>
      changed(file, ({ "xl/sharedStrings.xml": strings, ...rest }) => ({
        ...rest,
        "xl/SharedStrings.xml": strings,
      })),
  ],
  [
    "a chart on a tab of its own",
    (file) =>
      changed(file, (parts) => ({
        ...parts,
        "xl/chartsheets/sheet1.xml": "<chartsheet><sheetViews/></chartsheet>",
        "xl/workbook.xml": parts["xl/workbook.xml"].replace(
          "<sheets>",
          '$&<sheet name="Diagramm" sheetId="9" r:id="rId99"/>',
        ),
        "xl/_rels/workbook.xml.rels": parts["xl/_rels/workbook.xml.rels"].replace(
          "</Relationships>",
          '<Relationship Id="rId99" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/chartsheet" Target="chartsheets/sheet1.xml"/>$&',
        ),
      })),
  ],
])("an xlsx file with %s is read", async (_, change) => {
  expect(await checkFile(change(workbookOf({ Liste: TABLE })))).toMatchObject(RIGHT);
});

test("dates become what their format shows, in either date system", async () => {
  const formats = ["dd/mm/yyyy", "mmm yy", "dd/mm/yyyy hh:mm"];
  const times = [0.25, 1].map((v) => ({ t: "n", v, z: "[h]:mm" }));
  for (const [date1904, v] of [
    [false, 42_795],
    [true, 41_333],
  ]) {
    const book = utils.book_new(
      utils.aoa_to_sheet([[...formats.map((z) => ({ t: "n", v, z })), ...times]]),
    );
    book.Workbook = { WBProps: { date1904 } };
    expect(await rowsIn(write(book, { type: "buffer" }))).toEqual([
      ["2017-03-01", "2017-03", "2017-03-01 00:00", "06:00", "24:00"],
    ]);
  }
});

describe("no empty cell is made of", () => {
  test.each(["xlsx", "xlsb", "biff8"])("an error in %s", async (type) => {
    expect(await rowsIn(workbookOf({ A: [[1, { t: "e", v: 0x2a }]] }, type))).toEqual([[1, "#NV"]]);
  });

  test.each(["<f>A1</f>", "<f>A1</f><v></v>"])("the uncalculated formula %s", async (content) => {
    const file = inSheet(workbookOf({ A: [[1, 2]] }), "<v>2</v>", content);
    expect(await rowsIn(file)).toEqual([[1, "#FORMEL OHNE WERT"]]);
  });

  test("an error or a bare number in ods", async () => {
    const cells =
      '<table:table-cell office:value-type="float" office:value="7"/>' +
      '<table:table-cell office:value-type="string" office:string-value="" calcext:value-type="error"><text:p>#NV</text:p></table:table-cell>';
    const file = changed(workbookOf({ A: [[1]] }, "ods"), (parts) => ({
      ...parts,
      "content.xml": parts["content.xml"].replace("</table:table-row>", `${cells}$&`),
    }));
    expect(await rowsIn(file)).toEqual([[1, 7, "#NV"]]);
  });

  test("a merged cell, unless the merge is only layout", async () => {
    const rows = [["Titel"], ["enm", null, "2017", null], [null, null, "a", "b"]];
    expect(await rowsIn(workbookOf({ A: rows }, "xlsx", ["A1:D1", "A2:B3", "C2:D2"]))).toEqual([
      ["Titel", null, null, null],
      ["enm", null, "2017", "2017"],
      ["enm", null, "a", "b"],
    ]);
  });
});

test.each([
  ["quoted-printable", (html) => html.replace("ä", "=C3=A4").replace("Netto", "Net=\r\nto")],
  ["base64", (html) => Buffer.from(html).toString("base64").replace(/.{76}/g, "$&\r\n")],
])("MHTML in %s is read", async (encoding, encode) => {
  const rows = [TABLE[0], ["enm", "01.01.2017", "31.12.2017", "20.000", "G4", "261,61"]];
  const html = `<table>${rows.map((row) => `<tr><td>${row.join("<td>")}`).join("")}</table>`;
  const lines = [
    ...["MIME-Version: 1.0", 'Content-Type: multipart/related;\r\n boundary="=_Teil"', ""],
    ...["--=_Teil", `Content-Transfer-Encoding: ${encoding}`, "Content-Type: text/html", ""],
    ...[encode(html), "--=_Teil", "Content-Type: text/css", "", "td {}", "--=_Teil--"],
  ];
  expect(await checkFile(lines.join("\r\n"))).toMatchObject(RIGHT);
});

describe("a workbook is refused", () => {
  test("before it is unpacked, if that would be too much", async () => {
    await expect(
      readWorkbook(zipSync({ "xl/workbook.xml": new Uint8Array(3e6) }), 2e6),
    ).rejects.toThrow("erlaubt sind 2 MB");
  });

  test("before it is filled, if a cell is repeated past the limit", async () => {
    const file = changed(workbookOf({ A: [[1]] }, "ods"), (parts) => ({
      ...parts,
      "content.xml": parts["content.xml"]
        .replace("<table:table-row", '$& table:number-rows-repeated="1000000"')
        .replace("<table:table-cell", '$& table:number-columns-repeated="1000"'),
    }));
    await expect(readWorkbook(file)).rejects.toThrow("20.000.000 Zellen");
  });

  test("if a tab breaks off or is missing, so that no tab passes for empty", async () => {
    const file = workbookOf({ A: TABLE, B: TABLE });
    await expect(readWorkbook(inSheet(file, /<\/row>.*/, ""))).rejects.toThrow("beschädigt");
    const lacking = changed(file, (parts) => (delete parts[SHEET], parts));
    await expect(readWorkbook(lacking)).rejects.toThrow("beschädigt");
  });
});
