import { Select } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { fold } from "../../engine/names";
import type { Table } from "../../formats/tableFile";
import { FIELDS, findColumns, type Field } from "../../input/invoices/columns";
import type { CheckSettings } from "../../input/invoices/settings";
import { firstRows } from "../../input/invoices/table";
import { DataTable } from "../components/DataTable";
import { Options } from "../components/inputs";
import { Hint } from "../components/layout";
import type { SettingsChange } from "./useSettings";

export interface SettingsProps {
  readonly settings: CheckSettings;
  /** Saves the change in the workbook and checks again. */
  readonly onChange: (change: SettingsChange) => void;
}

export function ColumnMapping({
  tables,
  settings,
  onChange,
}: SettingsProps & { tables: readonly Table[] }): ReactNode {
  const columns = new Map(
    tables.flatMap(({ rows }) => {
      const { titles, fields } = findColumns(firstRows(rows), settings.columns);
      return titles.flatMap((title, column) => (title ? [[title, fields[column]] as const] : []));
    }),
  );
  const choose = (title: string, field: string): void =>
    onChange((now) => ({
      ...now,
      columns: { ...now.columns, [fold(title)]: (field || null) as Field | null },
    }));
  const rows = [...columns].map(([title, field = ""]) => [
    title,
    <Select
      key={title}
      size="small"
      aria-label={`Bedeutung der Spalte ${title}`}
      value={field}
      onChange={(_, { value }) => choose(title, value)}
    >
      <Options choices={[["", "nicht verwenden"], ...FIELDS]} />
    </Select>,
  ]);
  return (
    <>
      <DataTable
        label="Spalten"
        header={["Überschrift", "Bedeutung"]}
        rows={rows}
        isNumber={() => false}
      />
      <Hint>
        Die Arbeitsmappe merkt sich Ihre Wahl. „Arbeit“ und „Leistung“ sind Beträge in Euro; die
        Mengen heißen „kWh“ und „kW“.
      </Hint>
    </>
  );
}
