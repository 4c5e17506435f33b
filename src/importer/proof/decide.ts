import { Decimal, roundToCent } from "../../engine/decimal";
import { chargeOnLine, findLine } from "../../engine/tiers";
import { isNotable, jumpsOf } from "../../engine/sheet/jumps";
import type { TierTable } from "../../engine/sheet/schema";
import { quantitiesFor, type ExampleText } from "../meaning/examples";
import { UNITS } from "../meaning/figures";
import { titleOf } from "../meaning/tiers/column";
import type { Columns } from "../meaning/tiers/columns";
import { median, meets, PRICE_UNITS, readingsOf, type Reading } from "../meaning/tiers/readings";
import { TIERS, TOTAL } from "../meaning/vocabulary";

/** What stands around a table's numbers. */
export interface Wording {
  /** The header and the rows themselves. */
  readonly header: string;
  /** The section that the table stands in. */
  readonly around: string;
  /** A sentence says that the whole quantity is billed at its tier's price. */
  readonly saysSteps: boolean;
}

export interface Decision {
  /** One, if the evidence decides; otherwise those that are left, likeliest first. */
  readonly readings: readonly Reading[];
  readonly isDecided: boolean;
  /** An example recomputes with it. */
  readonly isConfirmed: boolean;
  /** What decided it, in German. */
  readonly proofs: readonly string[];
  /** The header names another unit than the one that the numbers prove. */
  readonly overrulesHeader: boolean;
}

/** The share of the charge by which steps with a Grundpreis may typically jump. Sockel tables read as steps jump by far more. */
const MAX_STEP_JUMP = 0.12;

/** Whether the example names the table's charge for its quantity, or both of its parts. */
export function confirms(example: ExampleText, table: TierTable): boolean {
  const quantity = new Decimal(quantitiesFor(example, table.priceUnit)[0] ?? 0);
  const line = quantity.isZero() ? undefined : findLine(table, quantity);
  if (!line) return false;
  const names = (amount: Decimal): boolean => example.amounts.has(amount.toFixed(2));
  const charge = chargeOnLine(line, quantity);
  const hasOnlyParts =
    !/=/.test(example.text) && !TOTAL.test(example.text) && example.amounts.size === 2;
  return (
    names(charge) ||
    (hasOnlyParts && names(line.fixed) && names(charge.minus(roundToCent(line.fixed))))
  );
}

/** The titles of the reading's own columns name no other unit or role. */
function fitsTitles({ table, price, fixed }: Reading): boolean {
  const isNamed = PRICE_UNITS.some((unit) => UNITS[unit].test(titleOf(price.cells)));
  return (
    isNamed &&
    fitsHeader({ table, price, fixed }, `${titleOf(price.cells)} ${titleOf(fixed?.cells ?? [])}`)
  );
}

function fitsHeader({ table, fixed }: Reading, header: string): boolean {
  const prices = PRICE_UNITS.filter((unit) => UNITS[unit].test(header));
  const periods = (["€/Jahr", "€/Monat"] as const).filter((unit) => UNITS[unit].test(header));
  const isNamed = <T>(named: readonly T[], unit?: T): boolean =>
    named.length === 0 || unit === undefined || named.includes(unit);
  const hasFixed = table.tiers.some(({ fixed }) => Number(fixed) > 0);
  return (
    isNamed(prices, table.priceUnit) &&
    (!hasFixed || !!fixed?.isAnnual || isNamed(periods, table.fixedUnit))
  );
}

/** Where the header names no price unit, the bounds' unit still tells energy from capacity. */
function fitsQuantity({ table }: Reading, header: string): boolean {
  const isCapacity = /\bkW\b|kWh ?\/ ?h|Leistungspreis/.test(header);
  const isEnergy = /[kM]Wh(?! ?\/ ?h)|Arbeitspreis/.test(header);
  return isCapacity === isEnergy || isCapacity === (table.priceUnit === "€/kW");
}

function typicalJumpShare(table: TierTable): number {
  return median(jumpsOf(table).map(({ euros, charge }) => Math.abs(euros) / charge)) ?? 0;
}

