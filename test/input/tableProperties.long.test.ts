// Generated tables, dressed up as people have them. Right amounts come from the BigInt oracle.
import enm from "../../tariffs/enm-2017.json";
import { checkWithAccounts, profilesIn } from "../support/checkFiles";
import { annualCents } from "../support/oracle";
import { hoursFrom } from "../support/profiles";
import { mutate, randomFrom } from "../support/random";
import { workbookOf } from "../support/workbooks";

const SITES = [
  "Rathaus",
  "Total Autohof",
  "Gesamt-Schule",
  "Summe",
  "Ergebnis AG",
  "*",
  "Netto",
  '"Zur Linde" Anbau',
  'Rohr 2"',
  "Hof; Halle",
  "Übertrag",
  "Stand 4",
  "Maximum",
  "USt",
];
const TITLES = [
  ["Netzrechnungen Gas"],
  [],
  ["Mandant", "100"],
  ["Erstellt am", "03.02.2018"],
  ["Bearbeiter:", "Einkauf"],
];
const UNKNOWN = {
  Kostenstelle: ["4711", "10.1"],
  Bemerkung: ["", "Summe prüfen", "gesamt"],
  Faktor: ["1.5", "2,25"],
  Konto: ["6100"],
};

function inventInvoices(random) {
  // Few quantities, so that rows equal the sum of those above them by chance.
  const quantities = [random.between(4, 300) * 1000, random.between(4000, 900_000)];
  return Array.from({ length: random.between(1, 12) }, (_, index) => {
    const kWh = random.pick(quantities);
    const excess = random.pick([0, 0, 500, annualCents(enm.tables.slp, kWh)]);
    return {
      number: `R${index}`,
      site: random.pick(SITES),
      kWh,
      excess,
      cents: annualCents(enm.tables.slp, kWh) + excess,
    };
  });
}

function dressUp(invoices, random) {
  const type = random.pick(["de", "de", "en", "xlsx"]);
  const write = (value, places) =>
    type === "xlsx"
      ? value
      : value.toLocaleString(type, {
          minimumFractionDigits: places,
          useGrouping: random.chance(0.7),
        });
  const rows = Array.from({ length: random.between(0, 4) }, () => random.pick(TITLES));
  const total = (label, some, columns, isMWh) => {
    const sum = (key) => some.reduce((all, one) => all + one[key], 0);
    const cells = {
      Menge: write(sum("kWh") / (isMWh ? 1000 : 1), 0),
      Netto: write(sum("cents") / 100, 2),
      [random.pick(["Ort", "Rechnung", "Netzbetreiber"])]: label,
    };
    return columns.map((title) => cells[title] ?? "");
  };
  for (let rest = invoices; rest.length > 0;) {
    const block = rest.slice(0, random.between(1, 8));
    rest = rest.slice(block.length);
    const unknown = Object.keys(UNKNOWN).filter(() => random.chance(0.3));
    const columns = random.shuffle([
      "Ort",
      "Rechnung",
      "Netzbetreiber",
      "Menge",
      "Netto",
      ...unknown,
    ]);
    const isMWh = random.chance(0.3);
    rows.push(columns);
    if (isMWh) rows.push(columns.map((title) => ({ Menge: "MWh", Netto: "EUR" })[title] ?? ""));
    let group = [];
    for (const invoice of block) {
      const { site, number, kWh, cents } = invoice;
      const cells = {
        Ort: site,
        Rechnung: number,
        Netzbetreiber: "enm",
        Menge: write(kWh / (isMWh ? 1000 : 1), 0),
        Netto: write(cents / 100, 2),
      };
      rows.push(columns.map((title) => cells[title] ?? random.pick(UNKNOWN[title])));
      group.push(invoice);
      if (random.chance(0.1)) rows.push(random.pick([[], ["Region Nord"]]));
      if (!random.chance(0.25)) continue;
      rows.push(total(random.pick(["Zwischensumme", "enm Ergebnis", "*"]), group, columns, isMWh));
      group = [];
    }
    if (rest.length === 0 && random.chance(0.5))
      rows.push(total(random.pick(["Gesamt", ""]), invoices, columns, isMWh));
  }
  if (type === "xlsx") return { rows, file: workbookOf({ Liste: rows }) };
  const separator = random.pick(type === "de" ? [";", "\t"] : [",", ";"]);
  const quotesAll = random.chance(0.3);
  const field = (cell) =>
    quotesAll || cell.includes(separator) ? `"${cell.replaceAll('"', '""')}"` : cell;
  return { rows, file: rows.map((row) => `${row.map(field).join(separator)}\r\n`).join("") };
}

