import type { Value } from "./rows";

/** One value for each row; undefined where the cell is blank. */
export type Column = readonly (Value | undefined)[];

export const filled = (column: Column): Value[] => column.filter((value) => value !== undefined);
export const titleOf = (column: Column): string => filled(column).at(-1)?.title ?? "";

/** All rows but a few, so that one mistyped digit does not hide what a column is. */
export function mostly(tests: readonly boolean[]): boolean {
  const failed = tests.filter((passed) => !passed).length;
  return tests.length > failed && failed <= (tests.length < 2 ? 0 : Math.max(1, tests.length / 4));
}
