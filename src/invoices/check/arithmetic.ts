// What does not add up within an invoice. This needs no sheet.
import { daysIn } from "../../engine/calendar";
import { formatNumber } from "../../engine/german";
import { formatCents, instead } from "../cents";
import type { Position } from "../model";
import type { Judgement } from "./judgement";

/** No rounding mode is laid down, so a cent is no fault. */
const ROUNDING = 1;

function* faultsOf({ products = [], amount, period, days = 0 }: Position): Generator<string> {
  if (products[0] !== undefined && products.every((one) => Math.abs(one - amount) > ROUNDING))
    yield `Menge × Preis ergibt ${formatCents(products[0])}, berechnet sind ${formatCents(amount)}`;
  if (period && days > daysIn(period))
    yield `${formatNumber(days)} Tage sind mehr als ihr Zeitraum`;
}

export function checkArithmetic(judgement: Judgement): void {
  const { positions, sums = [] } = judgement.invoice;
  const find = (fault: string, about: readonly Position[]): void =>
    judgement.find({ cause: "arithmetic", text: "", amounts: [fault], about });
  for (const position of positions)
    for (const fault of faultsOf(position))
      find(`${position.number ? `Position ${position.number}` : position.name}: ${fault}`, [
        position,
      ]);
  for (const { name, stated, computed, slack = 0, isVat } of sums) {
    if (Math.abs(stated - computed) <= slack) continue;
    if (!isVat) find(`${name} ${instead(stated, computed)}`, judgement.anchor);
    else {
      judgement.vatDifference = (judgement.vatDifference ?? 0) + stated - computed;
      const amounts = [`${name} ${instead(stated, computed)}`];
      judgement.find({ cause: "vatAmount", text: "", amounts, about: judgement.anchor });
    }
  }
}
