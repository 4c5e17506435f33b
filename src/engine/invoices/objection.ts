import { enumerate, formatDay, formatEuros } from "../german";
import { validityOf } from "../sheet/validity";
import type { Checked } from "./types";

/** A letter to the operator about one wrong invoice. */
export function objectionTo(result: Checked): string {
  const { number, location, period, billed, expected, difference, reason, sheets, cause } = result;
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
  const request =
    cause === "unexplained"
      ? "Wir können den Betrag nicht nachvollziehen. Bitte erläutern Sie ihn oder senden Sie uns eine berichtigte Rechnung."
      : `Unsere Nachrechnung deutet auf diese Ursache: ${reason}\n\nBitte prüfen Sie das und senden Sie uns eine ${cause === "duplicate" ? "Stornierung" : "berichtigte Rechnung"}.`;
  return [
    `Beanstandung: ${subject}`,
    "Sehr geehrte Damen und Herren,",
    "bei der Prüfung der genannten Rechnung haben wir eine Abweichung festgestellt.",
    amounts,
    request,
    "Mit freundlichen Grüßen",
  ]
    .filter(Boolean)
    .join("\n\n");
}
