// The ways to bill metering, reading, billing and a Sonderentgelt.
import { feeLine } from "../../engine/bill/feeLines";
import type { BillLine, Component, Segment, Share } from "../../engine/bill/types";
import { calendarYear, yearOf } from "../../engine/calendar";
import { attempt, type ChargeError } from "../../engine/errors";
import {
  billingFees,
  isBillingAbolished,
  readingFees,
  TIMES_A_YEAR,
  usualTurnus,
  type Fee,
} from "../../engine/fees";
import { countOf } from "../../engine/german";
import { append, gather } from "../../engine/lists";
import { meteringFees } from "../../engine/metering";
import type { PriceSheet } from "../../engine/sheet/schema";
import { sonderentgeltCharge } from "../../engine/sonderentgelt";
import { totalBy } from "../cents";
import { inFull, valueOf, type Clock } from "./clocks";
import { equipmentIn, metersOf, servicesOf, type Equipment } from "./equipment";
import { hasSonderentgelt } from "./table";
import {
  segmentsOfCell,
  wayOf,
  type About,
  type Basis,
  type Cell,
  type Charge,
  type Way,
} from "./way";

type Ways = Generator<Way | ChargeError>;
type Lines = readonly BillLine[];
type FeesIn = (sheet: PriceSheet) => readonly Fee[];
/** The lines of each cell under one way to count a fee. */
type Counted = readonly [lines: () => Lines[], about: About];

/** What a cell holds: operators show metering and reading apart, or as one position. */
export type Metering = "meter" | "reading" | "both";

/** A year of 366 days, or one that is read a few days late, has no second reading. */
const EVENT_SLACK = 0.1;
/** For a change of meter or supplier. */
const EXTRA_READINGS = [1, 2];

function linesOf(
  component: Component,
  fees: readonly Fee[],
  segment: Segment,
  share?: Share,
): BillLine[] {
  return fees.map((fee) => feeLine(fee, component, segment, share));
}

function byClock(
  component: Component,
  feesIn: FeesIn,
  cells: readonly Cell[],
  basis: Basis,
  clock: Clock,
): Lines[] {
  return cells.map((cell) =>
    gather(segmentsOfCell(cell, basis), (segment) =>
      linesOf(component, feesIn(segment.sheet), segment, clock.shareOf(segment)),
    ),
  );
}

/** By the clock first. An SLP point may also pay for each reading or bill, however short its period. */
function* countsOf(
  component: "messung" | "abrechnung",
  feesIn: FeesIn,
  { turnus }: Equipment,
  cells: readonly Cell[],
  basis: Basis,
  clock: Clock,
): Generator<Counted> {
  yield [() => byClock(component, feesIn, cells, basis, clock), {}];
  const segments = gather(cells, (cell) => segmentsOfCell(cell, basis));
  const [last, times] = [segments.at(-1), TIMES_A_YEAR[turnus?.turnus ?? usualTurnus(basis.art)]];
  if (basis.art !== "SLP" || !last || !times) return;
  const due = totalBy(segments, (segment) => valueOf(clock.shareOf(segment))) * times;
  const most = Math.max(1, Math.ceil(due - EVENT_SLACK));
  const fees = attempt(() => feesIn(last.sheet));
  const isPerEvent = "length" in fees && fees.some(({ unit }) => unit === "€/Vorgang");
  const words =
    component === "messung" ? ["Ablesung", "Ablesungen"] : ["Abrechnung", "Abrechnungen"];
  const counted = (events: number, doubt?: string): Counted => [
    () =>
      cells.map((cell) =>
        cell === cells.at(-1)
          ? linesOf(component, feesIn(last.sheet), last, { days: events, of: times })
          : [],
      ),
    {
      assumed: [`Angenommen: ${countOf(events, words[0] ?? "", words[1] ?? "")}.`],
      doubt,
      isRare: true,
    },
  ];
  yield counted(most);
  if (!isPerEvent) return;
  if (Math.floor(due + EVENT_SLACK) < most && (most > 1 || component === "messung"))
    yield counted(most - 1);
  if (cells.some(({ positions }) => positions.length > 0))
    for (const extra of EXTRA_READINGS)
      yield counted(most + extra, `Ob das stimmt, hängt von der Zahl der ${words[1]} ab.`);
}

function joined(equipment: Equipment, about: About): About {
  return {
    assumed: about.assumed ? [...equipment.assumed, ...about.assumed] : equipment.assumed,
    doubt: equipment.doubt ?? about.doubt,
    isRare: about.isRare,
    isReading: equipment.isImplied && !about.assumed,
  };
}

/** Where the sheet bills metering with the twelfth bill: nothing before it, and the whole year then. */
function twelfthBill(
  { isMonthly, period, background }: Basis,
  sheet: PriceSheet,
): Clock | undefined {
  if (!isMonthly || sheet.monthly?.metering !== "twelfthBill") return undefined;
  const note = "Messstellenbetrieb und Messung kommen mit der zwölften Rechnung.";
  if (period.to < calendarYear(yearOf(period.to)).to)
    return { shareOf: () => ({ days: 0, of: 12 }), note };
  return background.hasPaidMetering ? undefined : { ...inFull(period), note };
}

