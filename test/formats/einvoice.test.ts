import { fromIso } from "../../src/engine/calendar";
import { ChargeError } from "../../src/engine/errors";
import { looksLikeEInvoice, readEInvoice } from "../../src/formats/einvoice/read";
import { ciiInvoice, hybridPdf, ublInvoice } from "../support/einvoice";
import { pdfOf } from "../support/pdf";
import { mutate, randomFrom } from "../support/random";

const bytesOf = (file) => (typeof file === "string" ? new TextEncoder().encode(file) : file);
/** The record with its Decimals as text, and without what is undefined. */
const read = async (file) => JSON.parse(JSON.stringify(await readEInvoice(bytesOf(file))));
const refusal = async (file) => {
  const error = await readEInvoice(bytesOf(file)).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ChargeError);
  return error.message;
};
const period = (from, to) => ({ from: fromIso(from), to: fromIso(to) });

/** `tag("a/b", x)` is `<a><b>x</b></a>`. The fixtures' default namespace stands in for their prefixes. */
const tag = (path, ...content) =>
  path
    .split("/")
    .reduceRight((inner, name) => `<${name}>${inner}</${name.split(" ")[0]}>`, content.join(""));
const ublOf = (...content) =>
  tag('Invoice xmlns="urn:oasis:names:specification:ubl:schema:xsd:Invoice-2"', ...content);
const ciiOf = (...content) =>
  tag(
    'CrossIndustryInvoice xmlns="urn:un:unece:uncefact:data:standard:CrossIndustryInvoice:100"',
    tag("ExchangedDocument/ID", "R-1"),
    tag("SupplyChainTradeTransaction", ...content),
  );

const YEAR = { from: "2017-01-01", to: "2017-12-31" };
const SPEC = {
  number: "R&D <7>",
  typeCode: 384,
  preceding: ["R-5", "R-6"],
  seller: { name: "Süd & Söhne", id: "9800000000001" },
  malo: "51000000001",
  notes: ["Preise in €", "Grüße"],
  period: YEAR,
  prepaid: 500,
  lines: [
    {
      name: "Arbeit",
      articleId: "9990001000269",
      quantity: 25000,
      unit: "KWH",
      price: "0.01146",
      ...YEAR,
    },
    { name: "Grund", quantity: -31, unit: "DAY", price: 73, baseQuantity: 365, vatPercent: 7 },
  ],
};
const [UBL, CII] = [ublInvoice(SPEC), ciiInvoice(SPEC)];

