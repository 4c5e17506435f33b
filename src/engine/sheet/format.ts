import { DEVICES, TABLE_NAMES } from "../terms";
import type { PriceSheet } from "./schema";

const has = (entry: object | undefined, ...keys: string[]): boolean =>
  keys.some((key) => (entry as Record<string, unknown> | undefined)?.[key] !== undefined);

const FORMAT_1_DEVICES: readonly string[] = DEVICES.filter((device) => device !== "Modem");

/** Whether the sheet holds anything that format 1 has no field or word for. */
function needsFormat2(sheet: PriceSheet): boolean {
  const tables = TABLE_NAMES.flatMap((name) => sheet.tables[name] ?? []);
  const tiers = tables.flatMap((table) => (table.model === "sigmoid" ? [] : table.tiers));
  const { meters = [], devices = [] } = sheet.metering ?? {};
  const services = [...(sheet.reading?.prices ?? []), ...(sheet.billing?.prices ?? [])];
  return (
    has(sheet, "excludesUpstream") ||
    tables.some((table) => has(table, "lastTierExtends")) ||
    tiers.some((tier) => has(tier, "afterGap")) ||
    [...meters, ...devices, ...services].some((fee) =>
      has(fee, "types", "pressures", "namedOnly"),
    ) ||
    devices.some(
      (fee) =>
        has(fee, "art", "meters") ||
        fee.devices.length > FORMAT_1_DEVICES.length ||
        fee.devices.some((device) => !FORMAT_1_DEVICES.includes(device)),
    ) ||
    services.some((fee) => has(fee, "meters", "link") || fee.turnus === "täglich") ||
    (sheet.levy?.rates ?? []).some((rate) => has(rate, "aboveInhabitants"))
  );
}

/**
 * The migration between the formats. Format 2 only adds to format 1, so no value changes, and a sheet
 * carries the lowest number that holds it: its Prüfsumme stays, and older releases can still read it.
 */
export function migrate(sheet: PriceSheet): PriceSheet {
  return { ...sheet, formatVersion: needsFormat2(sheet) ? 2 : 1 };
}
