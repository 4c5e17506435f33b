import { createFunctions, importPriceSheet } from "../../src";
import { outcome } from "./outcome";

export const HEAD = "Talwerk Netz GmbH\nPreisblatt Gas, gültig ab 01.01.2024\n";
/** The head and an SLP table, for tests of what follows them. */
export const START = `${HEAD}
1. Kunden ohne Leistungsmessung
von kWh   bis kWh   Grundpreis €/a   Arbeitspreis ct/kWh
      0     4.000            10,00                 2,000
  4.001    90.000            30,00                 1,500

`;
export const read = (input, answers) => importPriceSheet(input, "preisblatt", { answers });
export const price = (sheet, name, ...args) =>
  outcome(() => createFunctions([sheet])[name](sheet.id, ...args));
export const messages = ({ findings }, severity) =>
  findings
    .filter((finding) => finding.severity === severity)
    .map(({ message }) => message)
    .join("\n");
export const openKeys = ({ findings }) =>
  findings
    .filter(({ question }) => question && !question.answer)
    .map(({ question }) => question.key);
