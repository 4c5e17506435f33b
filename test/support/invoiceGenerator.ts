// Invents invoices whose right amounts come from the BigInt oracle, and injects the usual mistakes.
import enm from "../../tariffs/enm-2017.json";
import freiberg from "../../tariffs/freiberg-2016.json";
import rhoenenergie from "../../tariffs/rhoenenergie-2015.json";
import saalfeld from "../../tariffs/saalfeld-2016.json";
import { annualCents, capacityCents, cents, energyCents, over, tierIndex, times } from "./oracle";
import { randomFrom } from "./random";

const BUILT_IN = [rhoenenergie, freiberg, enm, saalfeld];
const yearOf = (sheet) => +sheet.validFrom.slice(0, 4);
const mapTables = (sheet, change) => ({
  ...sheet,
  tables: Object.fromEntries(
    Object.entries(sheet.tables).map(([name, table]) => [name, change(table)]),
  ),
});
const mapTiers = (sheet, change) =>
  mapTables(sheet, (table) => ({ ...table, tiers: table.tiers.map(change) }));

function variant(sheet, factor, changes) {
  const scaled = mapTiers(sheet, ({ from, to, covered, fixed, price }) => ({
    from,
    to,
    covered,
    fixed: (fixed * factor).toFixed(2),
    price: (price * factor).toFixed(4),
  }));
  return JSON.parse(JSON.stringify({ ...scaled, examples: undefined, ...changes }));
}

const EARLIER = BUILT_IN.map((sheet) =>
  variant(sheet, 0.94, {
    id: `${sheet.operator.id}-${yearOf(sheet) - 1}`,
    validFrom: `${yearOf(sheet) - 1}-01-01`,
    billing: sheet === enm ? saalfeld.billing : sheet.billing,
  }),
);
const PROVISIONAL = BUILT_IN.map((sheet) =>
  variant(sheet, 1.04, { id: `${sheet.id}-vorlaeufig`, status: "vorläufig" }),
);
export const SHEETS = [...BUILT_IN, ...EARLIER, ...PROVISIONAL];

const LEVY = { Kochgas: "0.51", Tarif: "0.22", Sondervertrag: "0.03" };

/** Net cents, and the number of lines. */
function bill({ sheet, kWh, kW, annual, days, meter, group, tier, levy, billing = sheet.billing }) {
  const share = over(days, yearOf(sheet) % 4 === 0 ? 366 : 365);
  const art = kW ? "RLM" : "SLP";
  const table = kW ? sheet.tables.arbeit : sheet.tables.slp;
  const index = tier ?? tierIndex(table, annual);
  const fee = (prices) =>
    cents(times(prices.find((price) => price.art === art)?.price ?? 0, share));
  const rate =
    levy ??
    (sheet.operator.id === "freiberg" ? { ...LEVY, Kochgas: "0.61", Tarif: "0.27" } : LEVY)[group];
  const amounts = [
    kWh === annual && share[0] === share[1]
      ? annualCents(table, kWh, index)
      : energyCents(table, kWh, share, index),
    kW ? capacityCents(sheet.tables.leistung, kW, share, tierIndex(sheet.tables.leistung, kW)) : 0,
    cents(times(sheet.metering.meters.find(({ meters }) => meters.includes(meter)).price, share)),
    fee(sheet.reading.prices),
    fee(billing.prices),
    annual > 5e6 && !levy ? 0 : cents(times(rate, kWh, "0.01")),
  ];
  return { net: amounts.reduce((total, amount) => total + amount), lines: kW ? 8 : 6 };
}

