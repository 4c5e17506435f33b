import { priced } from "../../engine/bill/line";
import type { BillLine } from "../../engine/bill/types";
import { placesOf, type Decimal } from "../../engine/decimal";
import { formatNumber } from "../../engine/german";
import type { TableName } from "../../engine/terms";
import { toCents, type Cents } from "../cents";

function printedPriceOf({ segment, tier = 0 }: BillLine, name: TableName): string | undefined {
  const table = segment.sheet.tables[name];
  return table?.model === "sigmoid" ? undefined : table?.tiers[tier - 1]?.price;
}

/**
 * Operators calculate with more decimals than they print. Says so if a price with up to `morePlaces`
 * more, which rounds to the printed one, makes up the difference exactly.
 */
export function finerPrice(
  lines: readonly BillLine[],
  name: TableName,
  difference: Cents,
  morePlaces: number,
): string | undefined {
  const own = lines.filter(
    ({ component }) => component === (name === "leistung" ? name : "arbeit"),
  );
  const last = own.at(-1);
  const printed = last && printedPriceOf(last, name);
  if (!last || !printed) return undefined;
  const alike = own.filter(({ price }) => price.eq(last.price));
  const amountAt = (price: Decimal): Cents =>
    alike.reduce((total, line) => total + toCents(priced({ ...line, price }).amount), 0);
  const right = amountAt(last.price);
  if (right === 0) return undefined;
  const wanted = last.price.times(right + difference).div(right);
  const places = placesOf(printed);
  for (let more = 1; more <= morePlaces; more++) {
    const price = wanted.toDecimalPlaces(places + more);
    if (price.toDecimalPlaces(places).eq(printed) && amountAt(price) === right + difference) {
      const [finer, unit] = [formatNumber(price), last.priceUnit];
      return `Der Betrag ergibt sich mit ${finer} ${unit} statt der gedruckten ${formatNumber(printed)} ${unit}.`;
    }
  }
  return undefined;
}