describe.each([
  ["UBL", UBL, ublInvoice],
  ["CII", CII, ciiInvoice],
])("%s", (syntax, xml, write) => {
  test("gives the record, with the file's signs", async () => {
    const bare = { parentNames: [], properties: [], adjustments: [], locationIds: [] };
    expect(await read(xml)).toEqual({
      syntax,
      profile: expect.stringContaining("xrechnung_3.0"),
      number: "R&D <7>",
      typeCode: "384",
      isCreditNote: false,
      isCopy: false,
      issueDate: fromIso("2018-01-15"),
      currency: "EUR",
      preceding: [{ number: "R-5" }, { number: "R-6" }],
      notes: ["Preise in €", "Grüße"],
      seller: {
        name: "Süd & Söhne",
        ids: [{ label: "Kennung", value: "9800000000001" }],
        country: "DE",
      },
      buyer: { name: "Bäckerei am Markt GmbH", ids: [], country: "DE" },
      parties: [{ role: "Lieferort", ids: [{ label: "Kennung", value: "51000000001" }] }],
      references: [],
      period: period(YEAR.from, YEAR.to),
      lines: [
        {
          ...bare,
          id: "1",
          name: "Arbeit",
          articleIds: [{ label: "Artikelnummer", value: "9990001000269", scheme: "0160" }],
          quantity: "25000",
          unit: "KWH",
          price: "0.01146",
          amount: "286.5",
          vatCategory: "S",
          vatPercent: "19",
          period: period(YEAR.from, YEAR.to),
        },
        {
          ...bare,
          id: "2",
          name: "Grund",
          articleIds: [],
          quantity: "-31",
          unit: "DAY",
          price: "73",
          baseQuantity: "365",
          baseUnit: "DAY",
          amount: "-6.2",
          vatCategory: "S",
          vatPercent: "7",
        },
      ],
      uncountedLines: [],
      adjustments: [],
      vat: [
        { category: "S", percent: "19", base: "286.5", amount: "54.44" },
        { category: "S", percent: "7", base: "-6.2", amount: "-0.43" },
      ],
      totals: {
        lines: "280.3",
        net: "280.3",
        vat: "54.01",
        gross: "334.31",
        prepaid: "500",
        due: "-165.69",
      },
    });
  });

  const declared = (encoding) => xml.replace("UTF-8", encoding);
  const utf16 = (text) => Buffer.from(text, "utf16le");
  test.each([
    ["other prefixes", xml.replace(/\b(cac|cbc|ram|rsm|udt)(?=[:=])/g, "n-$1")],
    ["a byte-order mark", `\ufeff${xml}`],
    ["UTF-16", utf16(`\ufeff${declared("UTF-16")}`)],
    ["UTF-16, big-endian and unmarked", utf16(declared("UTF-16")).swap16()],
    ["Windows-1252", Buffer.from(declared("windows-1252").replace("€", "\x80"), "latin1")],
    ["ISO-8859-15", Buffer.from(declared("ISO-8859-15").replace("€", "\xa4"), "latin1")],
    ["ISO-8859-1", Buffer.from(declared("ISO-8859-1").replace("€", "&#8364;"), "latin1")],
    ["a code page declared as UTF-8", Buffer.from(xml.replace("€", "\x80"), "latin1")],
    ["UTF-8 declared as a code page", declared("ISO-8859-1")],
    ["padding and CRLF", `\n\n${xml}\0\0`.replaceAll("\n", "\r\n")],
    ["a long prolog", xml.replace("?>", `?><!-- <html> %PDF- ${"x".repeat(9000)} --><!DOCTYPE a>`)],
    ["CDATA and a comment in a number", xml.replace(">25000<", "> 2<!-- -->5<![CDATA[000]]> <")],
    ["an exponent", xml.replace("0.01146", "1.146E-2")],
    ["a foreign element", xml.replace(/<\w+:ID>R&/, '<ID xmlns="urn:other">X</ID>$&')],
  ])("reads the same with %s", async (_, file) => {
    expect(looksLikeEInvoice(bytesOf(file))).toBe(true);
    expect(await read(file)).toEqual(await read(xml));
  });

  test("reads the same inside a PDF, and leaves the file as it was", async () => {
    const pdf = await hybridPdf(xml);
    expect(await read(pdf)).toEqual({ ...(await read(xml)), attachment: "factur-x.xml" });
    expect(looksLikeEInvoice(pdf)).toBe(true);
  });

  test.each(["25.000,5", "25,000", "25 000", "0x10", "NaN", "Infinity", "-", "1e15"])(
    "refuses the number %s",
    async (text) => {
      const line = xml.slice(0, xml.indexOf(">25000<")).split("\n").length;
      const message = await refusal(xml.replace(">25000<", `>${text}<`));
      expect(message).toMatch(new RegExp(`^XML-Zeile ${line}, \\w+Quantity: „${text}“`));
    },
  );

  test.each(["2017-02-29", "2017-13-01", "15.01.2018", "0017-01-01", "9999-12-31", "2017-01"])(
    "refuses the date %s",
    async (date) => {
      const specs = [{ issueDate: date }, { lines: [{ to: date }] }, { period: { from: date } }];
      for (const spec of specs) expect(await refusal(write(spec))).toMatch(/Datum|1990 bis 2100/);
    },
  );

  test("a bad period in the header is reported and left out where lines have their own", async () => {
    const invoice = await read(write({ ...SPEC, period: { ...YEAR, from: "2017-91-02" } }));
    expect(invoice.period).toBeUndefined();
    expect(invoice.periodProblem).toContain("kein gültiges Datum");
  });

  test("refuses a value that is stated in two ways, and an amount in another currency", async () => {
    const twice = xml.replace(/<[^<]+>25000<[^>]+>/, (one) => one + one.replace("25000", "26000"));
    expect(await refusal(twice)).toContain("doppelt, als „25000“ und als „26000“");
    expect(await refusal(xml.replace('"EUR"', '"CHF"'))).toContain("lautet auf „CHF“");
  });

  test("a mutated file is read or refused, and never crashes", async () => {
    const random = randomFrom(13);
    const outcomes = new Set();
    const inValues = () =>
      xml.replace(/(?<=>)[^<\n]+/g, (value) =>
        random.chance(0.03) ? String(Buffer.from(mutate(Buffer.from(value), random))) : value,
      );
    for (let run = 0; run < 400; run++) {
      const file = run % 2 ? bytesOf(inValues()) : mutate(bytesOf(xml), random);
      outcomes.add(
        await readEInvoice(file).then(
          () => "read",
          (error) => (error instanceof ChargeError ? "refused" : error.stack),
        ),
      );
    }
    expect([...outcomes].sort()).toEqual(["read", "refused"]);
  });
});

