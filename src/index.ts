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
