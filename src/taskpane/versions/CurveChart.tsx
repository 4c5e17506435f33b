import { useMemo, type ReactNode } from "react";
import { sigmoidCharge, tableCharge } from "../../engine/charges";
import { Decimal } from "../../engine/decimal";
import { attempt, ChargeError } from "../../engine/errors";
import type { PriceSheet } from "../../engine/sheet/schema";
import { QUANTITY_UNITS, TABLE_LABELS, type TableName } from "../../engine/terms";
import { averagePrice, boundsOf, curveQuantities } from "../../engine/whatIf";
import { Chart } from "../components/Chart";
import { Hint } from "../components/layout";

const POINTS = 60;

export function CurveChart({ sheet, name }: { sheet: PriceSheet; name: TableName }): ReactNode {
  const hasSigmoid = sheet.sigmoid?.[name] !== undefined;
  const points = useMemo(
    () =>
      curveQuantities(sheet, name, POINTS).map((x) => ({
        x,
        y: (hasSigmoid ? [tableCharge, sigmoidCharge] : [tableCharge]).map((chargeOf) => {
          const charge = attempt(() => chargeOf(sheet, name, new Decimal(x)));
          return charge instanceof ChargeError ? undefined : averagePrice(charge, x, name);
        }),
      })),
    [sheet, name, hasSigmoid],
  );
  const text = `Durchschnittspreis in ${name === "leistung" ? "€/kW" : "ct/kWh"} über der Menge in ${QUANTITY_UNITS[name]}`;
  return (
    <>
      <Chart
        description={`${TABLE_LABELS[name]}: ${text}`}
        series={hasSigmoid ? ["Tabelle", "Sigmoid (nicht abgerechnet)"] : ["Durchschnittspreis"]}
        points={points}
        marks={boundsOf(sheet, name)}
        isLog
      />
      <Hint>{text}. Die senkrechten Linien sind die Stufengrenzen.</Hint>
    </>
  );
}
