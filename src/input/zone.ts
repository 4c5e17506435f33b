/** The clock that a table's times are read from. */
export type Zone =
  | { readonly kind: "german" }
  /** `offset` is in minutes ahead of UTC. "MEZ" is `loose`: people also write it for German time. */
  | { readonly kind: "fixed" | "loose"; readonly offset: number }
  | { readonly kind: "unknown"; readonly name: string };

const GERMAN =
  /berlin|ortszeit|lokal(zeit|e|\b)|\blocal\b|gesetzlich|deutsche|MEZ ?\/ ?MESZ|CET ?\/ ?CEST|\b(MEZ|CET)\b.*\b(MESZ|CEST)\b|ME\(S\)Z|CE\(S\)T|mit (Sommerzeit|Zeitumstellung)|Sommer-? ?(\/|und) ?Winter/i;
const OFFSET = /(?:UTC|GMT|zone:?) ?([-+−]) ?(\d\d?)(?::?(\d\d))?/i;

const NAMES: readonly (readonly [RegExp, Zone])[] = [
  [
    /winterzeit|normalzeit|(ohne|keine) (Sommerzeit|Zeitumstellung)/i,
    { kind: "fixed", offset: 60 },
  ],
  [/(?<![a-z])(UTC|GMT|Zulu)(?![a-z])|weltzeit/i, { kind: "fixed", offset: 0 }],
  [/(?<![a-z])(MESZ|CEST)(?![a-z])/i, { kind: "loose", offset: 120 }],
  [/(?<![a-z])(MEZ|CET)(?![a-z])/i, { kind: "loose", offset: 60 }],
];

/** The zone that a header or a line above it names. */
export function parseZone(text: string): Zone | undefined {
  if (GERMAN.test(text)) return { kind: "german" };
  const [, sign, hours = "0", minutes = "0"] = OFFSET.exec(text) ?? [];
  if (sign) return { kind: "fixed", offset: (sign === "+" ? 1 : -1) * (+hours * 60 + +minutes) };
  const name = /(?:zeitzone|time ?zone):? +(\S+)/i.exec(text)?.[1];
  return (
    NAMES.find(([pattern]) => pattern.test(text))?.[1] ??
    (name ? { kind: "unknown", name } : undefined)
  );
}