describe("what only some files have", () => {
  test("a UBL credit note keeps its positive amounts", async () => {
    const lines = [{ quantity: 2, price: 5 }];
    expect(await read(ublInvoice({ creditNote: true, lines }))).toMatchObject({
      isCreditNote: true,
      typeCode: "381",
      lines: [{ quantity: "2", amount: "10" }],
      totals: { due: "11.9" },
    });
  });

  test("UBL: identifiers, allowances and VAT in a second currency", async () => {
    const allowance = (isCharge, ...rest) =>
      tag("AllowanceCharge", tag("ChargeIndicator", isCharge), tag("Amount", 2), ...rest);
    const tax = (currency, amount) => {
      const stated = tag(`TaxAmount currencyID="${currency}"`, amount);
      const reason = tag("TaxCategory/TaxExemptionReason", "§ 13b");
      return tag("TaxTotal", stated, tag("TaxSubtotal", stated, reason));
    };
    const xml = ublOf(
      tag("CopyIndicator", "true"),
      tag("IssueDate", "2018-01-15+01:00"),
      tag("DocumentCurrencyCode", "EUR"),
      tag("AccountingCost", "4711"),
      tag("BuyerReference", "Filiale 3"),
      tag("AdditionalDocumentReference", tag("ID", "510"), tag("DocumentDescription", "MaLo")),
      tag("PayeeParty/PartyName/Name", "Talwerk Netz"),
      tag("Delivery/ActualDeliveryDate", "2017-12-31"),
      allowance(1, tag("BaseAmount", 20), tag("MultiplierFactorNumeric", 10)),
      tax("CHF", 21),
      tax("EUR", 19),
      tag(
        "InvoiceLine",
        tag("LineExtensionAmount", 8),
        tag('DocumentReference/ID schemeID="MG"', "Z-1"),
        allowance(false, tag("AllowanceChargeReason", "Rabatt")),
        tag("Item/AdditionalItemProperty", tag("Name", "Zähler"), tag("Value", "G4")),
        tag("Price", tag("PriceAmount", 10), allowance(false)),
      ),
    );
    expect(await read(xml)).toMatchObject({
      isCopy: true,
      issueDate: fromIso("2018-01-15"),
      deliveryDate: fromIso("2017-12-31"),
      references: [
        { label: "Käuferreferenz", value: "Filiale 3" },
        { label: "Kontierung", value: "4711" },
        { label: "MaLo", value: "510" },
      ],
      parties: [{ role: "Zahlungsempfänger", name: "Talwerk Netz" }],
      adjustments: [{ isCharge: true, amount: "2", base: "20", percent: "10" }],
      vat: [{ amount: "19", exemptionReason: "§ 13b" }],
      totals: { vat: "19" },
      lines: [
        {
          adjustments: [{ isCharge: false, amount: "2", reason: "Rabatt" }],
          properties: [{ name: "Zähler", value: "G4" }],
          locationIds: [{ value: "Z-1", scheme: "MG" }],
        },
      ],
    });
    expect(await refusal(xml.replace(tag("ChargeIndicator", 1), ""))).toContain("Zuschlag oder");
    expect(await refusal(xml.replace(">true<", ">ja<"))).toContain("„ja“");
  });

  test("CII: a line's place, a second tax, a base on the gross price, and freight", async () => {
    const tax = (type, percent) =>
      tag("ApplicableTradeTax", tag("TypeCode", type), tag("RateApplicablePercent", percent));
    const xml = ciiOf(
      tag(
        "IncludedSupplyChainTradeLineItem",
        tag(
          "SpecifiedLineTradeAgreement",
          tag("GrossPriceProductTradePrice", tag("ChargeAmount", 3), tag("BasisQuantity", 100)),
          tag("NetPriceProductTradePrice/ChargeAmount", 2),
        ),
        tag("SpecifiedLineTradeDelivery/ShipToTradeParty/ID", "510"),
        tag("SpecifiedLineTradeSettlement", tax("ENV", 5), tax("VAT", 19)),
      ),
      tag("ApplicableHeaderTradeAgreement/SalesAgentTradeParty/Name", "Talwerk Netz"),
      tag("ApplicableHeaderTradeSettlement/SpecifiedLogisticsServiceCharge/AppliedAmount", 15),
    );
    expect(await read(xml)).toMatchObject({
      lines: [
        { price: "2", baseQuantity: "100", vatPercent: "19", locationIds: [{ value: "510" }] },
      ],
      parties: [{ role: "SalesAgentTradeParty", name: "Talwerk Netz" }],
      adjustments: [{ isCharge: true, amount: "15" }],
    });
  });

  test.each([
    ["610", "201602", "2016-02-01", "2016-02-29"],
    ["616", "201501", "2014-12-29", "2015-01-04"],
    ["616", "202053", "2020-12-28", "2021-01-03"],
    ["203", "201703010600", "2017-03-01", "2017-03-01"],
  ])("a period in format %s: %s", async (format, text, from, to) => {
    const ends = ["Start", "End"].map((end) =>
      tag(`${end}DateTime/DateTimeString format="${format}"`, text),
    );
    const xml = ciiOf(tag("ApplicableHeaderTradeSettlement/BillingSpecifiedPeriod", ...ends));
    expect((await read(xml)).period).toEqual(period(from, to));
    expect(await refusal(xml.replaceAll(text, "201753"))).toContain("kein gültiges Datum");
  });

  test.each([
    ["CrossIndustryDocument", "urn:ferd:CrossIndustryDocument:invoice:1p0"],
    ["Invoice", "urn:un:unece:uncefact:data:standard:CBFBUY:5"],
  ])("ZUGFeRD 1 with the root %s", async (root, namespace) => {
    const sums = tag("SpecifiedTradeSettlementMonetarySummation/LineTotalAmount", "12.50");
    const item = "IncludedSupplyChainTradeLineItem";
    const xml = tag(
      `z:${root} xmlns:z="${namespace}"`,
      tag("z:HeaderExchangedDocument", tag("ID", 7), tag('IssueDateTime format="102"', 20140519)),
      tag(
        "z:SpecifiedSupplyChainTradeTransaction",
        tag("ApplicableSupplyChainTradeSettlement", sums),
        tag(`${item}/AssociatedDocumentLineDocument/IncludedNote/Content`, "Wir berechnen:"),
        tag(
          `${item}/SpecifiedSupplyChainTradeSettlement`,
          tag("ApplicableTradeTax/ApplicablePercent", 19),
          sums,
        ),
      ),
    );
    expect(await read(xml)).toMatchObject({
      syntax: "ZUGFeRD 1",
      number: "7",
      issueDate: fromIso("2014-05-19"),
      lines: [{ amount: "12.5", vatPercent: "19" }],
      uncountedLines: [{ note: "Wir berechnen:", reason: "information" }],
      totals: { lines: "12.5" },
    });
  });
});

