// A site's year. At enm in 2017: SLP tier 3 is 17,07 € + 1,166 ct; 3 GWh are 828 € + 0,244 ct;
// up to 1.000 kW cost 13,29 €, and up to 1.900 kW 1.710 € + 11,58 €.
import { summarise } from "../../src/invoices/report/summary";
import { asInvoic, at, master, SOURCES, verdictsOf } from "../support/bills";
import { checkFile } from "../support/checkFiles";
import { randomFrom } from "../support/random";

const OPEN = "Nicht prüfbar";
const brief = ({ status, difference }) => (status === "Abweichung" ? difference : status);
const [JANUARY, FEBRUARY, BOTH] = [
  ["2017-01-01", "2017-01-31"],
  ["2017-02-01", "2017-02-28"],
  ["2017-01-01", "2017-02-28"],
];
const month = (number, [from, to], ...positions) => ({ number, from, to, kind: "MVR", positions });
const january = month(
  "M1",
  JANUARY,
  at("Arbeit", 1220, 500_000),
  at("Grundpreis", 70.32),
  at("Leistung", 1015.87, 900),
);
const february = (...capacity) =>
  month("M2", FEBRUARY, at("Arbeit", 976, 400_000), at("Grundpreis", 63.52), ...capacity);
const newPeak = [at("Leistung", 2246.2, 1200, ...BOTH), at("Sockel", 276.41, 1, ...BOTH)];
const takeBack = (amount = -1015.87, kW = -900) => at("Leistung", amount, kW, ...JANUARY);
const year = (number, energy = 233.2) => ({
  number,
  positions: [at("Grundpreis", 17.07), at("Arbeit", energy, 20_000)],
});
const reversed = (number, bill) => ({
  ...bill,
  number,
  original: bill.number,
  positions: bill.positions.map((one) => ({
    ...one,
    amount: -one.amount,
    quantity: -(one.quantity ?? 1),
  })),
});
const instalment = (number, [from, to]) => ({
  number,
  from,
  to,
  kind: "ABS",
  positions: [at("Abschlag", 100)],
});
const instalments = [instalment("A1", JANUARY), instalment("A2", FEBRUARY)];

describe.each(Object.keys(SOURCES))("as %s, in any order", (source) => {
  test.each([
    ["a new peak with its take-back", [january, february(...newPeak, takeBack())], ["OK", "OK"]],
    ["a new peak without it", [january, february(...newPeak)], ["OK", 1015.87]],
    [
      "a take-back of less than was billed",
      [january, february(...newPeak, takeBack(-902.99, -800))],
      ["OK", 112.88],
    ],
    ["a take-back whose invoice is not there", [february(...newPeak, takeBack())], ["OK"]],
    ["one that no price gives", [february(...newPeak, takeBack(-900))], [OPEN]],
    ["January again, whose invoice is not there", [february(...newPeak)], [OPEN]],
    [
      // 15.606 € a year come to 2.522,61 € for 59 days, of which January has paid 1.015,87 €.
      "a new peak as the added kW alone",
      [
        january,
        february(
          at("Leistung", 1066, 1200),
          at("Sockel", 131.18),
          at("Leistung", 309.56, 300, ...JANUARY),
        ),
      ],
      ["OK", "OK"],
    ],
    [
      "a cancelled invoice and its successor",
      [year("R1", 243.2), year("R2"), reversed("S1", year("R1", 243.2))],
      [10, "OK", "OK"],
    ],
    [
      "an invoice cancelled twice",
      [year("R1"), reversed("S1", year("R1")), reversed("S2", year("R1"))],
      ["OK", "OK", -250.27],
    ],
    ["the same invoice under two numbers", [year("R1"), year("R2")], ["OK", 250.27]],
    [
      "instalments that are credited",
      [...instalments, { ...year("R1"), prepaid: 238 }],
      [OPEN, OPEN, "OK"],
    ],
    ["one that is not", [...instalments, { ...year("R1"), prepaid: 119 }], [OPEN, OPEN, 119]],
    ["none that is", [...instalments, year("R1")], [OPEN, OPEN, 238]],
    [
      "more credited than we have",
      [...instalments, { ...year("R1"), prepaid: 357 }],
      [OPEN, OPEN, "OK"],
    ],
  ])("%s", async (_, bills, expected) => {
    const random = randomFrom(bills.length);
    for (const order of [bills, bills.toReversed(), random.shuffle(bills)]) {
      const verdicts = await verdictsOf(SOURCES[source], order, master({ Jahresmenge: 3e6 }));
      expect(Object.values(verdicts).map(brief)).toEqual(expected);
    }
  });
});

