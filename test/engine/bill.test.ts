import fc from "fast-check";
import { builtInPriceSheets, createFunctions } from "../../src";
import { cents, over, times } from "../support/oracle";
import { failure, records } from "../support/outcome";
import { FIRST_SHEETS, flatTalwerk, talwerk } from "../support/sheets";

const NAMES = [
  "op",
  "kWh",
  "kW",
  "zaehler",
  "zusatz",
  "turnus",
  "gruppe",
  "einwohner",
  "von",
  "bis",
  "jahresmenge",
  "zaehlpunkt",
  "rabatt",
];
const functions = createFunctions([
  ...builtInPriceSheets,
  talwerk(2020),
  talwerk(2023),
  flatTalwerk(2024, "36.60", "2"),
]);
const args = (site) => NAMES.map((name) => site[name] ?? null);
const net = (site) => functions.NETZKOSTEN(...args(site));
const gross = (site) => functions.NETZKOSTEN_BRUTTO(...args(site));
const rows = (site) => records(functions.NETZRECHNUNG(...args(site)));
const lines = (site) => rows(site).filter((row) => row.Preisblatt);
const amounts = (site) => lines(site).map((row) => row.Betrag);
const notes = (site) =>
  rows(site)
    .flatMap((row) => (row.Position === "Hinweis" ? row.Zeitraum : []))
    .join("\n");

test("an SLP bill with meter and levy", () => {
  const site = { op: "enm", kWh: 25_000, zaehler: "G4", gruppe: "Tarif", einwohner: 20_000 };
  expect(amounts(site)).toEqual([17.07, 291.5, 9.35, 1.99, 0, 55]);
  expect([net(site), gross(site)]).toEqual([374.91, 446.14]);
});

test("an RLM bill with devices, and no levy above 5 GWh", () => {
  expect(
    net({
      op: "saalfeld",
      kWh: 7.5e6,
      kW: 2000,
      zaehler: "G400",
      zusatz: "Mengenumwerter, Datenspeicher",
      gruppe: "Sondervertrag",
    }),
  ).toBe(38_577.6);
});

describe("a part year", () => {
  const half = { op: "freiberg", kWh: 15_000, von: "01.01.2016", bis: "30.06.2016" };

  test("counts annual amounts by the days of a leap year", () => {
    expect(amounts({ ...half, jahresmenge: 25_000 })).toEqual([6.09, 133.59, 8.87]);
    expect(net({ ...half, jahresmenge: 25_000 })).toBe(148.55);
  });

  test("takes its tier from the quantity scaled to a year, and says so", () => {
    // 30.000 × 366 / 182 = 60.330 kWh
    expect(lines({ ...half, kWh: 30_000 })[1].Stufe).toBe(4);
    expect(notes({ ...half, kWh: 30_000 })).toContain("60.330 kWh hochgerechnet");
  });

  test("on a Sockel table is (fixed − price × covered) × share + price × kWh", () => {
    // (3.825 − 1.350) × 182/366; 4 Mio. × 0,090 ct; 21.541 × 182/366; 500 × 11,214 × 182/366; 126 × 182/366
    expect(amounts({ ...half, op: "saalfeld", kWh: 4e6, kW: 2000, jahresmenge: 7.5e6 })).toEqual([
      1230.74, 3600, 10_711.64, 2788.18, 62.66,
    ]);
  });
});

test("a period across two versions is split by days", () => {
  // 31 + 31 days. 2023: 35 × 31/365, 1.000 × 1,5 ct. 2024: 36,60 × 31/366, 1.000 × 2 ct.
  const site = { op: "talwerk", kWh: 2000, von: "01.12.2023", bis: "31.01.2024" };
  expect(lines(site).map((row) => [row.Preisblatt, row.Betrag])).toEqual([
    ["talwerk-2023", 2.97],
    ["talwerk-2023", 15],
    ["talwerk-2024", 3.1],
    ["talwerk-2024", 20],
  ]);
});

describe("VAT in 2020", () => {
  const site = { op: "talwerk-2020", kWh: 36_600 };

  test("is 19 % on the first half and 16 % on the second", () => {
    // 17,40 + 273,00 and 17,60 + 276,00
    const vat = rows(site).filter((row) => row.Position.startsWith("Umsatzsteuer"));
    expect(vat.map((row) => [row.Menge, row.Preis, row.Betrag])).toEqual([
      [290.4, 19, 55.18],
      [293.6, 16, 46.98],
    ]);
    expect(gross(site)).toBe(686.16);
    expect(gross({ ...site, von: 2020, bis: 2020 })).toBe(686.16);
  });

  test("is that of the stichtag, if that is a day", () => {
    expect(gross({ ...site, von: "01.08.2020" })).toBe(677.44);
  });
});

