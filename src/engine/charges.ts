import { Decimal, roundToCent } from "./decimal";
import { unavailable } from "./errors";
import { formatNumber } from "./german";
import type { PriceSheet, PriceTable, SigmoidTable, TierTable } from "./sheet/schema";
import { sigmoidPrice } from "./sigmoid";
import { QUANTITY_UNITS, TABLE_LABELS, type TableName } from "./terms";
import { chargeOnLine, EUROS_PER_UNIT, findLine, linesOf, type TierLine } from "./tiers";

export function tableOf(sheet: PriceSheet, name: TableName): PriceTable {
  const table = sheet.tables[name];
  if (table) return table;
  throw unavailable(
    `Das Preisblatt ${sheet.id} hat keine Tabelle „${TABLE_LABELS[name]}“. ` +
      "Laden Sie eine Fassung, die sie enthält.",
  );
}

function tierTableOf(sheet: PriceSheet, name: TableName): TierTable {
  const table = tableOf(sheet, name);
  if (table.model !== "sigmoid") return table;
  throw unavailable(
    `Das Preisblatt ${sheet.id} rechnet „${TABLE_LABELS[name]}“ nach einer Formel ab und hat ` +
      "dafür keine Preisstufen. PREISBLATT zeigt die Parameter.",
  );
}

/** The tier of an annual quantity. */
export function tierOf(sheet: PriceSheet, name: TableName, quantity: Decimal): TierLine {
  const table = tierTableOf(sheet, name);
  const line = findLine(table, quantity);
  if (line) return line;
  const unit = QUANTITY_UNITS[name];
  const next = linesOf(table).find(({ floor }) => floor?.gte(quantity))?.printed;
  if (next?.afterGap) {
    throw unavailable(
      `In der Tabelle „${TABLE_LABELS[name]}“ von ${sheet.id} fehlt die Stufe unter ` +
        `${formatNumber(next.from ?? 0)} ${unit}. Ergänzen Sie sie nach dem Original.`,
    );
  }
  const limit = next
    ? `beginnt erst bei ${formatNumber(next.from ?? 0)}`
    : `endet bei ${formatNumber(table.tiers.at(-1)?.to ?? 0)}`;
  throw unavailable(
    `Die Tabelle „${TABLE_LABELS[name]}“ von ${sheet.id} ${limit} ${unit} und nennt für ` +
      `${formatNumber(quantity.toDecimalPlaces(3, Decimal.ROUND_UP))} ${unit} keinen Preis. ` +
      (name === "slp"
        ? "Prüfen Sie die Menge oder rechnen Sie mit Leistungsmessung (RLM)."
        : "Prüfen Sie die Menge und ihre Einheit."),
  );
}

/** The number that the sheet gives a tier. After a gap it is not known. */
export function tierNumberOf(sheet: PriceSheet, name: TableName, { number }: TierLine): number {
  if (
    !tierTableOf(sheet, name)
      .tiers.slice(0, number)
      .some(({ afterGap }) => afterGap)
  )
    return number;
  throw unavailable(
    `In der Tabelle „${TABLE_LABELS[name]}“ von ${sheet.id} fehlen Stufen, daher ist die Nummer ` +
      "dieser Stufe offen. Ergänzen Sie sie nach dem Original.",
  );
}

function chargeOnSigmoid(table: SigmoidTable, quantity: Decimal): Decimal {
  const price = sigmoidPrice(table, quantity).times(EUROS_PER_UNIT[table.priceUnit]);
  return roundToCent(price.times(quantity));
}

/** The annual charge from one of the tables that are billed. */
export function tableCharge(sheet: PriceSheet, name: TableName, quantity: Decimal): Decimal {
  const table = tableOf(sheet, name);
  return table.model === "sigmoid"
    ? chargeOnSigmoid(table, quantity)
    : chargeOnLine(tierOf(sheet, name, quantity), quantity);
}

export function rlmCharge(sheet: PriceSheet, kWh: Decimal, kW: Decimal): Decimal {
  return tableCharge(sheet, "arbeit", kWh).plus(tableCharge(sheet, "leistung", kW));
}

/** The sheet's sigmoid, whether it is billed or only printed beside the table. */
export function sigmoidOf(sheet: PriceSheet, name: TableName): SigmoidTable | undefined {
  const table = sheet.tables[name];
  return table?.model === "sigmoid" ? table : sheet.sigmoid?.[name];
}

export function sigmoidCharge(sheet: PriceSheet, name: TableName, quantity: Decimal): Decimal {
  const table = sigmoidOf(sheet, name);
  if (table) return chargeOnSigmoid(table, quantity);
  throw unavailable(
    `Das Preisblatt ${sheet.id} nennt keine Sigmoid-Formel für „${TABLE_LABELS[name]}“. ` +
      "NETZENTGELT_RLM rechnet mit seinen Tabellen.",
  );
}
