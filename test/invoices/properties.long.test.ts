import { builtInPriceSheets, createFunctions } from "../../src";
import { at, MALO, master, SOURCES, verdictsOf } from "../support/bills";
import { measureCheck } from "../support/invoiceGenerator";
import { cents, minus, over, tierIndex, times } from "../support/oracle";
import { records } from "../support/outcome";
import { randomFrom } from "../support/random";
import { FIRST_SHEETS } from "../support/sheets";

const { NETZMONATE, NETZRECHNUNG, RECHNUNGSPRUEFUNG } = createFunctions();
const DAY = 86_400_000;
const iso = (time) => new Date(time).toISOString().slice(0, 10);
const yearOf = (sheet) => +sheet.validFrom.slice(0, 4);
const monthsOf = (year, first, last) => [
  iso(Date.UTC(year, first - 1, 1)),
  iso(Date.UTC(year, last, 0)),
];

/** A right invoice by the oracle, with the quantity above a Sockel as the sheets print it. */
function rightBill(random) {
  const sheet = random.pick(FIRST_SHEETS);
  const [year, isRlm] = [yearOf(sheet), random.chance(0.4)];
  // No half years: twice their share of a reading is one reading, which is a right way to bill it.
  const last = random.pick([12, 12, 12, 3, 4, 9, 10]);
  const [from, to] = monthsOf(year, last === 12 ? 1 : random.between(1, 2), last);
  const share = over((Date.parse(to) - Date.parse(from)) / DAY + 1, year % 4 === 0 ? 366 : 365);
  const annual = isRlm ? random.between(1.6e6, 4.9e6) : random.between(6000, 900_000);
  const kWh = last === 12 ? annual : Math.round((annual * last) / 13);
  const euros = (...factors) => cents(times(...factors)) / 100;
  const tierOf = (table, quantity) => table.tiers[tierIndex(table, quantity)];
  const fixedOf = (table, tier) => times(tier.fixed, table.fixedUnit === "€/Monat" ? 12 : 1);
  const table = sheet.tables[isRlm ? "arbeit" : "slp"];
  const tier = tierOf(table, annual);
  const lessCovered = minus(fixedOf(table, tier), times(tier.price, tier.covered ?? 0, "0.01"));
  const positions = [
    at("Grundpreis", euros(lessCovered, share)),
    at("Arbeit", euros(tier.price, kWh, "0.01"), kWh),
  ];
  if (isRlm) {
    const [kW, capacity] = [random.between(1600, 9000), sheet.tables.leistung];
    const own = tierOf(capacity, kW);
    const above = kW - (own.covered ?? 0);
    positions.push(
      at("Sockel", euros(fixedOf(capacity, own), share)),
      at("Leistung", euros(own.price, above, share), above),
    );
  }
  const fee = (prices) =>
    euros(prices.find(({ art }) => art === (isRlm ? "RLM" : "SLP"))?.price ?? 0, share);
  const meter = sheet.metering.meters.find(({ meters }) => meters.includes("G100"));
  positions.push(
    at("Zähler", euros(meter.price, share)),
    at("Messung", fee(sheet.reading.prices)),
    at("Abrechnung", fee(sheet.billing.prices)),
    at("Abgabe", euros("0.0003", kWh), kWh),
  );
  const site = { Zähler: "G100", Kundengruppe: "Sondervertrag", Jahresmenge: annual };
  return [
    { op: sheet.operator.id, from, to, positions: positions.filter(({ amount }) => amount) },
    master(site),
  ];
}

const CHANGES = {
  raised: (one, _, random) => [
    { ...one, amount: (Math.round(one.amount * 100) + random.between(5, 90_000)) / 100 },
  ],
  "doubled in amount": (one) => [{ ...one, amount: one.amount * 2 }],
  "listed twice": (one) => [one, one],
  stretched: (one, { from, to }, random) => [
    random.chance(0.5)
      ? { ...one, from: iso(Date.parse(from) - random.between(1, 60) * DAY) }
      : { ...one, to: iso(Date.parse(to) + random.between(1, 60) * DAY) },
  ],
};

const briefly = async (write, bill, settings) => {
  const { status, difference } = (await verdictsOf(write, [bill], settings)).R1;
  return { status, difference };
};

test("a right invoice is OK in every source, with and without master data for its fees", async () => {
  const random = randomFrom(13);
  for (let run = 0; run < 40; run++) {
    const [bill, settings] = rightBill(random);
    const { Jahresmenge } = settings.masterData[MALO];
    for (const write of Object.values(SOURCES)) {
      const verdict = await briefly(write, bill, run % 2 ? settings : master({ Jahresmenge }));
      expect({ bill, verdict }).toEqual({ bill, verdict: { status: "OK", difference: 0 } });
    }
  }
});

test.each(Object.keys(CHANGES))(
  "any one position %s is never OK, and alike in every source",
  async (name) => {
    const random = randomFrom(name.length);
    for (let run = 0; run < 8; run++) {
      const [right, settings] = rightBill(random);
      for (const [index, position] of right.positions.entries()) {
        const bill = {
          ...right,
          positions: right.positions.toSpliced(index, 1, ...CHANGES[name](position, right, random)),
        };
        const verdicts = [];
        for (const write of Object.values(SOURCES))
          verdicts.push(await briefly(write, bill, settings));
        expect({ bill, position, verdicts }).toEqual({
          bill,
          position,
          verdicts: verdicts.map(() =>
            name === "stretched"
              ? expect.objectContaining({ status: expect.not.stringMatching("OK") })
              : { ...verdicts[0], status: expect.not.stringMatching("OK") },
          ),
        });
        if (name === "raised")
          expect(verdicts[0].difference).toBeCloseTo(
            bill.positions[index].amount - position.amount,
          );
      }
    }
  },
);