const addsUp = ({ rows, used, asideCount }) => rows === used + asideCount;

test("however a table is dressed up, each invoice keeps its verdict and each row is accounted for", async () => {
  for (let seed = 1; seed <= 200; seed++) {
    const random = randomFrom(seed);
    const invoices = inventInvoices(random);
    const { rows, file } = dressUp(invoices, random);
    const { results, accounts } = await checkWithAccounts(file);
    const count =
      typeof file === "string" ? rows.length : rows.findLastIndex((row) => row.length > 0) + 1;
    expect({
      seed,
      rows,
      results: results.map(({ number, status, difference }) => [number, status, difference]),
    }).toEqual({
      seed,
      rows,
      results: invoices.map(({ number, excess }) => [
        number,
        excess ? "Abweichung" : "OK",
        excess / 100,
      ]),
    });
    expect(accounts).toMatchObject([
      { rows: count, used: invoices.length, asideCount: count - invoices.length },
    ]);
  }
});

test("a mutated table is refused or accounted for, and never crashes the reader", async () => {
  const outcomes = new Set();
  for (let seed = 1; seed <= 300; seed++) {
    const random = randomFrom(seed);
    const { file } = dressUp(inventInvoices(random), random);
    const outcome = await checkWithAccounts(mutate(Buffer.from(file), random)).then(
      ({ results, accounts }) => {
        const used = accounts.reduce((total, account) => total + account.used, 0);
        return accounts.every(addsUp) && used === results.filter(({ place }) => place > 0).length
          ? "accounted for"
          : `seed ${seed}`;
      },
      (error) => error.code ?? `seed ${seed}: ${error.stack}`,
    );
    outcomes.add(outcome);
  }
  expect([...outcomes].sort()).toEqual(["#VALUE!", "accounted for"]);
});

test("a mutated load profile is refused or read, and never crashes the reader", async () => {
  const hours = hoursFrom("2019-10-26T04:00Z", 25, (index) => 50 + (index % 7));
  const files = [
    [
      "Einheit;kWh",
      "Zeit (MEZ);Wert;Status",
      ...hours.map(({ local, value }) => `${local};${value},5;W`),
      "Summe;9",
    ],
    [
      "Gastag;Stunde;Zählerstand",
      ...hours.map((_, index) => `26.10.2019;${index + 1};${index * 9}`),
    ],
    [
      `Gastag;${hours.map((_, index) => index + 1).join(";")}`,
      `26.10.2019;${hours.map(({ value }) => value).join(";")}`,
    ],
    [
      "von - bis,MWh",
      ...hours.map(
        ({ moment }) =>
          `${moment.toISOString()} - ${new Date(+moment + 3_600_000).toISOString()},0.5`,
      ),
    ],
  ];
  const random = randomFrom(606);
  const outcomes = new Set();
  for (let run = 0; run < 500; run++) {
    const outcome = await profilesIn(
      mutate(Buffer.from(files[run % files.length].join("\n")), random),
    ).then(
      ([{ values }]) =>
        values.every(({ hour, kWh }) => Number.isInteger(hour) && kWh.gte(0))
          ? "read"
          : `run ${run}`,
      (error) => error.code ?? `run ${run}: ${error.stack}`,
    );
    outcomes.add(outcome);
  }
  expect([...outcomes].sort()).toEqual(["#VALUE!", "read"]);
});
