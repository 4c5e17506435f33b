// What the words around an amount say of its period, service, device and conditions.
import { Decimal } from "../../../engine/decimal";
import { memoByObject } from "../../../engine/memo";
import type { Turnus } from "../../../engine/terms";
import type { Conditions } from "../../../engine/variants";
import { UNITS } from "../figures";
import { metersIn } from "../meters";
import {
  DEVICES,
  FEES,
  LINKS,
  METER_TYPES,
  NEGATED_TURNUS,
  PRESSURES,
  SERVICES,
  TURNUSSE,
  type Service,
} from "../vocabulary";
import { artsIn, nearest, termsIn } from "../words";
import type { FeeClaim } from "./claim";
import { isProse, ownWords, type Mention } from "./mentions";

export const PERIODS = ["€/Vorgang", "€/Tag", "€/Jahr", "€/Monat"] as const;
type Period = (typeof PERIODS)[number];

export const turnusseIn = (text: string): Turnus[] =>
  termsIn(TURNUSSE, text.replace(NEGATED_TURNUS, "").replace(FEES.deviceFeature, ""));
export const turnusIn = (text: string): Turnus | undefined => turnusseIn(text)[0];
const orNone = <T>(list: T[] | undefined): T[] | undefined => (list?.length ? list : undefined);

function findPeriod(mention: Mention): Period | undefined {
  const { unit, titles, labels, sections, context, header } = mention;
  // "Je Messung" may stand above "€/a" in one title, and then the year decides.
  const periodIn = (text: string): Period | undefined =>
    PERIODS.findLast((one) => UNITS[one].test(text));
  const named = [unit, ...titles, ...labels, ...sections.slice(0, 1), header, ...context];
  const isMonthly = (text: string): boolean => FEES.perMonth.test(text);
  return (
    nearest(named, periodIn) ??
    ([...titles, ...mention.source.lead.map(({ text }) => text)].some(isMonthly)
      ? "€/Monat"
      : undefined)
  );
}

/** Most checks of an amount ask for it. Null is remembered, where undefined would not be. */
const knownPeriod = memoByObject((mention: Mention): Period | null => findPeriod(mention) ?? null);
export const periodOf = (mention: Mention): Period | undefined => knownPeriod(mention) ?? undefined;

export function annualPrice(mention: Mention): Pick<FeeClaim, "price" | "gross"> {
  return periodOf(mention) === "€/Monat"
    ? { price: new Decimal(mention.value).times(12).toFixed(2) }
    : { price: mention.value, gross: mention.gross?.value };
}

/** The one service that a text names. */
export function serviceIn(text: string): Service | undefined {
  const plain = text
    .replace(
      /(\/|\bje |\bpro )(Ablesung|Messung|Abrechnung)\b(?=.*(Ablesung|Messung|Abrechnung|betrieb))/i,
      "",
    )
    .replace(FEES.includesReading, "")
    .replace(FEES.pressureStage, "")
    .replace(FEES.deviceFeature, "");
  const [service, other] = termsIn(SERVICES, plain);
  return other ? undefined : service;
}

/** Meter, type, pressure and art. A label above the rows holds until the next one. */
export function conditionsOf(mention: Mention): Conditions & Pick<FeeClaim, "isArtLoose"> {
  const own = isProse(mention) ? mention.labels : ownWords(mention);
  const near = [...own, ...mention.sections.slice(0, 1)];
  const above = [
    ...near,
    ...mention.context.slice(0, mention.context.length - mention.source.headings.length + 1),
  ];
  const stated = nearest(
    [
      ...own,
      ...mention.sections,
      ...mention.context.slice(0, -mention.source.headings.length || undefined),
    ],
    artsIn,
  );
  const arts = stated ?? nearest(mention.source.headings, artsIn);
  const types =
    nearest(near, (text) => termsIn(METER_TYPES, text)) ??
    nearest(above, (text) => termsIn(METER_TYPES.slice(0, -1), text));
  return {
    meters: orNone(nearest(own, metersIn)),
    types: own.some((text) => termsIn(METER_TYPES, text).includes("EDL21")) ? ["EDL21"] : types,
    pressures: orNone(
      nearest(above, (text) => termsIn(PRESSURES, text))?.filter(
        (_, __, all) => all.length < PRESSURES.length,
      ),
    ),
    art: arts?.length === 1 ? arts[0] : undefined,
    isArtLoose: !stated,
  };
}

export function devicesIn(text: string): string[] {
  const named: string[] = termsIn(DEVICES, text.replace(FEES.without, ""));
  const [link] = termsIn(LINKS, text);
  if (!link || named.join() !== "Modem") return named;
  return [/\S+-Modem|\S+modem/.exec(text)?.[0] ?? `${link}-Modem`];
}

export function isSurcharge(mention: Mention): boolean {
  const words = [...ownWords(mention), ...(isProse(mention) ? mention.sections : [])].join(" ");
  return FEES.surcharge.test(words) || (isProse(mention) && FEES.specialService.test(words));
}
