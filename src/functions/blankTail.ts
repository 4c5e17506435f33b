// People give a range room to grow, and the rows that they have not filled yet are no mistake.
import { isBlank } from "../input/cell";

export interface GivenRange {
  readonly rows: readonly (readonly unknown[])[];
  readonly height: number;
  readonly width: number;
  readonly isRequired: boolean;
}

function filledRows({ rows }: GivenRange): number {
  return rows.findLastIndex((row) => !row.every(isBlank)) + 1;
}

function filledColumns({ rows }: GivenRange): number {
  return rows.reduce(
    (most, row) => Math.max(most, row.findLastIndex((cell) => !isBlank(cell)) + 1),
    0,
  );
}

/** Blanks in optional arguments alone are no tail: those rows have a result. */
function reach(ranges: readonly GivenRange[], filled: (range: GivenRange) => number): number {
  return ranges.some(({ isRequired }) => isRequired) ? Math.max(...ranges.map(filled)) : Infinity;
}

/** The row and the column from which all the ranges that run in that direction are blank. */
export function blankTailOf(ranges: readonly GivenRange[]): { row: number; column: number } {
  return {
    row: reach(
      ranges.filter(({ height }) => height > 1),
      filledRows,
    ),
    column: reach(
      ranges.filter(({ width }) => width > 1),
      filledColumns,
    ),
  };
}
