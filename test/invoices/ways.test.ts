// What is a legitimate way of billing, what is not, and what hangs on something unknown.
// Talwerk's tiers are 10 € + 2 ct up to 5.000 kWh, 35 € + 1,5 ct up to 50.000, and 135 € + 1,3 ct.
import { createFunctions } from "../../src";
import { asInvoic, at, master, verdictsOf } from "../support/bills";
import { checkFile } from "../support/checkFiles";
import { talwerk } from "../support/sheets";

const OPEN = "Nicht prüfbar";
const table = (model, tiers) => ({
  tables: { slp: { model, fixedUnit: "€/Jahr", priceUnit: "ct/kWh", tiers } },
});
const named = (id, year, changes) =>
  talwerk(year, { id: `${id}-${year}`, operator: { id, name: id }, ...changes });
const zones = (year, first) =>
  named(
    "zonen",
    year,
    table("zone", [
      { to: "10000", price: first },
      { to: null, price: "2.000" },
    ]),
  );
const sheets = [
  ...[2019, 2020, 2023, 2024].map((year) => talwerk(year)),
  talwerk(2025, table("step", [{ to: null, fixed: "50.00", price: "2.000" }])),
  zones(2025, "3.000"),
  zones(2026, "4.000"),
];
const judge = async (bill, site = {}) =>
  (await verdictsOf(asInvoic, [bill], { sheets, ...master(site) })).R1;
const brief = ({ status, difference }) => (status === "Abweichung" ? difference : status);
const matching = (verdict, expected, reason = "") =>
  expect([brief(verdict), verdict.reason]).toEqual([expected, expect.stringContaining(reason)]);

describe("a total", () => {
  const row = async (titles, cells) =>
    (await checkFile(`Netzbetreiber;${titles}\n${cells}`, { sheets }))[0];

  test.each([
    // 35 € × 91 / 366, 91 / 365, 3 / 12 and 45 %, and 9.000 kWh × 1,5 ct
    ["by days", "143,70", "OK", ""],
    ["in twelfths", "143,75", "OK", "Zwölfteln"],
    ["by season", "150,75", "OK", "Profil Heizung gewichtet"],
    ["in a higher tier", "150,57", OPEN, "Jahresmenge über 50.000 kWh"],
    ["in a tier that its own kWh exceed", "182,49", 38.79, "Stufe 1 statt Stufe 2"],
  ])("for a quarter %s", async (_, net, expected, reason) => {
    matching(await row("Quartal;kWh;Netto", `talwerk;Q1 2024;9000;${net}`), expected, reason);
  });

  test("in a higher tier is wrong once the Jahresmenge is known", async () => {
    matching(
      await row("Quartal;kWh;Jahresmenge;Netto", "talwerk;Q1 2024;9000;20000;150,57"),
      6.87,
      "Stufe 3 statt",
    );
  });

  test.each([
    // 17,60 € + 24,79 € Grundpreis. The second half of 2024 has 184 of 365 days, and 41,67 % of heating gas.
    ["by days", "391,98", "OK", "nach Tagen"],
    ["by season", "400,72", "OK", "Profil Heizung"],
    ["as read", "410,00", OPEN, "Preiszeiträume"],
    ["in no way", "460,00", 68.02, "Ungeklärt"],
  ])("across a change of prices, split %s", async (_, net, expected, reason) => {
    matching(
      await row("Zeitraum;kWh;Netto", `talwerk;01.07.2024-30.06.2025;20000;${net}`),
      expected,
      reason,
    );
  });

  test("that a meter and a group would give is no deviation", async () => {
    // 250,27 € + 9,35 € + 1,99 € + 44 €
    matching(
      await row("kWh;Netto", "enm;20000;305,61"),
      OPEN,
      "Zähler G1,6 bis G6. Angenommen ist die Kundengruppe Tarif bis 25.000",
    );
  });

  test("with a price of more decimals names it", async () => {
    // 111,57 € + 400.000 kWh × 1,0413 ct
    matching(
      await row("kWh;Netto", "enm;400000;4276,77"),
      1.2,
      "mit 1,0413 ct/kWh statt der gedruckten 1,041",
    );
  });

  test("of a month that balances its peak needs the month before", async () => {
    const month = (period, kW, net) => `rhoenenergie;1;${period};1000000;${kW};17000000;${net}`;
    // 1.595 € + 648 € + 8,71 €, and a twelfth of 62.030 €, then two twelfths of 76.958 € less that.
    const [first, second] = [
      month("Jan 2015", 6000, "7420,88"),
      month("Feb 2015", 8000, "9908,87"),
    ];
    const check = async (...rows) =>
      (
        await checkFile(["Netzbetreiber;MaLo;Monat;kWh;kW;Jahresmenge;Netto", ...rows].join("\n"))
      ).map(brief);
    expect(await check(second, first)).toEqual(["OK", "OK"]);
    expect(await check(second)).toEqual([OPEN]);
  });
});

