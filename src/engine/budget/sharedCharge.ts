// A Sonderentgelt is due once, however many rows name one of its Zählpunkte.
import { priceBill } from "../bill/bill";
import type { Bill, Segment, Site } from "../bill/types";
import { daysIn, gapsIn, type Period } from "../calendar";
import { Decimal } from "../decimal";
import { findSonderentgelt } from "../sonderentgelt";

/** The days for which the rows so far carry each Sonderentgelt. */
export class Claims {
  private readonly taken = new Map<string, readonly Period[]>();

  /** Enters a row, and gives the days that were taken before. Undefined if it has no Sonderentgelt. */
  enter(segments: readonly Segment[], zaehlpunkt: string): Period[] | undefined {
    let before: Period[] | undefined;
    for (const segment of segments) {
      const entry = findSonderentgelt(segment.sheet, zaehlpunkt);
      if (!entry) continue;
      const key = [segment.sheet.operator.id, ...entry.zaehlpunkte].join();
      const taken = this.taken.get(key) ?? [];
      const free = gapsIn(segment, taken);
      this.taken.set(key, [...taken, ...free]);
      before = [...(before ?? []), ...gapsIn(segment, free)];
    }
    return before;
  }
}

/** The segment under a sheet whose Sonderentgelt is only that of the days still free. */
function reduced(segment: Segment, zaehlpunkt: string, taken: readonly Period[]): Segment {
  const { sheet } = segment;
  const entry = findSonderentgelt(sheet, zaehlpunkt);
  if (!sheet.sonderentgelte || !entry?.amount) return segment;
  const free = gapsIn(segment, taken).reduce((days, gap) => days + daysIn(gap), 0);
  const amount = new Decimal(entry.amount).times(free).div(daysIn(segment)).toFixed();
  const sonderentgelte = { ...sheet.sonderentgelte, entries: [{ ...entry, amount }] };
  return { ...segment, sheet: { ...sheet, sonderentgelte } };
}

/** The bill without the Sonderentgelt of the days that other rows carry. */
export function billWithout(
  taken: readonly Period[],
  segments: readonly Segment[],
  site: Site,
): Bill {
  const own = segments.map((segment) => reduced(segment, site.zaehlpunkt ?? "", taken));
  const bill = priceBill(own, site);
  const lines = bill.lines.map((line) => ({
    ...line,
    segment: segments[own.indexOf(line.segment)] ?? line.segment,
  }));
  return { ...bill, segments, lines };
}
