import fc from "fast-check";
import { catalogOf } from "../../src/builtIn";
import { priceBill } from "../../src/engine/bill/bill";
import { notesOf } from "../../src/engine/bill/notes";
import { segmentsOf } from "../../src/engine/bill/segments";
import { fromIso } from "../../src/engine/calendar";
import { Decimal } from "../../src/engine/decimal";
import {
  annualQuantity,
  profileOf,
  PROFILES,
  shareOfYear,
  weightOf,
  yearWeightOf,
} from "../../src/engine/season";
import { flatTalwerk } from "../support/sheets";

const period = (from, to) => ({ from: fromIso(from), to: fromIso(to) });
const own = (...weights) => profileOf(weights.map((one) => new Decimal(one)));
const WINTER = own(1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2);

test.each([
  ["Heizung", "2026-01-01", "2026-03-31", 0.45],
  ["Heizung", "2026-06-01", "2026-08-31", 0.04],
  ["Heizung", "2026-04-01", "2026-04-15", 0.04],
  ["Heizung", "2028-02-29", "2028-02-29", 0.15 / 29],
  ["Heizung", "2026-10-01", "2028-09-30", 2],
  ["Gewerbe", "2026-01-01", "2026-03-31", 0.438],
  ["Gleichmäßig", "2026-01-01", "2026-03-31", 90 / 365],
  ["Gleichmäßig", "2027-12-01", "2028-01-31", 31 / 365 + 31 / 366],
])("%s from %s to %s", (name, from, to, share) => {
  expect(shareOfYear(PROFILES[name], period(from, to)).toNumber()).toBeCloseTo(share, 14);
});

test("9.000 kWh of heating gas in the first quarter are exactly 20.000 a year", () => {
  const quarter = period("2026-01-01", "2026-03-31");
  expect(annualQuantity(new Decimal(9000), PROFILES.Heizung, quarter).toString()).toBe("20000");
});

test("the two parts of any year weigh exactly a year", () => {
  const profiles = fc.constantFrom(...Object.values(PROFILES), WINTER);
  fc.assert(
    fc.property(
      profiles,
      fc.integer({ min: 2019, max: 2029 }),
      fc.nat(363),
      (profile, year, days) => {
        const { from, to } = period(`${year}-01-01`, `${year}-12-31`);
        const first = weightOf(profile, { from, to: from + days });
        const second = weightOf(profile, { from: from + days + 1, to });
        expect(first.plus(second).eq(yearWeightOf(profile))).toBe(true);
      },
    ),
    { seed: 14 },
  );
});

test("weights that are too few, all 0, or 0 in the period are refused", () => {
  expect(() => own(1, 2, 3)).toThrow("zwölf Gewichte, nicht 3");
  expect(() => own(...Array(12).fill(0))).toThrow("Alle Gewichte sind 0");
  expect(() => annualQuantity(new Decimal(5), WINTER, period("2026-06-01", "2026-06-30"))).toThrow(
    "keinen Verbrauch",
  );
});

describe("a bill over the turn of the year", () => {
  const sheets = [flatTalwerk(2022, "365.00", "1"), flatTalwerk(2023, "365.00", "2")];
  const { from, to } = period("2022-12-01", "2023-02-28");
  const segments = segmentsOf(catalogOf(sheets).choose("talwerk"), { day: from }, { day: to });
  const bill = (profile) => priceBill(segments, { kWh: new Decimal(9600), profile });
  const energy = ({ lines }) =>
    lines.filter(({ unit }) => unit === "kWh").map((line) => [+line.quantity, +line.amount]);

  test("splits and scales the quantity by season, and annual amounts by days", () => {
    const seasonal = bill(PROFILES.Heizung);
    // December has 160 ‰, January and February 320 ‰.
    expect(energy(seasonal)).toEqual([
      [3200, 32],
      [6400, 128],
    ]);
    expect([+seasonal.annualKWh, +seasonal.net]).toEqual([20_000, 31 + 32 + 59 + 128]);
    expect(notesOf(seasonal).join()).toContain("nach dem Profil Heizung auf 20.000 kWh");
  });

  test("with Gleichmäßig is the bill without a profile", () => {
    expect(bill(PROFILES.Gleichmäßig).lines).toEqual(bill(undefined).lines);
  });
});
