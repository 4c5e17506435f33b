import { createFunctions } from "../../src";
import { openFile } from "../../src/formats/file";
import { asRange, tablesOf } from "../../src/formats/tableFile";
import { profilesIn } from "../support/checkFiles";
import { records } from "../support/outcome";
import { hoursFrom } from "../support/profiles";
import { workbookOf } from "../support/workbooks";

const HOUR_MS = 3_600_000;
const valueAt = (index) => 200 + ((index * 37) % 101);
/** Three gas days each: in winter, and around both clock changes. */
const RUNS = {
  winter: hoursFrom("2019-01-30T05:00Z", 72, valueAt),
  spring: hoursFrom("2019-03-29T05:00Z", 71, valueAt),
  autumn: hoursFrom("2019-10-25T04:00Z", 73, valueAt),
};
const localAt = (moment, hours) =>
  hoursFrom(new Date(+moment + hours * HOUR_MS).toISOString(), 1)[0].local;
const utcAt = (moment, hours) =>
  new Date(+moment + hours * HOUR_MS).toISOString().slice(0, 16).replace("T", " ");
const dayBefore = (date) =>
  new Date(Date.parse(date.split(".").reverse().join("-")) - 24 * HOUR_MS)
    .toISOString()
    .slice(0, 10)
    .split("-")
    .reverse()
    .join(".");
const gasDay = ({ local }) =>
  local.slice(11) < "06" ? dayBefore(local.slice(0, 10)) : local.slice(0, 10);
const byGasDay = (run) =>
  [...new Set(run.map(gasDay))].map((day) => [day, run.filter((hour) => gasDay(hour) === day)]);
const lines = (header, row) => (run) => [header, ...run.map(row)];
const isRepeat = (run, index) => run[index - 1]?.local === run[index].local;
const marked = (run, index, mark) =>
  isRepeat(run, index)
    ? mark("B")
    : run[index + 1] && isRepeat(run, index + 1)
      ? mark("A")
      : run[index].local;
const numbers = (count) => Array.from({ length: count }, (_, index) => index + 1);

