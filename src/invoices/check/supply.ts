import { sum, ZERO, type Decimal } from "../../engine/decimal";
import { formatNumber } from "../../engine/german";
import { groupBy } from "../../engine/lists";
import { spanOf, type Period } from "../../engine/calendar";
import type { Position } from "../model";
import { isSame } from "../periods";
import { agrees } from "./charges";
import type { Judgement } from "./judgement";

/**
 * The network has carried the gas that the supplier bills. Some of its lines are for a part of that only,
 * so one kind of line must have the network's kWh. Gives whether that is in doubt.
 */
export function checkSupply(judgement: Judgement, kWh: Decimal, period: Period): boolean {
  const { positions } = judgement.invoice;
  const supplied = positions.filter(({ role, quantity }) => role === "supplier" && quantity?.gt(0));
  if (!supplied[0] || !isSame(spanOf(supplied.map((one) => one.period ?? period)), period))
    return false;
  const totalOf = (some: readonly Position[]): Decimal =>
    sum(some.map(({ quantity }) => quantity ?? ZERO));
  const totals = groupBy(supplied, ({ name }) => name).map(totalOf);
  // A price that changes within the period may change its name too.
  const mayBeParts = supplied.some((one) => one.period && !isSame(one.period, period));
  if (
    mayBeParts ||
    [...totals, totalOf(supplied)].some((total) => agrees(total, kWh, supplied.length))
  )
    return false;
  judgement.doubt(
    `Die Netzentgelte gelten für ${formatNumber(kWh.toDecimalPlaces(3))} kWh, die Lieferung für ${formatNumber(totals[0] ?? 0)} kWh.`,
    positions.filter(({ role }) => role === "Arbeit" || role === "Konzessionsabgabe"),
  );
  return true;
}
