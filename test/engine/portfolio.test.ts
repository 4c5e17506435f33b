// What is remembered between rows, or done in floating point, must never show in a result.
import fc from "fast-check";
import { builtInPriceSheets, createFunctions } from "../../src";
import { segmentsOf } from "../../src/engine/bill/segments";
import { dayOf, yearOf } from "../../src/engine/calendar";
import { createCatalog } from "../../src/engine/catalog";
import { attempt, ChargeError } from "../../src/engine/errors";
import { ARTEN, LINKS, METER_TYPES, METERS, PRESSURES, TURNUSSE } from "../../src/engine/terms";
import { caseKey } from "../../src/engine/variants";
import {
  annualCents,
  capacityCents,
  cents,
  energyCents,
  over,
  tierIndex,
  times,
} from "../support/oracle";
import { FIRST_SHEETS, talwerk } from "../support/sheets";

const SEEDED = { seed: 15, numRuns: 40 };
const isoOf = (day) => new Date(day * 86_400_000).toISOString().slice(0, 10);
const columnsOf = (rows) => rows[0].map((_, index) => rows.map((row) => [row[index]]));
const many = (row) => fc.array(row, { minLength: 30, maxLength: 60 });

test("a range of bills, SLP and RLM, whole and part years, is that of BigInt fractions", () => {
  const { NETZKOSTEN, NETZKOSTEN_BRUTTO } = createFunctions();
  const site = fc.record({
    sheet: fc.constantFrom(...FIRST_SHEETS),
    // Round quantities fall on half cents, and long ones do not fit a double's whole numbers.
    daily: fc.oneof(
      fc.integer({ min: 1, max: 80 }).map((steps) => steps * 50),
      fc.double({ min: 1, max: 4000, noNaN: true }),
    ),
    kW: fc.option(fc.integer({ min: 1, max: 20_000 }), { freq: 2 }),
    meter: fc.constantFrom("G4", "G16", "G100"),
    days: fc.option(fc.integer({ min: 1, max: 364 }), { freq: 2 }),
  });
  const caseOf = ({ sheet, daily, kW, meter, days: some }) => {
    const year = +sheet.validFrom.slice(0, 4);
    const all = year % 4 === 0 ? 366 : 365;
    const [days, from] = [some ?? all, dayOf(year, 1, 1)];
    const kWh = (daily * days * (kW ? 20 : 1)).toPrecision(15);
    const share = over(days, all);
    const annual = over(kWh, share);
    const { slp, arbeit, leistung } = sheet.tables;
    const table = kW ? arbeit : slp;
    const fee = (entry) => cents(times(entry?.price ?? 0, share));
    const forArt = ({ art }) => art === (kW ? "RLM" : "SLP");
    const net =
      (some ? energyCents(table, kWh, share, tierIndex(table, annual)) : annualCents(table, kWh)) +
      (kW ? capacityCents(leistung, kW, share, tierIndex(leistung, kW)) : 0) +
      fee(sheet.metering.meters.find(({ meters }) => meters.includes(meter))) +
      fee(sheet.reading.prices.find(forArt)) +
      fee(sheet.billing.prices.find(forArt)) +
      (annual[0] > 5_000_000n * annual[1] ? 0 : cents(times(kWh, "0.0003")));
    const period = [isoOf(from), isoOf(from + days - 1)];
    const args = [sheet.id, +kWh, kW, meter, null, null, "Sondervertrag", null, ...period];
    return { args, net, gross: net + cents(over(net * 19, 10_000)) };
  };
  fc.assert(
    fc.property(many(site.map(caseOf)), (cases) => {
      const columns = columnsOf(cases.map(({ args }) => args));
      expect(NETZKOSTEN(...columns)).toEqual(cases.map(({ net }) => [net / 100]));
      expect(NETZKOSTEN_BRUTTO(...columns)).toEqual(cases.map(({ gross }) => [gross / 100]));
    }),
    SEEDED,
  );
});

test("a row's result or error does not depend on the rows before it", () => {
  const row = fc.tuple(
    fc.constantFrom(...builtInPriceSheets.map(({ id }) => id), "nirgends"),
    fc.constantFrom(25_000, "25.000", 6e6, "viel"),
    fc.constantFrom(null, 900),
    fc.constantFrom(null, "G4", "G100", "G100 Drehkolben", "G100 HD", "G100 RLM", "G5"),
    fc.constantFrom(null, "MUW", "MUW, DS", "Modem"),
    fc.constantFrom(null, "monatlich", "stündlich", "stündlich GSM", "stündlich GPRS"),
    fc.constantFrom(null, "Tarif", "Sondervertrag"),
    fc.constantFrom(null, 20_000, 90_000),
  );
  const resultsOf = (rows) =>
    createFunctions()
      .NETZKOSTEN(...columnsOf(rows))
      .map(([cell]) => cell.message ?? cell);
  fc.assert(
    fc.property(fc.array(row, { minLength: 400, maxLength: 400 }), (rows) => {
      expect(resultsOf(rows.toReversed()).toReversed()).toEqual(resultsOf(rows));
    }),
    { ...SEEDED, numRuns: 4 },
  );
});

test("no two cases of a fee share a key", () => {
  const cases = [ARTEN, TURNUSSE, LINKS, METERS, METER_TYPES, PRESSURES].reduce(
    (starts, terms) =>
      starts.flatMap((start) => [undefined, ...terms].map((one) => [...start, one])),
    [[]],
  );
  const keys = cases.map(([art, turnus, link, size, type, pressure]) =>
    caseKey(art, { turnus, link }, { size, type, pressure }),
  );
  expect(new Set(keys).size).toBe(cases.length);
});

test("segments give each day of a period its version and VAT rate, or report a day without one", () => {
  const choice = createCatalog([
    talwerk(2019),
    talwerk(2020),
    talwerk(2020, { id: "talwerk-herbst", validFrom: "2020-10-01", validTo: "2021-08-31" }),
    talwerk(2022),
  ]).choose("talwerk");
  const versionOn = (iso) => {
    if (iso >= "2021-09-01" && iso < "2022") return undefined;
    return iso >= "2020-10-01" && iso < "2022" ? "talwerk-herbst" : `talwerk-${iso.slice(0, 4)}`;
  };
  const day = fc.integer({ min: dayOf(2019, 1, 1), max: dayOf(2022, 12, 31) });
  fc.assert(
    fc.property(day, day, (one, other) => {
      const [from, to] = [Math.min(one, other), Math.max(one, other)];
      const expected = [];
      for (let at = from; at <= to; at++) {
        const iso = isoOf(at);
        const [id, vat] = [versionOn(iso), iso >= "2020-07" && iso < "2021" ? 16 : 19];
        const last = expected.at(-1);
        if (last && last.id === id && last.vat === vat && !iso.endsWith("01-01")) last.to = at;
        else expected.push({ from: at, to: at, id, vat });
      }
      const segments = attempt(() => segmentsOf(choice, { day: from }, { day: to }));
      expect(
        segments instanceof ChargeError
          ? segments.code
          : segments.map(({ from, to, sheet, vatPercent: vat }) => ({
              from,
              to,
              id: sheet.id,
              vat,
            })),
      ).toEqual(expected.every(({ id }) => id) ? expected : "#N/A");
    }),
    { ...SEEDED, numRuns: 150 },
  );
});

test("each year begins and ends where Date says", () => {
  for (let year = 1900; year <= 2200; year++) {
    const first = Date.UTC(year, 0, 1) / 86_400_000;
    expect([first - 1, first, first + 0.75].map(yearOf)).toEqual([year - 1, year, year]);
  }
});
