// Invents price sheets and prints them in many layouts, to measure the importer.
import { annualCents } from "./oracle";

const german = (plain) => plain.replace(".", ",").replace(/\B(?=(\d{3})+(?!\d))(?<!,\d*)/g, ".");
const euros = (cents) => (cents / 100).toFixed(2);

const SHAPES = {
  slp: {
    bounds: [1000, 2000, 4000, 10_000, 25_000, 50_000, 100_000, 300_000, 500_000, 1_000_000],
    top: 1_500_000,
    price: [1.2, 3.4],
    places: [3, 4],
  },
  arbeit: {
    bounds: [1.5e6, 2e6, 3e6, 5e6, 7.5e6, 10e6, 20e6, 50e6, 100e6],
    top: 1e9,
    price: [0.25, 0.8],
    places: [3, 4],
  },
  leistung: {
    bounds: [500, 800, 1000, 1500, 2500, 4000, 7500, 15_000, 40_000],
    top: 200_000,
    price: [11, 32],
    places: [2, 3],
  },
};

function inventTable(name, random) {
  const shape = SHAPES[name];
  const model = random.pick(
    name === "slp" ? ["step", "step", "step", "sockel", "zone"] : ["step", "sockel", "zone"],
  );
  const bounds = [
    ...random
      .shuffle(shape.bounds)
      .slice(0, random.between(2, 8))
      .sort((a, b) => a - b),
    random.chance(0.5) ? null : shape.top,
  ];
  const [isMonthly, places] = [model !== "zone" && random.chance(0.25), random.pick(shape.places)];
  const toEuros = name === "leistung" ? 1 : 0.01;
  let price = shape.price[0] + random.next() * (shape.price[1] - shape.price[0]);
  let fixed = name === "slp" && model === "step" ? random.pick([0, 6, 12, 24]) : 0;
  const isRough = name === "slp" && model === "step" && !isMonthly && random.chance(0.3);
  const tiers = [];
  for (const [index, to] of bounds.entries()) {
    const [below, earlier] = [bounds[index - 1] ?? 0, tiers.at(-1)];
    price = Number((price * (earlier ? 0.75 + random.next() * 0.2 : 1)).toFixed(places));
    if (earlier)
      fixed +=
        model === "step"
          ? (earlier.price - price) * toEuros * below
          : earlier.price * toEuros * (below - (bounds[index - 2] ?? 0));
    tiers.push({
      from: String(below && below + 1),
      to: to && String(to),
      ...(model !== "zone" && {
        fixed: (isRough ? Math.round(fixed) : fixed / (isMonthly ? 12 : 1)).toFixed(2),
      }),
      ...(model === "sockel" && { covered: String(below) }),
      price: price.toFixed(places),
    });
  }
  return {
    model,
    ...(model !== "zone" && { fixedUnit: isMonthly ? "€/Monat" : "€/Jahr" }),
    priceUnit: name === "leistung" ? "€/kW" : "ct/kWh",
    tiers,
  };
}

export function inventSheet(random) {
  const names = random.pick([
    ["slp", "arbeit", "leistung"],
    ["arbeit", "leistung", "slp"],
    ["leistung", "arbeit", "slp"],
    ["slp"],
    ["arbeit", "leistung"],
  ]);
  return {
    operator: {
      name: `${random.pick(["Stadtwerke", "Gasversorgung", "Energienetze"])} ${random.pick(["Auental", "Bad Föhrde", "Hügelland"])} ${random.pick(["GmbH", "AG", "GmbH & Co. KG"])}`,
    },
    validFrom: `${random.between(2012, 2027)}-01-01`,
    status: random.chance(0.2) ? "vorläufig" : "endgültig",
    tables: Object.fromEntries(names.map((name) => [name, inventTable(name, random)])),
  };
}

