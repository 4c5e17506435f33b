import { priceBill } from "../bill/bill";
import { segmentsOf } from "../bill/segments";
import type { Bill, Segment } from "../bill/types";
import { gapsIn, yearOf, type Period } from "../calendar";
import type { Catalog } from "../catalog";
import type { Decimal } from "../decimal";
import { attempt, ChargeError, NoSheetError } from "../errors";
import { memoByValue } from "../memo";
import { validityOf } from "../sheet/validity";
import { carriedForward, lastDayBefore } from "./carry";
import { billWithout, Claims } from "./sharedCharge";
import type { SiteYear } from "./types";

/** Prices the sites of one table. Most of them share their operator and period with others. */
export class Planner {
  private readonly claims = { old: new Claims(), new: new Claims() };
  private readonly choiceIn = memoByValue((year: number) =>
    memoByValue((op: string) => {
      const choice = this.catalog.choose(op);
      return this.increase ? carriedForward(choice, year, this.increase) : choice;
    }),
  );
  private readonly segmentsAt = memoByValue((op: string) =>
    memoByValue((from: number) =>
      memoByValue((to: number) => attempt(() => this.findSegments(op, { from, to }))),
    ),
  );

  /** `increase`, in per cent a year, carries the last sheet forward over days that have none. */
  constructor(
    private readonly catalog: Catalog,
    private readonly increase?: Decimal,
  ) {}

  /** Throws a ChargeError if a day has no sheet. */
  segments(op: string, { from, to }: Period): readonly Segment[] {
    const segments = this.segmentsAt(op)(from)(to);
    if (segments instanceof ChargeError) throw segments;
    return segments;
  }

  /** Call it once for each row that counts towards a total, in the table's order. A bridge has two totals. */
  enter(use: SiteYear, total: "old" | "new" = "new"): SiteYear {
    const { zaehlpunkt } = use.site;
    const carriedAbove =
      zaehlpunkt && this.claims[total].enter(this.segments(use.op, use.period), zaehlpunkt);
    return carriedAbove ? { ...use, carriedAbove } : use;
  }

  bill({ op, period, site, carriedAbove }: SiteYear): Bill {
    const segments = this.segments(op, period);
    return carriedAbove?.length
      ? billWithout(carriedAbove, segments, site)
      : priceBill(segments, site);
  }

  private findSegments(op: string, period: Period): readonly Segment[] {
    const choice = this.choiceIn(yearOf(period.from))(op);
    const segments = attempt(() => segmentsOf(choice, { day: period.from }, { day: period.to }));
    if (!(segments instanceof ChargeError)) return segments;
    const [gap] = gapsIn(period, choice.versions.map(validityOf));
    if (!gap || lastDayBefore(choice, gap) === undefined) throw segments;
    throw new NoSheetError(
      `${segments.message} Mit einer Steigerung wird das letzte Preisblatt fortgeschrieben.`,
    );
  }
}