const LAYOUTS = {
  "a unit above the table": lines(
    "Lastgang Werk 2\nEinheit:;MWh\n\nZeit;Wert",
    ({ local, value }) => `${local};0,${value}`,
  ),
  "a unit in a title": lines(
    "Stundenwerte in Wh\nAnschlusswert 500 kW\nBrennwert 11,2 kWh/m³\nZeit;Wert",
    ({ local, value }) => `${local};${value}000`,
  ),
  "a row of units": lines(
    "Zeit;Volumen;Energie\n;m³;MWh",
    ({ local, value }) => `${local};20;0,${value}`,
  ),
  "a unit in each cell": lines("Zeit;Wert (MWh)", ({ local, value }) => `${local};${value} kWh`),
  "rows of two units": lines(
    "Zeit;Einheit;Wert",
    ({ local, value }) => `${local};Nm3;20\n${local};MWh;0,${value}`,
  ),
  "rows of two series": lines(
    "Zeit;OBIS;Wert",
    ({ local, value }) => `${local};7-20:99.23.15;20\n${local};7-20:99.33.17;${value}`,
  ),
  "a space in its unit": lines("Zeit;k Wh", ({ local, value }) => `${local};${value}`),
  "times with a point": lines(
    "Datum;Uhrzeit;kWh",
    ({ local, value }) => `${local.replace(" ", ";").replace(":", ".")};${value}`,
  ),
  "readings beside quantities": lines(
    "Zeit;Zählerstand kWh;Verbrauch kWh",
    ({ local, value }, at) => `${local};${9000 + at};${value}`,
  ),
  "meter readings": (run) => [
    "Zeit;Zählerstand (kWh)",
    ...[...run, { local: localAt(run.at(-1).moment, 1) }].map(
      ({ local }, at) =>
        `${local};${run.slice(0, at).reduce((sum, { value }) => sum + value, 7000)}`,
    ),
  ],
  "GMT+01:00 in the header": lines(
    "Zeit GMT+01:00;kWh",
    ({ moment, value }) => `${utcAt(moment, 1)};${value}`,
  ),
  "a zone above the table": lines(
    "Zeitzone;UTC\nZeit;kWh",
    ({ moment, value }) => `${utcAt(moment, 0)};${value}`,
  ),
  "the zone of the export above the table": lines(
    "Erstellt 01.12.2019 10:00 UTC\nZeit;kWh",
    ({ local, value }) => `${local};${value}`,
  ),
  "Windows' name of the German zone": lines(
    "(UTC+01:00) Amsterdam, Berlin\nZeit;kWh",
    ({ local, value }) => `${local};${value}`,
  ),
  "MEZ all year": lines("Zeit (MEZ);kWh", ({ moment, value }) => `${utcAt(moment, 1)};${value}`),
  "MEZ for German time": lines("Zeit (MEZ);kWh", ({ local, value }) => `${local};${value}`),
  "a column of zones": lines(
    "Zeit;Zeitzone;kWh",
    ({ local, moment, value }) =>
      `${local};${utcAt(moment, 1).slice(11) === local.slice(11) ? "MEZ" : "MESZ"};${value}`,
  ),
  "UTC+2 behind each stamp": lines(
    "Zeit;kWh",
    ({ moment, value }) => `${utcAt(moment, 2)} UTC+2;${value}`,
  ),
  "ends that run to 06:00": lines(
    "Zeit;kWh",
    ({ moment, value }) => `${localAt(moment, 1)};${value}`,
  ),
  "ends, said above the table": (run) =>
    lines(
      "Zeitstempel: Stundenende\nZeit;kWh",
      ({ moment, value }) => `${localAt(moment, 1)};${value}`,
    )(run),
  "ends in the old time, up to 24:00": lines(
    "Datum;Uhrzeit;kWh",
    ({ local, value }) => `${local.slice(0, 10)};${+local.slice(11, 13) + 1}:00;${value}`,
  ),
  "both ends in a cell": lines(
    "Zeitraum;kWh",
    ({ local, moment, value }) => `${local} – ${localAt(moment, 1)};${value}`,
  ),
  "both times in a cell": lines(
    "Datum;Stunde;kWh",
    ({ local, moment, value }) =>
      `${local.replace(" ", ";")}-${localAt(moment, 1).slice(11)};${value}`,
  ),
  "both ends in four columns": lines(
    "Datum von;Zeit von;Datum bis;Zeit bis;kWh",
    ({ local, moment, value }) => `${local} ${localAt(moment, 1)} ${value}`.replaceAll(" ", ";"),
  ),
  "2A and 2B": lines(
    "Zeit;kWh",
    ({ value }, at, run) =>
      `${marked(run, at, (mark) => run[at].local.replace("02:", `2${mark}:`))};${value}`,
  ),
  "02:00 A and B": lines(
    "Zeit;kWh",
    ({ value }, at, run) => `${marked(run, at, (mark) => `${run[at].local} ${mark}`)};${value}`,
  ),
  "the gas day beside the stamp": lines(
    "Gastag;Zeitpunkt;kWh",
    (hour) => `${gasDay(hour)};${hour.local};${hour.value}`,
  ),
  "the gas day as Datum": lines(
    "Datum;Uhrzeit;kWh",
    (hour) => `${gasDay(hour)};${hour.local.slice(11)};${hour.value}`,
  ),
  "the date only once a day": lines(
    "Datum;Uhrzeit;kWh",
    ({ local, value }, at) =>
      `${at === 0 || local.endsWith("00:00") ? local.slice(0, 10) : ""};${local.slice(11)};${value}`,
  ),
  "counted hours": (run) => [
    "Gastag;Stunde;kWh",
    ...byGasDay(run).flatMap(([day, hours]) =>
      hours.map(({ value }, at) => `${day};${at + 1};${value}`),
    ),
  ],
  "hours of the clock": lines(
    "Gastag;Stunde;kWh",
    (hour) => `${gasDay(hour)};${+hour.local.slice(11, 13)};${hour.value}`,
  ),
  "hours 1 to 24 of the calendar day": lines(
    "Datum;Stunde;kWh",
    ({ local, value }) => `${local.slice(0, 10)};${+local.slice(11, 13) + 1};${value}`,
  ),
  "hours 1 to 24 with 3A and 3B": lines(
    "Datum;Stunde;kWh",
    ({ local, value }, at, run) =>
      `${local.slice(0, 10)};${+local.slice(11, 13) + 1}${marked(run, at, String).replace(/.{2,}/, "")};${value}`,
  ),
  "a matrix of counted hours": (run) => [
    `Gastag;${numbers(25).join(";")};Summe`,
    ...byGasDay(run).map(
      ([day, hours]) =>
        `${day};${numbers(25)
          .map((at) => hours[at - 1]?.value ?? "")
          .join(";")};1`,
    ),
  ],
  "a matrix of times": (run) => {
    const times = RUNS.autumn
      .slice(24, 49)
      .map((_, at, day) =>
        marked(day, at, (mark) => `${day[at].local}${mark === "B" ? mark : ""}`).slice(11),
      );
    const cell = (hours, time) =>
      hours.filter(({ local }) => local.endsWith(time.slice(0, 5)))[time.length - 5]?.value ?? "";
    return [
      `Tag;${times.join(";")}`,
      ...byGasDay(run).map(
        ([day, hours]) => `${day};${times.map((time) => cell(hours, time)).join(";")}`,
      ),
    ];
  },
  "the newest first": (run) => [
    "Zeit;kWh",
    ...run.map(({ local, value }) => `${local};${value}`).reverse(),
  ],
  "a block and a sum for each day, and a footer": (run) => [
    ...byGasDay(run).flatMap(([day, hours]) => [
      `Gastag ${day}`,
      "Zeit;kWh",
      ...hours.map(({ local, value }) => `${local};${value}`),
      `Tagessumme;${hours.reduce((sum, { value }) => sum + value, 0)}`,
      "",
    ]),
    ...["Maximum;300", "Anzahl Werte;72", "Vollständigkeit;100 %", "Erstellt am 01.12.2019"],
  ],
  "decimal points and commas between": lines(
    "time,energy_kwh",
    ({ moment, value }) => `${moment.toISOString()},${value}.000`,
  ),
};

