import { Decimal } from "./decimal";
import { unavailable } from "./errors";
import { quote } from "./german";
import type { PriceSheet, Sonderentgelt } from "./sheet/schema";

export function zaehlpunktKey(zaehlpunkt: string): string {
  return zaehlpunkt.replace(/\s/g, "").toUpperCase();
}

export function findSonderentgelt(
  sheet: PriceSheet,
  zaehlpunkt: string,
): Sonderentgelt | undefined {
  const key = zaehlpunktKey(zaehlpunkt);
  return sheet.sonderentgelte?.entries.find(({ zaehlpunkte }) =>
    zaehlpunkte.some((listed) => zaehlpunktKey(listed) === key),
  );
}

/** The annual charge under § 20 (2) GasNEV. */
export function sonderentgeltCharge(sheet: PriceSheet, zaehlpunkt: string): Decimal {
  const entry = findSonderentgelt(sheet, zaehlpunkt);
  if (!entry) {
    throw unavailable(
      `Das Preisblatt ${sheet.id} nennt für den Zählpunkt ${quote(zaehlpunkt)} kein ` +
        "Sonderentgelt. PREISBLATT mit der Tabelle „Sonderentgelte“ zeigt die Zählpunkte.",
    );
  }
  if (entry.amount === null) {
    throw unavailable(
      `Für den Zählpunkt ${quote(zaehlpunkt)} gilt laut ${sheet.id} ein Sonderentgelt, dessen ` +
        "Betrag nicht veröffentlicht ist. Erfragen Sie ihn beim Netzbetreiber.",
    );
  }
  return new Decimal(entry.amount);
}
