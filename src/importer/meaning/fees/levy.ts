import { Decimal } from "../../../engine/decimal";
import type { LevyRate } from "../../../engine/sheet/schema";
import type { Notation } from "../../../input/number";
import { figuresIn, UNITS } from "../figures";
import { LEVY, LEVY_GROUPS, TIERS } from "../vocabulary";
import { nearest, termsIn } from "../words";
import { allWords, isProse, ownWords, type Mention } from "./mentions";

export interface LevyClaim {
  readonly kind: "levy";
  /** Cents per kWh. */
  readonly price: string;
  readonly group?: LevyRate["group"];
  /** Its own row or column names the group, and in words that fit no other. */
  readonly isGroupCertain: boolean;
  /** The class of town: above and up to so many inhabitants. */
  readonly above?: string;
  readonly upTo?: string;
}

/** A town's class lies between these; the KAV's are 25.000 to 500.000. */
const INHABITANTS = { least: 10_000, most: 1_000_000 };
/** Cents per kWh. The KAV allows 0,93 at most. */
const MAX_RATE = 1;

function classIn(text: string, notation: Notation): Pick<LevyClaim, "above" | "upTo"> | undefined {
  const sizes = figuresIn(text, notation).filter(
    ({ value, after }) =>
      +value >= INHABITANTS.least && +value < INHABITANTS.most && !/^ ?kW/.test(after),
  );
  const [first, last] = [sizes[0], sizes.at(-1)];
  if (!first || !last) return undefined;
  const round = ({ value }: typeof first): string => String(Math.round(+value / 1000) * 1000);
  const isLower = ({ start, value }: typeof first): boolean =>
    /(>|≥|über|mehr als|ab|größer( als)?) ?$/i.test(text.slice(0, start)) || value.endsWith("001");
  if (first !== last) return { above: round(first), upTo: round(last) };
  return isLower(last) ? { above: round(last) } : { upTo: round(last) };
}

/** Undefined if the amount is no rate of the Konzessionsabgabe. */
export function levyClaim(mention: Mention, notation: Notation): LevyClaim | undefined {
  const own = ownWords(mention);
  const unit = UNITS["ct/kWh"].test(mention.unit)
    ? mention.unit
    : `${mention.unit} ${mention.titles.join(" ")}`;
  const price =
    UNITS["€/kWh"].test(unit) && !UNITS["ct/kWh"].test(unit)
      ? new Decimal(mention.value).times(100).toFixed(2)
      : mention.value;
  const isLevy =
    LEVY.topic.test([...allWords(mention), mention.header, mention.sentence].join(" ")) &&
    +price < MAX_RATE &&
    (isProse(mention) || !own.some((text) => LEVY.other.test(text))) &&
    (price !== mention.value || !/€|EUR/i.test(unit)) &&
    !own.some((text) => TIERS.energyPrice.test(text) && !isProse(mention));
  if (!isLevy) return undefined;
  const groupIn = (text: string): LevyRate["group"] | undefined => termsIn(LEVY_GROUPS, text)[0];
  const near = [
    ...own,
    ...mention.sections.slice(0, 1),
    ...mention.context.slice(0, mention.context.length - mention.source.headings.length),
  ];
  // Where the columns are the groups, a row such as "übrige" is a place.
  const isByColumn = termsIn(LEVY_GROUPS, mention.header).length > 1;
  const certain =
    (isByColumn ? nearest(mention.titles, groupIn) : undefined) ?? nearest(own, groupIn);
  return {
    kind: "levy",
    price,
    group:
      certain ??
      nearest(near, (text) => groupIn(text) ?? (LEVY.tariff.test(text) ? "Tarif" : undefined)),
    isGroupCertain: certain !== undefined,
    ...nearest([mention.labels.toReversed().join(" "), ...near], (text) => classIn(text, notation)),
  };
}