describe.each(Object.entries(LAYOUTS))("a load profile with %s", (_, write) => {
  test.each(Object.entries(RUNS))("has each hour's value in %s", async (_, run) => {
    const [{ values }] = await profilesIn(write(run).join("\n"));
    expect(
      values.map(({ hour, kWh }) => [hour * HOUR_MS, kWh.toNumber()]).sort(([a], [b]) => a - b),
    ).toEqual(run.map(({ moment, value }) => [+moment, value]));
  });
});

const { LASTGANG } = createFunctions();
const { winter, spring } = RUNS;
const total = (run) => run.reduce((sum, { value }) => sum + value, 0);
const kWhIn = (grid) => records(LASTGANG(grid)).reduce((sum, { kWh }) => sum + kWh, 0);

test.each(["", 0, "-"])("spring's lost hour may have a row with %p", (filler) => {
  const rows = spring
    .map(({ local, value }) => [local, value])
    .toSpliced(44, 0, ["31.03.2019 02:00", filler]);
  expect(kWhIn(rows)).toBe(total(spring));
});

test("a matrix in Excel has its times as fractions, and midnight as 0", () => {
  const header = ["Gastag", ...numbers(24).map((at) => ((at + 5) % 24) / 24)];
  const rows = byGasDay(winter).map(([, hours], day) => [
    43_495 + day,
    ...hours.map(({ value }) => value),
  ]);
  expect(records(LASTGANG([header, ...rows])).map(({ kWh }) => kWh)).toEqual([
    total(winter.slice(0, 48)),
    total(winter.slice(48)),
  ]);
});

test("what had to be inferred, and a sum that is off, are said", async () => {
  const rows = winter.map(({ moment, value }) => [localAt(moment, 1), value]);
  expect(records(LASTGANG([...rows, ["Summe", 5]]))[0].Hinweis).toMatch(
    /Summe in Zeile 73 ist nicht.*Ende ihrer Stunde/,
  );
  const [{ account }] = await profilesIn(
    `Zeit;kWh;Bemerkung\n${winter[0].local};5;\n${winter[1].local};;`,
  );
  expect(account).toEqual([
    expect.stringMatching(/^3 Zeilen, davon 1 mit Wert.*ohne Wert\): Zeile 3.*„Bemerkung“/),
  ]);
});