describe("rows", () => {
  const HEADER = "Rechnung;Belegart;MaLo;Netzbetreiber;Zeitraum;kWh;Netto";
  const row = (number, kind, kWh, net, period = "2017") =>
    [number, kind, "1", "enm", period, kWh, net].join(";");
  const check = (...lines) => checkFile(lines.join("\n"));
  const [wrong, right] = [row("R1", "", 20_000, "260,27"), row("R2", "", 20_000, "250,27")];

  test.each([
    ["a negative amount", HEADER, row("S1", "", -20_000, "-260,27")],
    ["a trailing minus and no quantity", HEADER, row("S1", "", "", "260,27-")],
    ["its original's number", HEADER, row("R1", "", -20_000, "-260,27")],
    ["a kind, with a positive amount", HEADER, row("S1", "Stornorechnung", 20_000, "260,27")],
    ["a credit note, likewise", HEADER, row("G1", "Gutschrift", 20_000, "260,27")],
    ["a text and no period", HEADER, row("S1", "Storno zu R1", "", "260,27", "")],
    ["its number", HEADER, row("R1-Storno", "", 20_000, "260,27")],
    ["a flag", HEADER.replace("Belegart", "Storno"), row("S1", "X", 20_000, "260,27")],
    [
      "a column of any title",
      HEADER.replace("Belegart", "Typ"),
      row("S1", "Storno", 20_000, "260,27"),
    ],
    ["a reference", HEADER.replace("Belegart", "Bezug"), row("S1", "R1", "", "-260,27", "")],
  ])(
    "a cancellation by %s takes the deviation out of the saldo",
    async (_, header, cancellation) => {
      const results = await check(header, right, cancellation, wrong);
      expect(results.map(brief)).toEqual(["OK", "OK", 10]);
      expect(summarise(results).total).toMatchObject({ count: 0, overcharged: 0 });
    },
  );

  test.each([
    ["a credit of the difference", [wrong, row("G1", "Gutschrift", "", "-10")], [10, "OK"], 0],
    ["a credit of something else", [wrong, row("G1", "Gutschrift", "", "-4")], [10, OPEN], 10],
    [
      "a mark that it is cancelled",
      [row("R1", "storniert", 20_000, "260,27"), right],
      [10, "OK"],
      0,
    ],
    ["a correction", [wrong, row("R2", "Korrektur zu R1", 20_000, "250,27")], [10, "OK"], 0],
    ["a copy", [wrong, row("R1", "Kopie", 20_000, "260,27")], [10, 10], 10],
    [
      "a cancellation of too little",
      [right, row("S1", "Storno zu R2", "", "-200")],
      ["OK", 50.27],
      50.27,
    ],
  ])("%s", async (_, rows, expected, saldo) => {
    const results = await check(HEADER, ...rows);
    expect(results.map(brief)).toEqual(expected);
    expect(summarise(results).total.overcharged).toBe(saldo);
  });

  // 17,07 € × 90, 91 and 184 days of 365
  const parts = [
    row("Q1", "", 9000, "109,15", "Q1 2017"),
    row("Q2", "", 1000, "15,92", "Q2 2017"),
    row("H2", "", 10_000, "125,21", "01.07.-31.12.2017"),
  ];

  test("the year's other invoices give the tier of a summer quarter", async () => {
    const small = row("Q3", "", 100, "5,47", "Q3 2017");
    const rest = [...parts.slice(0, 2), row("Q4", "", 9900, "119,74", "Q4 2017")];
    expect(await check(HEADER, small)).toMatchObject([
      { status: OPEN, reason: expect.stringContaining("Jahresmenge") },
    ]);
    expect((await check(HEADER, small, ...rest))[0]).toMatchObject({
      status: "OK",
      reason: expect.stringContaining("Summe der Rechnungen des Jahres, 20.000 kWh"),
    });
  });

  test("days without an invoice are named", async () => {
    expect((await check(HEADER, parts[2], parts[0]))[0].reason).toContain(
      "Für 01.04.2017 bis 30.06.2017 liegt keine Rechnung vor.",
    );
  });

  test.each([
    ["the whole year again", row("J", "", 20_000, "250,27"), 250.28],
    ["the rest, rightly", row("J", "", 20_000, "-0,01"), "OK"],
    ["the rest, with more kWh", row("J", "", 1000, "11,65"), "OK"],
    ["the rest, wrongly", row("J", "", 20_000, "5,00"), 5.01],
  ])("after its parts, %s", async (_, last, expected) => {
    expect(brief((await check(HEADER, last, ...parts))[0])).toBe(expected);
  });
});

