import { fromIso, type Day, type Period } from "./calendar";
import { placesOf } from "./decimal";

/**
 * The standard rate in per cent (§ 12 (1), § 28 UStG), by the day that it took effect. The 7 % of
 * 2022 to 2024 was for the supply of gas, not for the use of the network.
 */
const RATES: readonly { from: Day; percent: number }[] = Object.entries({
  "1983-07-01": 14,
  "1993-01-01": 15,
  "1998-04-01": 16,
  "2007-01-01": 19,
  "2020-07-01": 16,
  "2021-01-01": 19,
}).map(([from, percent]) => ({ from: fromIso(from), percent }));

/** The reduced rate for the supply of gas (§ 28 (5) UStG). A supplier applied it to the charges that it passed on too. */
export const SUPPLY_RATE = { from: fromIso("2022-10-01"), to: fromIso("2024-03-31"), percent: 7 };

const CHANGES = RATES.map(({ from }) => from);

export function vatPercentOn(day: Day): number {
  let percent: number | undefined;
  for (const rate of RATES) if (rate.from <= day) percent = rate.percent;
  if (percent === undefined) throw new RangeError(`No VAT rate is known for day ${day}.`);
  return percent;
}

/** The days after the period's first on which the rate changes. */
export function vatChangesIn(period: Period): Day[] {
  return CHANGES.filter((day) => period.from < day && day <= period.to);
}

/** Rates that price sheets and invoices have printed; some used the 7 % for gas supply. */
export const PRINTED_VAT_PERCENTS = [19, 16, 7];

/** Whether one printed price is another plus VAT, as far as their rounding lets one tell. */
export function isGrossOf(
  gross: string,
  net: string,
  percents: readonly number[] = PRINTED_VAT_PERCENTS,
): boolean {
  const rounding = 0.51 * 10 ** -Math.max(2, placesOf(gross));
  return percents.some((percent) => Math.abs(+gross - +net * (1 + percent / 100)) <= rounding);
}
