import { isNotable, jumpsOf } from "../../engine/sheet/jumps";
import type { TierTable } from "../../engine/sheet/schema";
import { confirms, type ExampleText } from "../meaning/examples";
import { UNITS } from "../meaning/figures";
import type { Columns } from "../meaning/tiers/columns";
import { median, meets, PRICE_UNITS, readingsOf, type Reading } from "../meaning/tiers/readings";

/** What stands around a table's numbers. */
export interface Wording {
  /** The header and the rows themselves. */
  readonly header: string;
  /** The section that the table stands in. */
  readonly around: string;
}

export interface Decision {
  /** One, if the evidence decides; otherwise those that are left, likeliest first. */
  readonly readings: readonly Reading[];
  readonly isDecided: boolean;
  /** What decided it, in German. */
  readonly proofs: readonly string[];
  /** The header names another unit than the one that the numbers prove. */
  readonly overrulesHeader: boolean;
}

export const FIXED_WORDS =
  /Grundpreis|Grundbetrag|Grundentgelt|Sockel|Vorzone|Festbetrag|Festpreis|Fix|\bGP\b|kum(\.|uliert)/i;
const ZONE_WORDS = /zone/i;
const WHOLE_QUANTITY_WORDS =
  /(gesamten?|ganzen?) (Jahres|Menge|Verbrauch|Arbeit|Leistung|Abnahme)|Stufenmodell|Stufenpreis|Staffelpreis/i;

function fitsHeader({ table }: Reading, header: string): boolean {
  const prices = PRICE_UNITS.filter((unit) => UNITS[unit].test(header));
  const periods = (["€/Jahr", "€/Monat"] as const).filter((unit) => UNITS[unit].test(header));
  const isNamed = <T>(named: readonly T[], unit?: T): boolean =>
    named.length === 0 || unit === undefined || named.includes(unit);
  const hasFixed = table.tiers.some(({ fixed }) => Number(fixed) > 0);
  return isNamed(prices, table.priceUnit) && (!hasFixed || isNamed(periods, table.fixedUnit));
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
function isZonesByDefault({ table }: Reading, { header, around }: Wording): boolean {
  if (table.model !== "zone" || WHOLE_QUANTITY_WORDS.test(around)) return false;
  if (table.tiers[0]?.fixed !== undefined) return /Zonen(modell|preis)/i.test(around);
  const isLarge = table.priceUnit === "€/kW" || Number(table.tiers[0]?.to) >= 500_000;
  if (FIXED_WORDS.test(header)) return false;
  const stepsWouldFall = typicalJumpShare({ ...table, model: "step" }) > 0.02;
  return ZONE_WORDS.test(around) || (stepsWouldFall && (isLarge || !/Stufe|Staffel/i.test(header)));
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
  if (!isMet) readings = readings.filter(({ price }) => Number(price.values[0]) > 0);
  const isConfirmed = narrow(({ table }) => examples.some((example) => confirms(example, table)));
  const agrees = narrow((reading) => fitsHeader(reading, wording.header));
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
      typicalJumpShare(reading.table) < 0.04);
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
    proofs,
    overrulesHeader: !agrees,
  };
}
