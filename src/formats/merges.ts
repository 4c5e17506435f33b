import { invalid } from "../engine/errors";
import { isBlank, type Cell, type Grid } from "../input/cell";

/** Cells that are shown as one. From 0; all four bounds are included. */
export interface Merge {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

/**
 * Gives a merged cell's value to each cell that it covers, so that none is taken for empty.
 * `shared` has the columns, by row, in which several rows have one cell. Merging that is only
 * layout stays as it is: a title across the page, and rows or columns with nothing of their own.
 */
export function unmerged(
  grid: Grid,
  merges: readonly Merge[],
): { rows: Grid; shared: Map<number, Set<number>> } {
  const shared = new Map<number, Set<number>>();
  const real = merges.filter(({ top, left, bottom, right }) => bottom > top || right > left);
  if (real.length === 0) return { rows: grid, shared };
  const isOwnColumn: boolean[] = [];
  const counts = grid.map(
    (row) => row.filter((cell, column) => !isBlank(cell) && (isOwnColumn[column] = true)).length,
  );
  const rows: (readonly Cell[])[] = [...grid];
  // Merges never overlap, so they cannot cover more than there is.
  let room = grid.length * isOwnColumn.length;
  for (const { top, left, bottom, right } of real) {
    const value = grid[top]?.[left];
    if (isBlank(value) || (counts[top] === 1 && bottom === top)) continue;
    const lines = counts.slice(top, bottom + 1).flatMap((count, at) => (count > 0 ? top + at : []));
    const last = Math.min(right, isOwnColumn.length - 1);
    if ((room -= (Math.min(bottom, grid.length - 1) - top + 1) * (last - left + 1)) < 0)
      throw invalid("Verbundene Zellen überlappen sich. Speichern Sie die Datei in Excel neu.");
    for (const line of lines) {
      const row = (rows[line] === grid[line] ? [...(grid[line] ?? [])] : rows[line]) as Cell[];
      rows[line] = row;
      for (let column = left; column <= last; column++) {
        if (!isOwnColumn[column]) continue;
        row[column] = value;
        if (lines.length > 1) shared.set(line, (shared.get(line) ?? new Set<number>()).add(column));
      }
    }
  }
  return { rows, shared };
}
