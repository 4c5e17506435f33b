// Whether a block's numbers are what they seem: hourly quantities, in the notation assumed.
import { invalid } from "../../engine/errors";
import { formatHour } from "../../engine/germanTime";
import type { HourValue } from "../../engine/profile/profile";
import { isOmitted, type Cell } from "../cell";
import { ambiguousMark, ambiguousNumber, type Conventions } from "../conventions";

/** In kWh an hour. Only a power station takes more. */
const LARGE_SITE = 100_000;
/** No site's use rises for a week on end, nor for a day by less than this share of itself an hour. */
const RISING = { week: 168, day: 24, share: 0.002 };

/**
 * Values that all look like "686.720" are decimals in many exports. Throws if they would be read as
 * thousands with nothing to show for it but habit; German dates and a usual size are enough.
 */
export function checkNotation(
  cells: readonly Cell[],
  conventions: Conventions,
  notes: Set<string>,
): void {
  const thousands = conventions.notation === "en" ? "," : ".";
  const filled = cells.filter((cell) => !isOmitted(cell));
  if (
    conventions.doubt !== "unproven" ||
    filled.length === 0 ||
    !filled.every((cell) => ambiguousMark(cell) === thousands)
  )
    return;
  const isUsual = filled.every((cell) => parseInt(String(cell)) * 1000 < LARGE_SITE);
  if (thousands === "," || !conventions.hasGermanDates || !isUsual)
    throw ambiguousNumber(filled[0], "Lastgang", conventions);
  notes.add(`Der Punkt in ${String(filled[0]).trim()} gilt als Tausenderpunkt`);
}

const inOrder = (values: readonly HourValue[]): HourValue[] =>
  values.toSorted((a, b) => a.hour - b.hour);

/** Throws if values that are not called meter readings behave like them, and notes if they might. */
export function checkRising(values: readonly HourValue[], notes: Set<string>): void {
  const levels = inOrder(values).map(({ kWh }) => kWh.toNumber());
  const steps = levels.slice(1).map((level, at) => level - (levels[at] ?? 0));
  const rises =
    steps.every((step) => step >= 0) && steps.filter((step) => step > 0).length * 2 > steps.length;
  const [first = 0, last = 0] = [levels[0], levels.at(-1)];
  const isSlight = (last - first) / steps.length < first * RISING.share;
  if (!rises || levels.length < RISING.day) return;
  if (!isSlight && levels.length < RISING.week)
    return void notes.add(
      "Die Werte steigen durchgehend; sind es Zählerstände, nennen Sie die Spalte so",
    );
  throw invalid(
    "Die Werte steigen immer weiter: Das sind wohl Zählerstände, keine Stundenmengen. Nennen Sie die Spalte „Zählerstand (kWh)“, dann zählen die Differenzen.",
  );
}

/** An hour's quantity is the next reading less its own. Around a missing reading the hours have none. */
export function fromReadings(readings: readonly HourValue[]): HourValue[] {
  const sorted = inOrder(readings);
  return sorted.flatMap((next, at) => {
    const own = sorted[at - 1];
    if (!own) return [];
    if (next.kWh.lt(own.kWh) || (next.hour === own.hour && !next.kWh.eq(own.kWh))) {
      throw invalid(
        `Der Zählerstand vom ${formatHour(next.hour)} passt nicht zum vorigen. Wurde der Zähler gewechselt? Verwenden Sie dann die Stundenmengen.`,
      );
    }
    const quality =
      own.quality === "endgültig" || next.quality === "vorläufig" ? next.quality : own.quality;
    return next.hour === own.hour + 1
      ? { hour: own.hour, kWh: next.kWh.minus(own.kWh), quality }
      : [];
  });
}
