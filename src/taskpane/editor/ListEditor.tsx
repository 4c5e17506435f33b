import { Button, Checkbox, Select } from "@fluentui/react-components";
import { AddRegular } from "@fluentui/react-icons/svg/add";
import { DeleteRegular } from "@fluentui/react-icons/svg/delete";
import type { ReactNode } from "react";
import type { SheetPath } from "../../engine/sheet/finding";
import { valueAt, withPrice, withValue } from "../../engine/sheet/prices";
import type { PriceSheet, Tier } from "../../engine/sheet/schema";
import { DataTable } from "../components/DataTable";
import { Options, type Choice } from "../components/inputs";
import { Row } from "../components/layout";
import type { Codec } from "./codecs";
import type { Editing } from "./useDraft";
import { ValueInput } from "./ValueInput";

/** One field of a list's entries: a box with a codec, a choice, or else a tick. */
export interface Column {
  /** Empty: the entry itself. */
  readonly key: string;
  readonly title: string;
  readonly codec?: Codec;
  readonly choices?: readonly Choice[];
  readonly width?: number;
  readonly placeholder?: string;
  readonly skips?: (row: number) => boolean;
}

export interface ListSpec {
  readonly title: string;
  readonly path: SheetPath;
  readonly columns: readonly Column[];
  readonly blank: unknown;
  /** What the part around the list starts as. It goes when its lists are empty. */
  readonly part?: object;
}

export interface Faulty {
  readonly severity: string;
  readonly code: string;
  readonly path: SheetPath;
}

export function isFaultyAt(findings: readonly Faulty[], path: SheetPath): boolean {
  return findings.some(
    (finding) =>
      (finding.severity === "error" || finding.code === "typo") &&
      path.every((key, index) => finding.path[index] === key),
  );
}

/** A value that the user has typed is neither derived nor the net of a printed gross price. */
function withTyped(sheet: PriceSheet, path: SheetPath, value: unknown): PriceSheet {
  const [entry, field] = [path.slice(0, -1), path.at(-1)];
  const changed =
    field === "price" || field === "fixed"
      ? withPrice(sheet, path, value)
      : withValue(sheet, path, value);
  const derived = (valueAt(changed, entry) as Partial<Tier> | undefined)?.derived?.filter(
    (one) => one !== field,
  );
  return derived
    ? withValue(changed, [...entry, "derived"], derived.length > 0 ? derived : undefined)
    : changed;
}

function withEntries(
  sheet: PriceSheet,
  { path, part }: ListSpec,
  change: (entries: unknown[]) => unknown[],
): PriceSheet {
  const entries = change((valueAt(sheet, path) as unknown[] | undefined) ?? []);
  if (!part)
    return withValue(sheet, path, entries.length > 0 || path.length > 1 ? entries : undefined);
  const whole = {
    ...part,
    ...(valueAt(sheet, path.slice(0, 1)) as object),
    [String(path[1])]: entries,
  };
  return withValue(
    sheet,
    path.slice(0, 1),
    Object.values<unknown>(whole).some(
      (value) => value === true || (Array.isArray(value) && value.length > 0),
    )
      ? whole
      : undefined,
  );
}

export function ListEditor({
  spec,
  editing,
  findings,
}: {
  spec: ListSpec;
  editing: Editing;
  findings: readonly Faulty[];
}): ReactNode {
  const { title, columns, blank } = spec;
  const entries = (valueAt(editing.draft, spec.path) as unknown[] | undefined) ?? [];
  const cell = (
    { key, codec, choices, width = 64, placeholder, skips, title: name }: Column,
    row: number,
  ): ReactNode => {
    const path = [...spec.path, row, ...(key ? [key] : [])];
    const [value, label] = [valueAt(editing.draft, path), `${title}, Zeile ${row + 1}, ${name}`];
    const set = (next: unknown): void =>
      editing.edit((sheet) => withTyped(sheet, path, key ? next : (next ?? "")));
    if (skips?.(row)) return "";
    if (codec)
      return (
        <ValueInput
          label={label}
          value={value}
          codec={codec}
          width={width}
          placeholder={placeholder}
          isFaulty={isFaultyAt(findings, path)}
          onChange={set}
        />
      );
    if (!choices)
      return (
        <Checkbox
          aria-label={label}
          checked={value === true}
          onChange={(_, { checked }) => set(checked || undefined)}
        />
      );
    return (
      <Select
        size="small"
        aria-label={label}
        value={String(value ?? "")}
        onChange={(_, data) => set(data.value || undefined)}
      >
        <Options choices={choices} />
      </Select>
    );
  };
  const change = (update: (list: unknown[]) => unknown[]): void =>
    editing.edit((sheet) => withEntries(sheet, spec, update));
  const rows = entries.map((_, row) => [
    ...columns.map((column) => cell(column, row)),
    <Button
      key="remove"
      size="small"
      appearance="subtle"
      icon={<DeleteRegular />}
      aria-label={`${title}, Zeile ${row + 1} löschen`}
      onClick={() => change((list) => list.toSpliced(row, 1))}
    />,
  ]);
  return (
    <>
      {rows.length > 0 && (
        <DataTable
          label={title}
          header={[
            ...columns.map((column) => column.title),
            <DeleteRegular key="remove" title="Löschen" style={{ marginLeft: 6 }} />,
          ]}
          rows={rows}
          isNumber={() => false}
        />
      )}
      <Row>
        <Button
          size="small"
          icon={<AddRegular />}
          onClick={() => change((list) => [...list, blank])}
        >
          {title}: Zeile hinzufügen
        </Button>
      </Row>
    </>
  );
}
