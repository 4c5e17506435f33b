import { createFunctions, importPriceSheet } from "../../src";
import { outcome } from "./outcome";

export const HEAD = "Talwerk Netz GmbH\nPreisblatt Gas, gültig ab 01.01.2024\n";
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
