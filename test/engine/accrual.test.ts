import { builtInPriceSheets, catalogOf } from "../../src/builtIn";
import { accrualOf } from "../../src/engine/budget/accrual";
import { nearBoundsOf } from "../../src/engine/budget/bounds";
import { Planner } from "../../src/engine/budget/planner";
import { fromIso } from "../../src/engine/calendar";
import { Decimal } from "../../src/engine/decimal";
import { PROFILES } from "../../src/engine/season";
import { flatTalwerk, talwerk } from "../support/sheets";

const planner = new Planner(
  catalogOf([
    ...builtInPriceSheets,
    flatTalwerk(2023, "120.00", "1"),
    flatTalwerk(2022, "0.00", "1"),
    talwerk(2024),
  ]),
);
const period = (from, to) => ({ from: fromIso(from), to: fromIso(to) });
const bill = (from, to, kWh, more = {}, op = "talwerk") =>
  planner.bill({
    op,
    period: period(from, to),
    site: { kWh: new Decimal(kWh), profile: PROFILES.Heizung, ...more },
  });
const invoice = (from, to, net, cancelled = false) => ({
  siteId: "1",
  ...period(from, to),
  net: new Decimal(net),
  cancelled,
});

describe("the accrual", () => {
  // 10 a month, and 1.000 by the profile: 180, 160, 140 and 90 until April.
  const YEAR = [bill("2023-01-01", "2023-12-31", 100_000)];
  const APRIL = fromIso("2023-04-30");

  test("is the budget to date, less what is invoiced, with the days that are not", () => {
    const invoices = [
      invoice("2023-03-01", "2023-03-31", 150),
      invoice("2023-01-01", "2023-01-31", 175.5),
    ];
    expect(accrualOf(YEAR, invoices, APRIL)).toEqual({
      expected: 57_000,
      invoiced: 32_550,
      accrued: 24_450,
      open: [period("2023-02-01", "2023-02-28"), period("2023-04-01", "2023-04-30")],
      isProrated: false,
    });
  });

  test("passes over cancelled invoices and those of other months, and a credit note covers no day", () => {
    const invoices = [
      invoice("2023-01-01", "2023-01-31", 175.5, true),
      invoice("2022-12-01", "2022-12-31", 170),
      invoice("2023-05-01", "2023-05-31", 50),
      invoice("2023-02-01", "2023-02-28", -20),
    ];
    expect(accrualOf(YEAR, invoices, APRIL)).toMatchObject({
      invoiced: -2000,
      open: [period("2023-01-01", "2023-04-30")],
    });
  });

  test("counts of an invoice over the turn of the year what the season puts into this one", () => {
    const bills = [bill("2022-01-01", "2022-12-31", 100_000)];
    // December has 160 ‰, January and February 320 ‰.
    expect(
      accrualOf(bills, [invoice("2021-12-01", "2022-02-28", 600)], fromIso("2022-03-31")),
    ).toEqual({
      expected: 45_000,
      invoiced: 40_000,
      accrued: 5000,
      open: [period("2022-03-01", "2022-03-31")],
      isProrated: true,
    });
  });

  test("expects no invoice for the days on which a site is not in use", () => {
    const { open } = accrualOf([bill("2023-02-15", "2023-03-31", 1000)], [], APRIL);
    expect(open).toEqual([period("2023-02-15", "2023-03-31")]);
    expect(accrualOf([], [], APRIL)).toMatchObject({ accrued: 0, open: [] });
  });
});

describe("the bounds near a site", () => {
  const near = (one) =>
    nearBoundsOf(one, new Decimal(5)).map(({ of, bound, distance, jump }) => [
      of,
      +bound,
      +distance,
      jump && +jump,
    ]);
  const year = (kWh, more) => bill("2024-01-01", "2024-12-31", kWh, more);

  test("are those within the percentage, on either side", () => {
    expect(near(year(48_000))).toEqual([["slp", 50_000, -2000, 0]]);
    expect(near(year(52_000))).toEqual([["slp", 50_000, 2000, 0]]);
    expect(near(year(47_000))).toEqual([]);
  });

  test("include the table's end, the peak and the levy's limit", () => {
    expect(near(year(1_490_000))).toEqual([["slp", 1_500_000, -10_000, undefined]]);
    expect(near(year(4_900_000, { kW: new Decimal(1020), group: "Sondervertrag" }))).toEqual([
      ["leistung", 1000, 20, 0],
      ["levy", 5_000_000, -100_000, -1500],
    ]);
  });
});
