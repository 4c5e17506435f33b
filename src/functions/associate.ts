import { ChargeError } from "../engine/errors";
import type { ResultCell } from "./definition";
import { FUNCTIONS } from "./registry";
import type { Session } from "./session";

function toExcelError({ code, message }: ChargeError): CustomFunctions.Error {
  const { notAvailable, invalidValue } = CustomFunctions.ErrorCode;
  return new CustomFunctions.Error(code === "#N/A" ? notAvailable : invalidValue, message);
}

function toExcelRow(row: ResultCell[]): unknown[] {
  const isError = (cell: ResultCell): cell is ChargeError => cell instanceof ChargeError;
  return row.some(isError) ? row.map((cell) => (isError(cell) ? toExcelError(cell) : cell)) : row;
}

/** Hands every function to Excel. All are declared to give a matrix, so one value goes as 1×1. */
export function associateFunctions(session: Session): void {
  for (const definition of Object.values(FUNCTIONS)) {
    CustomFunctions.associate(definition.name, async (...args: unknown[]) => {
      // The runtime appends an invocation object of its own.
      const result = await session.answer(definition, args.slice(0, -1));
      if (result instanceof ChargeError) throw toExcelError(result);
      return Array.isArray(result) ? result.map(toExcelRow) : [[result]];
    });
  }
}
