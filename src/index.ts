export { builtInPriceSheets } from "./builtIn";
export { ChargeError, type ErrorCode } from "./engine/errors";
export type { Finding } from "./engine/sheet/finding";
export { parseSheet, type ParsedSheet } from "./engine/sheet/parse";
export type { PriceSheet } from "./engine/sheet/schema";
export {
  createFunctions,
  type Argument,
  type FunctionOptions,
  type Functions,
} from "./functions/createFunctions";
export type { Result } from "./functions/definition";
export { toBo4e } from "./formats/bo4e/write";
export {
  importPriceSheet,
  type ImportInput,
  type ImportOptions,
  type ImportResult,
} from "./importer/importPriceSheet";
export type { ImportFinding, Question } from "./importer/report";
