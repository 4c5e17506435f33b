import { calendarYear, daysIn, yearOf } from "../../engine/calendar";
import { roundToCent, sum, ZERO, type Decimal } from "../../engine/decimal";
import { formatEuros, formatNumber } from "../../engine/german";
import type { Invoic, InvoicPosition } from "./invoic";

const MAX_REBATE_PERCENT = 10;

/** No rounding mode is laid down, so a cent is no fault. */
const differs = (a: Decimal, b: Decimal): boolean => a.minus(b).abs().gt("0.01");

function* compare(
  what: string,
  billed: Decimal,
  computed: Decimal,
  exact: boolean = false,
): Generator<string> {
  if (exact ? !billed.eq(computed) : differs(billed, computed))
    yield `${what} ${formatEuros(billed)} statt ${formatEuros(computed)}`;
}

/** How many of the position's time units make up the time that its price is for. Several may be meant. */
function divisorsOf({ timeUnit, priceBase, period }: InvoicPosition): number[] {
  const year = daysIn(calendarYear(yearOf(period?.from ?? 0)));
  const inDays = (unit: string): number[] =>
    ({ ANN: [year, 365], MON: [year / 12, 365 / 12, 30], DAY: [1] })[unit] ?? [];
  if (!priceBase || priceBase === timeUnit) return [1];
  if (timeUnit !== "DAY" && priceBase !== "DAY") return [priceBase === "ANN" ? 12 : 1 / 12];
  return timeUnit === "DAY" ? inDays(priceBase) : inDays(timeUnit).map((days) => 1 / days);
}

function* positionFaults(position: InvoicPosition): Generator<string> {
  const { quantity, price, time, sign, surcharge, amount, period, rebate } = position;
  const title = `Position ${position.number}:`;
  const product = quantity.times(price).times(sign ?? 1);
  const results = (
    time ? divisorsOf(position).map((divisor) => product.times(time).div(divisor)) : [product]
  ).map((result) => roundToCent(result).plus(surcharge ?? 0));
  if (!results[0]) yield `${title} Die Zeiteinheit ist unbekannt`;
  else if (results.every((result) => differs(amount, result)))
    yield `${title} Menge × Preis ergibt ${formatEuros(results[0])}, berechnet sind ${formatEuros(amount)}`;
  if (period && period.to < period.from) yield `${title} Der Zeitraum endet vor seinem Beginn`;
  else if (period && position.timeUnit === "DAY" && time?.abs().gt(daysIn(period))) {
    yield `${title} ${formatNumber(time)} Tage sind mehr als ihr Zeitraum`;
  }
  if (rebate?.percent?.gt(MAX_REBATE_PERCENT))
    yield `${title} Der Gemeinderabatt übersteigt ${MAX_REBATE_PERCENT} %`;
  if (rebate?.percent && rebate.base && rebate.amount) {
    yield* compare(
      `${title} Gemeinderabatt`,
      rebate.amount,
      roundToCent(rebate.base.times(rebate.percent).div(100)),
    );
  }
}

export function netOf({ taxes }: Invoic): Decimal {
  return sum(taxes.map(({ base }) => base));
}

/** What does not add up within the message: quantity × price, and the totals. */
export function* arithmeticFaults(invoic: Invoic): Generator<string> {
  const { positions, taxes, gross, prepaid, rebate = ZERO, due } = invoic;
  for (const position of positions) yield* positionFaults(position);
  const rateOf = (percent?: Decimal): string => (percent ?? ZERO).toFixed();
  for (const rate of new Set([
    ...positions.map(({ vatPercent }) => rateOf(vatPercent)),
    ...taxes.map(({ percent }) => rateOf(percent)),
  ])) {
    const own = taxes.filter(({ percent }) => rateOf(percent) === rate);
    const base = sum(own.map((tax) => tax.base));
    const title = `zu ${formatNumber(rate)} %`;
    if (positions.length > 0) {
      yield* compare(
        `Nettosumme ${title}`,
        base,
        sum(
          positions
            .filter(({ vatPercent }) => rateOf(vatPercent) === rate)
            .map(({ amount }) => amount),
        ),
        true,
      );
    }
    const isTaxed = own.every(({ category }) => category !== "AE" && category !== "O");
    yield* compare(
      `Umsatzsteuer ${title}`,
      sum(own.map(({ amount }) => amount)),
      isTaxed ? roundToCent(base.times(rate).div(100)) : ZERO,
    );
  }
  yield* compare(
    "Bruttobetrag",
    gross,
    netOf(invoic).plus(sum(taxes.map(({ amount }) => amount))),
    true,
  );
  if (positions.length > 0)
    yield* compare(
      "Summe des Gemeinderabatts",
      rebate,
      sum(positions.flatMap((position) => position.rebate?.amount ?? [])),
    );
  yield* compare("Vorauszahlungen", sum(prepaid), sum(taxes.flatMap((tax) => tax.prepaid)), true);
  yield* compare("Fälliger Betrag", due, gross.minus(sum(prepaid)).minus(rebate), true);
}
