import { SERVICE_NAMES, usualTurnus } from "../fees";
import { formatNumber } from "../german";
import { KAV_RATES } from "../levy";
import { zaehlpunktKey } from "../sonderentgelt";
import { ARTEN } from "../terms";
import { describeCase, type Conditions } from "../variants";
import { error, warning, type Finding, type SheetPath } from "./finding";
import type { PriceSheet } from "./schema";

/** Reports each entry that prices something which an earlier entry prices already. */
function* checkUnique<T>(
  entries: readonly T[] | undefined,
  path: SheetPath,
  keysOf: (entry: T) => readonly string[],
): Generator<Finding> {
  const seen = new Set<string>();
  for (const [index, entry] of (entries ?? []).entries()) {
    const twice = keysOf(entry).find((key) => seen.size === seen.add(key).size);
    if (twice) yield error("duplicate", [...path, index], `${twice} steht zweimal im Preisblatt.`);
  }
}

/** Each case that a fee is printed for, such as "G16 Drehkolben (RLM)". */
function casesOf({ meters, types, pressures, art, link }: Conditions): string[] {
  const each = <T>(listed?: readonly T[]): readonly (T | undefined)[] => listed ?? [undefined];
  return each(meters).flatMap((size) =>
    each(types).flatMap((type) =>
      each(pressures).flatMap((pressure) =>
        (art ? [art] : ARTEN).map((one) =>
          `${describeCase({ size, type, pressure, link })} (${one})`.trim(),
        ),
      ),
    ),
  );
}

function* checkLevy({ levy }: PriceSheet): Generator<Finding> {
  if (levy?.statutory && levy.rates.length > 0) {
    yield error("levy", ["levy"], "Konzessionsabgabe: entweder eigene Sätze oder die der KAV.");
  }
  const limitOf = ({ maxInhabitants }: { maxInhabitants?: string }): number =>
    Number(maxInhabitants ?? Infinity);
  for (const [index, rate] of (levy?.rates ?? []).entries()) {
    const path = ["levy", "rates", index];
    const title = `Konzessionsabgabe „${rate.group}“`;
    const below = levy?.rates.slice(0, index).findLast(({ group }) => group === rate.group);
    const isEmpty = Number(rate.aboveInhabitants) >= limitOf(rate);
    if (isEmpty || (below && limitOf(below) >= limitOf(rate))) {
      yield error("levy", path, `${title}: Die Einwohnergrenzen müssen aufsteigen.`);
    }
    const cap = KAV_RATES.find((kav) => kav.group === rate.group && limitOf(kav) >= limitOf(rate));
    if (cap && +rate.price > +cap.price) {
      const message = `${formatNumber(rate.price)} ct/kWh liegt über dem Höchstsatz der KAV.`;
      yield warning("implausible", [...path, "price"], `${title}: ${message}`);
    }
  }
}

export function* checkFees(sheet: PriceSheet): Generator<Finding> {
  yield* checkUnique(sheet.metering?.meters, ["metering", "meters"], (fee) =>
    casesOf(fee).map((one) => `Der Zähler ${one}`),
  );
  yield* checkUnique(sheet.metering?.devices, ["metering", "devices"], (fee) =>
    casesOf(fee).map((one) => `Das Gerät ${fee.devices.toSorted().join(" mit ")} ${one}`),
  );
  for (const part of ["reading", "billing"] as const) {
    yield* checkUnique(sheet[part]?.prices, [part, "prices"], (fee) => {
      const turnus = fee.turnus ?? (fee.unit === "€/Vorgang" ? "je Vorgang" : usualTurnus(fee.art));
      return casesOf(fee).map((one) => `Die ${SERVICE_NAMES[part]} ${turnus} ${one}`);
    });
  }
  if (sheet.billing?.free && sheet.billing.prices.length > 0) {
    yield error("billing", ["billing"], "Die Abrechnung ist kostenlos und hat doch Preise.");
  }
  yield* checkUnique(sheet.sonderentgelte?.entries, ["sonderentgelte", "entries"], (entry) =>
    entry.zaehlpunkte.map((point) => `Der Zählpunkt ${zaehlpunktKey(point)}`),
  );
  yield* checkLevy(sheet);
}
