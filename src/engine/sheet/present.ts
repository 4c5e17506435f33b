import { fixedLabelOf } from "../bill/tableLines";
import { sigmoidOf } from "../charges";
import { ChargeError } from "../errors";
import { enumerate } from "../german";
import { levyRatesOf } from "../levy";
import { describeRules } from "../months/rules";
import { QUANTITY_UNITS, TABLE_LABELS, TABLE_NAMES, type TableName } from "../terms";
import { describeFee, describeMeters } from "../variants";
import { describeExample, recomputeExample } from "./examples";
import type { PriceSheet, ServicePrice, TierTable } from "./schema";

/** Text, or a figure as a decimal string with its printed digits. */
export type Shown = string | { readonly figure: string; readonly derived?: boolean };

/** One table of a sheet as people read it. PREISBLATT, the pane and the exports all show these. */
export interface ShownTable {
  readonly section?: string;
  readonly header: readonly string[];
  readonly rows: readonly (readonly Shown[])[];
}

export const MODEL_LABELS = {
  step: "Stufen",
  sockel: "Sockel",
  zone: "Zonen",
  sigmoid: "Sigmoid",
} as const;

function figure(value: string | null | undefined, derived?: boolean): Shown {
  return value === null || value === undefined ? "" : { figure: value, derived };
}

/** Leaves out the columns that are empty in every row. Undefined if there is no row. */
function tableOf<T>(
  section: string | undefined,
  entries: readonly T[] | undefined,
  columns: Readonly<Record<string, (entry: T, index: number) => Shown>>,
): ShownTable | undefined {
  if (!entries?.length) return undefined;
  const used = Object.entries(columns).filter(([, show]) =>
    entries.some((entry, index) => show(entry, index) !== ""),
  );
  return {
    section,
    header: used.map(([title]) => title),
    rows: entries.map((entry, index) => used.map(([, show]) => show(entry, index))),
  };
}

function showTiers(table: TierTable, name: TableName): ShownTable | undefined {
  const unit = QUANTITY_UNITS[name];
  const fixed = fixedLabelOf(table, name);
  const price = name === "leistung" ? "Leistungspreis" : "Arbeitspreis";
  return tableOf(table.section, table.tiers, {
    [table.model === "zone" ? "Zone" : "Stufe"]: (_, index) => figure(String(index + 1)),
    [`Von (${unit})`]: (tier) => figure(tier.from),
    [`Bis (${unit})`]: (tier) => figure(tier.to) || "offen",
    [`${fixed} (${table.fixedUnit})`]: (tier) =>
      figure(tier.fixed, tier.derived?.includes("fixed")),
    [`Abgegolten (${unit})`]: (tier) => figure(tier.covered, tier.derived?.includes("covered")),
    [`${price} (${table.priceUnit})`]: (tier) =>
      figure(tier.price, tier.derived?.includes("price")),
    [`${fixed} brutto`]: (tier) => figure(tier.fixedGross),
    [`${price} brutto`]: (tier) => figure(tier.priceGross),
    Hinweis: (tier) => {
      const names = tier.derived?.map((field) => ({ fixed, price, covered: "Menge" })[field]);
      if (names) return `${enumerate(names, "und")} hergeleitet`;
      if (tier.afterGap) return "die Stufe davor fehlt";
      return table.lastTierExtends && tier === table.tiers.at(-1) ? "gilt auch darüber" : "";
    },
  });
}

function showSigmoids(sheet: PriceSheet, names: readonly TableName[]): ShownTable | undefined {
  const formulas = names.flatMap((name) => {
    const table = sigmoidOf(sheet, name);
    return table ? [{ ...table, name, billed: table === sheet.tables[name] }] : [];
  });
  return tableOf(formulas[0]?.section, formulas, {
    Formel: ({ name }) => TABLE_LABELS[name],
    "Briefmarke Verteilnetz (A)": ({ A }) => figure(A),
    "Wendepunkt (B)": ({ B }) => figure(B),
    "Exponent (C)": ({ C }) => figure(C),
    "Briefmarke Transportnetz (D)": ({ D }) => figure(D),
    Einheit: ({ priceUnit }) => priceUnit,
    Abgerechnet: ({ billed }) => (billed ? "ja" : "nein"),
  });
}

function showTable(sheet: PriceSheet, name: TableName): ShownTable | undefined {
  const table = sheet.tables[name];
  return (
    table && (table.model === "sigmoid" ? showSigmoids(sheet, [name]) : showTiers(table, name))
  );
}

function showMetering({ metering }: PriceSheet): ShownTable | undefined {
  const entries = [
    ...(metering?.meters ?? []).map((one) => ({
      ...one,
      name: describeMeters(one.meters),
      meters: undefined,
    })),
    ...(metering?.devices ?? []).map((one) => ({
      ...one,
      name: one.devices.join(" mit "),
    })),
  ];
  return tableOf(metering?.section, entries, {
    Gerät: ({ name }) => name,
    Art: ({ art }) => art ?? "",
    "Preis (€/Jahr)": ({ price }) => figure(price),
    Brutto: ({ gross }) => figure(gross),
    Hinweis: ({ label }) => label ?? "",
    "Gilt für": (fee) => describeFee({ ...fee, art: undefined }),
  });
}