test("a cancellation finds its invoice among more than a thousand of the same amount", async () => {
  const day = (index) => new Date(Date.UTC(2017, 0, 1 + (index % 365))).toISOString().slice(0, 10);
  const rows = Array.from(
    { length: 1460 },
    (_, index) => `A${index};Abschlag;enm;${day(index)};${day(index)};;100`,
  );
  const table = [
    "Rechnung;Belegart;Netzbetreiber;Von;Bis;kWh;Netto",
    ...rows,
    "S;;enm;2017-12-31;2017-12-31;;-100",
  ];
  expect((await checkFile(table.join("\n"))).at(-1)).toMatchObject({
    status: "OK",
    reason: "Storniert A364 (Zeile 366).",
  });
});

describe("a settlement that moves the energy to its final tier", () => {
  // Two half years of 2.100.000 kWh at 828 € + 0,244 ct. The year is one of 2.308 € + 0,207 ct.
  const half = (number, from, to) => ({
    ...month(
      number,
      [from, to],
      at("Arbeit", 5124, 2.1e6),
      at("Grundpreis", 414),
      at("Leistung", 5980.5, 900),
    ),
  });
  const halves = [half("H1", "2017-01-01", "2017-06-30"), half("H2", "2017-07-01", "2017-12-31")];
  const final = [at("Arbeit", 8694, 4.2e6), at("Grundpreis", 2308)];
  const check = (Jahresmenge, ...takeBacks) =>
    checkFile(
      asInvoic([...halves, { number: "J", kind: "13R", positions: [...final, ...takeBacks] }])[0],
      master({ Jahresmenge }),
    );
  const all = [at("Arbeit", -10_248, -4.2e6), at("Grundpreis", -828)];

  test("is OK, and makes good the tier of the bills before it", async () => {
    expect((await check(3e6, ...all)).map(brief)).toEqual(["OK", "OK", "OK"]);
    const results = await check(9e6, ...all);
    expect(results.map(({ details }) => details.booking.isVoid)).toEqual([false, false, false]);
    expect(results.map(({ cause, isSettled }) => [cause, isSettled])).toEqual([
      ["tier", true],
      ["tier", true],
      [undefined, undefined],
    ]);
  });

  test("is wrong by what it does not take back", async () => {
    const first = ["2017-01-01", "2017-06-30"];
    const results = await check(
      3e6,
      at("Arbeit", -5124, -2.1e6, ...first),
      at("Grundpreis", -414, -1, ...first),
    );
    expect(results.map(brief)).toEqual(["OK", "OK", 5538]);
  });
});

test("a total that bills January's capacity again is wrong by that", async () => {
  const rows = [
    "1;enm;Jan 2017;500000;900;3000000;2306,19",
    "1;enm;Feb 2017;400000;1200;3000000;3562,13",
  ];
  const results = await checkFile(
    ["MaLo;Netzbetreiber;Monat;kWh;kW;Jahresmenge;Netto", ...rows].join("\n"),
  );
  expect(results.map(brief)).toEqual(["OK", 1015.87]);
});

test("a settlement may reverse every earlier line, take-backs too", async () => {
  const months = [january, february(...newPeak, takeBack())];
  const undone = months.flatMap(({ from, to, positions }) =>
    positions.map((one) => ({
      ...one,
      from: one.from ?? from,
      to: one.to ?? to,
      amount: -one.amount,
      quantity: -(one.quantity ?? 1),
    })),
  );
  // 828 € for 59 days
  const anew = [at("Arbeit", 2196, 900_000), at("Grundpreis", 133.84), ...newPeak];
  const settlement = month("Z", BOTH, ...anew, ...undone);
  const verdicts = await verdictsOf(
    asInvoic,
    [...months, settlement],
    master({ Jahresmenge: 3e6 }),
  );
  expect(Object.values(verdicts).map(brief)).toEqual(["OK", "OK", "OK"]);
});

test.each([
  ["S", "H"],
  ["Haben", "Soll"],
])("where charges are marked %s, an amount marked %s is negative", async (charge, credit) => {
  const rows = [`R1;260,27;${charge}`, `S1;260,27;${credit}`, `R2;250,27;${charge}`].map(
    (row) => `1;enm;20000;${row}`,
  );
  const results = await checkFile(
    ["MaLo;Netzbetreiber;kWh;Rechnung;Netto;Soll/Haben", ...rows].join("\n"),
  );
  expect(results.map(({ billed, isSettled }) => [billed, !!isSettled])).toEqual([
    [260.27, true],
    [-260.27, false],
    [250.27, false],
  ]);
});
