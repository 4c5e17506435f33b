import type { Decimal } from "./decimal";
import { invalid } from "./errors";

/** The kWh in a volume in m³, unrounded. */
export function energyOf(volume: Decimal, z: Decimal, calorific: Decimal): Decimal {
  // Both limits lie far outside any gas grid; they catch swapped arguments and "11.245".
  if (z.lte(0) || z.gt(150)) throw invalid("Die Zustandszahl muss über 0 und höchstens 150 sein.");
  if (calorific.lt(2) || calorific.gt(35)) {
    throw invalid(
      "Der Brennwert muss zwischen 2 und 35 kWh/m³ liegen. Stimmen Einheit, Komma und Reihenfolge?",
    );
  }
  return volume.times(z).times(calorific);
}