function boundColumns({ tiers }, unit, random) {
  const inMillions = random.chance(0.15);
  const show = (bound) =>
    inMillions && bound >= 1e6 && bound % 1e5 === 0
      ? bound >= 1e9
        ? "1 Mrd."
        : `${german(String(bound / 1e6))} Mio.`
      : german(bound);
  const [open, start] = [random.pick(["", "∞", "unbegrenzt", "-"]), random.pick(["0", "1"])];
  const below = (row) => tiers[row - 1]?.to;
  const upper = tiers.map(({ to }) => (to ? show(to) : open));
  const titles = random.pick([
    ["von", "bis"],
    ["Untergrenze", "Obergrenze"],
    ["Menge von", "Menge bis"],
  ]);
  const pair = (lower) => [
    { title: titles[0], unit, cells: lower },
    { title: titles[1], unit, cells: upper },
  ];
  const following = tiers.map((_, row) => (row ? german(String(+below(row) + 1)) : start));
  return random.pick([
    () => pair(following),
    () => pair(following),
    () => pair(tiers.map((_, row) => (row ? show(below(row)) : "0"))),
    () => [
      {
        title: titles[1],
        unit,
        cells: tiers.map(({ to }, row) => (to ? `bis ${show(to)}` : `über ${show(below(row))}`)),
      },
    ],
    () => [
      {
        title: "Bereich",
        unit,
        cells: tiers.map(({ to }, row) =>
          to ? `${following[row]} - ${show(to)}` : `ab ${following[row]}`,
        ),
      },
    ],
  ])();
}

function printTable(name, table, random) {
  const unit = name === "leistung" ? "kW" : "kWh";
  const [hasGross, isInline, zero] = [
    random.chance(0.25),
    random.chance(0.15),
    random.pick([undefined, undefined, "-"]),
  ];
  const money = (title, label, field) => {
    const cell = (value) =>
      +value === 0 && zero ? zero : german(value) + (isInline ? ` ${label}` : "");
    const values = table.tiers.map((tier) =>
      field === "fixed" ? Number(tier.fixed).toFixed(2) : tier.price,
    );
    const gross = values.map((value) =>
      (value * 1.19 + 1e-9).toFixed(Math.max(2, value.split(".")[1]?.length ?? 0)),
    );
    const net = {
      title: hasGross ? `${title} netto` : title,
      unit: isInline ? "" : label,
      cells: values.map(cell),
    };
    return hasGross ? [net, { ...net, title: `${title} brutto`, cells: gross.map(cell) }] : [net];
  };
  const period =
    table.fixedUnit === "€/Monat"
      ? ["€/Monat", "EUR/Monat", "Euro pro Monat"]
      : ["€/Jahr", "€/a", "EUR/a"];
  const priceUnit =
    name === "leistung" ? ["€/kW", "EUR/kW", "Euro pro kW"] : ["ct/kWh", "Cent/kWh", "Ct/kWh"];
  const groups = [
    boundColumns(table, unit, random),
    // The labels do not tell the model.
    table.fixedUnit
      ? money(
          random.pick(["Grundpreis", "Sockelbetrag", "Vorzonenpreis", "Fixe Komponente"]),
          random.pick(period),
          "fixed",
        )
      : [],
    table.model === "sockel" && random.chance(0.7)
      ? [
          {
            title: "abgegoltene Menge",
            unit,
            cells: table.tiers.map(({ covered }) => (+covered === 0 && zero) || german(covered)),
          },
        ]
      : [],
    money(name === "leistung" ? "Leistungspreis" : "Arbeitspreis", random.pick(priceUnit), "price"),
  ];
  const word =
    table.model === "zone" && name === "slp" ? "Zone" : random.pick(["Stufe", "Zone", "Gruppe"]);
  const numbering = random.pick([
    [],
    [{ title: word, unit: "", cells: table.tiers.map((_, row) => `${row + 1}`) }],
    [{ title: "Nr.", unit: "", cells: table.tiers.map((_, row) => `${word} ${row + 1}`) }],
  ]);
  const columns = [...numbering, ...(random.chance(0.35) ? random.shuffle(groups) : groups).flat()];
  const header = random.chance(0.5)
    ? [columns.map(({ title, unit: own }) => (own ? `${title} [${own}]` : title))]
    : [columns.map(({ title }) => title), columns.map((column) => column.unit)];
  const rows = table.tiers.map((_, row) => columns.map(({ cells }) => cells[row]));
  const cut =
    rows.length > 5 && random.chance(0.15) ? random.between(2, rows.length - 2) : rows.length;
  const pageBreak = cut < rows.length ? [[], ["Seite 1 von 2"], [], ...header] : [];
  return [...header, ...rows.slice(0, cut), ...pageBreak, ...rows.slice(cut)];
}

