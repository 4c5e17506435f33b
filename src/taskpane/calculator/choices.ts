import { PROFILE_NAMES } from "../../engine/season";
import type { PriceSheet } from "../../engine/sheet/schema";
import { KUNDENGRUPPEN, METERS, TURNUSSE } from "../../engine/terms";
import { describeCase } from "../../engine/variants";
import type { Choice } from "../components/inputs";

const NONE: Choice = ["", "–"];
const USUAL_DEVICES = ["Mengenumwerter", "Datenspeicher", "Mengenumwerter, Datenspeicher"];

/** Each size, followed by the types and pressures that the sheet tells apart. */
function metersOf(sheet?: PriceSheet): string[] {
  const { meters = [], devices = [] } = sheet?.metering ?? {};
  const byDevice = [undefined, ...devices.flatMap(({ pressures = [] }) => pressures)];
  return METERS.flatMap((size) => [
    size,
    ...meters
      .filter((fee) => fee.meters.includes(size))
      .flatMap(({ types = [undefined], pressures = byDevice }) =>
        types.flatMap((type) =>
          pressures.map((pressure) => describeCase({ size, type, pressure })),
        ),
      ),
  ]);
}

/** What the calculator offers for each argument with a closed list. */
export function choicesFor(sheet?: PriceSheet): Readonly<Record<string, readonly Choice[]>> {
  const devices = (sheet?.metering?.devices ?? []).map((fee) => fee.devices.join(", "));
  const linked = (sheet?.reading?.prices ?? []).flatMap(({ turnus, link }) =>
    turnus && link ? `${turnus} ${link}` : [],
  );
  return {
    zaehler: [NONE, ...new Set(metersOf(sheet))],
    zusatz: [NONE, ...new Set([...USUAL_DEVICES, ...devices])],
    turnus: [["", "Standard"], ...TURNUSSE, ...new Set(linked)],
    kundengruppe: [NONE, ...KUNDENGRUPPEN],
    profil: [NONE, ...PROFILE_NAMES],
  };
}
