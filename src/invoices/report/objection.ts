import { enumerate, formatDay, formatEuros } from "../../engine/german";
import { validityOf } from "../../engine/sheet/validity";
import type { Cause, Checked } from "../../engine/invoices/types";

/** The reasons for these name rows of the user's table, which mean nothing to the operator. */
const BILLED_TWICE: Readonly<Partial<Record<Cause, string>>> = {
  duplicate: "Diese Leistung haben Sie uns bereits berechnet.",
  overlap:
    "Der Zeitraum überschneidet sich mit dem einer anderen Rechnung für diese Marktlokation.",
  sharedSpecial:
    "Das Sonderentgelt gilt für mehrere Zählpunkte zusammen und steht bereits auf einer anderen Rechnung.",
};

/** A letter to the operator about one wrong invoice. */
export function objectionTo(result: Checked): string {
  const { number, location, period, reason, sheets, cause } = result;
  const { billed, expected, difference, vatDifference } = result;
  const subject = [
    number ? `Rechnung ${number}` : "Ihre Netzrechnung",
    location && `Marktlokation ${location}`,
    period,
  ]
    .filter(Boolean)
    .join(", ");
  const basis = enumerate(
    sheets.map((sheet) => `Ihrem Preisblatt ab ${formatDay(validityOf(sheet).from)}`),
    "und",
  );
  const amounts =
    billed !== undefined && expected !== undefined && difference
      ? `Sie berechnen ${formatEuros(billed)} netto. ${basis && cause !== "duplicate" ? `Nach ${basis} ergeben sich` : "Richtig sind"} ${formatEuros(expected)}. ` +
        `Das sind ${formatEuros(Math.abs(difference))} zu ${difference > 0 ? "viel" : "wenig"}.`
      : undefined;
  const vat =
    vatDifference &&
    `Die Umsatzsteuer ist um ${formatEuros(Math.abs(vatDifference))} zu ${vatDifference > 0 ? "hoch" : "niedrig"}.`;
  const finding =
    BILLED_TWICE[cause ?? "unexplained"] ??
    `Unsere Nachrechnung deutet auf folgende Ursache hin.\n${reason}`;
  const request =
    cause === "unexplained"
      ? "Wir können den Betrag nicht nachvollziehen. Bitte erläutern Sie ihn oder senden Sie uns eine berichtigte Rechnung."
      : `${finding}\n\nBitte prüfen Sie das und senden Sie uns eine ${cause === "duplicate" ? "Stornierung" : "berichtigte Rechnung"}.`;
  return [
    `Beanstandung: ${subject}`,
    "Sehr geehrte Damen und Herren,",
    "bei der Prüfung der genannten Rechnung haben wir eine Abweichung festgestellt.",
    amounts,
    vat,
    request,
    "Mit freundlichen Grüßen",
  ]
    .filter(Boolean)
    .join("\n\n");
}
