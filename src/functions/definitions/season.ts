import { periodBetween } from "../../engine/bill/segments";
import type { When } from "../../engine/bill/types";
import { invalid } from "../../engine/errors";
import { annualQuantity, shareOfYear } from "../../engine/season";
import { isOmitted } from "../../input/cell";
import { readWhen } from "../../input/date";
import type { Parameter } from "../definition";
import { kWh } from "../parameters";
import { profil } from "../profileParameter";
import { singleValue } from "../singleValue";

function day(name: string, label: string, help: string): Parameter<When> {
  return {
    name,
    help,
    read(cell, context) {
      if (isOmitted(cell)) throw invalid(`${label} fehlt. Geben Sie ein Datum an.`);
      return readWhen(cell, label, context);
    },
  };
}

const von = day(
  "von",
  "Der Beginn",
  "Erster Tag des Zeitraums, oder ein Jahr für dessen 1. Januar",
);
const bis = day(
  "bis",
  "Das Ende",
  "Letzter Tag des Zeitraums, oder ein Jahr für dessen 31. Dezember",
);

export const GAS_ANTEIL = singleValue({
  name: "GAS_ANTEIL",
  help: "Der Anteil am Gasverbrauch eines Jahres, der in den Zeitraum fällt: 0,45 für Heizgas im ersten Quartal.",
  example: '"01.01.2027"; "31.03.2027"; "Heizung"',
  parameters: [von, bis, profil],
  compute: (from, to, profile) => shareOfYear(profile, periodBetween(from, to)),
});

export const GAS_JAHRESMENGE = singleValue({
  name: "GAS_JAHRESMENGE",
  help: "Rechnet die Menge eines Zeitraums nach der Jahreszeit auf ein Jahr hoch, in kWh und ungerundet.",
  example: '9000; "01.01.2027"; "31.03.2027"; "Heizung"',
  parameters: [{ ...kWh, help: "Menge im Zeitraum, in kWh" }, von, bis, profil],
  compute: (quantity, from, to, profile) =>
    annualQuantity(quantity, profile, periodBetween(from, to)),
});
