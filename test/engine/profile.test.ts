import { createFunctions } from "../../src";
import { toClock } from "../../src/engine/germanTime";
import { failure, records } from "../support/outcome";
import { hoursFrom, YEAR_2017 } from "../support/profiles";

const { LASTGANG, NETZMONATE } = createFunctions();
const HOURS = [744, 672, 743, 720, 744, 720, 744, 744, 720, 745, 720, 744];
const year = YEAR_2017((index) => (index === 743 ? 9 : 1));
const serialOf = (local) =>
  Date.parse(`${local.replace(/(\d+)\.(\d+)\.(\d+) /, "$3-$2-$1T")}Z`) / 86_400_000 + 25_569;

test.each([
  [
    "German text",
    [
      ["Lastgang Werk 1"],
      [],
      ["Zeitpunkt", "kWh"],
      ...year.map(({ local, value }) => [local, value]),
      ["Summe", 8768],
    ],
  ],
  ["Excel dates", year.map(({ local, value }) => [serialOf(local), value])],
  ["UTC", year.map(({ moment, value }) => [moment.toISOString(), String(value)])],
  [
    "a header that says UTC",
    [
      ["Zeit (UTC)", "Wert"],
      ...year.map(({ moment, value }) => [moment.toISOString().slice(0, 16), value]),
    ],
  ],
  [
    "a date and a time",
    [
      ["Datum", "Uhrzeit", "Menge (kWh)"],
      ...year.map(({ local, value }) => [...local.split(" "), value]),
    ],
  ],
  [
    "the end of each hour",
    [
      ["bis", "kWh"],
      ...hoursFrom("2017-01-01T06:00Z", 8760).map(({ local }, index) => [local, year[index].value]),
    ],
  ],
  ["MWh", [["von", "MWh"], ...year.map(({ local, value }) => [local, `0,00${value}`])]],
])(
  "a year stamped in %s falls into gas months, with 23 and 25 hours at the clock changes",
  (_, grid) => {
    const months = records(LASTGANG(grid));
    expect(months.map((month) => month.Stunden)).toEqual(HOURS);
    expect(months.map((month) => month.Status)).toEqual(Array(12).fill("vollständig"));
    // The hour from 05:00 on 1 February still belongs to January.
    expect(months[0]).toMatchObject({
      Monat: "Januar 2017",
      kWh: 752,
      kW: 9,
      "Stunde der Spitze": "01.02.2017 05:00",
    });
  },
);

test("a bare column starts with the gas day that is given, and feeds NETZMONATE", () => {
  const months = LASTGANG(
    year.map(({ value }) => [value * 1000]),
    "01.01.2017",
  );
  expect(
    records(
      NETZMONATE(
        "saalfeld",
        8e6,
        2000,
        months.map((row) => [String(row[0]).replace("2017", "2016"), ...row.slice(1)]),
      ),
    )[13],
  ).toMatchObject({ kWh: 8_768_000, kW: 9000, Grundlage: "Ist" });
});

test("gaps, duplicates and provisional values are reported, not filled in", () => {
  const rows = year.slice(0, 744 + 672).map(({ local }) => [local, 2, ""]);
  rows[10][1] = "";
  rows[800][2] = "vorläufig";
  const [january, february] = records(
    LASTGANG([["Zeit", "kWh", "Status"], ...rows, [rows[20][0], 2, ""], [rows[30][0], 7, ""]]),
  );
  expect(january).toMatchObject({ kWh: 742 * 2, Stunden: 742, Status: "unvollständig" });
  expect(january.Hinweis).toMatch(
    /1 Stunde ohne Wert \(ab 01.01.2017 16:00\).*doppelt.*widersprüchlich/,
  );
  expect(february).toMatchObject({ kWh: 672 * 2, Status: "vorläufig" });
});

test.each([
  [
    "quarter hours",
    [
      ["01.01.2017 06:00", 1],
      ["01.01.2017 06:15", 1],
    ],
    "Strom",
  ],
  [
    "a power OBIS code",
    [
      ["Zeit", "1-1:1.29.0"],
      ["01.01.2017 06:00", 1],
    ],
    "Strom",
  ],
  ["an hour that does not exist", [["26.03.2017 02:00", 1]], "Zeitumstellung"],
  [
    "two columns of numbers",
    [
      ["Zeit", "A", "B"],
      ["01.01.2017 06:00", 7, 8],
    ],
    "mehrere Spalten",
  ],
  [
    "cubic metres",
    [
      ["Zeit", "Volumen m³"],
      ["01.01.2017 06:00", 7],
    ],
    "GAS_KWH",
  ],
  ...[
    [
      ["Zeit", "Nm³"],
      ["01.01.2017 06:00", 7],
    ],
    [
      ["Zeit", "Wert", "Einheit"],
      ["01.01.2017 06:00", 7, "m³"],
    ],
  ].map((rows) => [`cubic metres under ${rows[0]}`, rows, "GAS_KWH"]),
  [
    "a negative value",
    [
      ["01.01.2017 06:00", 1],
      ["01.01.2017 07:00", -1],
    ],
    "Zeile 2",
  ],
  ["no stamps", [[1], [2]], "Beginn"],
])("%s are refused", (_, grid, message) => {
  expect(() => LASTGANG(grid)).toThrow(failure("#VALUE!", message));
});

test("our German clock agrees with the platform's time zone data from 1990 to 2037", () => {
  for (
    let day = Date.parse("1990-01-07") / 86_400_000;
    day < Date.parse("2037-12-31") / 86_400_000;
    day += 7
  ) {
    for (const { moment, local } of hoursFrom(new Date(day * 86_400_000).toISOString(), 2)) {
      expect(toClock(moment / 3_600_000) % 24).toBe(+local.slice(-5, -3));
    }
  }
});
