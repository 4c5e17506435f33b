import { readFileSync } from "node:fs";
import path from "node:path";
import { createFunctions, importPriceSheet, parseSheet, toBo4e } from "../../src";
import { checksumOf } from "../../src/engine/sheet/checksum";
import { outcome } from "../support/outcome";
import { talwerk } from "../support/sheets";

const fixture = (name) =>
  JSON.parse(readFileSync(path.join(__dirname, "../fixtures", name), "utf8"));
const SHEET = fixture("sheet-format-2.json");
const functions = createFunctions([SHEET]);
const call = (name, ...args) => outcome(() => functions[name]("talwerk", ...args));

test.each([
  ["G4", null, 21],
  ["G04", null, 21],
  [4, null, 21],
  ["G4 EDL 21", null, 33],
  ["G10 EDL21", null, "#N/A"],
  ["G1,6", null, "#N/A"],
  ["G16", null, "#N/A"],
  ["G16 Balgen", null, 21],
  ["Drehkolbengaszähler G 16", null, 300],
  ["G4 Drehkolben", null, "#N/A"],
  ["G100", null, 300],
  ["G250", null, "#N/A"],
  ["G250 MD", null, 500],
  ["G250 (Turbinenrad, Hochdruck)", null, 900],
  ["G400", null, "#N/A"],
  ["G400 HD", null, 1200],
  ["G16 Balgen Drehkolben", null, "#VALUE!"],
  ["G100", "MUW", "#N/A"],
  ["G100 ND", "MUW", 300 + 400],
  ["G100 HD", "MUW, DS", "#N/A"],
  ["G100 HD RLM", "MUW, DS", 300 + 1000 + 90],
  ["G4 SLP", "DS", 21 + 60],
  ["G4", "m-bus schnittstelle", 21 + 27],
  ["G4", "Modem", "#N/A"],
  ["G4", "GSM-Modem, M-Bus-Schnittstelle", 21 + 48 + 27],
  ["G4", "Drucker", "#N/A"],
])("meter %j with %j costs %j", (meter, devices, expected) => {
  expect(call("MESSSTELLENBETRIEB", meter, devices)).toBe(expected);
});

test.each([
  [["SLP"], "#N/A"],
  [["SLP G4"], 3],
  [["SLP G100"], 9],
  [["SLP", "täglich"], 150],
  [["RLM"], 200],
  [["RLM", "tägl."], 200],
  [["RLM", "stündlich"], "#N/A"],
  [["RLM", "stündlich GSM"], 1300],
  [["RLM", "stündlich mit Festnetz"], 600],
  [["RLM", "stündlich GPRS"], "#N/A"],
])("reading %j costs %j", (args, expected) => {
  expect(call("MESSDIENSTLEISTUNG", ...args)).toBe(expected);
});

test("an open choice lists what to write", () => {
  expect(() => functions.MESSSTELLENBETRIEB("talwerk", "G16")).toThrow(
    "„G16 Balgen“ oder „G16 Drehkolben“",
  );
  expect(() => functions.MESSDIENSTLEISTUNG("talwerk", "RLM", "stündlich")).toThrow(
    "„stündlich Festnetz“ oder „stündlich GSM“",
  );
});

test("without a Modem of its own, a sheet's Datenspeicher is paid once", () => {
  const devices = [{ devices: ["Datenspeicher"], price: "80.00" }];
  const own = createFunctions([talwerk(2024, { metering: { ...talwerk().metering, devices } })]);
  expect(own.MESSSTELLENBETRIEB("talwerk", "G4", ["Modem", "DS und Modem"])).toEqual([[92], [92]]);
});

test("a bill takes the reading by its meter, and refuses a name that is no device", () => {
  // 10 + 2 % of 1.000; 21 + 60; 3
  expect(call("NETZKOSTEN", 1000, null, "G4", "DS")).toBe(30 + 81 + 3);
  expect(call("NETZKOSTEN", 1000, null, null, "Tarif")).toBe("#N/A");
});

test("a class that is missing from the levy's ladder has no rate", () => {
  const rates = [20_000, 60_000, 200_000, null].map((size) =>
    call("KONZESSIONSABGABE", 10_000, "Tarif", size),
  );
  expect(rates).toEqual([22, "#N/A", 33, "#VALUE!"]);
  expect(call("KONZESSIONSABGABE", 10_000, "Kochgas")).toBe("#VALUE!");
});

test("a last tier that the text extends, and prices without the upstream networks", () => {
  expect(call("NETZENTGELT_SLP", 2_000_000)).toBe(35 + 30_000);
  expect(functions.NETZRECHNUNG("talwerk", 1000).flat().join()).toContain("vorgelagerten Netze");
  expect(parseSheet(SHEET).findings.map(({ code }) => code)).toEqual(["upstream"]);
});

test("quantities in a gap between tiers have no price, and the tiers after it no number", () => {
  const { slp } = talwerk().tables;
  const tiers = [slp.tiers[0], { ...slp.tiers[2], afterGap: true }];
  const own = createFunctions([talwerk(2024, { tables: { slp: { ...slp, tiers } } })]);
  const prices = [5000, 5000.5, 50_000, 50_000.5].map((kWh) =>
    outcome(() => own.NETZENTGELT_SLP("talwerk", kWh)),
  );
  // 10 + 100; 135 + 650,01
  expect(prices).toEqual([110, "#N/A", "#N/A", 785.01]);
  expect(
    ["Stufe", "Preis"].map((field) =>
      outcome(() => own.PREISSTUFE("talwerk", "SLP", 60_000, field)),
    ),
  ).toEqual(["#N/A", 1.3]);
});

test("two prices for the same variant are an error", () => {
  const meters = [...SHEET.metering.meters, { meters: ["G16"], types: ["Balgen"], price: "1" }];
  const { findings } = parseSheet({ ...SHEET, metering: { ...SHEET.metering, meters } });
  expect(findings.at(-1).message).toContain("G16 Balgen (SLP) steht zweimal");
});

describe("formats", () => {
  test("a sheet of format 1 opens whole, with the Prüfsumme that it had", () => {
    const stored = fixture("sheet-format-1.json");
    const { sheet } = parseSheet(stored);
    expect(sheet).toEqual(stored);
    const [header, row] = createFunctions([sheet]).PREISBLAETTER();
    expect(row[header.indexOf("Prüfsumme")]).toBe(
      "b404705d577dc4a3169c9abf099333d4c9b3eb5ff54f2b10ca534682fdff8994",
    );
    expect(checksumOf(parseSheet({ ...stored, formatVersion: 2 }).sheet)).toBe(checksumOf(stored));
  });

  test.each(["tables", "excludesUpstream", "metering", "reading", "levy"])(
    "a sheet of format 1 that is given the %s of format 2 becomes format 2",
    (part) => {
      expect(parseSheet(talwerk(2024, { [part]: SHEET[part] })).sheet.formatVersion).toBe(2);
    },
  );

  test("BO4E carries format 2 whole, and its own fields make no variant the price for all", async () => {
    const read = async (objects) => (await importPriceSheet(JSON.stringify(objects))).sheet;
    expect((await read(toBo4e(SHEET))).metering).toEqual(SHEET.metering);
    const bare = await read(toBo4e(SHEET).map((one) => ({ ...one, zusatzAttribute: null })));
    expect(bare.metering.meters).toEqual([]);
  });
});
