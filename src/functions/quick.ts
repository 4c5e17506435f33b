import { sheetAt } from "../engine/bill/segments";
import { attempt, ChargeError } from "../engine/errors";
import { memoByObject, memoByValue } from "../engine/memo";
import { quickCents } from "../engine/quickCharge";
import type { PriceSheet } from "../engine/sheet/schema";
import type { TableName } from "../engine/terms";
import type { Cell } from "../input/cell";
import type { FunctionContext } from "./definition";
import { op, stichtag } from "./parameters";

/** Resolves each pair of operator and stichtag once. Null where that is an error. */
const sheetsOf = memoByObject((context: FunctionContext) =>
  memoByValue((name: string) =>
    memoByValue((when: Cell): PriceSheet | null => {
      const sheet = attempt(() => sheetAt(op.read(name, context), stichtag.read(when, context)));
      return sheet instanceof ChargeError ? null : sheet;
    }),
  ),
);

/** The quick path for arguments of the form: op, one quantity for each table, stichtag. */
export function quickCharge(
  ...tables: TableName[]
): (context: FunctionContext, cells: readonly unknown[]) => number {
  return (context, cells) => {
    const name = cells[0];
    const when = cells[tables.length + 1] ?? null;
    if (typeof name !== "string" || (typeof when === "object" && when !== null)) return NaN;
    const sheet = sheetsOf(context)(name)(when as Cell);
    if (!sheet) return NaN;
    let cents = 0;
    let position = 1;
    for (const table of tables) cents += quickCents(sheet.tables[table], cells[position++]);
    return cents / 100;
  };
}