function printExample(name, table, random) {
  const unit = name === "leistung" ? "kW" : "kWh";
  const quantity = String(
    Math.round(table.tiers[random.between(0, table.tiers.length - 2)].to * 0.9),
  );
  const amount = german(euros(annualCents(table, quantity)));
  const who = name === "slp" ? "SLP" : "RLM";
  return random.pick([
    [
      [
        `Rechenbeispiel: Ein ${who}-Kunde mit ${german(quantity)} ${unit} zahlt im Jahr ${amount} € netto.`,
      ],
    ],
    [
      [`Anwendungsbeispiel ${who}`],
      ["Jahreswert", `${german(quantity)} ${unit}`],
      ["Entgelt", `${amount} €`],
    ],
  ]);
}

function printFees(random) {
  const price = (least, most) => euros(random.between(least * 100, most * 100));
  const groups = [
    ["G2,5", "G6", price(8, 20)],
    ["G10", "G25", price(25, 60)],
    ["G40", "G100", price(120, 260)],
  ];
  const [join, converter, slp, rlm] = [
    random.pick([" - ", " bis ", "–"]),
    price(300, 700),
    price(2, 8),
    price(80, 500),
  ];
  const meters = [
    ...groups.map(([from, to, amount]) => [from + join + to, german(amount)]),
    ["Mengenumwerter", german(converter)],
  ];
  return {
    rows: [
      ["Entgelte für den Messstellenbetrieb"],
      ...(random.chance(0.6)
        ? [["Zähler", "€/Jahr"], ...meters]
        : [meters.map(([label]) => `${label} (€/a)`), meters.map(([, amount]) => amount)]),
      [],
      ["Entgelte für die Messung"],
      ["ohne Leistungsmessung, jährlich", `${german(slp)} €/a`],
      ["mit Leistungsmessung", `${german(rlm)} €/a`],
    ],
    charges: [
      ...groups.flatMap(([from, to, amount]) =>
        [from, to].map((meter) => ["MESSSTELLENBETRIEB", [meter], +amount]),
      ),
      [
        "MESSSTELLENBETRIEB",
        ["G4", "MUW"],
        +euros(Math.round(groups[0][2] * 100 + converter * 100)),
      ],
      ["MESSDIENSTLEISTUNG", ["SLP"], +slp],
      ["MESSDIENSTLEISTUNG", ["RLM"], +rlm],
    ],
  };
}

const escapeHtml = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** Rows of one cell are paragraphs; runs of longer ones are tables. */
export function toHtml(rows, style = "", tableAttributes = "") {
  const isRow = (row) => row?.length > 1;
  const cell = (text) =>
    `<td${/^[\d.,]+$/.test(text) ? ' class="n"' : ""}>${escapeHtml(text)}</td>`;
  const body = rows.map((row, index) => {
    if (!isRow(row)) return `<p>${escapeHtml(row[0] ?? "")}</p>`;
    return `${isRow(rows[index - 1]) ? "" : `<table ${tableAttributes}>`}<tr>${row.map(cell).join("")}</tr>${isRow(rows[index + 1]) ? "" : "</table>"}`;
  });
  return `<!doctype html><html lang="de"><meta charset="utf-8"><style>${style}</style><body>${body.join("\n")}</body></html>`;
}

