import { memoByValue } from "../engine/memo";
import { wordsOf } from "../engine/names";

/** A unit of gas that a header, a cell or a title names. */
export interface StatedUnit {
  /** As a message shows it. */
  readonly name: string;
  /** A standard volume (Nm³) has its Zustandszahl in it. "other": energy that we do not convert. */
  readonly kind: "energy" | "power" | "volume" | "standard volume" | "other";
  /** To kWh, kW or m³. */
  readonly factor: number;
}

const unit = (name: string, kind: StatedUnit["kind"], factor: number = 1): StatedUnit => ({
  name,
  kind,
  factor,
});

export const KWH = unit("kWh", "energy");
export const CUBIC_METRES = unit("m³", "volume");

/** By a pattern for one word in lower case. */
const UNITS: readonly (readonly [RegExp, StatedUnit])[] = [
  [/^(wh|wattstunden?)$/, unit("Wh", "energy", 0.001)],
  [/^(kwh|kilowattstunden?)$/, KWH],
  [/^(mwh|megawattstunden?)$/, unit("MWh", "energy", 1e3)],
  [/^(gwh|gigawattstunden?)$/, unit("GWh", "energy", 1e6)],
  [/^watt$/, unit("W", "power", 0.001)],
  [/^(kw|kwt|kilowatt)$/, unit("kW", "power")],
  [/^(mw|megawatt)$/, unit("MW", "power", 1e3)],
  [/^(nm3|sm3|m3n|normkubik\w*|normvolumen)$/, unit("Nm³", "standard volume")],
  [/^(b?m3|m3b|cbm|mtq|\w*kubik\w*|betriebsvolumen)$/, CUBIC_METRES],
  [/^mj$/, unit("MJ", "other")],
  [/^gj$/, unit("GJ", "other")],
  [/^therms?$/, unit("therm", "other")],
];

const SCALES: Readonly<Record<string, number>> = { tsd: 1e3, tausend: 1e3, mio: 1e6 };

/** The unit of a price or of the Brennwert, such as ct/kWh: not that of a quantity. */
const RATE = /(ct|cent|€|euro?|wh|mj) ?(\/|je|pro) ?([kM]Wh?|N?m[³3])/gi;

/** The units in a text, in their order. */
export function unitsIn(text: string): StatedUnit[] {
  const words = wordsOf(
    text
      .replace(/\b([kMG])[ _-]Wh\b/gi, "$1Wh")
      .replace(RATE, " ")
      .replace(/(?<=[[(]|\bin |^)W(?=[\])]|$)/, "Watt")
      .replace(/(?<=[[(]|\bin )1[. ]?000(?= ?[a-z])/i, "Tsd ")
      .replace(/(?<=[a-zäöü]{3})(?=[kMG]Wh)/, " "),
  );
  return words.flatMap((word, index) => {
    const found = UNITS.find(([pattern]) => pattern.test(word))?.[1];
    const before = words[index - 1] ?? "";
    if (!found || !Object.hasOwn(SCALES, before)) return found ?? [];
    const scale = SCALES[before] ?? 1;
    return unit(
      `${scale === 1e3 ? "Tsd." : "Mio."} ${found.name}`,
      found.kind,
      found.factor * scale,
    );
  });
}

const firstUnit = memoByValue((text: string) => unitsIn(text)[0] ?? null);

export function unitIn(text: string): StatedUnit | undefined {
  return firstUnit(text) ?? undefined;
}

export function isVolume(stated?: StatedUnit): boolean {
  return stated?.kind === "volume" || stated?.kind === "standard volume";
}

/** An hour's kWh are its kW, so the two give the same figures. */
export function countsAlike(a: StatedUnit, b: StatedUnit): boolean {
  const isEnergy = ({ kind }: StatedUnit): boolean => kind === "energy" || kind === "power";
  return a.factor === b.factor && isEnergy(a) === isEnergy(b);
}

const BARE_UNIT =
  /^(in )?((tsd|mio)\.? )?([kMG]?Wh?|[NB]?m[³3]|cbm|[MG]J|T?€|T?EURO?|ct|cent|%|Stk?\.?|[TMJ.]{8,}|hh:mm(:ss)?|UTC[-+\d:]*|MES?Z)( ?\/ ?[\p{L}³3]+){0,2}$/iu;

/** A cell that holds a unit and nothing else, as in a row of units under a header. */
export function isBareUnit(text: string): boolean {
  return BARE_UNIT.test(text.replace(/^[[(]|[\])]$/g, "").trim());
}
