import { toNumber, type Decimal } from "../engine/decimal";
import { ChargeError, invalid } from "../engine/errors";
import type { Work } from "../engine/work";
import { toCell, toGrid, unwrap } from "./cells";
import type {
  AnyParameter,
  Description,
  FunctionContext,
  FunctionDefinition,
  ResultCell,
  Spill,
  ValuesOf,
} from "./definition";

export type Row = readonly (ResultCell | Decimal | undefined)[];

interface SpillFunction<P extends readonly AnyParameter[]> extends Description {
  readonly parameters: P;
  /** The first row sets the width; shorter rows are padded. */
  compute(context: FunctionContext, ...values: ValuesOf<P>): readonly Row[] | Work<readonly Row[]>;
}

function readArgument(
  parameter: AnyParameter,
  argument: unknown,
  context: FunctionContext,
): unknown {
  if ("readRange" in parameter) return parameter.readRange(toGrid(argument), context);
  const cell = unwrap(argument);
  if (!Array.isArray(cell)) return parameter.read(toCell(cell), context);
  throw invalid(`Das Argument ${parameter.name} nimmt hier eine einzelne Zelle, keinen Bereich.`);
}

/** Excel shows a null in a spill as 0, so what is missing becomes empty text. */
function toSpill(rows: readonly Row[]): Spill {
  const header = rows[0] ?? [""];
  return rows.map((row) =>
    header.map((_, column) => {
      const cell = row[column] ?? "";
      return typeof cell !== "object" || cell instanceof ChargeError ? cell : toNumber(cell);
    }),
  );
}

/** A function that gives a table. */
export function spill<const P extends readonly AnyParameter[]>(
  definition: SpillFunction<P>,
): FunctionDefinition {
  return {
    ...definition,
    *run(context, args) {
      const values = definition.parameters.map((one, index) =>
        readArgument(one, args[index], context),
      );
      const rows = definition.compute(context, ...(values as ValuesOf<P>));
      return toSpill("next" in rows ? yield* rows : rows);
    },
  };
}