function showServices(part?: { section?: string; prices: ServicePrice[] }): ShownTable | undefined {
  return tableOf(part?.section, part?.prices, {
    Art: ({ art }) => art,
    Turnus: ({ turnus, unit }) => turnus ?? (unit === "€/Vorgang" ? "jeder" : "Standard"),
    Preis: ({ price }) => figure(price),
    Einheit: ({ unit }) => unit,
    Brutto: ({ gross }) => figure(gross),
    Hinweis: ({ surcharge, label }) => (surcharge ? "zusätzlich zum Standard" : (label ?? "")),
    "Gilt für": (fee) => describeFee({ ...fee, art: undefined }),
  });
}

function showBilling({ billing }: PriceSheet): ShownTable | undefined {
  if (!billing?.free) return showServices(billing);
  return tableOf(billing.section, ["SLP", "RLM"], {
    Art: (art) => art,
    "Preis (€/Jahr)": () => figure("0.00"),
    Hinweis: () => "wird nicht erhoben",
  });
}

function showLevy(sheet: PriceSheet): ShownTable | undefined {
  return tableOf(sheet.levy?.section, levyRatesOf(sheet), {
    Kundengruppe: ({ group }) => group,
    "Einwohner bis": ({ maxInhabitants }) => figure(maxInhabitants) || "offen",
    "Satz (ct/kWh)": ({ price }) => figure(price),
    Brutto: ({ gross }) => figure(gross),
    Hinweis: ({ group }) =>
      [
        sheet.levy?.statutory && "Höchstsatz der KAV",
        group === "Sondervertrag" && "bis 5 GWh im Jahr",
      ]
        .filter(Boolean)
        .join("; "),
    "Einwohner über": ({ aboveInhabitants }) => figure(aboveInhabitants),
  });
}

function showExamples(sheet: PriceSheet): ShownTable | undefined {
  return tableOf(undefined, sheet.examples, {
    Beispiel: describeExample,
    "Gedruckt (€)": ({ amount }) => figure(amount),
    "Berechnet (€)": (example) => {
      const result = recomputeExample(sheet, example);
      return result instanceof ChargeError ? result.message : figure(result.toFixed(2));
    },
    Fundstelle: ({ section }) => section ?? "",
  });
}

/** How to show each table, by the name that PREISBLATT takes. Undefined: the sheet lacks it. */
export const SHOWN_TABLES = {
  SLP: (sheet) => showTable(sheet, "slp"),
  Arbeit: (sheet) => showTable(sheet, "arbeit"),
  Leistung: (sheet) => showTable(sheet, "leistung"),
  Sigmoid: (sheet) => showSigmoids(sheet, TABLE_NAMES),
  Messstellenbetrieb: showMetering,
  Messung: (sheet) => showServices(sheet.reading),
  Abrechnung: showBilling,
  Konzessionsabgabe: showLevy,
  Sonderentgelte: ({ sonderentgelte }) =>
    tableOf(sonderentgelte?.section, sonderentgelte?.entries, {
      Zählpunkte: ({ zaehlpunkte }) => zaehlpunkte.join(", "),
      "Betrag (€/Jahr)": ({ amount }) => figure(amount) || "nicht veröffentlicht",
      Kunde: ({ label }) => label ?? "",
    }),
  Sonstiges: ({ otherPrices }) =>
    tableOf(undefined, otherPrices, {
      Leistung: ({ label }) => label,
      Preis: ({ price }) => figure(price),
      Einheit: ({ unit }) => unit,
      Brutto: ({ gross }) => figure(gross),
    }),
  Monatsregeln: (sheet) =>
    tableOf(sheet.monthly?.section, describeRules(sheet), {
      Thema: ({ topic }) => topic,
      Regel: ({ text }) => text,
      Herkunft: ({ printed }) => (printed ? "Preisblatt" : "übliche Regel"),
    }),
  Beispiele: showExamples,
  Hinweise: ({ notes }) => tableOf(undefined, notes, { Hinweis: (note) => note }),
} satisfies Record<string, (sheet: PriceSheet) => ShownTable | undefined>;

export type ShownTableName = keyof typeof SHOWN_TABLES;

/** The tables that the sheet has, in reading order. */
export function shownTablesOf(sheet: PriceSheet): (ShownTable & { name: ShownTableName })[] {
  return (Object.keys(SHOWN_TABLES) as ShownTableName[]).flatMap((name) => {
    const table = SHOWN_TABLES[name](sheet);
    return table ? [{ ...table, name }] : [];
  });
}