test("a day without a sheet is an error that names the gap", () => {
  expect(() => net({ op: "talwerk", kWh: 1, von: "01.12.2020", bis: "31.01.2023" })).toThrow(
    failure("#N/A", "01.01.2021 bis 31.12.2022"),
  );
});

test.each([
  [{ bis: "30.06.2017" }, "fehlt sein Beginn"],
  [{ von: "01.07.2017", bis: "30.06.2017" }, "vor seinem Beginn"],
  [{ rabatt: 0.2 }, "mehr als die 10 %"],
])("%j is refused", (more, message) => {
  expect(() => net({ op: "enm", kWh: 1, ...more })).toThrow(failure("#VALUE!", message));
});

describe("a Sonderentgelt", () => {
  const site = { op: "enm", kWh: 9e7, kW: 20_000, zaehlpunkt: "DE700210564226500170600001G000596" };

  test("replaces energy and capacity, and says that it is shared", () => {
    expect(net(site)).toBe(313_000.29);
    expect(notes(site)).toContain("nur einmal");
  });

  test("without a published amount is no number", () => {
    expect(() =>
      net({ ...site, op: "rhoenenergie", zaehlpunkt: "DE70026836119020000000000000062103" }),
    ).toThrow(failure("#N/A", "nicht veröffentlicht"));
  });
});

test.each([0.1, 10, "10 %", true])(
  "a Kommunalrabatt of %p is on Grund- and Arbeitspreis, and leaves VAT as it is",
  (rabatt) => {
    const site = {
      op: "enm",
      kWh: 25_000,
      zaehler: "G4",
      gruppe: "Tarif",
      einwohner: 20_000,
      rabatt,
    };
    expect([net(site), gross(site)]).toEqual([344.05, 415.28]);
  },
);

test.each([
  [{ op: "enm", kWh: 54_999 }, "um 1,05 € im Jahr günstiger"],
  [{ op: "enm", kWh: 1 }, "kein Zähler angegeben"],
  [{ op: "enm", kWh: 1, zaehler: "G4", turnus: "monatlich" }, "je Vorgang; angesetzt: 12"],
  [{ op: "rhoenenergie", kWh: 2e6, kW: 900 }, "hergeleitet"],
  [{ op: "talwerk", kWh: 1 }, "entfällt seit 2017"],
])("the notes of %j say „%s“", (site, text) => {
  expect(notes(site)).toContain(text);
});

describe("for any site at any of the four operators", () => {
  const site = fc
    .record({
      sheet: fc.constantFrom(...FIRST_SHEETS),
      kWh: fc.integer({ min: 0, max: 400_000 }),
      kW: fc.option(fc.integer({ min: 1, max: 50_000 })),
      zaehler: fc.option(fc.constantFrom("G4", "G100")),
      gruppe: fc.option(fc.constantFrom("Kochgas", "Sondervertrag")),
      rabatt: fc.option(fc.constant(0.1)),
    })
    .map(({ sheet, ...rest }) => ({
      ...rest,
      op: sheet.operator.id,
      year: +sheet.validFrom.slice(0, 4),
      kWh: rest.kW ? rest.kWh * 60 : rest.kWh,
      einwohner: 20_000,
    }));
  const SEEDED = { seed: 5, numRuns: 200 };

  test("a whole-year period equals the annual bill", () => {
    fc.assert(
      fc.property(site, (one) => {
        const year = { ...one, von: `01.01.${one.year}`, bis: `31.12.${one.year}` };
        expect([net(year), gross(year)]).toEqual([net(one), gross(one)]);
      }),
      SEEDED,
    );
  });

  test("each line can be recomputed from what it shows, and the lines sum to the total", () => {
    fc.assert(
      fc.property(site, fc.integer({ min: 5, max: 12 }), (one, month) => {
        const part = { ...one, von: `01.01.${one.year}`, bis: `28.${month}.${one.year}` };
        const recomputed = lines(part).map((row) => {
          const euros = times(
            row.Menge,
            row.Preis,
            ["ct/kWh", "%"].includes(row.Preiseinheit) ? "0.01" : 1,
          );
          return cents(row.Tage ? times(euros, over(row.Tage, row["von Tagen"])) : euros);
        });
        expect(recomputed.map((amount) => amount / 100 + 0)).toEqual(amounts(part));
        expect(recomputed.reduce((total, amount) => total + amount) / 100).toBe(net(part));
      }),
      SEEDED,
    );
  });
});

test("a part year that scales past the table asks for the annual quantity", () => {
  const winter = { op: "enm", kWh: 600_000, von: "01.01.2017", bis: "31.03.2017" };
  expect(() => net(winter)).toThrow(failure("#N/A", "hochgerechnet; geben Sie die Jahresmenge an"));
});
