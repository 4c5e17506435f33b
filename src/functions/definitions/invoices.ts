import { Ledger } from "../../engine/invoices/ledger";
import { NO_SETTINGS } from "../../input/invoices/settings";
import { checkTable, openTable } from "../../input/invoices/table";
import { optional, quantity, range } from "../parameters";
import { spill, type Row } from "../spill";

export const RECHNUNGSPRUEFUNG = spill({
  name: "RECHNUNGSPRUEFUNG",
  help: "Prüft Netzrechnungen gegen die Preisblätter und nennt je Zeile Soll, Differenz, Status und Ursache. Setzen Sie die Formel neben die Kopfzeile.",
  example: "A1:K200",
  parameters: [
    range(
      "tabelle",
      "Bereich mit Kopfzeile und einer Rechnung oder Position je Zeile; mindestens Netzbetreiber, kWh und Netto",
    ),
    optional(
      quantity(
        "toleranz",
        "Die Toleranz",
        "€",
        "Erlaubte Abweichung in Euro je Rechnung. Ohne Angabe ein Cent je Zeile der Rechnung",
      ),
    ),
  ],
  *compute({ catalog, date1904 }, grid, tolerance) {
    const table = openTable(grid, NO_SETTINGS, { date1904 });
    const { headerRow } = table.columns;
    const rows = Array<Row>(grid.length - headerRow).fill([]);
    rows[0] = ["Soll", "Differenz", "Status", "Ursache", "Preisblatt"];
    for (const result of checkTable(table, new Ledger({ catalog, tolerance }))) {
      if (result) {
        const { expected, difference, status, reason, sheets } = result;
        rows[result.place - 1 - headerRow] = [
          expected,
          difference,
          status,
          reason,
          sheets.map(({ id }) => id).join(", "),
        ];
      }
      yield (result?.place ?? 0) / grid.length;
    }
    return rows;
  },
});
