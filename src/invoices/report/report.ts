import type { Day } from "../../engine/calendar";
import { countOf, formatDay, formatEuros, formatNumber, formatPeriod } from "../../engine/german";
import { checksumOf } from "../../engine/sheet/checksum";
import { validityOf } from "../../engine/sheet/validity";
import { FORMATS, SheetBuilder, type ColumnPlan } from "../../formats/spreadsheet/builder";
import type { SheetPlan } from "../../formats/spreadsheet/plan";
import type { SourcedResult } from "../sources/files";
import type { AccountText } from "./accountText";
import { excessOf, isOpen, summarise, type Total } from "./summary";

export interface ReportInput {
  readonly results: readonly SourcedResult[];
  /** The titles of the user's own columns. */
  readonly ownTitles: readonly string[];
  readonly tolerance: string;
  readonly account: AccountText;
  readonly today: Day;
}

const euros = (title: string): ColumnPlan => ({ title, width: 14, format: FORMATS.euros });
const text = (title: string, width: number = 12): ColumnPlan => ({ title, width });
const COUNT: ColumnPlan = { title: "Anzahl", width: 9, format: FORMATS.whole };

/** Programs read these by their place, so a new one goes before the user's own and after all others. */
const COLUMNS: readonly ColumnPlan[] = [
  text("Quelle", 24),
  text("Zeile", 9),
  text("Rechnungsnummer", 21),
  text("Marktlokation", 16),
  text("Netzbetreiber", 24),
  text("Zeitraum", 27),
  ...["Netto", "Soll", "Differenz"].map(euros),
  text("Status", 16),
  text("Ursache", 80),
  text("Preisblatt", 20),
  euros("Im Saldo"),
];

/** An own column that bears one of our titles must not be taken for it. */
export function resultColumns(ownTitles: readonly string[]): ColumnPlan[] {
  const isOurs = (own: string): boolean => COLUMNS.some(({ title }) => title === own);
  return [...COLUMNS, ...ownTitles.map((own) => text(isOurs(own) ? `${own} (Quelle)` : own))];
}

export function resultRow(
  result: SourcedResult,
  ownTitles: readonly string[],
): (string | number)[] {
  const { number = "", location = "", operator = "", period = "", sheets, own } = result;
  const { billed = "", expected = "", difference = "" } = result;
  // prettier-ignore
  const row = [
    result.source.name, result.place || "", number, location, operator, period,
    billed, expected, difference, result.status, result.reason,
    sheets.map(({ id }) => id).join(", "),
    isOpen(result) ? excessOf(result) : "",
  ];
  for (const title of ownTitles) row.push(own?.get(title) ?? "");
  return row;
}

function addTotals(report: SheetBuilder, title: string, rows: readonly Total[]): void {
  const cells = rows.map((row) => [row.name, row.count, row.overcharged, row.undercharged]);
  report.table([text(title), COUNT, euros("Zu viel"), euros("Zu wenig")], cells).line();
}

/** The check as plain values, for an auditor without the add-in: what to act on first, the proof of it last. */
export function reportPlan({
  results,
  ownTitles,
  tolerance,
  account,
  today,
}: ReportInput): SheetPlan {
  const { counts, total, byOperator, byCause } = summarise(results);
  const tally = Object.entries(counts).map(
    ([status, count]) => `${status}: ${formatNumber(count)}`,
  );
  const report = new SheetBuilder("Prüfbericht").heading(
    `Prüfbericht Netzrechnungen Gas vom ${formatDay(today)}`,
    `${tally.join(" · ")}. ${countOf(total.count, "offene Abweichung", "offene Abweichungen")}: ` +
      `${formatEuros(total.overcharged)} zu viel und ${formatEuros(total.undercharged)} zu wenig berechnet.`,
    `Toleranz: ${tolerance}. Differenz = Netto − Soll, in Euro. „Im Saldo“ enthält auch Umsatzsteuer und Abschläge, aber nichts Storniertes.`,
  );
  const addResults = (title: string, some: readonly SourcedResult[]): void => {
    if (some.length === 0) return;
    const rows = some.map((result) => resultRow(result, ownTitles));
    report.line([title], "section").table(resultColumns(ownTitles), rows).line();
  };
  const open = results.filter(isOpen).sort((a, b) => excessOf(b) - excessOf(a));
  addResults("Befunde", [...open, ...results.filter(({ status }) => status === "Nicht prüfbar")]);
  if (open.length > 0) {
    addTotals(report, "Abweichungen nach Netzbetreiber", [...byOperator, total]);
    addTotals(report, "Abweichungen nach Ursache", [...byCause, total]);
  }
  addResults(
    "Ohne offenen Befund",
    results.filter((result) => result.status !== "Nicht prüfbar" && !isOpen(result)),
  );
  report.line(["Was gelesen wurde"], "section").line([account.summary]);
  for (const { name, lines } of account.sources)
    for (const line of lines) report.line([`${name}: ${line}`]);
  report.line().line(["Verwendete Fassungen"], "section");
  for (const sheet of new Set(results.flatMap(({ sheets }) => sheets))) {
    const status = sheet.scenario ? "Szenario" : sheet.status;
    report
      .line([`${sheet.id}: ${sheet.operator.name}, ${formatPeriod(validityOf(sheet))}, ${status}`])
      .line(["Prüfsumme (SHA-256)", checksumOf(sheet)], "note");
  }
  return report.build();
}