/** A table of prices alone has nothing to test at the bounds, except that steps would fall there. */
function isZonesByDefault({ table }: Reading, { header, around, saysSteps }: Wording): boolean {
  if (table.model !== "zone" || saysSteps) return false;
  if (table.tiers[0]?.fixed !== undefined) return TIERS.zoneModel.test(around);
  const isLarge = table.priceUnit === "€/kW" || Number(table.tiers[0]?.to) >= 500_000;
  if (TIERS.fixed.test(header)) return false;
  const stepsWouldFall = typicalJumpShare({ ...table, model: "step" }) > 0.02;
  return (
    TIERS.zones.test(around) || (stepsWouldFall && (isLarge || !/Stufe|Staffel/i.test(header)))
  );
}

/** Readings that give the same charges are one. */
function distinct(readings: readonly Reading[]): Reading[] {
  const keyOf = ({ table }: Reading): string => {
    const hasFixed = table.tiers.some(({ fixed }) => Number(fixed));
    const isFlat =
      new Set(table.tiers.map(({ price }) => +price)).size === 1 && table.model !== "sockel";
    return JSON.stringify([
      isFlat || table.model,
      table.priceUnit,
      hasFixed && table.fixedUnit,
      table.tiers.map(({ price }) => price),
    ]);
  };
  return [
    ...new Map(readings.toReversed().map((reading) => [keyOf(reading), reading])).values(),
  ].reverse();
}

function describeBounds(table: TierTable): string {
  const jumps = jumpsOf(table);
  const meeting = jumps.filter((jump) => !isNotable(jump)).length;
  return meeting === jumps.length
    ? "Die Entgelte treffen sich an jeder Stufengrenze."
    : `Die Stufengrenzen bestätigen Modell und Einheit, aber nur an ${meeting} von ${jumps.length} treffen sich die Entgelte genau.`;
}

/** Weighs the readings: an example that recomputes, then charges that meet, then the header. */
export function decide(
  columns: Columns,
  wording: Wording,
  examples: readonly ExampleText[],
): Decision {
  let readings = [...readingsOf(columns)].sort((a, b) => (a.misfit ?? 1) - (b.misfit ?? 1));
  const narrow = (test: (reading: Reading) => boolean): boolean => {
    const passing = readings.filter(test);
    if (passing.length > 0) readings = passing;
    return passing.length > 0;
  };
  const isMet = narrow(meets);
  if (!isMet)
    readings = readings.filter(
      ({ price }) => price.values.some(Number) && Number(price.values[0]) !== 0,
    );
  const isConfirmed = narrow(({ table }) => examples.some((example) => confirms(example, table)));
  const agrees = narrow((reading) => fitsHeader(reading, wording.header));
  if (agrees) narrow(fitsTitles);
  narrow((reading) => fitsQuantity(reading, wording.header));
  // Where both fit, the printed Sockelbeträge win over the sum of the zones.
  if (isMet) narrow(({ table }) => table.model !== "zone");
  const best = readings[0]?.misfit ?? 1;
  if (isMet) narrow(({ misfit = 1 }) => misfit <= best * 10 + 0.002);

  const isStated = PRICE_UNITS.some((unit) => UNITS[unit].test(wording.header));
  const isEvident = (reading: Reading): boolean =>
    columns.byWidth ||
    isZonesByDefault(reading, wording) ||
    (reading.table.model === "step" &&
      reading.fixed !== undefined &&
      isStated &&
      typicalJumpShare(reading.table) < MAX_STEP_JUMP) ||
    (reading.table.model === "sockel" && columns.covered !== undefined && isStated) ||
    (reading.table.model === "step" && !reading.fixed && wording.saysSteps);
  const isOpen = !isMet && distinct(readings).length > 1;
  const isDefault = agrees && (isOpen || (!isMet && !isConfirmed)) && narrow(isEvident);
  readings = distinct(readings);

  const isTight = isMet && best < 0.02 && columns.bounds.length > 3;
  const isSupported = isConfirmed || (agrees ? isMet || isDefault : isTight);
  const proofs = [
    ...(isMet && readings[0] ? [describeBounds(readings[0].table)] : []),
    ...(readings[0]?.price.gross ? ["Eine Bruttospalte bestätigt die Nettopreise."] : []),
  ];
  return {
    readings,
    isDecided: isSupported && readings.length === 1,
    isConfirmed,
    proofs,
    overrulesHeader: !agrees,
  };
}
