// What a site has cost up to a month's end, less what it has been invoiced for those days.
import type { Bill } from "../bill/types";
import {
  calendarYear,
  gapsIn,
  isWithin,
  overlapOf,
  partsOf,
  type Day,
  type Period,
} from "../calendar";
import { toCents, type Decimal } from "../decimal";
import { PROFILES, shareOfYear } from "../season";
import { centsByMonth, splitOf } from "./months";

export interface InvoicedPeriod extends Period {
  readonly siteId: string;
  /** Negative for a credit note. */
  readonly net: Decimal;
  /** A cancelled invoice, and its cancellation too, counts for nothing. */
  readonly cancelled?: boolean;
}

/** Amounts are in cents. */
export interface Accrual {
  readonly expected: number;
  readonly invoiced: number;
  /** Expected less invoiced. */
  readonly accrued: number;
  /** The days in use up to the key date that no invoice covers. */
  readonly open: readonly Period[];
  /** An invoice reaches into another year or past the key date, and counts in part. */
  readonly isProrated: boolean;
}

const sumOf = (values: readonly number[]): number => values.reduce((total, one) => total + one, 0);

/** What any period costs at the rates of the site's budget, in no particular unit. Without one: its days. */
function costCurve(bill: Bill | undefined): (period: Period) => number {
  const byDays = (period: Period): number => shareOfYear(PROFILES.Gleichmäßig, period).toNumber();
  const segment = bill?.segments[0];
  if (!bill || !segment) return byDays;
  const bySeason = (period: Period): number =>
    shareOfYear(bill.site.profile ?? PROFILES.Gleichmäßig, period).toNumber();
  const { cents, energyCents } = splitOf(bill, segment);
  const fixed = Math.max(0, cents - energyCents) / byDays(segment);
  const energy = energyCents / (bySeason(segment) || 1);
  return (period) => fixed * byDays(period) + energy * bySeason(period) || byDays(period);
}

/**
 * `bills` are one site's budget for the year of the key date, which is a month's last day: several
 * if the site has a row for each part of the year, none if it is not in use.
 */
export function accrualOf(
  bills: readonly Bill[],
  invoices: readonly InvoicedPeriod[],
  keyDate: Day,
): Accrual {
  const { year, month } = partsOf(keyDate);
  const toDate = { from: calendarYear(year).from, to: keyDate };
  const expected = sumOf(bills.flatMap((bill) => centsByMonth(bill).slice(0, month)));
  const counted = invoices.filter((one) => !one.cancelled && overlapOf(one, toDate));
  const costOf = costCurve(bills[0]);
  const invoiced = sumOf(
    counted.map((invoice) => {
      if (isWithin(invoice, toDate)) return toCents(invoice.net);
      const share = costOf(overlapOf(invoice, toDate) ?? invoice) / costOf(invoice);
      return toCents(invoice.net.times(share).toDecimalPlaces(2));
    }),
  );
  // A credit note changes an amount, but invoices no day.
  const covered = counted.filter(({ net }) => !net.isNegative());
  const idle = gapsIn(
    toDate,
    bills.flatMap(({ segments }) => segments),
  );
  return {
    expected,
    invoiced,
    accrued: expected - invoiced,
    open: gapsIn(toDate, [...covered, ...idle]),
    isProrated: !counted.every((one) => isWithin(one, toDate)),
  };
}
