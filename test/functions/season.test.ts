import { builtInPriceSheets, createFunctions } from "../../src";
import { failure, records } from "../support/outcome";

const { GAS_ANTEIL, GAS_JAHRESMENGE, NETZKOSTEN, NETZKOSTEN_BRUTTO, NETZRECHNUNG, NETZMONATE } =
  createFunctions(builtInPriceSheets);
const Q1 = ["01.01.2017", "31.03.2017"];
const WEIGHTS = [20, 15, 10, 5, 0, 0, 0, 0, 5, 10, 15, 20];
const none = (count) => Array(count).fill(null);
const quarter = (profil) => ["enm", 9000, ...none(6), ...Q1, ...none(3), profil];

test("9.000 kWh of heating gas in the first quarter are 20.000 a year", () => {
  expect(GAS_ANTEIL(...Q1, "Heizung")).toBe(0.45);
  expect(GAS_JAHRESMENGE("9.000 kWh", 42_736, 42_825, "heizgas")).toBe(20_000);
  expect(GAS_JAHRESMENGE(9000, ...Q1, "gleichmaessig")).toBe(36_500);
  expect(GAS_ANTEIL(2017, 2018, "GHD")).toBe(2);
});

test.each([
  ["a row", [WEIGHTS]],
  ["a column", WEIGHTS.map((one) => [one])],
  ["a list", WEIGHTS],
  ["fractions", [WEIGHTS.map((one) => one * 0.0617)]],
  ["typed per cent", [WEIGHTS.map((one) => `${one} %`)]],
  ["a text with semicolons", WEIGHTS.join("; ")],
  ["a text with spaces", WEIGHTS.join(" ")],
  ["a text with commas", WEIGHTS.join(",")],
  ["a text with commas and spaces", WEIGHTS.join(", ")],
])("twelve weights as %s are one profile", (_, weights) => {
  expect(GAS_ANTEIL(...Q1, weights)).toBe(0.45);
  expect(NETZKOSTEN(...quarter(weights))).toBe(109.15);
});

test("names broadcast, and so do rows of twelve weights", () => {
  expect(GAS_ANTEIL(...Q1, [["Heizung"], ["Gewerbe"], ["Sauna"]]).flat()).toEqual([
    0.45,
    0.438,
    failure("#VALUE!", "Sauna.*Heizung, Gewerbe"),
  ]);
  expect(GAS_ANTEIL(...Q1, [WEIGHTS, Array(12).fill(1)])).toEqual([[0.45], [0.25]]);
  expect(GAS_ANTEIL(2017, [["31.01.2017"], ["28.02.2017"]], [WEIGHTS])).toEqual([[0.2], [0.35]]);
});

test.each([
  [[...Q1, null], "Profil fehlt"],
  [[...Q1, [WEIGHTS.slice(1)]], "zwölf Gewichte, nicht 11"],
  [[...Q1, [WEIGHTS.with(2, null)]], "März fehlt"],
  [[...Q1, [WEIGHTS.with(2, -1)]], "negativ"],
  [[Q1[1], Q1[0], "Heizung"], "vor seinem Beginn"],
  [[0, Q1[1], "Heizung"], "Beginn fehlt"],
])("GAS_ANTEIL refuses %j", (args, message) => {
  expect(() => GAS_ANTEIL(...args)).toThrow(failure("#VALUE!", message));
});

test("a winter quarter is billed in the tier of its season's year", () => {
  // 17,07 × 90/365 + 9.000 × 1,166 ct, in the tier of 20.000 kWh
  expect(NETZKOSTEN(...quarter("Heizung"))).toBe(109.15);
  expect(NETZKOSTEN_BRUTTO(...quarter("Heizung"))).toBe(129.89);
  const tierOf = (profil) => records(NETZRECHNUNG(...quarter(profil)))[0].Stufe;
  expect([tierOf("Heizung"), tierOf(null), tierOf("Gleichmäßig")]).toEqual([3, 4, 4]);
});

test("NETZMONATE spreads its forecast by the profile", () => {
  const months = (anteile, profil) =>
    NETZMONATE("freiberg", 20_000, ...none(8), anteile, ...none(3), profil);
  const kWh = records(months(null, "Heizung")).map((row) => row.kWh);
  expect(kWh.slice(0, 5)).toEqual([3400, 3000, 2600, 1600, 800]);
  expect(() => months([WEIGHTS], "Heizung")).toThrow(failure("#VALUE!", "nur eines"));
});
