import { METER_SIZES, type Device, type Meter, type Turnus } from "../../engine/terms";

export type Service = "metering" | "reading" | "billing";

const SERVICES: Readonly<Record<Service, RegExp>> = {
  metering: /Mess-?stellen-? ?betrieb|Zählerbetrieb|\bMSB\b|Betrieb der Messstelle/i,
  reading:
    /(?<![\p{L}-])Messung|Messdienst|Messvorgang|\bMDL\b|[Aa](b|us)lesung|Datenbereitstellung|Messwertübermittlung/iu,
  billing: /Abrechnung|abgerechnet/i,
};

export function servicesIn(text: string): Service[] {
  return (Object.keys(SERVICES) as Service[]).filter((service) => SERVICES[service].test(text));
}

const SIZE = String.raw`(\d{1,2}\.\d{3}|\d{1,5}(?:[.,]\d)?)(?![\d]|[.,]\d)`;
const LIMIT = String.raw`(>=?|≥|<=?|≤|größer(?: als)?|über|ab|bis(?: einschl\S*)?|kleiner(?: als)?|unter)?`;
const METER_RANGE = new RegExp(
  String.raw`${LIMIT} ?(?<![\p{L}\d])G[- ]?${SIZE}(?: ?(?:-|bis|\.{2,3}|…) ?(<|unter)? ?G? ?${SIZE}| (und größer|und mehr|oder größer))?`,
  "giu",
);

function sizeOf(text: string): number {
  return Number(
    text
      .replace(/^G/, "")
      .replace(/\.(?=\d{3})/, "")
      .replace(",", "."),
  );
}

/** The meters that "G10 - G25", "G4 und G6", "> G100" or "bis G6" stand for. */
export function metersIn(text: string): Meter[] {
  const sizes = [...text.matchAll(METER_RANGE)].flatMap(
    ([, limit = "", first = "", isBelow, last, andAbove]) => {
      const start = sizeOf(first);
      const isAbove = /^(>$|größer|über)/i.test(limit);
      const fits = (size: number): boolean => {
        if (last)
          return (
            (isAbove ? size > start : size >= start) &&
            (isBelow ? size < sizeOf(last) : size <= sizeOf(last))
          );
        if (isAbove) return size > start;
        if (andAbove || /^(>=|≥|ab)/i.test(limit)) return size >= start;
        if (/^(<$|kleiner|unter)/i.test(limit)) return size < start;
        return limit ? size <= start : size === start;
      };
      return METER_SIZES.filter((size) => fits(sizeOf(size)));
    },
  );
  return /Smart[- ]?Meter/i.test(text) && sizes.length === 0
    ? ["Smart Meter"]
    : [...new Set(sizes)];
}

/** "ab G10" or "bis G25": a range with one end. */
export function isOpenRange(text: string): boolean {
  const ranges = [...text.matchAll(METER_RANGE)];
  return ranges.length === 1 && ranges.every(([, limit, , , last]) => limit && !last);
}

export function devicesIn(text: string): Device[] {
  const offered = text.replace(/\b(ohne|exkl\S*) \S+/gi, "");
  return [
    ...(/umwerter|\b(MUW?|MEUW|ZMU)\b/i.test(offered) ? (["Mengenumwerter"] as const) : []),
    ...(/Daten-? ?(speicher|logger)|Modem|\bDS\b|Messwertregistrier/i.test(offered)
      ? (["Datenspeicher"] as const)
      : []),
  ];
}

const TURNUS_WORDS: readonly (readonly [RegExp, Turnus | "täglich"])[] = [
  [/stündl/i, "stündlich"],
  [/täglich/i, "täglich"],
  [/halbjährl|\b2 ?(x|mal) (im |pro |je )?J[aä]hr/i, "halbjährlich"],
  [/vierteljährl|quartal|\b4 ?(x|mal) (im |pro |je )?J[aä]hr/i, "vierteljährlich"],
  [/monatlich|\b12 ?(x|mal) (im |pro |je )?J[aä]hr/i, "monatlich"],
  [
    /jährlich(?!e[rns]? (Netto)?(betrag|entgelt|preis))|\b1 ?(x|mal) (im |pro |je )?Jahr/i,
    "jährlich",
  ],
];

export function turnusIn(text: string): Turnus | "täglich" | undefined {
  return TURNUS_WORDS.find(([pattern]) => pattern.test(text))?.[1];
}

/** The first thing that the reader finds, going through the texts from the nearest. */
export function nearest<T>(
  texts: readonly string[],
  read: (text: string) => T | undefined,
): T | undefined {
  for (const text of texts) {
    const found = read(text);
    if (found !== undefined && !(Array.isArray(found) && found.length === 0)) return found;
  }
  return undefined;
}