describe("sub-lines", () => {
  const outline = async (xml) => {
    const { lines, uncountedLines } = await read(xml);
    const counted = lines.map((line) => [...line.parentNames, line.name].join(">"));
    return [...counted, ...uncountedLines.map(({ name, reason }) => `(${name} ${reason})`)].join(
      " ",
    );
  };
  const line = (element, name, amount, ...rest) =>
    tag(element, tag("LineExtensionAmount", amount), tag("Item/Name", name), ...rest);
  const nested = (...parts) => line("SubInvoiceLine", ...parts);
  const top = (...parts) => ublOf(line("InvoiceLine", ...parts));
  const flat = (total, rows) =>
    ciiOf(
      ...rows.map(([id, amount, status = "", parent = ""]) =>
        tag(
          "IncludedSupplyChainTradeLineItem",
          tag(
            "AssociatedDocumentLineDocument",
            tag("LineID", id),
            tag("ParentLineID", parent),
            tag("LineStatusReasonCode", status),
          ),
          tag("SpecifiedTradeProduct/Name", id),
          tag(
            "SpecifiedLineTradeSettlement/SpecifiedTradeSettlementLineMonetarySummation/LineTotalAmount",
            amount,
          ),
        ),
      ),
      tag(
        "ApplicableHeaderTradeSettlement/SpecifiedTradeSettlementHeaderMonetarySummation/LineTotalAmount",
        total,
      ),
    );

  test("in UBL they stand for a parent only if they make up its amount", async () => {
    const parts = [nested("B", 4, nested("C", 4)), nested("D", 6)];
    expect(await outline(top("A", 10, ...parts))).toBe("A>B>C A>D (A group) (B group)");
    expect(await outline(top("A", 11, ...parts))).toBe("A (B part) (C part) (D part)");
    expect(await outline(top("A", 10, nested("B", "")))).toBe("A (B information)");
  });

  test("they take over the period, place and properties that they lack", async () => {
    const property = (name, value) =>
      tag("Item/AdditionalItemProperty", tag("Name", name), tag("Value", value));
    const start = (date) => tag("InvoicePeriod/StartDate", date);
    const own = [start("2017-01-01"), tag("DocumentReference/ID", "510"), property("Zähler", "1")];
    const parts = [nested("B", 4), nested("C", 6, start("2017-07-01"), property("Zähler", "2"))];
    const expected = (from, value) => ({
      period: { from: fromIso(from) },
      locationIds: [{ value: "510" }],
      properties: [{ value }],
    });
    expect((await read(top("A", 10, ...own, ...parts))).lines).toMatchObject([
      expected("2017-01-01", "1"),
      expected("2017-07-01", "2"),
    ]);
  });

  // prettier-ignore
  test.each([
    ["a group after its details", 10, [["B", 4, "DETAIL", "A"], ["C", 6, "DETAIL", "A"], ["A", 10, "GROUP"]], "A>B A>C (A group)"],
    ["a bundle", 10, [["A", 10, "DETAIL"], ["B", 4, "INFORMATION", "A"]], "A (B information)"],
    ["a group whose lines have no amounts", 10, [["A", 10, "GROUP"], ["B", "", "DETAIL", "A"]], "A (B information)"],
    ["an unmarked parent that holds its lines", 10, [["A", 10], ["B", 10, "", "A"]], "A>B (A group)"],
    ["an unmarked parent beside its lines", 20, [["A", 10], ["B", 10, "", "A"]], "A A>B"],
    ["a subtotal without lines of its own", 10, [["B", 4], ["C", 6], ["A", 10, "GROUP"]], "B C (A group)"],
    ["a total that nothing gives", 99, [["A", 10, "GROUP"], ["B", 4, "DETAIL", "A"]], "A>B (A group)"],
    ["an unknown parent", 4, [["B", 4, "DETAIL", "X"]], "B"],
  ])("CII: %s", async (_, total, rows, expected) => {
    expect(await outline(flat(total, rows))).toBe(expected);
  });

  test("a circle and a chain past the limit are refused", async () => {
    const chain = (length, ends) =>
      flat(
        1,
        Array.from({ length }, (_, index) => [
          index,
          1,
          "",
          ends ? index + 1 : (index + 1) % length,
        ]),
      );
    expect(await refusal(chain(2, false))).toContain("sich selbst untergeordnet");
    expect(await refusal(chain(101, true))).toContain("mehr als 100 Ebenen");
  });
});

