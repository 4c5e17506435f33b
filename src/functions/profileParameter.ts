import { fromNumber } from "../engine/decimal";
import type { SeasonProfile } from "../engine/season";
import { isBlank, isOmitted, type Cell } from "../input/cell";
import { parseNumber } from "../input/number";
import { readProfile } from "../input/season";
import { asRows, toGrid } from "./cells";
import type { Parameter } from "./definition";

const MONTHS = 12;

const isWeight = (cell: Cell): boolean =>
  typeof cell === "number" || (typeof cell === "string" && parseNumber(cell, "%") !== undefined);

/** A column of profiles' names has no number in it but the 0 of an empty cell. */
const areWeights = (cells: readonly Cell[]): boolean =>
  cells.some((cell) => isWeight(cell) && !isOmitted(cell)) &&
  cells.every((cell) => isWeight(cell) || isBlank(cell) || String(cell).startsWith("#"));

/** With decimal commas, since a text is read the German way. */
function asList(cells: readonly Cell[]): string {
  const write = (cell: Cell): Cell =>
    typeof cell === "number" && Number.isFinite(cell)
      ? fromNumber(cell).toFixed().replace(".", ",")
      : cell;
  return cells.map(write).join(";");
}

/** A row or column of weights is one profile, and a block twelve wide has one in each row. */
function gatherWeights(argument: unknown): unknown {
  if (!Array.isArray(argument) || asRows(argument).flat().length === 1) return argument;
  const grid = toGrid(argument);
  const cells = grid.flat();
  if (!areWeights(cells)) return argument;
  if (grid.length === 1 || grid[0]?.length !== MONTHS) return asList(cells);
  return grid.map((row) => [row.every(isOmitted) ? null : asList(row)]);
}

export const profil: Parameter<SeasonProfile> = {
  name: "profil",
  help: "Heizung, Gewerbe, Gleichmäßig (nach Tagen) oder ein Bereich mit zwölf Gewichten ab Januar",
  read: (cell) => readProfile(cell, "Das Profil"),
  gather: gatherWeights,
};