export const LAYOUTS = {
  tabs: (rows) => rows.map((row) => row.join("\t")).join("\n"),
  aligned: (rows) =>
    rows
      .map((row) => (row.length > 1 ? row.map((cell) => cell.padStart(42)).join("") : row.join("")))
      .join("\n"),
  singleSpaces: (rows) => rows.map((row) => row.filter(Boolean).join(" ")).join("\n"),
  markdown: (rows) =>
    rows.map((row) => (row.length > 1 ? `| ${row.join(" | ")} |` : row.join(""))).join("\n"),
  html: (rows) => toHtml(rows),
  semicolons: (rows) => rows.map((row) => row.join(";")).join("\r\n"),
  commas: (rows) => rows.map((row) => row.map((cell) => `"${cell}"`).join(",")).join("\r\n"),
  cells: (rows) =>
    rows.map((row) =>
      row.map((cell) =>
        /^[\d.]+(,\d+)?$/.test(cell) ? Number(cell.replaceAll(".", "").replace(",", ".")) : cell,
      ),
    ),
};

const FUNCTION_OF = {
  slp: "NETZENTGELT_SLP",
  arbeit: "ARBEITSENTGELT",
  leistung: "LEISTUNGSENTGELT",
};
const HEADINGS = {
  slp: [
    "Kunden ohne Leistungsmessung",
    "Entgelte für SLP-Entnahmestellen",
    "Standardlastprofilkunden",
  ],
  arbeit: [
    "Arbeitsentgelt für Kunden mit Leistungsmessung",
    "RLM: Arbeit",
    "Preise für die Jahresarbeit",
  ],
  leistung: [
    "Leistungsentgelt für Kunden mit Leistungsmessung",
    "RLM: Leistung",
    "Preise für die Jahreshöchstleistung",
  ],
};

/** A sheet's rows as printed, and the charges that a right import gives. */
export function printSheet(sheet, random) {
  const year = sheet.validFrom.slice(0, 4);
  const title = `${sheet.status === "vorläufig" ? "Vorläufiges " : ""}Preisblatt Netzentgelte Gas`;
  const validity = random.pick([
    `gültig ab 01.01.${year}`,
    `Gültig ab dem 1. Januar ${year}`,
    `Gültigkeit: 01.01.${year} bis 31.12.${year}`,
  ]);
  const head = random.pick([
    [[sheet.operator.name], [title], [validity]],
    [[`${title} der ${sheet.operator.name}`], [`(${validity})`]],
  ]);
  const fees = random.chance(0.6) ? printFees(random) : { rows: [], charges: [] };
  const sections = Object.entries(sheet.tables).flatMap(([name, table], index) => [
    [`${index + 1}. ${random.pick(HEADINGS[name])}`],
    ...(random.chance(0.5)
      ? [["Die Preise sind netto und enthalten die Kosten der vorgelagerten Netze."], []]
      : []),
    ...printTable(name, table, random),
    [],
    ...(random.chance(0.4) ? [...printExample(name, table, random), []] : []),
  ]);
  const charges = Object.entries(sheet.tables).flatMap(([name, table]) => {
    const quantities = table.tiers.flatMap(({ to }, row) => [
      Number(table.tiers[row - 1]?.to ?? 0) + 1,
      Number(to ?? 5e9),
    ]);
    return [...quantities, quantities.at(-1) + 1].map((quantity) => [
      FUNCTION_OF[name],
      [quantity],
      (annualCents(table, quantity) ?? NaN) / 100 || (annualCents(table, quantity) ?? "#N/A"),
    ]);
  });
  return { rows: [...head, [], ...sections, ...fees.rows], charges: [...charges, ...fees.charges] };
}