const together = (some: readonly Lines[], more: readonly Lines[]): Lines[] =>
  more.map((lines, at) => append(some[at]?.slice() ?? [], lines));

function* meteringWays(
  cells: readonly Cell[],
  holds: Metering,
  mayImply: boolean,
  basis: Basis,
  clock: Clock,
  sheet: PriceSheet,
): Ways {
  const { art, facts } = basis;
  const meters: Iterable<Equipment> =
    holds === "reading" ? [equipmentIn(facts)] : metersOf(basis, sheet, mayImply);
  for (const given of meters) {
    const { meter, devices } = given;
    const feesIn: FeesIn = (one) =>
      meter && holds !== "reading" ? meteringFees(one, meter, devices, art) : [];
    const own = attempt(() => byClock("messstellenbetrieb", feesIn, cells, basis, clock));
    if (!Array.isArray(own) || holds === "meter") {
      yield Array.isArray(own) ? wayOf(own, joined(given, {})) : own;
      continue;
    }
    for (const service of servicesOf(given, basis, mayImply ? sheet.reading?.prices : [])) {
      const reading: FeesIn = (one) => readingFees(one, art, service.turnus, service.meter);
      for (const [lines, about] of countsOf("messung", reading, service, cells, basis, clock)) {
        yield attempt(() => wayOf(together(own, lines()), joined(service, about)));
      }
    }
  }
}

function* allMeteringWays(
  cells: readonly Cell[],
  mayHold: readonly Metering[],
  mayImply: boolean,
  basis: Basis,
  clock: Clock,
): Ways {
  const sheet = basis.segmentsIn(cells[0]?.period ?? basis.period)[0]?.sheet;
  if (!sheet) return;
  const annually = twelfthBill(basis, sheet);
  for (const holds of mayHold) {
    yield* meteringWays(cells, holds, mayImply, basis, clock, sheet);
    for (const way of annually ? meteringWays(cells, holds, mayImply, basis, annually, sheet) : [])
      if ("amounts" in way) yield { ...way, assumed: [...way.assumed, annually?.note ?? ""] };
  }
}

/** `mayImply`: the price may stand for devices or a turnus that are not given. */
export function meteringCharge(
  cells: readonly Cell[],
  mayHold: readonly Metering[],
  mayImply: boolean,
): Charge {
  return {
    family: "metering",
    cells,
    ways: (basis, clock) => allMeteringWays(cells, mayHold, mayImply, basis, clock),
    first(basis, clock) {
      const { meter, devices, turnus } = basis.facts;
      if (!meter || mayHold[0] !== "both") return undefined;
      const feesIn: FeesIn = (sheet) => meteringFees(sheet, meter, devices, basis.art);
      const reading: FeesIn = (sheet) => readingFees(sheet, basis.art, turnus, meter);
      const own = byClock("messstellenbetrieb", feesIn, cells, basis, clock);
      return wayOf(together(own, byClock("messung", reading, cells, basis, clock)));
    },
  };
}

function billingOf({ turnus, meter }: Pick<Equipment, "turnus" | "meter">, { art }: Basis): FeesIn {
  return (sheet) => (isBillingAbolished(sheet) ? [] : billingFees(sheet, art, turnus, meter));
}

function* billingWays(cells: readonly Cell[], mayImply: boolean, basis: Basis, clock: Clock): Ways {
  const prices = mayImply ? basis.segmentsIn(basis.period)[0]?.sheet.billing?.prices : [];
  for (const service of servicesOf(equipmentIn(basis.facts), basis, prices)) {
    const feesIn = billingOf(service, basis);
    for (const [lines, about] of countsOf("abrechnung", feesIn, service, cells, basis, clock))
      yield attempt(() => wayOf(lines(), joined(service, about)));
  }
}

export function billingCharge(cells: readonly Cell[], mayImply: boolean): Charge {
  return {
    family: "billing",
    cells,
    ways: (basis, clock) => billingWays(cells, mayImply, basis, clock),
    first: (basis, clock) =>
      wayOf(byClock("abrechnung", billingOf(basis.facts, basis), cells, basis, clock)),
  };
}

function* specialWays(cells: readonly Cell[], basis: Basis, clock: Clock): Ways {
  const linesIn = (segment: Segment): BillLine[] => {
    if (!hasSonderentgelt(basis, segment)) return [];
    const price = sonderentgeltCharge(segment.sheet, basis.facts.zaehlpunkt ?? "");
    const fee: Fee = { label: "Sonderentgelt", count: 1, price, unit: "€/Jahr" };
    return linesOf("sonderentgelt", [fee], segment, clock.shareOf(segment));
  };
  const { sharedSpecial } = basis.background;
  if (sharedSpecial !== "billed")
    yield attempt(() => wayOf(cells.map((cell) => segmentsOfCell(cell, basis).flatMap(linesIn))));
  const assumed = ["Das gemeinsame Sonderentgelt gehört auf die Rechnung des anderen Zählpunkts."];
  if (sharedSpecial)
    yield wayOf(
      cells.map(() => []),
      { assumed },
    );
}

export function specialCharge(cells: readonly Cell[]): Charge {
  return {
    family: "special",
    cells,
    ways: (basis, clock) => specialWays(cells, basis, clock),
  };
}
