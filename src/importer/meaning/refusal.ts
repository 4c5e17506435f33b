import { quote } from "../../engine/german";
import type { Notation } from "../../input/number";
import { figuresIn, IS_CENTS } from "./figures";
import type { Ladder } from "./tiers/ladders";
import { DOCUMENT } from "./vocabulary";

/** Cents per kWh. No gas network's typical tier costs this much, and no supplier's less. */
const SUPPLY_PRICE = 6;
/** Tariffs before 2021 cost as little as this, and are known by so many different words of a contract. */
const OLD_SUPPLY_PRICE = 3.5;
const MANY_WORDS = 3;
/** Where the title stands. */
const TITLE_LENGTH = 400;

/** The typical price of energy: in the tier tables, or else wherever cents are named. */
function priceLevel(text: string, ladders: readonly Ladder[], notation: Notation): number {
  const inTables = ladders
    .flatMap(({ rows }) => rows.flatMap(({ values }) => values))
    .filter(
      ({ title }) =>
        /\b(ct|cent)\b|Arbeitspreis/i.test(title) &&
        !/€ ?\/ ?MWh|EUR ?\/ ?MWh|abgegolt/i.test(title),
    );
  const prices =
    inTables.length > 0
      ? inTables.map(({ number }) => number)
      : figuresIn(text, notation)
          .filter(({ after, value }) => IS_CENTS.test(after) && +value > 1)
          .map(({ value }) => +value);
  return prices.sort((a, b) => a - b)[Math.floor(prices.length / 2)] ?? 0;
}

/** Why a document is no price sheet of a gas network, if it shows that. `hasPrices`: it has tiers or meters. */
export function refusalOf(
  text: string,
  ladders: readonly Ladder[],
  hasPrices: boolean,
  notation: Notation,
): string | undefined {
  const wordsOf = (pattern: RegExp): string[] => text.match(pattern) ?? [];
  const power = wordsOf(DOCUMENT.power);
  if (power.length > wordsOf(DOCUMENT.gas).length)
    return `Das ist ein Preisblatt für Strom (es nennt ${quote(power[0])}). Netzentgelt rechnet nur mit Gasnetzen.`;
  const supply = [...new Set(wordsOf(DOCUMENT.supply))];
  const level = priceLevel(text, ladders, notation);
  const isDear = level >= SUPPLY_PRICE;
  const isNetwork = DOCUMENT.network.test(text.slice(0, TITLE_LENGTH));
  if (
    isNetwork
      ? isDear && supply.length >= MANY_WORDS
      : (supply.length >= MANY_WORDS && level >= OLD_SUPPLY_PRICE) ||
        (isDear && (supply.length > 0 || !DOCUMENT.network.test(text)))
  ) {
    const signs = [
      ...(supply[0] ? [`es nennt ${quote(supply[0])}`] : []),
      ...(isDear ? [`der Arbeitspreis liegt über ${SUPPLY_PRICE} ct/kWh`] : []),
    ];
    return `Das ist ein Liefertarif für Gas, kein Preisblatt eines Netzes (${signs.join("; ")}). Suchen Sie beim Netzbetreiber nach „Netzentgelte Gas“.`;
  }
  const [connection] = wordsOf(DOCUMENT.connection);
  if (connection && !hasPrices)
    return `Das sind Preise für den Netzanschluss (es nennt ${quote(connection)}), keine Netzentgelte. Suchen Sie beim Netzbetreiber nach „Netzentgelte Gas“.`;
  return undefined;
}