describe("PDF", () => {
  const other = ciiInvoice({ number: "other" });
  // pdfkit's own way to attach a file takes seconds over the checksum of a large one.
  const pdfWithZeros = (Size) =>
    pdfOf("Rechnung", {}, (document) => {
      const file = document.ref({ Type: "EmbeddedFile", Params: { Size } });
      file.end(Buffer.alloc(Size));
      const entry = document.ref({ Type: "Filespec", F: new String("a"), EF: { F: file } });
      entry.end();
      document.addNamedEmbeddedFile("a", entry);
    });

  test.each([
    [{ "a.xml": other, "ZUGFeRD-invoice.xml": CII }, "ZUGFeRD-invoice.xml"],
    [{ "a.csv": "1;2", "b.xml": "<Liste/>", "rechnung.xml": UBL }, "rechnung.xml"],
    [{ "factur-x.xml": "<Liste/>", "xrechnung.xml": UBL }, "xrechnung.xml"],
  ])("the attachment is chosen by name, then by root (%#)", async (files, attachment) => {
    expect(await read(await hybridPdf(files))).toMatchObject({ attachment, number: SPEC.number });
  });

  test.each([
    ["no attachment", () => pdfOf("Rechnung"), "keine Rechnungsdaten"],
    ["other attachments", () => hybridPdf({ "a.xml": "<Liste/>" }), "keine Rechnungsdaten"],
    ["two invoices", () => hybridPdf({ "a.xml": CII, "b.xml": other }), "mehrere Rechnungen"],
    ["broken XML", () => hybridPdf(CII.slice(0, -40)), "XML ist beschädigt"],
    ["a password", () => hybridPdf(CII, { userPassword: "x" }), "verschlüsselt"],
    ["its end missing", async () => (await hybridPdf(CII)).slice(0, 600), "PDF ist beschädigt"],
    ["too much packed", () => pdfWithZeros(50_000_001), "erlaubt sind 50 MB"],
  ])("with %s is refused", async (_, make, reason) => {
    expect(await refusal(await make())).toContain(reason);
  });
});

