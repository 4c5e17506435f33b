import { attempt, ChargeError, invalid } from "../engine/errors";
import { enumerate, MONTH_NAMES, quote } from "../engine/german";
import { memoByValue } from "../engine/memo";
import {
  PROFILE_NAMES,
  profileOf,
  PROFILES,
  type ProfileName,
  type SeasonProfile,
} from "../engine/season";
import { isBlank, tidy, type Cell } from "./cell";
import { readQuantity } from "./number";
import { termFinder } from "./terms";

const findProfile = termFinder<ProfileName>({
  Heizung: ["Heizgas", "Heizen", "Heizprofil", "Raumheizung", "Gradtage", "Gradtagszahlen"],
  Gewerbe: ["Gewerbeprofil", "Gewerbe, Handel, Dienstleistung"],
  Gleichmäßig: ["linear", "konstant", "Tage", "nach Tagen", "Band", "Prozessgas"],
});

/** The codes of the BDEW's standard load profiles, with any region and variant: HEF, DE_GKO34. */
const codes = (list: string): RegExp =>
  new RegExp(`^([A-Z]{2}[ _-])?(${list})([ _-]?\\d\\d?)?$`, "i");
const STANDARD_PROFILES: readonly (readonly [ProfileName, RegExp])[] = [
  ["Heizung", codes("HEF|HMF")],
  ["Gewerbe", codes("GHD|GMK|GHA|GKO|GBD|GGA|GBH|GWA|GGB|GBA|GPD|GMF")],
];

/** Twelve numbers of 15 digits are shorter. */
const MAX_LIST_LENGTH = 1000;

/** By semicolons or bars; failing those by spaces; failing those by commas. */
function splitList(text: string): string[] {
  const list = text.replace(/^[{[(]|[}\])]$/g, "");
  return list.split([/[;|]/, /(?<!,),? (?!%)|, /].find((mark) => mark.test(list)) ?? ",");
}

const parseWeights = memoByValue((text: string) =>
  attempt(() => {
    const parts = splitList(text);
    const nameOf = (index: number): string =>
      `Das Gewicht für ${MONTH_NAMES[index] ?? "einen Monat"}`;
    return profileOf(parts.map((part, index) => readQuantity(part, nameOf(index), "%")));
  }),
);

/** A profile's name, or twelve weights in one text: "17; 15; 13; …". */
export function readProfile(cell: Cell, name: string): SeasonProfile {
  const text = tidy(String(cell ?? "").slice(0, MAX_LIST_LENGTH));
  const known = findProfile(text) ?? STANDARD_PROFILES.find(([, code]) => code.test(text))?.[0];
  if (known) return PROFILES[known];
  if (/\d.*[;|, ].*\d/.test(text) && !/\p{L}{2}/u.test(text)) {
    const profile = parseWeights(text);
    if (profile instanceof ChargeError) throw profile;
    return profile;
  }
  const problem = isBlank(cell) ? `${name} fehlt` : `${name}: ${quote(cell)} ist unbekannt`;
  throw invalid(`${problem}. Möglich: ${enumerate([...PROFILE_NAMES, "zwölf Gewichte"], "oder")}.`);
}
