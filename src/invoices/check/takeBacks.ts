// A take-back must undo what was billed. Where that invoice is not there, it must be an amount that
// could have been billed.
import { isWithin } from "../../engine/calendar";
import { ZERO } from "../../engine/decimal";
import { attempt } from "../../engine/errors";
import { formatPeriod } from "../../engine/german";
import type { Scene } from "../causes/mistake";
import { mistakesBehind } from "../causes/ofCells";
import { amountOf, instead, totalBy } from "../cents";
import { isSame } from "../periods";
import { clocksFor } from "../ways/clocks";
import { levyCharge } from "../ways/levy";
import type { Basis, Cell, Charge } from "../ways/way";
import { ofItem, positionsIn } from "./cells";
import { capacityChargeOf, energyChargeOf, feeChargesOf, quantityIn } from "./charges";
import { bestFit, isExact, type Terms } from "./fit";
import type { Judgement } from "./judgement";
import type { Ledger } from "./ledger";

/** Whether the earlier invoices settle it. */
function isInLedger(judgement: Judgement, cell: Cell, ledger: Ledger): boolean {
  const { item, period, positions, billed } = cell;
  const standing = ledger.standingOn(item, [period]);
  if (
    ledger.unknownDays([period]).length > 0 ||
    !standing.every((one) => isWithin(one.period, period))
  )
    return false;
  const earlier = totalBy(standing, amountOf);
  const isRight = Math.abs(billed - earlier) <= Math.max(positions.length, standing.length);
  judgement.charge(positions, isRight ? 0 : earlier - billed);
  if (isRight) return true;
  judgement.find({
    cause: "takeBack",
    text: "Zurückgenommen ist nicht, was berechnet war.",
    amounts: [`${item} (${formatPeriod(period)}) ${instead(billed, earlier)}`],
    about: positions,
  });
  return true;
}

function chargesFor(cells: readonly Cell[], basis: Basis): Charge[] {
  const layout = { cells, basis, excused: [] };
  const levy = ofItem(cells, "Konzessionsabgabe");
  return [
    ofItem(cells, "Arbeit", "Grundpreis")[0] && energyChargeOf(layout),
    capacityChargeOf(layout),
    ...feeChargesOf(layout),
    levy[0] && levyCharge(levy, quantityIn(levy) ?? ZERO, basis.period, true),
  ].filter((charge) => charge !== undefined);
}

/** Any tier will do, and the provisional sheet: what is taken back was provisional. */
function couldBeBilled(cells: readonly Cell[], { tolerance }: Terms, scene: Scene): boolean {
  const period = cells[0]?.period ?? scene.basis.period;
  const facts = { ...scene.basis.facts, annualKWh: undefined, kW: undefined };
  const basis = { ...scene.basis, period, facts, isMonthly: true, background: {} };
  const terms = { basis, tolerance, clocks: clocksFor(basis.segmentsIn(period)) };
  const charges = chargesFor(cells, basis);
  const isRight = (charge: Charge): boolean => {
    const { fit } = bestFit(charge, terms);
    if (isExact(fit)) return true;
    const { all } = mistakesBehind(charge, terms, { ...scene, basis, lines: fit.way.lines });
    return all?.cause === "tier" || all?.cause === "provisional";
  };
  return ofItem(cells, "Sonderentgelt").length === 0 && charges.every(isRight);
}

export function checkTakeBacks(
  judgement: Judgement,
  takeBacks: readonly Cell[],
  terms: Terms,
  scene: Scene,
  ledger: Ledger,
): void {
  let open = takeBacks.filter((cell) => !isInLedger(judgement, cell, ledger));
  while (open[0]) {
    const { period } = open[0];
    const cells = open.filter((cell) => isSame(cell.period, period));
    const [positions, when] = [positionsIn(cells), formatPeriod(period)];
    open = open.filter((cell) => !cells.includes(cell));
    if (attempt(() => couldBeBilled(cells, terms, scene)) === true) {
      judgement.charge(positions, 0);
      judgement.assume(
        ["Angenommen ist, dass die Rücknahmen dem früher Berechneten gleichen."],
        positions,
      );
    } else {
      judgement.doubt(
        `Die Rücknahme für ${when} ergibt sich nicht aus dem Preisblatt, und die Rechnung dafür liegt nicht vor.`,
        positions,
      );
    }
  }
}