test("a tab that is no load profile is named", async () => {
  const rows = winter.map(({ local, value }) => [local, value]);
  const [profile] = await profilesIn(workbookOf({ Gas: rows, Volumen: [["Zeit", "m³"], ...rows] }));
  expect(profile.notes).toEqual([expect.stringMatching(/„Volumen“ ist nicht gelesen.*GAS_KWH/)]);
});

test.each([
  ["m³ in a title", lines("Verbrauch in m³\nZeit;Wert", ({ local }) => `${local};5`), "GAS_KWH"],
  ["m³ in a footnote", (run) => [...run.map(({ local }) => `${local};5`), "Werte in Nm³"], "„Nm³“"],
  ["m³ in each row", lines("Zeit;Wert;Einheit", ({ local }) => `${local};5;m³`), "GAS_KWH"],
  [
    "a volume's OBIS code",
    lines("OBIS;7-20:99.21.15\nZeit;Wert", ({ local }) => `${local};5`),
    "GAS_KWH",
  ],
  [
    "a zone in a footnote",
    (run) => [...run.map(({ local }) => `${local};5`), "Alle Zeiten in UTC"],
    "Zeitzone",
  ],
  ["megajoules", lines("Zeit;MJ", ({ local }) => `${local};5`), "steht in MJ"],
  [
    "two units above",
    lines("Werte in kWh\nWerte in MWh\nZeit;Wert", ({ local }) => `${local};5`),
    "kWh und MWh",
  ],
  ["an unknown zone", lines("Zeitzone;EST\nZeit;kWh", ({ local }) => `${local};5`), "„EST“"],
  [
    "readings without their name",
    lines("Zeit;kWh", ({ local }, at) => `${local};${800_000 + at * 90}`),
    "Zählerstände",
  ],
  [
    "a reading that falls",
    lines("Zeit;Zählerstand", ({ local }, at) => `${local};${at % 50}`),
    "gewechselt",
  ],
  [
    "two locations",
    lines("MaLo;Zeit;kWh", ({ local }, at) => `5100000000${at % 2};${local};5`),
    "nur eine Lokation",
  ],
  [
    "dates without times",
    lines("Datum;kWh", ({ local }) => `${local.slice(0, 10)};5`),
    "ohne Uhrzeit",
  ],
  [
    "daily values at 06:00",
    (run) => run.filter((_, at) => at % 24 === 0).map(({ local }) => `${local};5`),
    "Tageswerte",
  ],
  ["monthly values", () => ["01.01.2019;5", "01.02.2019;5"], "Monatswerte"],
  [
    "months by name",
    () => ["Monat;kWh", "Januar 2019;5", "Februar 2019;5"],
    "keine Zeile mit Zeitpunkt",
  ],
  [
    "values for six hours",
    (run) => run.filter((_, at) => at % 6 === 0).map(({ local }) => `${local};5`),
    "je 6 Stunden",
  ],
  ["a quarter of an hour in a cell", () => ["01.01.2019 06:00-06:15;5"], "Strom"],
  [
    "three decimals that nothing explains",
    lines("time;kWh", ({ moment, value }) => `${utcAt(moment, 1)};${value}.125`),
    "Tausender oder Dezimalstellen",
  ],
  [
    "101 title rows",
    (run) => [...Array(101).fill("Titel"), "Zeit;kWh", `${run[0].local};5`],
    "höchstens 100 Titelzeilen",
  ],
])("%s are refused by name", async (_, write, message) => {
  await expect(profilesIn(write(winter).join("\n"))).rejects.toThrow(message);
});

test("a file as a range keeps its notation", async () => {
  const range = async (text) => asRange((await tablesOf(openFile(Buffer.from(text), 1e6)))[0]);
  expect(kWhIn(await range("2019-01-30 06:00,210.500\n2019-01-30 07:00,1.250"))).toBe(211.75);
  expect(kWhIn(await range('2019-01-30 06:00,"1,250"\n2019-01-30 07:00,0.5'))).toBe(1250.5);
  expect(kWhIn(await range('30.01.2019 06:00,"1,250"\n30.01.2019 07:00,2'))).toBe(3.25);
  expect(kWhIn(await range("30.01.2019 06:00;1.250\n30.01.2019 07:00;2"))).toBe(1252);
});
