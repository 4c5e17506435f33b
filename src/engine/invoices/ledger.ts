import { segmentsOf } from "../bill/segments";
import type { Bill } from "../bill/types";
import type { Period } from "../calendar";
import { Decimal, toNumber } from "../decimal";
import { formatPeriod } from "../german";
import type { Sonderentgelt } from "../sheet/schema";
import { findSonderentgelt } from "../sonderentgelt";
import { checkInvoice, type CheckOptions } from "./check";
import { amountOfItems } from "./items";
import { deviation, unverifiable, type Invoice, type Verdict } from "./types";

interface Booking extends Period {
  readonly place: number;
  readonly source: string;
  readonly net: number;
}

/** Who bills what, as far as the checks across invoices need it. */
export interface Claim extends Period {
  readonly operatorId: string;
  readonly number?: string;
  readonly location?: string;
  /** Without dates, two invoices for a location are not known to overlap. */
  readonly isDated: boolean;
  readonly net: number;
}

const overlaps = (a: Period, b: Period): boolean => a.from <= b.to && b.from <= a.to;

function periodOf(segments: Bill["segments"]): Period {
  return { from: segments[0]?.from ?? 0, to: segments.at(-1)?.to ?? 0 };
}

/** Remembers the invoices so far, to find those that bill something twice. The later one is the wrong one. */
export class Ledger {
  private readonly byNumber = new Map<string, Booking>();
  private readonly byLocation = new Map<string, Booking[]>();
  private readonly bySpecial = new Map<Sonderentgelt, Booking[]>();
  /** What a place is called in messages, such as "Zeile" or "mai.csv, Zeile". */
  source = "Zeile";

  constructor(readonly options: CheckOptions) {}

  /** Checks an invoice by itself and against the earlier ones. Throws a ChargeError if it cannot be priced. */
  check(invoice: Invoice, place: number): { verdict: Verdict; bill: Bill } {
    const { verdict, bill } = checkInvoice(invoice, this.options);
    const { number, location } = invoice;
    const claim = {
      ...periodOf(bill.segments),
      operatorId: verdict.sheets[0]?.operator.id ?? "",
      number,
      location,
      isDated: !!invoice.from,
      net: toNumber(invoice.net),
    };
    return {
      bill,
      verdict: this.book(claim, place, this.checkShared(invoice, bill, place, verdict)),
    };
  }

  /** Adds to a verdict what the earlier invoices show. */
  book(claim: Claim, place: number, verdict: Verdict): Verdict {
    const { from, to, net, location } = claim;
    // A million of these are kept, so `join` and `concat` are used: they leave nothing spare.
    const key = claim.number && [claim.operatorId, claim.number, location].join(" ");
    const atLocation = location ? (this.byLocation.get(location) ?? []) : [];
    const sameNumber = key ? this.byNumber.get(key) : undefined;
    const overlapping = atLocation.find((booking) => overlaps(booking, claim));
    // One invoice may list a location's periods in several rows.
    const twin =
      sameNumber && overlaps(sameNumber, claim)
        ? sameNumber
        : overlapping?.from === from && overlapping.to === to && overlapping.net === net
          ? overlapping
          : undefined;
    if (twin) {
      const what =
        twin === sameNumber
          ? "Dieselbe Rechnungsnummer"
          : "Dieselbe Marktlokation mit Zeitraum und Betrag";
      return {
        sheets: verdict.sheets,
        expected: 0,
        difference: net,
        ...deviation("duplicate", `${what} steht schon in ${twin.source} ${twin.place}.`),
      };
    }
    const booking = { from, to, net, place, source: this.source };
    if (key) this.byNumber.set(key, booking);
    if (overlapping && claim.isDated) {
      const twice = formatPeriod({
        from: Math.max(from, overlapping.from),
        to: Math.min(to, overlapping.to),
      });
      const finding = deviation(
        "overlap",
        `${twice} ist schon in ${overlapping.source} ${overlapping.place} berechnet.`,
      );
      return { ...verdict, ...finding, reason: `${finding.reason} ${verdict.reason}`.trim() };
    }
    if (location && !overlapping) this.byLocation.set(location, atLocation.concat(booking));
    return verdict;
  }

  /** A credit note is right if it undoes an earlier invoice exactly. That one's period is then free again. */
  cancel({ op, from, to, location, net }: Omit<Invoice, "site">): Verdict {
    const period = periodOf(segmentsOf(this.options.catalog.choose(op), from, to));
    const bookings = this.byLocation.get(location ?? "") ?? [];
    const original = bookings.find(
      (one) => one.from === period.from && one.to === period.to && net.neg().eq(one.net),
    );
    if (!original)
      return unverifiable(
        "Gutschrift oder Storno: Weiter oben steht keine Rechnung mit dieser Marktlokation, diesem Zeitraum und diesem Betrag.",
      );
    this.byLocation.set(
      location ?? "",
      bookings.filter((one) => one !== original),
    );
    const cancels = original.source === this.source ? original.place : undefined;
    return {
      status: "OK",
      expected: toNumber(net),
      difference: 0,
      reason: `Storniert ${original.source} ${original.place}.`,
      sheets: [],
      cancels,
    };
  }

  /** A Sonderentgelt for several Zählpunkte is due once, on whichever invoice. */
  private checkShared(
    { site, net }: Invoice,
    bill: Bill,
    place: number,
    verdict: Verdict,
  ): Verdict {
    const entry =
      site.zaehlpunkt && verdict.sheets[0] && findSonderentgelt(verdict.sheets[0], site.zaehlpunkt);
    if (!entry || entry.zaehlpunkte.length < 2 || verdict.expected === undefined) return verdict;
    const rest = new Decimal(verdict.expected).minus(amountOfItems(bill, ["Sonderentgelt"]));
    const without = {
      sheets: verdict.sheets,
      expected: toNumber(rest),
      difference: toNumber(net.minus(rest)),
    };
    if (
      net
        .minus(rest)
        .abs()
        .lte(this.options.tolerance ?? bill.lines.length / 100)
    ) {
      return {
        ...without,
        status: "OK",
        reason: "Das gemeinsame Sonderentgelt gehört auf die Rechnung des anderen Zählpunkts.",
      };
    }
    const bookings = this.bySpecial.get(entry) ?? [];
    const first = bookings.find((booking) => overlaps(booking, periodOf(bill.segments)));
    if (first)
      return {
        ...without,
        ...deviation(
          "sharedSpecial",
          `Es gilt für mehrere Zählpunkte zusammen und steht schon in ${first.source} ${first.place}.`,
        ),
      };
    this.bySpecial.set(entry, [
      ...bookings,
      { ...periodOf(bill.segments), place, source: this.source, net: 0 },
    ]);
    return verdict;
  }
}
