import { createFunctions, parseSheet } from "../../src";
import { Decimal } from "../../src/engine/decimal";
import { checksumOf } from "../../src/engine/sheet/checksum";
import { changesBetween } from "../../src/engine/sheet/compare";
import { withMatchingFixed } from "../../src/engine/sheet/copy";
import { pricesOf, scalePrices, withValue } from "../../src/engine/sheet/prices";
import { measureTypos } from "../support/measureImport";
import { FIRST_SHEETS, talwerk } from "../support/sheets";

const tier = (index, field) => ["tables", "slp", "tiers", index, field];
const findingsWith = (path, value) =>
  parseSheet(withValue(talwerk(), path, value)).findings.map(
    ({ severity, code }) => `${severity} ${code}`,
  );

test("of the first four sheets, only RhönEnergie's derived prices draw a warning", () => {
  expect(FIRST_SHEETS.map((sheet) => parseSheet(sheet).findings.map(({ code }) => code))).toEqual([
    ["derived"],
    [],
    [],
    [],
  ]);
});

test.each([
  ["a gap", tier(1, "from"), "5100", "error gap"],
  ["an overlap", tier(1, "from"), "4000", "error overlap"],
  ["an open tier in the middle", tier(1, "to"), null, "error open-tier"],
  ["a missing Grundpreis", tier(1, "fixed"), undefined, "error model"],
  ["a price as a number", tier(1, "price"), 1.5, "error schema"],
  ["an unknown field", ["tabellen"], {}, "error schema"],
  ["a day that does not exist", ["validFrom"], "2023-02-29", "error schema"],
  ["an end before the start", ["validTo"], "2023-01-01", "error validity"],
  ["an id that is the operator's name", ["id"], "talwerk", "error id"],
  [
    "an example that is a cent off",
    ["examples"],
    [{ charge: "slp", kWh: "1000", amount: "30.01" }],
    "error example",
  ],
  ["two prices for a meter", ["metering", "meters", 1, "meters"], ["G6"], "error duplicate"],
  ["a capacity price for energy", ["tables", "slp", "priceUnit"], "€/kW", "error unit"],
  ["a newer format", ["formatVersion"], 3, "error newer-format"],
  ["euros for cents", ["tables", "arbeit", "priceUnit"], "€/kWh", "warning implausible"],
  ["a jump", tier(3, "fixed"), "412.34", "warning jump"],
  ["a gross price that is not net plus VAT", tier(0, "priceGross"), "2.480", "warning gross"],
  ["a derived value", tier(0, "derived"), ["price"], "warning derived"],
])("the check finds %s", (_, path, value, expected) => {
  expect(findingsWith(path, value)).toEqual([expected]);
});

test.each([
  [["validFrom"], "01.01.2026", "validFrom: Schreiben Sie einen gültigen Tag wie 2026-01-01."],
  [["operator", "id"], "Tal Werk", "kleine Buchstaben"],
  [["operator"], undefined, "operator: Die Angabe fehlt."],
  [["status"], "final", 'Möglich ist "vorläufig" oder "endgültig"'],
  [["tabellen"], {}, "Das Feld „tabellen“ gibt es hier nicht"],
  [["tables", "slp", "model"], "stufen", 'Möglich ist "step"'],
  [["tables", "slp", "tiers"], Array(201).fill({ to: null, price: "1" }), "höchstens 200 Einträge"],
  [tier(1, "price"), 1.5, "als Text mit Dezimalpunkt"],
  [tier(1, "price"), "1,5", "als Text mit Dezimalpunkt"],
])("a wrong %j in the JSON is named in plain German", (path, value, message) => {
  expect(parseSheet(withValue(talwerk(), path, value)).findings[0].message).toContain(message);
});

test("the check points at a mistyped digit and names the likely one", () => {
  const [finding] = parseSheet(withValue(talwerk(), tier(1, "price"), "1.580")).findings;
  expect(finding).toMatchObject({ code: "typo", path: tier(1, "price") });
  expect(finding.message).toContain("Mit 1,500");
});

test("the check notices nearly every changed digit that is worth 10 € or more", () => {
  const tally = measureTypos(
    FIRST_SHEETS.filter(({ id }) => id !== "saalfeld-2016"),
    300,
  );
  for (const { changes, located } of [tally["10 to 100 €"], tally["100 € and more"]])
    expect(located / changes).toBeGreaterThan(0.95);
});

test("the library refuses a sheet that fails the check", () => {
  expect(() => createFunctions([withValue(talwerk(), tier(1, "from"), "5100")])).toThrow("Lücke");
});

test("a checksum depends on the content, not on the order of keys", () => {
  expect(checksumOf(Object.fromEntries(Object.entries(talwerk()).reverse()))).toBe(
    checksumOf(talwerk()),
  );
  expect(checksumOf(withValue(talwerk(), tier(0, "price"), "2.001"))).not.toBe(
    checksumOf(talwerk()),
  );
});

describe("+3 % on all Arbeitspreise", () => {
  const sheet = talwerk();
  const scaled = scalePrices(
    sheet,
    pricesOf(sheet).filter(({ kind }) => kind === "Arbeitspreise"),
    new Decimal("1.03"),
  );

  test("changes those seven prices and nothing else", () => {
    const changes = changesBetween(sheet, scaled);
    expect(changes.map(({ percent }) => percent.toNumber())).toEqual(Array(7).fill(3));
    expect(changes[1]).toMatchObject({
      label: "SLP, Stufe 2, Preis",
      before: "1,500 ct/kWh",
      after: "1,5450 ct/kWh",
    });
  });

  test("can take the Grundpreise along, so that the charges still meet", () => {
    // 10 + 25 × 1,03; + 100 × 1,03; + 200 × 1,03
    expect(withMatchingFixed(scaled).tables.slp.tiers.map(({ fixed }) => fixed)).toEqual([
      "10.00",
      "35.75",
      "138.75",
      "344.75",
    ]);
  });
});
