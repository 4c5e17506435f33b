import type { Catalog } from "../engine/catalog";
import type { ChargeError } from "../engine/errors";
import type { Work } from "../engine/work";
import type { Working } from "../engine/working";
import type { Cell, Grid } from "../input/cell";
import type { DateOptions } from "../input/date";

/** All that a function knows beyond its arguments. A new one is made whenever it changes. */
export interface FunctionContext extends Pick<DateOptions, "date1904"> {
  readonly catalog: Catalog;
}

export type ResultCell = number | string | ChargeError;
export type Spill = ResultCell[][];
export type Result = number | string | Spill;

interface Described {
  readonly name: string;
  /** German, for Excel's function help. */
  readonly help: string;
  readonly optional?: boolean;
}

/** An argument that is one cell. In a single-value function, a range of them broadcasts. */
export interface Parameter<T> extends Described {
  read(cell: Cell, context: FunctionContext): T;
  /** Where several cells can make one value: the argument with each such group as one cell. */
  gather?(argument: unknown): unknown;
}

/** An argument that is read as a whole. */
export interface RangeParameter<T> extends Described {
  readRange(grid: Grid, context: FunctionContext): T;
}

export type AnyParameter = Parameter<unknown> | RangeParameter<unknown>;

export function gathered(parameter: AnyParameter | undefined, argument: unknown): unknown {
  return parameter && "read" in parameter && parameter.gather
    ? parameter.gather(argument)
    : argument;
}

export type ValuesOf<P extends readonly AnyParameter[]> = {
  [I in keyof P]: P[I] extends Parameter<infer T>
    ? T
    : P[I] extends RangeParameter<infer T>
      ? T
      : never;
};

export interface Description {
  readonly name: string;
  readonly help: string;
  /** Arguments as a German user types them. */
  readonly example: string;
}

export interface FunctionDefinition extends Description {
  readonly parameters: readonly AnyParameter[];
  /** Gives a single value at once, and anything that may take long as work. Throws ChargeErrors. */
  run(context: FunctionContext, args: readonly unknown[]): number | string | Work<Result>;
  /** Each cell of its result is the result for one cell of each argument. */
  readonly broadcasts?: boolean;
  /** Each number that it gives is an amount in euros. */
  readonly givesEuros?: boolean;
  /** How the result for single cells comes about. Throws ChargeErrors. */
  explain?(context: FunctionContext, cells: readonly unknown[]): Working;
}

/** A function whose code is fetched at its first call. */
export interface DeferredFunction {
  readonly name: string;
  /** Rejects with a ChargeError; the next call tries again. */
  load(): Promise<FunctionDefinition>;
}
