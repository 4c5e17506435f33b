import { fromIso } from "../../engine/calendar";
import { Decimal } from "../../engine/decimal";
import { pricesOf, scalePrices, withValue } from "../../engine/sheet/prices";
import type { PriceSheet } from "../../engine/sheet/schema";
import type { TableName } from "../../engine/terms";
import { vatPercentOn } from "../../engine/vat";
import type { Report } from "../report";

/** Prices that the source calls gross, with no net ones beside them, wait for the user's word. */
export function toNet(
  sheet: PriceSheet,
  gross: readonly TableName[] | "all",
  validFrom: string | undefined,
  report: Report,
): PriceSheet {
  if (gross.length === 0) return sheet;
  const choices = {
    netto: "Die Preise sind doch netto",
    brutto: "Sie sind brutto; Nettopreise herausrechnen",
  };
  const answer = report.ask(
    "preise",
    "Die Quelle nennt Preise mit Umsatzsteuer und keine ohne. Gerechnet wird netto. Was gilt?",
    choices,
  );
  if (answer === "netto") return sheet;
  const bare = { ...sheet, examples: undefined };
  if (answer === undefined) {
    const { formatVersion, id, operator, status, source } = sheet;
    const nothing = {
      formatVersion,
      id,
      operator,
      validFrom: sheet.validFrom,
      status,
      source,
      tables: {},
    };
    return gross === "all"
      ? nothing
      : gross.reduce<PriceSheet>(
          (rest, name) => withValue(rest, ["tables", name], undefined),
          bare,
        );
  }
  const prices = pricesOf(sheet).filter(
    ({ path }) => gross === "all" || gross.some((name) => path[1] === name),
  );
  const factor = new Decimal(100).div(100 + vatPercentOn(fromIso(validFrom ?? "2021-01-01")));
  const note =
    "Nettopreise sind aus gerundeten Bruttopreisen herausgerechnet und können von den echten abweichen.";
  return prices
    .filter(({ path }) => path.includes("tiers"))
    .reduce<PriceSheet>(
      (net, { path }) => withValue(net, [...path.slice(0, -1), "derived"], ["fixed", "price"]),
      { ...scalePrices(bare, prices, factor), notes: [note] },
    );
}