describe("positions", () => {
  const base = [at("Grundpreis", 17.07), at("Arbeit", 233.2, 20_000)];
  const [H2, H1] = [
    ["2025-07-01", "2025-12-31"],
    ["2026-01-01", "2026-06-30"],
  ];

  test.each([
    ["a meter that is not given", [at("Zähler", 26.82)], {}, "OK", "Zähler G10 bis G25"],
    ["a meter that stands twice", [at("Zähler", 9.35), at("Zähler", 9.35)], {}, 9.35, "mehrfach"],
    [
      "a price between two meters'",
      [at("Zähler", 25), at("Messung", 1.99)],
      {},
      15.65,
      "statt 9,35 €",
    ],
    ["one with a device", [at("Zähler", 140.55), at("Zähler", 377.35)], {}, "OK", "Mengenumwerter"],
    [
      "a price that no meter has",
      [at("Zähler", 10)],
      {},
      0.65,
      "Messstellenbetrieb 10,00 € statt 9,35 €",
    ],
    [
      "a device that the master data lack",
      [at("Zähler", 101.98)],
      { Zähler: "G4" },
      OPEN,
      "Datenspeicher",
    ],
    [
      "a group that is not given",
      [at("Abgabe", 54, 20_000)],
      {},
      "OK",
      "Tarif bis 100.000 Einwohner",
    ],
    ["a rate that no group has", [at("Abgabe", 46, 20_000)], {}, 2, "Konzessionsabgabe 46,00 €"],
    [
      "a levy on nine times the kWh",
      [at("Abgabe", 54, 180_000)],
      {},
      48,
      "auf 180.000 kWh berechnet, die Arbeit auf 20.000",
    ],
    ["two readings", [at("Messung", 3.98, 2)], {}, OPEN, "hängt"],
    ["two readings that are due", [at("Messung", 3.98, 2)], { Turnus: "halbjährlich" }, "OK", ""],
    [
      "a rebate that is due",
      [],
      { Rabattsatz: "10 %" },
      25.03,
      "Kommunalrabatt 0,00 € statt 25,03 €",
    ],
  ])("with %s", async (_, more, site, expected, reason) => {
    matching(await judge({ positions: [...base, ...more] }, site), expected, reason);
  });

  test("two mistakes are both named, though they nearly cancel out", async () => {
    const positions = [
      at("Grundpreis", 9.36),
      at("Arbeit", 261.2, 20_000),
      at("Abgabe", 6, 20_000),
    ];
    const verdict = await judge({ positions }, { Kundengruppe: "Tarif", Einwohner: 9000 });
    matching(
      verdict,
      -17.71,
      "Falsche Preisstufe: Berechnet ist Stufe 2 statt Stufe 3 (SLP). Grundpreis 9,36 € statt 17,07 €; Arbeit",
    );
    expect(verdict.reason).toContain(
      "Falsche Klasse der Konzessionsabgabe: Berechnet sind 0,03 ct/kWh",
    );
  });

  test.each([
    [
      "one price of another tier",
      [base[0], at("Arbeit", 222, 20_000)],
      -11.2,
      "Stufe 4 statt Stufe 3 (SLP). Das betrifft nur: Arbeit",
    ],
    ["a price of more decimals", [base[0], at("Arbeit", 233.28, 20_000)], 0.08, "1,1664 ct/kWh"],
    ["no Grundpreis", [base[1]], -17.07, "Fehlender Posten: Grundpreis über 17,07 €"],
    ["the Grundpreis in the Arbeit", [at("Arbeit", 250.27, 20_000)], "OK", ""],
    [
      "a Grundpreis for half the year",
      [at("Grundpreis", 8.46, 1, "2017-01-01", "2017-06-30"), base[1]],
      -8.61,
      "Fehlender",
    ],
    [
      "energy for half the year",
      [base[0], at("Arbeit", 116.6, 10_000, "2017-01-01", "2017-06-30")],
      OPEN,
      "fehlt eine Position",
    ],
  ])("with %s", async (_, positions, expected, reason) => {
    matching(await judge({ positions }), expected, reason);
  });

  test("a wrong position is measured in twelfths where the others are", async () => {
    // 17,07 € / 12 and 26,82 € / 12
    const positions = [
      at("Grundpreis", 1.42),
      at("Arbeit", 23.32, 2000),
      at("Zähler", 26.82),
      at("Messung", 0.17),
    ];
    const verdict = await judge(
      { from: "2017-02-01", to: "2017-02-28", positions },
      { Zähler: "G16", Jahresmenge: 20_000 },
    );
    matching(verdict, 24.58, "statt 2,24 €");
  });

  test("another year's sheet is named as its operator would", async () => {
    const bill = {
      op: "talwerk",
      from: "2025-01-01",
      to: "2025-12-31",
      positions: [at("Grundpreis", 35), at("Arbeit", 300, 20_000)],
    };
    matching(await judge(bill), -115, "statt aus dem Preisblatt ab 01.01.2025");
  });

  test("zones may be weighted as the quantity is, across a change of prices", async () => {
    // 36 % of the year: 3.600 kWh at 3 ct and 5.400 at 2 ct; then 6.400 at 4 ct and 9.600 at 2 ct.
    const positions = [
      at("Arbeit", 108, 3600, ...H2),
      at("Arbeit", 108, 5400, ...H2),
      at("Arbeit", 256, 6400, ...H1),
      at("Arbeit", 192, 9600, ...H1),
    ];
    matching(
      await judge({ op: "zonen", from: H2[0], to: H1[1], positions }),
      "OK",
      "wie die Mengen gewichtet",
    );
  });

  test("zones may fill up from the start of the year", async () => {
    const half = (number, from, to, ...positions) => ({ number, op: "zonen", from, to, positions });
    const first = half("R1", "2025-01-01", "2025-06-30", at("Arbeit", 240, 8000));
    const second = half("R2", ...H2, at("Arbeit", 60, 2000), at("Arbeit", 100, 5000));
    const check = async (...bills) =>
      Object.values(await verdictsOf(asInvoic, bills, { sheets })).map(brief);
    expect(await check(first, second)).toEqual(["OK", "OK"]);
    expect(await check(second)).toEqual([OPEN]);
  });

  test.each([
    [2020, 16, "OK"],
    [2020, 25, 30.15],
    [2019, 16, -10.05],
    [2023, 7, OPEN],
  ])("VAT in %d at %d per cent", async (year, vat, expected) => {
    const positions = [at("Grundpreis", 35), at("Arbeit", 300, 20_000)];
    matching(
      await judge({ op: "talwerk", from: `${year}-01-01`, to: `${year}-12-31`, vat, positions }),
      expected,
    );
  });
});

test("a tolerance holds for an invoice's positions together", () => {
  const rows = [
    ["Rechnung", "Netzbetreiber", "Position", "kWh", "Netto"],
    ["A", "enm", "Grundpreis", "", 17.67],
    ["A", "enm", "Arbeitspreis", 20_000, 233.8],
  ];
  const statuses = (tolerance) =>
    createFunctions()
      .RECHNUNGSPRUEFUNG(rows, tolerance)
      .slice(1)
      .map((row) => row[2]);
  expect([statuses(1), statuses(1.2)]).toEqual([
    ["Abweichung", "Abweichung"],
    ["OK", "OK"],
  ]);
});
