import { useMemo, useState, type ReactNode } from "react";
import { isSameOperator } from "../../engine/catalog";
import type { Decimal } from "../../engine/decimal";
import { formatNumber, formatSigned } from "../../engine/german";
import { changesBetween, effectsBetween } from "../../engine/sheet/compare";
import type { PriceSheet } from "../../engine/sheet/schema";
import { QUANTITY_UNITS, TABLE_LABELS, TABLE_NAMES } from "../../engine/terms";
import { SiteEffects } from "../budget/SiteEffects";
import { DataTable } from "../components/DataTable";
import { VersionField } from "../components/inputs";
import { Hint, Screen, Section } from "../components/layout";
import { useWorkbook } from "../pane";

const euros = (value?: Decimal): string => (value ? formatNumber(value, 2) : "kein Preis");

export function CompareScreen({
  sheet,
  onBack,
}: {
  sheet: PriceSheet;
  onBack: () => void;
}): ReactNode {
  const { versions } = useWorkbook();
  const sheets = useMemo(() => versions.flatMap((version) => version.sheet ?? []), [versions]);
  const ids = useMemo(() => sheets.map(({ id }) => id).sort(), [sheets]);
  const [[firstId, secondId], setIds] = useState(() => {
    const others = sheets.filter(({ id }) => id !== sheet.id);
    const successor = versions.find(({ id }) => id === sheet.id)?.supersededBy;
    const other =
      others.find(({ id }) => id === successor) ??
      others.find(({ id }) => id === sheet.source.basedOn) ??
      others.find(({ operator }) => isSameOperator(operator, sheet.operator)) ??
      others[0] ??
      sheet;
    return other.validFrom > sheet.validFrom ||
      other.source.basedOn === sheet.id ||
      other.id === successor
      ? [sheet.id, other.id]
      : [other.id, sheet.id];
  });
  const [first = sheet, second = sheet] = [firstId, secondId].map((id) =>
    sheets.find((one) => one.id === id),
  );
  const changes = changesBetween(first, second);
  return (
    <Screen title="Fassungen vergleichen" onBack={onBack}>
      <VersionField
        label="Vorher"
        value={first.id}
        ids={ids}
        onChange={(id) => setIds([id, second.id])}
      />
      <VersionField
        label="Nachher"
        value={second.id}
        ids={ids}
        onChange={(id) => setIds([first.id, id])}
      />
      <SiteEffects first={first} second={second} />
      <Section title="Wirkung in Euro im Jahr">
        {TABLE_NAMES.filter((name) => first.tables[name] ?? second.tables[name]).map((name) => (
          <DataTable
            key={name}
            label={`Wirkung ${TABLE_LABELS[name]}`}
            header={[
              `${TABLE_LABELS[name]} (${QUANTITY_UNITS[name]})`,
              "Vorher",
              "Nachher",
              "Differenz",
            ]}
            isNumber={() => true}
            rows={effectsBetween(first, second, name).map(({ quantity, before, after }) => [
              formatNumber(quantity),
              euros(before),
              euros(after),
              before && after ? formatSigned(after.minus(before), 2) : "–",
            ])}
          />
        ))}
      </Section>
      <Section title={`Geänderte Werte (${changes.length})`}>
        {changes.length === 0 ? (
          <Hint>Beide Fassungen haben dieselben Preise und Stufen.</Hint>
        ) : (
          <DataTable
            label="Geänderte Werte"
            header={["Wert", "Vorher", "Nachher", "%"]}
            isNumber={(column) => column === 3}
            rows={changes.map(({ label, before = "–", after = "–", percent }) => [
              label,
              before,
              after,
              percent ? formatSigned(percent, 1) : "",
            ])}
          />
        )}
      </Section>
    </Screen>
  );
}
