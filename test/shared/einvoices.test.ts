import { sum } from "../../src/engine/decimal";
import { looksLikeEInvoice, readEInvoice } from "../../src/formats/einvoice/read";
import { sharedBytes, sharedFiles, sharedText } from "../support/shared";

const FOLDER = "samples/einvoice";
const read = (file) => readEInvoice(sharedBytes(FOLDER, file));

/** The rows of the samples' own table. */
const SAMPLES = sharedText(FOLDER, "README.md")
  .split("\n")
  .filter((row) => /^\| \w+\//.test(row))
  .map((row) => {
    const [, file, , , kind, total, count] = row.split("|").map((cell) => cell.trim());
    const [net, currency] = total.split(" ");
    const [, syntax, typeCode] = /^(\w+) (\d+)/.exec(kind);
    return { file, syntax, typeCode, net: Number(net), currency, count: Number(count) };
  });

test("the table lists every sample", () => {
  const files = ["energy", "other"].flatMap((folder) =>
    sharedFiles(`${FOLDER}/${folder}`).map((name) => `${folder}/${name}`),
  );
  expect(SAMPLES.map(({ file }) => file).sort()).toEqual(files.sort());
});

test.each(SAMPLES)("$file has its stated net total, and its lines add up", async (sample) => {
  expect(looksLikeEInvoice(sharedBytes(FOLDER, sample.file))).toBe(true);
  const { syntax, typeCode, currency, totals, lines, uncountedLines } = await read(sample.file);
  expect([syntax === "UBL", typeCode, totals.net.toNumber(), currency]).toEqual([
    sample.syntax === "UBL",
    sample.typeCode,
    sample.net,
    sample.currency,
  ]);
  const listed = [...lines, ...uncountedLines].filter(
    ({ parentNames }) => syntax !== "UBL" || parentNames.length === 0,
  );
  expect(listed).toHaveLength(sample.count);
  expect(String(sum(lines.map(({ amount }) => amount)))).toBe(
    sample.count > 0 ? String(totals.lines) : "0",
  );
});

test.each(["03.01a", "03.04a", "03.05a"])("%s reads the same in both syntaxes", async (name) => {
  const [ubl, cii] = await Promise.all(
    ["ubl", "uncefact"].map(async (syntax) => {
      const { number, issueDate, period, lines, vat, totals } = await read(
        `energy/${name}-INVOICE_${syntax}.xml`,
      );
      return JSON.stringify({ number, issueDate, period, lines, vat, totals }, null, 1);
    }),
  );
  expect(cii).toBe(ubl);
});

test("sub-lines stand for their groups", async () => {
  const { lines } = await read("other/Extended_SubInvoiceLines_Hardware_Bsp2.xml");
  expect(lines.map(({ id, parentNames }) => `${id} ${parentNames}`)).toEqual([
    "0101 Subtotal hardware",
    "0102 Subtotal hardware",
    "0201 Subtotal Accessories",
    "0202 Subtotal Accessories",
  ]);
  expect((await read("other/04.01a-INVOICE_ubl.xml")).lines).toHaveLength(9);
});

test("the 91st month in the header of FeRD's own example costs only the header's period", async () => {
  const invoice = await read("energy/ZUGFeRD_1p0_EXTENDED_Kostenrechnung.pdf");
  expect(invoice.period).toBeUndefined();
  expect(invoice.periodProblem).toContain("„20139102“");
  expect(invoice.lines[0].properties).toEqual([
    { name: "Zählpunkt", value: "DE0001346484600000000000000100038" },
  ]);
});