/** A site as the arguments of the bill functions, and as the cells of an invoice table. */
function inventSite(random) {
  const sheet = random.pick(builtInPriceSheets);
  const isRlm = random.chance(0.5);
  return {
    op: sheet.operator.id,
    year: yearOf(sheet),
    kWh: isRlm ? random.between(1e6, 2e7) : Math.round(500 * 1000 ** random.next()),
    kW: isRlm ? random.between(400, 6000) : null,
    meter: random.pick([null, isRlm ? "G100" : "G4"]),
    devices: isRlm ? random.pick([null, "MUW"]) : null,
    turnus: isRlm ? null : random.pick([null, "vierteljährlich"]),
    group: random.pick([null, "Tarif", "Sondervertrag"]),
    rebate: random.chance(0.2) ? 0.1 : null,
  };
}
const SITE = [
  "Netzbetreiber",
  "MaLo",
  "Zähler",
  "Zusatz",
  "Turnus",
  "Kundengruppe",
  "Einwohner",
  "Rabattsatz",
];
const cellsOf = (site) => [
  site.op,
  MALO,
  site.meter,
  site.devices,
  site.turnus,
  site.group,
  20_000,
  site.rebate,
];

/** Sites for which the sheet has no price are passed over. */
function* priced(count, seed, price) {
  const random = randomFrom(seed);
  while (count > 0) {
    const site = inventSite(random);
    try {
      const result = price(site, random);
      count--;
      yield [site, result, random];
    } catch (error) {
      if (error.code !== "#N/A") throw error;
    }
  }
}

function expectAllOk(table) {
  const verdicts = records(RECHNUNGSPRUEFUNG(table));
  const failed = verdicts.flatMap((one, row) =>
    one.Status === "OK" ? [] : { row: table[row + 1], ...one },
  );
  expect(failed).toEqual([]);
}

test("whatever NETZRECHNUNG gives is OK, as a total and as positions", () => {
  const price = (site, random) => {
    const first = random.pick([1, random.between(1, 12)]);
    const [from, to] = monthsOf(site.year, first, random.pick([12, random.between(first, 12)]));
    const annual = random.pick([null, Math.round(site.kWh * 1.4)]);
    const profile = random.pick([null, "Heizung", "Gewerbe"]);
    const { op, kWh, kW, meter, devices, turnus, group, rebate } = site;
    const lines = records(
      NETZRECHNUNG(
        op,
        kWh,
        kW,
        meter,
        devices,
        turnus,
        group,
        20_000,
        from,
        to,
        annual,
        null,
        rebate,
        profile,
      ),
    );
    return { lines, cells: [...cellsOf(site), from, to, annual] };
  };
  for (const [site, { lines, cells }] of priced(250, 7, price)) {
    const header = [...SITE, "Von", "Bis", "Jahresmenge"];
    const amountOf = (name) => lines.find(({ Position }) => Position === name).Betrag;
    expectAllOk([
      [...header, "kWh", "kW", "Netto", "Brutto"],
      [...cells, site.kWh, site.kW, amountOf("Netto"), amountOf("Brutto")],
    ]);
    const positions = lines.slice(
      0,
      lines.findIndex(({ Position }) => Position === "Netto"),
    );
    expectAllOk([
      [...header, "Position", "Menge", "Einheit", "Netto"],
      ...positions.map(({ Position, Menge, Einheit, Betrag }) => [
        ...cells,
        Position,
        Menge,
        Einheit,
        Betrag,
      ]),
    ]);
  }
});

test("whatever NETZMONATE gives is OK, in any order, as totals and with its columns", () => {
  const price = (site, random) => {
    const { op, year, kWh, kW, meter, devices, turnus, group, rebate } = site;
    const vary = (value) => Math.round(value * (0.5 + random.next()));
    const measured = kW && Array.from({ length: 12 }, () => [vary(kWh / 12), vary(kW)]);
    return records(
      NETZMONATE(
        op,
        kWh,
        kW,
        measured,
        meter,
        devices,
        turnus,
        group,
        20_000,
        year,
        null,
        kW ? null : vary(kWh),
        null,
        rebate,
      ),
    ).slice(0, 13);
  };
  const items = [
    "Arbeit",
    "Leistung",
    "Messung",
    "Abrechnung",
    "Konzessionsabgabe",
    "Kommunalrabatt",
  ];
  for (const [site, bills, random] of priced(60, 12, price)) {
    const header = [...SITE, "Von", "Bis", "Jahresmenge", "kWh", "kW", "Netto", "Brutto"];
    const rows = random.shuffle(
      bills.map((bill, index) => [
        ...cellsOf(site),
        ...(index < 12 ? monthsOf(site.year, index + 1, index + 1) : monthsOf(site.year, 1, 12)),
        ...[site.kWh, bill.kWh, bill.kW, bill.Netto, bill.Brutto],
        ...["Grundpreis/Sockel", ...items].map((column) => bill[column]),
      ]),
    );
    expectAllOk([header, ...rows.map((row) => row.slice(0, header.length))]);
    expectAllOk([[...header, "Grundpreis", ...items], ...rows]);
  }
});

test("10,000 seeded invoices: every deviation found, no false alarm, 95 % of causes right", () => {
  const { wrongInvoices, rightCause, alsoLegitimate, ...counts } = measureCheck(
    createFunctions,
    10_000,
  );
  expect(counts).toEqual({ missed: 0, falseAlarms: 0, wrongSoll: 0, kindsOfMistake: 14 });
  expect(wrongInvoices).toBeGreaterThan(3000);
  expect(alsoLegitimate / wrongInvoices).toBeLessThan(0.001);
  expect(rightCause / wrongInvoices).toBeGreaterThanOrEqual(0.95);
});
