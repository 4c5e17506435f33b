import { toIso } from "../../src/engine/calendar";
import { readDay, readWhen } from "../../src/input/date";
import { decodeText } from "../../src/input/encoding";
import { readNumber } from "../../src/input/number";
import { readDevices, readMeter } from "../../src/input/metering";
import { readKundengruppe } from "../../src/input/terms";
import { failure } from "../support/outcome";

describe("numbers", () => {
  test.each([
    ["25.000", 25_000],
    ["２５．０００", 25_000],
    ["25.000,5 kWh", 25_000.5],
    ["17 Mio.", 17e6],
    ["2,5 GWh", 2.5e6],
    ["1,5 Mio. kWh/a", 1.5e6],
    ["12MWh", 12_000],
    ["25,000.5", 25_000.5],
    ["0.5", 0.5],
    ["0.500", 0.5],
    ["1234.567", 1234.567],
    ["1,234,567", 1_234_567],
    ["1,234", 1.234],
    ["25\u00a0000", 25_000],
    ["25'000", 25_000],
    ["1,5E+06", 1.5e6],
    ["100,-", 100],
    [" 7 ", 7],
    [800.0000000000001, 800],
  ])("%p is %d kWh", (cell, expected) => {
    expect(readNumber(cell, "Menge", "kWh").toNumber()).toBe(expected);
  });

  test.each(["1.234,56-", "-1.234,56 €", "(1.234,56)", "−1234,56", "-€ 1,234.56", "1.234,56 EUR-"])(
    "%s is −1.234,56 €",
    (cell) => {
      expect(readNumber(cell, "Netto", "€").toNumber()).toBe(-1234.56);
    },
  );

  test.each([
    "25.00.0",
    "1,2,3",
    "25 kW",
    "12 34",
    "abc",
    "--5",
    "0x10",
    "1e400",
    true,
    NaN,
    Infinity,
    "",
    null,
    "01.01.2017",
  ])("%p is no energy", (cell) => {
    expect(() => readNumber(cell, "Menge", "kWh")).toThrow(failure("#VALUE!", "Menge"));
  });
});

describe("dates", () => {
  test.each([
    "13.03.2017",
    "13.3.17",
    "2017-03-13",
    "20170313",
    20_170_313,
    "13. März 2017",
    "13-Mar-17",
    "March 13, 2017",
    "13/03/2017",
    "3/13/2017",
    "2017/03/13",
    "Mo, 13.03.2017 00:00:00",
    "2017-03-13T06:00:00",
    42_807,
    42_807.75,
  ])("%p is 13 March 2017", (cell) => {
    expect(toIso(readDay(cell, "Von"))).toBe("2017-03-13");
  });

  test("01/02/2017 is ambiguous", () => {
    expect(() => readDay("01/02/2017", "Von")).toThrow(failure("#VALUE!", "was Tag und was Monat"));
  });

  test.each(["29.02.2017", "13.13.2017", 1989, 2101, 2017.5, 25_000, "gestern", true])(
    "%p is no stichtag",
    (cell) => {
      expect(() => readWhen(cell, "Stichtag")).toThrow(failure("#VALUE!", "kein Datum"));
    },
  );

  test("a serial is not read while the date system is unknown", () => {
    expect(() => readDay(42_807, "Von", { date1904: "unknown" })).toThrow(
      failure("#VALUE!", "Datumssystem"),
    );
  });
});

describe("terms", () => {
  test.each([
    ["g 2,5", "G2,5"],
    ["G2.5", "G2,5"],
    ["BK-G4", "G4"],
    ["G 1.600", "G1600"],
    ["G1.6", "G1,6"],
    ["smartmeter", "Smart Meter"],
  ])("the meter %s is %s", (cell, meter) => {
    expect(readMeter(cell, "Zähler")).toEqual({ size: meter });
  });

  test("G5 is no meter, and a Drucker no device", () => {
    expect(() => readMeter("G5", "Zähler")).toThrow(failure("#VALUE!", "keine Zählergröße"));
    expect(() => readDevices(2017, "Zusatz")).toThrow(failure("#VALUE!", "kein Gerät"));
  });

  test("groups have longer spellings", () => {
    expect(
      ["Kochen und Warmwasser", "sonstige Tarifkunden", "SONDERVERTRAGSKUNDE"].map((cell) =>
        readKundengruppe(cell, ""),
      ),
    ).toEqual(["Kochgas", "Tarif", "Sondervertrag"]);
  });
});

describe("encodings", () => {
  const text = "Größe für Zähler: 5 €";
  const utf16 = Buffer.from(text, "utf16le");
  const inCodePage = (codes) =>
    [...text].map((letter) => codes["ößüä€".indexOf(letter)] ?? letter.charCodeAt(0));

  test.each([
    ["UTF-8 with a mark", [0xef, 0xbb, 0xbf, ...Buffer.from(text)]],
    ["UTF-16 LE with a mark", [0xff, 0xfe, ...utf16]],
    ["UTF-16 BE without one", Buffer.from(utf16).swap16()],
    ["Windows-1252", inCodePage([0xf6, 0xdf, 0xfc, 0xe4, 0x80])],
    ["Mac Roman", inCodePage([0x9a, 0xa7, 0x9f, 0x8a, 0xdb])],
  ])("%s", (_, bytes) => {
    expect(decodeText(Uint8Array.from(bytes))).toBe(text);
  });

  test("a stray byte in UTF-8 spoils only itself", () => {
    expect(decodeText(Uint8Array.from([...Buffer.from(text), 0xff]))).toBe(`${text}\ufffd`);
  });
});
