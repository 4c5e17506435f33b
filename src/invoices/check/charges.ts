// Which of an invoice's cells are priced together, and what may be missing among them.
import { daysIn, isWithin, spanOf, type Period } from "../../engine/calendar";
import { sum, ZERO, type Decimal } from "../../engine/decimal";
import { invalid } from "../../engine/errors";
import type { Item } from "../../engine/terms";
import { common, periodOf, without } from "../periods";
import { NO_PEAK } from "../sentences";
import { capacityCharge } from "../ways/capacity";
import { energyCharge } from "../ways/energy";
import { billingCharge, meteringCharge, specialCharge } from "../ways/fees";
import { hasSonderentgelt } from "../ways/table";
import { emptyCell, type Basis, type Cell, type Charge } from "../ways/way";
import { cellOf, daysOf, ofItem, positionsIn } from "./cells";

export interface Layout {
  readonly cells: readonly Cell[];
  readonly basis: Basis;
  /** The invoice's own kWh, where it states them apart from its positions. */
  readonly kWh?: Decimal;
  /** The days for which nothing that is missing is held against it. */
  readonly excused: readonly Period[];
}

const NETWORK_ITEMS: readonly Item[] = [
  "Grundpreis",
  "Arbeit",
  "Sockel Leistung",
  "Leistung",
  "Sonderentgelt",
];
/** A quantity is split over periods in whole kWh. */
const KWH_ROUNDING = 1;

export const quantityIn = (cells: readonly Cell[]): Decimal | undefined =>
  cells.length > 0 && cells.every(({ quantity }) => quantity)
    ? sum(cells.map(({ quantity }) => quantity ?? ZERO))
    : undefined;

export const agrees = (a: Decimal, b: Decimal, parts: number): boolean =>
  a
    .minus(b)
    .abs()
    .lte(parts * KWH_ROUNDING);

/** Empty cells for the days on which an item is due and not billed. */
export function gapsOf(item: Item, due: readonly Period[], { cells, excused }: Layout): Cell[] {
  const gaps = without(due, daysOf(ofItem(cells, item)));
  return [
    ...without(gaps, excused).map((period) => emptyCell(item, period)),
    ...common(gaps, excused).map((period) => ({ ...emptyCell(item, period), isOptional: true })),
  ];
}

const fixedCells = (item: Item, variable: readonly Cell[], layout: Layout): Cell[] => [
  ...ofItem(layout.cells, item),
  ...gapsOf(item, variable.map(periodOf), layout),
];

/** The energy positions, each with its kWh. */
function energyCells(layout: Layout): Cell[] {
  const { cells, basis } = layout;
  const own = ofItem(cells, "Arbeit");
  if (!layout.kWh && quantityIn(own)) return own;
  const quantity = layout.kWh ?? (own[0] && quantityIn(ofItem(cells, "Konzessionsabgabe")));
  if (!quantity) throw invalid("Die Rechnung hat keine Position „Arbeit“ mit einer Menge.");
  const cell = own[0]
    ? cellOf("Arbeit", spanOf(own.map(periodOf)), positionsIn(own))
    : gapsOf("Arbeit", [basis.period], {
        ...layout,
        excused: layout.excused.length > 0 ? [basis.period] : [],
      })[0];
  return cell ? [{ ...cell, quantity }] : [];
}

export function energyChargeOf(layout: Layout): Charge {
  const variable = energyCells(layout);
  const listed = layout.kWh ? undefined : quantityIn(ofItem(layout.cells, "Arbeit"));
  const levied = quantityIn(ofItem(layout.cells, "Konzessionsabgabe"));
  // The levy is on the whole quantity, so the same kWh in both show that none are left out.
  const mayBeNet = !!listed && !(levied && agrees(listed, levied, variable.length));
  return energyCharge(fixedCells("Grundpreis", variable, layout), variable, mayBeNet);
}

export function capacityChargeOf(layout: Layout): Charge | undefined {
  const { cells, basis } = layout;
  const own = ofItem(cells, "Leistung");
  const isBilled = own.length > 0 || ofItem(cells, "Sockel Leistung").length > 0;
  if (!basis.facts.kW && !isBilled) return undefined;
  if (!basis.facts.kW && !quantityIn(own)) throw invalid(NO_PEAK);
  const variable = own.length > 0 ? own : gapsOf("Leistung", [basis.period], layout);
  return capacityCharge(fixedCells("Sockel Leistung", variable, layout), variable);
}

/** Where a Sonderentgelt applies, it is all that the network may charge, under whatever name. */
export function specialChargeOf({ cells, basis }: Layout): { charge?: Charge; isAll: boolean } {
  const segments = basis.segmentsIn(basis.period);
  const special = segments.filter((one) => hasSonderentgelt(basis, one));
  if (special.length === 0) return { isAll: false };
  const isAll = special.length === segments.length;
  const positions = positionsIn(
    isAll ? ofItem(cells, ...NETWORK_ITEMS) : ofItem(cells, "Sonderentgelt"),
  );
  return { charge: specialCharge([cellOf("Sonderentgelt", basis.period, positions)]), isAll };
}

/** Metering is never missing, as a third party may run the meter. A month need not have a billing fee. */
export function feeChargesOf(layout: Layout): Charge[] {
  const { cells, basis } = layout;
  const [meter, reading, billing] = (["Messstellenbetrieb", "Messung", "Abrechnung"] as const).map(
    (item) => ofItem(cells, item),
  ) as [Cell[], Cell[], Cell[]];
  const due =
    billing[0] || basis.isMonthly ? billing : gapsOf("Abrechnung", [basis.period], layout);
  return [
    meter[0] && meteringCharge(meter, reading[0] ? ["meter"] : ["meter", "both"], true),
    reading[0] && meteringCharge(reading, meter[0] ? ["reading"] : ["reading", "both"], true),
    due[0] && billingCharge(due, true),
  ].filter((charge) => charge !== undefined);
}

/** The levy's cells, each with the kWh of the energy that is billed for its days. */
export function leviedCells(
  levy: readonly Cell[],
  energy: readonly { readonly period: Period; readonly kWh: Decimal }[],
  total: Decimal,
): Cell[] {
  const stated = quantityIn(levy);
  const days = levy.reduce((all, { period }) => all + daysIn(period), 0);
  return levy.map((cell) => {
    const within = energy.filter(({ period }) => isWithin(period, cell.period));
    const isTiled = without([cell.period], within.map(periodOf)).length === 0;
    const quantity = isTiled
      ? sum(within.map(({ kWh }) => kWh))
      : stated?.gt(0)
        ? total.times(cell.quantity ?? 0).div(stated)
        : total.times(daysIn(cell.period)).div(days);
    return cell.quantity && agrees(cell.quantity, quantity, energy.length)
      ? cell
      : { ...cell, quantity };
  });
}