describe("other files", () => {
  test.each([
    '<?xml version="1.0"?><?mso-application progid="Excel.Sheet"?><Workbook><Invoice/></Workbook>',
    "<!DOCTYPE html><html><table><tr><td><Invoice></td></tr></table></html>",
    "<!-- <Invoice> --><table></table>",
    "<InvoiceList/>",
    "Invoice;Netto\n1;2",
    "UNB+UNOC:3+1+2'",
    "PK\x03\x04 %PDF-1.7",
    "",
  ])("%j is no e-invoice", async (text) => {
    expect(looksLikeEInvoice(bytesOf(text))).toBe(false);
    await refusal(text);
  });

  const withDtd = (entity) =>
    `<!DOCTYPE Invoice [<!ENTITY e ${entity}>]>${ublOf(tag("ID", "&e;"))}`;
  test.each([
    ["another vocabulary", '<Invoice xmlns="urn:other"/>', "„Invoice“ im Namensraum „urn:other“"],
    ["an empty invoice", ublOf(), "weder eine Rechnungsnummer"],
    ["a cut file", UBL.slice(0, -20), "unvollständig"],
    ["crossed tags", ublOf("\n\n<a><b></a></b>"), "(Zeile 3)"],
    ["an unbound prefix", ublOf("<x:ID>1</x:ID>"), "beschädigt"],
    ["an unknown entity", ublOf(tag("ID", "&auml;")), "beschädigt"],
    ["two roots", ublOf(tag("ID", 1)).repeat(2), "beschädigt"],
    ["an entity of its own", withDtd('"1"'), "DTD"],
    ["an external entity", withDtd('SYSTEM "number.txt"'), "DTD"],
    ["too many levels", ublOf("<a>".repeat(100)), "mehr als 100 Ebenen"],
    ["too many elements", ublOf("<a/>".repeat(1_000_000)), "mehr als 1.000.000 XML-Elemente"],
    ["too many lines", ublOf("<InvoiceLine/>".repeat(10_001)), "mehr als 10.000 Positionen"],
    [
      "too many properties",
      ublOf(tag("InvoiceLine/Item", "<AdditionalItemProperty/>".repeat(201))),
      "mehr als 200 Merkmale",
    ],
    ["too many bytes", new Uint8Array(50_000_001), "erlaubt sind 50 MB"],
  ])("%s: refused", async (_, file, reason) => {
    expect(await refusal(file)).toContain(reason);
  });
});
