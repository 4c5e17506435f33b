import { Decimal, placesOf } from "../decimal";
import { formatNumber } from "../german";
import { TABLE_LABELS, TABLE_NAMES, type TableName } from "../terms";
import { describeFee, describeMeters, type Conditions } from "../variants";
import type { SheetPath } from "./finding";
import type { PriceSheet, PriceTable } from "./schema";

export const PRICE_KINDS = [
  "Arbeitspreise",
  "Leistungspreise",
  "Grundpreise und Sockelbeträge",
  "Mess- und Abrechnungsentgelte",
  "Konzessionsabgaben",
  "Sonderentgelte und Sonstiges",
] as const;
export type PriceKind = (typeof PRICE_KINDS)[number];

/** One price of a sheet. */
export interface Price {
  readonly path: SheetPath;
  readonly kind: PriceKind;
  /** Unique in the sheet, and the same for the same price in another version. */
  readonly label: string;
  readonly value: string;
  readonly unit: string;
  readonly gross?: string;
}

function* tablePrices(table: PriceTable, name: TableName, path: SheetPath): Generator<Price> {
  const kind = name === "leistung" ? "Leistungspreise" : "Arbeitspreise";
  const unit = table.priceUnit;
  if (table.model === "sigmoid") {
    for (const key of ["A", "D"] as const) {
      yield {
        path: [...path, key],
        kind,
        label: `Formel ${TABLE_LABELS[name]}, Briefmarke ${key}`,
        value: table[key],
        unit,
      };
    }
    return;
  }
  for (const [index, tier] of table.tiers.entries()) {
    const title = `${TABLE_LABELS[name]}, Stufe ${index + 1}`;
    if (tier.fixed !== undefined) {
      yield {
        path: [...path, "tiers", index, "fixed"],
        kind: "Grundpreise und Sockelbeträge",
        label: `${title}, ${name === "slp" ? "Grundpreis" : "Sockelbetrag"}`,
        value: tier.fixed,
        unit: table.fixedUnit ?? "€/Jahr",
        gross: tier.fixedGross,
      };
    }
    yield {
      path: [...path, "tiers", index, "price"],
      kind,
      label: `${title}, Preis`,
      value: tier.price,
      unit,
      gross: tier.priceGross,
    };
  }
}

function listPrices<T extends { price: string; gross?: string }>(
  path: SheetPath,
  kind: PriceKind,
  entries: readonly T[] | undefined,
  describe: (entry: T) => [label: string, unit: string],
): Price[] {
  return (entries ?? []).map((entry, index) => {
    const [label, unit] = describe(entry);
    return {
      path: [...path, index, "price"],
      kind,
      label,
      value: entry.price,
      unit,
      gross: entry.gross,
    };
  });
}

function inBrackets(fee: Conditions): string {
  const conditions = describeFee(fee);
  return conditions && ` (${conditions})`;
}

/** Every price that a sheet prints. */
export function pricesOf(sheet: PriceSheet): Price[] {
  const fees = "Mess- und Abrechnungsentgelte";
  const other = "Sonderentgelte und Sonstiges";
  const services = (part: "reading" | "billing", name: string): Price[] =>
    listPrices([part, "prices"], fees, sheet[part]?.prices, ({ art, ...fee }) => [
      `${name} ${art}, ${fee.turnus ?? "Standard"}${inBrackets(fee)}`,
      fee.unit,
    ]);
  return [
    ...(["tables", "sigmoid"] as const).flatMap((part) =>
      TABLE_NAMES.flatMap((name) => {
        const table = sheet[part]?.[name];
        return table ? [...tablePrices(table, name, [part, name])] : [];
      }),
    ),
    ...listPrices(["metering", "meters"], fees, sheet.metering?.meters, ({ meters, ...fee }) => [
      `Zähler ${describeMeters(meters)}${inBrackets(fee)}`,
      "€/Jahr",
    ]),
    ...listPrices(["metering", "devices"], fees, sheet.metering?.devices, (fee) => [
      `${fee.devices.join(" mit ")}${inBrackets(fee)}`,
      "€/Jahr",
    ]),
    ...services("reading", "Messung"),
    ...services("billing", "Abrechnung"),
    ...listPrices(
      ["levy", "rates"],
      "Konzessionsabgaben",
      sheet.levy?.rates,
      ({ group, maxInhabitants: max }) => [
        `Konzessionsabgabe ${group}${max ? ` bis ${formatNumber(max)} Einwohner` : ""}`,
        "ct/kWh",
      ],
    ),
    ...(sheet.sonderentgelte?.entries ?? []).flatMap(({ zaehlpunkte, amount }, index): Price[] =>
      amount === null
        ? []
        : [
            {
              path: ["sonderentgelte", "entries", index, "amount"],
              kind: other,
              label: `Sonderentgelt ${zaehlpunkte[0]}`,
              value: amount,
              unit: "€/Jahr",
            },
          ],
    ),
    ...listPrices(["otherPrices"], other, sheet.otherPrices, ({ label, unit }) => [label, unit]),
  ];
}

/** A copy with one value set, or removed if it is undefined. Missing objects on the way are made. */
export function withValue<T>(data: T, [key, ...rest]: SheetPath, value: unknown): T {
  if (key === undefined) return value as T;
  const inner = withValue((data as Record<string, unknown> | undefined)?.[key], rest, value);
  if (Array.isArray(data)) {
    return (inner === undefined ? data.toSpliced(+key, 1) : data.toSpliced(+key, 1, inner)) as T;
  }
  const copy: Record<string, unknown> = { ...data, [key]: inner };
  if (inner === undefined) delete copy[key];
  return copy as T;
}

export function valueAt(data: unknown, path: SheetPath): unknown {
  return path.reduce((inner, key) => (inner as Record<string, unknown> | undefined)?.[key], data);
}

/** Sets one price, and drops the printed gross price, which no longer belongs to it. */
export function withPrice(sheet: PriceSheet, path: SheetPath, value: unknown): PriceSheet {
  const gross = path.includes("tiers") ? `${path.at(-1)}Gross` : "gross";
  return withValue(withValue(sheet, path, value), [...path.slice(0, -1), gross], undefined);
}

/** The places that prices in a unit are usually printed with. */
const USUAL_PLACES: Readonly<Record<string, number>> = { "ct/kWh": 4, "€/kWh": 6, "€/MWh": 3 };

/** Multiplies prices, rounding each to its printed places or its unit's usual ones. */
export function scalePrices(
  sheet: PriceSheet,
  prices: readonly Price[],
  factor: Decimal,
): PriceSheet {
  return prices.reduce((scaled, { path, value, unit }) => {
    const places = Math.max(placesOf(value), USUAL_PLACES[unit] ?? 2);
    return withPrice(scaled, path, new Decimal(value).times(factor).toFixed(places));
  }, sheet);
}
