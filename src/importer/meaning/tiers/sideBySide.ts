import { UNITS } from "../figures";
import type { SourceLine } from "../../source/lines";
import { headerTextOf, type Block } from "../../tiers/blocks";
import { readColumns } from "./columns";
import { meets, readingsOf } from "./readings";
import { follows, type Row } from "./rows";

/** Cuts each row before the first row's value number `at`: by position, or else by the bounds. */
function halves(block: Block, at: number): Block[] {
  const [first] = block.rows;
  const edge = first?.isPlaced ? (first.values[at - 1]?.right ?? 0) : undefined;
  const sides: [Row[], Row[]] = [[], []];
  for (const row of block.rows) {
    const { values } = row;
    const above = sides[1].at(-1)?.values ?? [];
    let cut =
      values.length === first?.values.length
        ? at
        : values.findIndex((value) =>
            above.some((upper) => upper.number >= 100 && follows(value, upper)),
          );
    if (edge !== undefined && row.isPlaced)
      cut = values.findIndex(({ left, right }) => (left + right) / 2 > edge);
    const parts = cut < 0 ? [values, []] : [values.slice(0, cut), values.slice(cut)];
    // A shared first column may number rows that only one of the tables has.
    for (const [side, part] of parts.entries())
      if (part.length > (side === 0 && cut === 1 ? 1 : 0))
        sides[side]?.push({ ...row, values: part });
  }
  const headerOf = (side: number): SourceLine[] =>
    block.header.map((line) => {
      const cells = line.cells.filter(
        ({ left, right }) =>
          edge === undefined ||
          line.cells.length === 1 ||
          (left + right) / 2 > edge === (side === 1),
      );
      return { ...line, cells, text: cells.map(({ text }) => text).join(" ") };
    });
  return sides.map((rows, side) => ({ rows, header: headerOf(side) }));
}

function isWhole(block: Block): boolean {
  const columns = block.rows.length > 1 ? readColumns(block) : undefined;
  return (
    !!columns &&
    columns.money.length <= 2 &&
    [...readingsOf(columns)].some((reading) => meets(reading) || !reading.fixed)
  );
}

/** Splits rows that hold the energy table and the capacity table beside each other. */
export function splitSideBySide(block: Block): Block[] {
  const header = headerTextOf(block);
  const namesBoth =
    (UNITS["ct/kWh"].test(header) || /Arbeitspreis/.test(header)) &&
    (UNITS["€/kW"].test(header) || /Leistungspreis/.test(header));
  for (let at = 2; namesBoth && at <= (block.rows[0]?.values.length ?? 0) - 2; at++) {
    const split = halves(block, at);
    if (split.every(isWhole)) return split;
  }
  return [block];
}
