import { isSameOperator } from "../../engine/catalog";
import { enumerate, quote } from "../../engine/german";
import type { PriceSheet } from "../../engine/sheet/schema";
import { validityOf } from "../../engine/sheet/validity";
import { TABLE_NAMES } from "../../engine/terms";
import type { Report } from "../report";

const FEE_PARTS = ["metering", "reading", "billing", "levy", "sonderentgelte"] as const;
const MAX_TITLE = 500;

const hasTables = ({ tables }: PriceSheet): boolean => TABLE_NAMES.some((name) => tables[name]);

/** The base with the other's fees. A part that both have is the newer document's; provisional is catching. */
function joined(base: PriceSheet, fees: PriceSheet): PriceSheet {
  const otherPrices = [...(base.otherPrices ?? []), ...(fees.otherPrices ?? [])];
  return {
    ...base,
    ...Object.fromEntries(FEE_PARTS.flatMap((part) => (fees[part] ? [[part, fees[part]]] : []))),
    $schema: undefined,
    status: base.status === "vorläufig" ? base.status : fees.status,
    source: {
      ...base.source,
      title: `${base.source.title} und ${fees.source.title}`.slice(0, MAX_TITLE),
      basedOn: base.id,
    },
    notes: [...(base.notes ?? []), ...(fees.notes ?? [])],
    otherPrices: otherPrices.length > 0 ? otherPrices : undefined,
    monthly: base.monthly ?? fees.monthly,
  };
}

/** Offers to join a document with only fees to its operator's sheet for the same period, and does so when told to. */
export function withJoined(
  draft: PriceSheet,
  sheets: readonly PriceSheet[],
  report: Report,
): PriceSheet {
  const isSamePeriod = (other: PriceSheet): boolean =>
    JSON.stringify(validityOf(other)) === JSON.stringify(validityOf(draft));
  const partners =
    hasTables(draft) || !draft.validFrom
      ? []
      : sheets.filter(
          (other) =>
            hasTables(other) &&
            !other.scenario &&
            isSameOperator(other.operator, draft.operator) &&
            isSamePeriod(other),
        );
  const wanted = report.answers.join;
  const base = partners.find(({ id }) => id === wanted);
  if (wanted && !base && !hasTables(draft)) {
    const ways =
      partners.length > 0
        ? `Möglich: ${enumerate(
            partners.map(({ id }) => id),
            "oder",
          )}.`
        : "Laden Sie diese Fassung zuerst.";
    report.add(
      "error",
      "join",
      `${quote(wanted)} ist keine Fassung mit Tabellen für denselben Netzbetreiber und Zeitraum. ${ways}`,
    );
  }
  if (partners.length === 0) return draft;
  const choices = partners.map(({ id }) => ({
    value: id,
    label: `Mit ${id} zu einer neuen Fassung verbinden`,
  }));
  const message =
    "Die Quelle hat nur Entgelte für Messung und Abgaben, keine Preistabellen. Sie lässt sich mit dem Preisblatt desselben Zeitraums verbinden.";
  report.add("info", "join", message, {}, { key: "join", choices, answer: base?.id });
  return base ? joined(base, draft) : draft;
}
