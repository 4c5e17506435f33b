// The levy of an invoice with positions is due on the energy that the invoice bills.
import { sum, ZERO, type Decimal } from "../../engine/decimal";
import { formatNumber } from "../../engine/german";
import { spanOf, type Period } from "../../engine/calendar";
import { describeCell } from "../causes/ofCells";
import { rounded } from "../cents";
import { periodOf } from "../periods";
import { levyCharge } from "../ways/levy";
import type { Cell } from "../ways/way";
import { assess, type Assessor } from "./assess";
import { ofItem, positionsIn } from "./cells";
import { gapsOf, leviedCells, quantityIn, type Layout } from "./charges";
import { bestFit, isExact } from "./fit";

export interface Energy {
  readonly period: Period;
  readonly kWh: Decimal;
}

const inKWh = (cells: readonly Cell[]): string =>
  `${formatNumber((quantityIn(cells) ?? ZERO).toDecimalPlaces(3))} kWh`;

/** Throws a ChargeError if it cannot be priced. */
export function checkLevy(
  assessor: Assessor,
  layout: Layout,
  energy: readonly Energy[],
  takeBacks: readonly Cell[],
): void {
  const { judgement, terms } = assessor;
  const { basis } = layout;
  const own = ofItem(layout.cells, "Konzessionsabgabe");
  const isDue = basis.facts.group && !basis.isMonthly && energy.length > 0;
  const cells = own[0] || !isDue ? own : gapsOf("Konzessionsabgabe", [basis.period], layout);
  if (cells.length === 0) return;
  const undone = (item: Cell["item"]): Decimal => quantityIn(ofItem(takeBacks, item)) ?? ZERO;
  const billed = sum(energy.map(({ kWh }) => kWh));
  const total = billed.minus(undone("Arbeit")).plus(undone("Konzessionsabgabe"));
  const levied = energy.length > 0 ? leviedCells(cells, energy, total) : cells;
  const [kWh, span] = energy[0]
    ? [billed, spanOf(energy.map(periodOf))]
    : [quantityIn(cells), basis.period];
  if (!kWh) return judgement.doubt("Zur Konzessionsabgabe fehlt die Menge.", positionsIn(cells));

  const disagrees = !!quantityIn(own) && levied.some((cell, at) => cell !== own[at]);
  const asStated = disagrees ? bestFit(levyCharge(own, kWh, span, true), terms).fit : undefined;
  if (!asStated || !isExact(asStated)) {
    const charge = levyCharge(levied, kWh, span, true);
    assess(assessor, charge, bestFit(charge, terms));
    if (disagrees)
      judgement.doubt(
        `Die Konzessionsabgabe nennt ${inKWh(own)}, die Arbeit ${inKWh(levied)}.`,
        positionsIn(own),
      );
    return;
  }
  // The rate is right, so only the quantity is wrong.
  judgement.assume(asStated.way.assumed, positionsIn(own));
  for (const [at, cell] of own.entries()) {
    const [stated = ZERO, right = ZERO] = [cell.quantity, levied[at]?.quantity];
    const lines = asStated.way.lines.filter(({ segment }) => segment.from === cell.period.from);
    const expected = rounded(right.times(lines[0]?.price ?? 0).toNumber());
    const off = stated.eq(right) ? 0 : cell.billed - expected;
    judgement.charge(cell.positions, off);
    if (off === 0) continue;
    judgement.find({
      cause: "quantity",
      text: `Die Konzessionsabgabe ist auf ${inKWh([cell])} berechnet, die Arbeit auf ${inKWh(levied.slice(at, at + 1))}.`,
      amounts: [describeCell(cell, off, terms)],
      about: cell.positions.slice(-1),
    });
  }
}
