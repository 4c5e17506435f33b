import { Decimal } from "../../engine/decimal";
import { describeConditions } from "../../engine/variants";
import type { Report } from "../report";
import { isNearlyGrossOf } from "./doubts";
import type { Fee } from "./fee";

const MESSAGE =
  "Messstellenbetrieb: Die Quelle nennt Preise für Zähler samt Zusatzgerät. Als Preis des Geräts ist der Unterschied zum Zähler allein übernommen.";

/**
 * Where a table prices a meter both alone and with a device, the device costs the difference.
 * A price for both that has no single meter price beside it stays unread.
 */
export function withMetersDeducted(fees: readonly Fee[], report: Report): Fee[] {
  const plain = fees.filter(({ kind }) => kind === "meter");
  const deducted = (bundle: Fee): Fee[] => {
    const { price, gross, mention } = bundle;
    if (gross && !isNearlyGrossOf(gross, price)) return [];
    return (bundle.meters ?? []).flatMap((size) => {
      const [meter, ...others] = plain.filter(
        (fee) =>
          fee.mention.source.block === mention.source.block &&
          fee.meters?.includes(size) &&
          describeConditions(fee, "/") === describeConditions(bundle, "/"),
      );
      if (!meter || +meter.price >= +price || others.some((fee) => +fee.price !== +meter.price))
        return [];
      const rest = new Decimal(price).minus(meter.price).toFixed(2);
      return { ...bundle, meters: [size], price: rest, gross: undefined };
    });
  };
  const result = fees.flatMap((fee) => (fee.includesMeter ? deducted(fee) : fee));
  const lines = result.flatMap((fee) => (fee.includesMeter ? fee.mention.origin.lines : []));
  if (lines.length > 0)
    report.add("info", "derived", MESSAGE, { path: ["metering"], lines: [...new Set(lines)] });
  return result;
}
