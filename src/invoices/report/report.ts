import { formatPeriod } from "../../engine/german";
import { summarise, type Total } from "./summary";
import { checksumOf } from "../../engine/sheet/checksum";
import { validityOf } from "../../engine/sheet/validity";
import type { AccountText } from "./accountText";
import type { SourcedResult } from "../sources/files";
import { FORMATS, SheetBuilder, type ColumnPlan } from "../../formats/spreadsheet/builder";
import type { SheetPlan } from "../../formats/spreadsheet/plan";

const euros = (title: string): ColumnPlan => ({ title, width: 14, format: FORMATS.euros });

export const RESULT_COLUMNS: readonly ColumnPlan[] = [
  { title: "Quelle", width: 38 },
  { title: "Zeile", width: 9 },
  { title: "Rechnungsnummer", width: 18 },
  { title: "Marktlokation", width: 16 },
  { title: "Netzbetreiber", width: 24 },
  { title: "Zeitraum", width: 25 },
  ...["Netto", "Soll", "Differenz"].map(euros),
  { title: "Status", width: 14 },
  { title: "Ursache", width: 90 },
  { title: "Preisblatt", width: 20 },
];

export function resultRow(result: SourcedResult): (string | number)[] {
  const { number, location, operator, period, billed, expected, difference, sheets } = result;
  const invoice = [result.source.name, result.place || "", number, location, operator, period];
  const cells = [...invoice, billed, expected, difference, result.status, result.reason];
  return [...cells.map((cell) => cell ?? ""), sheets.map(({ id }) => id).join(", ")];
}

/** The check as plain values, for an auditor without the add-in. */
export function reportPlan(
  results: readonly SourcedResult[],
  tolerance: string,
  account: AccountText,
): SheetPlan {
  const { counts, total, byOperator, byCause } = summarise(results);
  const report = new SheetBuilder("Prüfbericht").heading(
    "Prüfbericht Netzrechnungen Gas",
    `Toleranz: ${tolerance}. Differenz = berechnet − Soll, netto in Euro. Die Summen enthalten auch falsch berechnete Umsatzsteuer.`,
  );
  const count: ColumnPlan = { title: "Anzahl", width: 9, format: FORMATS.whole };
  report.table([{ title: "Status", width: 38 }, count], Object.entries(counts)).line();
  const totals = (title: string, rows: readonly Total[]): void => {
    const cells = [...rows, total].map((row) => [
      row.name,
      row.count,
      row.overcharged,
      row.undercharged,
    ]);
    report.table([{ title, width: 38 }, count, euros("Zu viel"), euros("Zu wenig")], cells).line();
  };
  totals("Abweichungen nach Netzbetreiber", byOperator);
  totals("Abweichungen nach Ursache", byCause);
  report.line(["Was gelesen wurde"], "header").line([account.summary]);
  for (const { name, lines } of account.sources)
    for (const line of lines) report.line([name, line]);
  report.line();
  const used = [...new Set(results.flatMap(({ sheets }) => sheets))];
  report.table(
    ["Verwendete Fassung", "Status", "Netzbetreiber", "Gültigkeit", "Prüfsumme (SHA-256)"].map(
      (title) => ({ title, width: 12 }),
    ),
    used.map((sheet) => [
      sheet.id,
      sheet.scenario ? "Szenario" : sheet.status,
      sheet.operator.name,
      formatPeriod(validityOf(sheet)),
      checksumOf(sheet),
    ]),
  );
  return report.line().table(RESULT_COLUMNS, results.map(resultRow)).build();
}