/** Each gives what is billed instead, or nothing where it does not apply. Keyed by the cause's words. */
const MISTAKES = {
  "Falsche Preisstufe"(site, random) {
    const table = site.kW ? site.sheet.tables.arbeit : site.sheet.tables.slp;
    const tier = tierIndex(table, site.annual) + random.pick([-1, 1]);
    return table.tiers[tier] && bill({ ...site, tier });
  },
  "Preisblatt eines anderen Jahres": (site) =>
    bill({
      ...site,
      sheet: { ...site.sheet, tables: EARLIER[BUILT_IN.indexOf(site.sheet)].tables },
    }),
  "Vorläufiges Preisblatt": (site) =>
    bill({ ...site, sheet: PROVISIONAL[BUILT_IN.indexOf(site.sheet)] }),
  "Preisblatt eines anderen Netzbetreibers": (site, random) =>
    bill({
      ...site,
      sheet: {
        ...random.pick(BUILT_IN.filter((other) => other !== site.sheet)),
        validFrom: site.sheet.validFrom,
      },
    }),
  "Grundpreis: Monat und Jahr": (site) =>
    bill({ ...site, sheet: mapTables(site.sheet, (table) => ({ ...table, fixedUnit: "€/Jahr" })) }),
  "Sockeltabelle auf die ganze Menge": (site) =>
    bill({ ...site, sheet: mapTiers(site.sheet, (tier) => ({ ...tier, covered: 0 })) }),
  "Brutto als Netto": (site) => ({
    net: bill(site).net + cents(over(bill(site).net * 19, 10_000)),
  }),
  "Falscher Umsatzsteuersatz": (site, random) => ({ ...bill(site), vat: random.pick([16, 7]) }),
  "Falsche Zählergruppe": (site) => bill({ ...site, meter: site.meter === "G16" ? "G4" : "G16" }),
  "Falsche Klasse der Konzessionsabgabe": (site, random) =>
    site.annual <= 5e6 && bill({ ...site, levy: random.pick(["0.93", "0.33", "0.77"]) }),
  "Konzessionsabgabe über 5 GWh": (site) => site.annual > 5e6 && bill({ ...site, levy: "0.03" }),
  "Abrechnungsentgelt nach 2016": (site) =>
    site.sheet === enm && bill({ ...site, billing: saalfeld.billing }),
  "Teiljahr als ganzes Jahr": (site) =>
    site.days < 365 && bill({ ...site, days: yearOf(site.sheet) % 4 === 0 ? 366 : 365 }),
  Ungeklärt: (site, random) => ({ net: bill(site).net + random.between(50, 90_000) }),
};

export const HEADER = [
  "Rechnungsnummer",
  "Marktlokation",
  "Netzbetreiber",
  "Von",
  "Bis",
  "kWh",
  "kW",
  "Jahresmenge",
  "Zähler",
  "Kundengruppe",
  "Einwohner",
  "Netto",
  "Brutto",
];

/** Rows under HEADER. `cause` is set where the row is wrong by more than the tolerance. */
export function* inventInvoices(count, wrongShare) {
  const random = randomFrom(2017);
  for (let number = 1; number <= count; number++) {
    const sheet = random.pick(BUILT_IN);
    const isRlm = random.chance(0.3);
    const year = yearOf(sheet);
    const end = new Date(Date.UTC(year, random.chance(0.25) ? random.between(2, 11) : 12, 0));
    const days = (end - Date.UTC(year, 0, 0)) / 86_400_000;
    const annual = isRlm ? random.between(1.5e6, 6e7) : Math.round(500 * 2900 ** random.next());
    const site = {
      sheet,
      days,
      annual,
      kWh: days < 365 ? Math.round((annual * days) / 350) : annual,
      kW: isRlm ? random.between(500, 20_000) : 0,
      meter: random.pick(isRlm ? ["G100", "G400"] : ["G4", "G16"]),
      group: isRlm ? "Sondervertrag" : random.pick(Object.keys(LEVY)),
    };
    const right = bill(site);
    const mistake = random.chance(wrongShare) ? random.pick(Object.keys(MISTAKES)) : undefined;
    const injected = mistake && MISTAKES[mistake](site, random);
    const isWrong = injected && (injected.vat || Math.abs(injected.net - right.net) > right.lines);
    const { net, vat = 19 } = isWrong ? injected : right;
    const gross = net + cents(over(net * vat, 10_000));
    const row = [
      `R${number}`,
      String(5e10 + number),
      sheet.operator.id,
      `01.01.${year}`,
      end.toISOString().slice(0, 10),
      site.kWh,
      site.kW,
      annual,
      site.meter,
      site.group,
      20_000,
      net / 100,
      gross / 100,
    ];
    yield { row, expected: right.net / 100, cause: isWrong ? mistake : undefined };
  }
}

/** Runs RECHNUNGSPRUEFUNG on invented invoices and counts how it did. */
export function measureCheck(createFunctions, count) {
  const invoices = [...inventInvoices(count, 0.5)];
  const [, ...verdicts] = createFunctions(SHEETS).RECHNUNGSPRUEFUNG([
    HEADER,
    ...invoices.map(({ row }) => row),
  ]);
  const tally = {
    wrongInvoices: 0,
    missed: 0,
    falseAlarms: 0,
    wrongSoll: 0,
    rightCause: 0,
    alsoLegitimate: 0,
  };
  const causes = new Set();
  for (const [index, { expected, cause }] of invoices.entries()) {
    const [soll, difference, status, reason] = verdicts[index];
    // A mistake can come to the very cent that a fee for each reading and bill would.
    if (cause && status === "OK" && difference === 0 && reason.includes("Angenommen: 1 ")) {
      tally.alsoLegitimate++;
      continue;
    }
    tally.wrongSoll += Number(soll !== expected);
    tally.falseAlarms += Number(!cause && status !== "OK");
    if (!cause) continue;
    causes.add(cause);
    tally.wrongInvoices++;
    tally.missed += Number(status !== "Abweichung");
    tally.rightCause += Number(reason.startsWith(cause));
  }
  return { ...tally, kindsOfMistake: causes.size };
}
