// Finds the way of billing that gives a charge's positions, or comes nearest.
import { attempt, ChargeError } from "../../engine/errors";
import { amountOf, totalBy, type Cents } from "../cents";
import type { Clock } from "../ways/clocks";
import { totalOfWay, type Basis, type Cell, type Charge, type Way } from "../ways/way";
import { repeatsIn } from "./cells";

/** How an invoice is priced and compared. */
export interface Terms {
  readonly basis: Basis;
  readonly clocks: readonly Clock[];
  /** The user's, for a whole invoice. */
  readonly tolerance?: Cents;
}

export interface Fit {
  readonly way: Way;
  readonly clock: Clock;
  /** For each cell: billed less expected, and 0 where that is only rounding. */
  readonly off: readonly Cents[];
  /** The cells differ, but each item's total is right. */
  readonly isRedistributed?: boolean;
}

const noPriceFor = ({ cells }: Charge): ChargeError =>
  new ChargeError(
    "#N/A",
    `Das Preisblatt nennt keinen Preis für den Posten „${cells.at(-1)?.item}“.`,
  );

export const isExact = ({ off }: Fit): boolean => off.every((one) => one === 0);

/** No rounding mode is laid down, so each line of either side may be a cent off. */
function slackOf(cell: Cell, { cells }: Charge, way: Way, { tolerance }: Terms): Cents {
  if (cell.isOptional) return Infinity;
  const billing = Math.max(1, cells.filter(({ positions }) => positions.length > 0).length);
  const lines = cell.positions.length > 0 ? Math.ceil(way.lines.length / billing) : 0;
  return Math.min(tolerance ?? Infinity, Math.max(1, cell.positions.length, lines));
}

export function offsetsOf(charge: Charge, way: Way, terms: Terms): Cents[] {
  return charge.cells.map((cell, at) => {
    const off = cell.billed - (way.amounts[at] ?? 0);
    return Math.abs(off) <= slackOf(cell, charge, way, terms) ? 0 : off;
  });
}

function addsUpByItem(charge: Charge, { way, off }: Fit, terms: Terms): boolean {
  const indexed = charge.cells.map((cell, at) => ({ cell, off: off[at] ?? 0 }));
  return [...new Set(charge.cells.map(({ item }) => item))].every((item) => {
    const own = indexed.filter(({ cell }) => cell.item === item && !cell.isOptional);
    const slack = totalBy(own, ({ cell }) => slackOf(cell, charge, way, terms));
    return Math.abs(totalBy(own, (one) => one.off)) <= slack;
  });
}

/**
 * For a wrong charge, the usual way is the measure. Another takes its place if it makes more cells
 * right, apart from positions that stand twice. Of the readings of what the invoice leaves open, the
 * nearest that is not above the billed amount counts.
 */
function isBetter(a: Fit, b: Fit, repeated: readonly Cents[]): boolean {
  const right = ({ off }: Fit): number =>
    off.filter((one, at) => one === 0 || one === repeated[at]).length;
  const isAbove = ({ off }: Fit): boolean => off.some((one) => one < 0);
  const size = ({ off }: Fit): Cents => totalBy(off, Math.abs);
  if (right(a) !== right(b)) return right(a) > right(b);
  if (!a.way.isReading || a.way.doubt || a.clock !== b.clock) return false;
  return isAbove(a) === isAbove(b) ? size(a) < size(b) : isAbove(b);
}

export interface Search {
  readonly fit: Fit;
  /** The doubt of a range that holds the charge's total, where no single way gives it. */
  readonly range?: string;
}

/** Throws a ChargeError if no way can be priced. */
export function bestFit(charge: Charge, terms: Terms): Search {
  const billed = totalBy(charge.cells, (cell) => cell.billed);
  const repeated = charge.cells.map(({ positions }) => totalBy(repeatsIn(positions), amountOf));
  let [nearest, doubtful, redistributed]: (Fit | undefined)[] = [];
  let [error, range]: [ChargeError?, string?] = [];
  for (const clock of terms.clocks) {
    for (const way of charge.ways(terms.basis, clock)) {
      if (way instanceof ChargeError) error ??= way;
      else if (way.upTo !== undefined) {
        if (totalOfWay(way) <= billed && billed <= way.upTo) range ??= way.doubt;
      } else {
        const fit: Fit = { way, clock, off: offsetsOf(charge, way, terms) };
        if (isExact(fit) && !way.doubt) return { fit };
        if (isExact(fit)) doubtful ??= fit;
        else if (!redistributed && addsUpByItem(charge, fit, terms))
          redistributed = { ...fit, off: fit.off.map(() => 0), isRedistributed: true };
        // Where the site's own case has no price, another case's is no measure.
        if (nearest ? isBetter(fit, nearest, repeated) : !error) nearest = fit;
      }
    }
  }
  const fit = doubtful ?? redistributed ?? nearest;
  if (!fit) throw error ?? noPriceFor(charge);
  return { fit, range };
}

/** The first way that needs nothing unknown. Throws a ChargeError if there is none. */
export function usualWay(charge: Charge, basis: Basis, clock: Clock): Way {
  const first = attempt(() => charge.first?.(basis, clock));
  if (first && !(first instanceof ChargeError) && !first.doubt) return first;
  let error: ChargeError | undefined;
  for (const way of charge.ways(basis, clock)) {
    if (way instanceof ChargeError) error ??= way;
    else if (!way.doubt) return way;
  }
  throw error ?? noPriceFor(charge);
}

/** The clock that the invoice's right charges show goes first, so that a wrong one is measured by it too. */
export function byOwnClock(terms: Terms, charges: () => readonly Charge[]): Terms {
  if (terms.clocks.length < 2) return terms;
  const fits = charges().map((charge) => attempt(() => bestFit(charge, terms).fit));
  const shown = fits.find(
    (fit): fit is Fit => "off" in fit && isExact(fit) && fit.clock !== terms.clocks[0],
  );
  if (!shown) return terms;
  return {
    ...terms,
    clocks: [shown.clock, ...terms.clocks.filter((clock) => clock !== shown.clock)],
  };
}
