import { builtInPriceSheets, catalogOf } from "../builtIn";
import type { PriceSheet } from "../engine/sheet/schema";
import { finish } from "../engine/work";
import type { Cell, Grid } from "../input/cell";
import type { FunctionContext, FunctionDefinition, Result } from "./definition";
import { FUNCTIONS, type FunctionName } from "./registry";

/** A value, a range as rows of cells, or a flat list, which counts as a column. */
export type Argument = Cell | Grid | readonly Cell[];

export type Functions = Readonly<Record<FunctionName, (...args: Argument[]) => Result>>;

export interface FunctionOptions {
  /** Date serials count from 1904. */
  readonly date1904?: boolean;
}

export function call(
  definition: FunctionDefinition,
  context: FunctionContext,
  args: readonly unknown[],
): Result {
  const outcome = definition.run(context, args);
  return typeof outcome === "object" ? finish(outcome) : outcome;
}

/**
 * The functions that Excel calls, under their Excel names. An operator's first version in the list
 * is its default. Throws if a sheet fails the sheet check.
 */
export function createFunctions(
  sheets: readonly PriceSheet[] = builtInPriceSheets,
  options: FunctionOptions = {},
): Functions {
  const context = { catalog: catalogOf(sheets), date1904: options.date1904 };
  const entries = Object.values(FUNCTIONS).map((definition) => [
    definition.name,
    (...args: Argument[]) => call(definition, context, args),
  ]);
  return Object.fromEntries(entries) as Functions;
}
