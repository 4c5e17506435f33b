import { attempt, ChargeError } from "../../engine/errors";
import type { Ledger } from "../../engine/invoices/ledger";
import { unverifiable } from "../../engine/invoices/types";
import { fold } from "../../engine/names";
import type { Cell } from "../../input/cell";
import { isNone, type PlacedRow, type Row } from "../../input/table/cells";
import { PERIOD_FIELDS } from "../../input/invoices/billedPeriod";
import { checkPositions, type PositionVerdict } from "./positionRows";
import type { RowReader } from "../../input/invoices/row";
import type { Field } from "../../input/invoices/vocabulary";

export interface InvoiceRow extends PlacedRow {
  readonly reader: RowReader;
}

interface Group {
  readonly rows: InvoiceRow[];
  problem?: string;
  verdicts?: PositionVerdict[];
}

const SITE: readonly Field[] = ["Marktlokation", "Zählpunkt"];

/** Two spellings of one operator give the same key. */
function operatorKey(reader: RowReader, row: Row): string {
  const op = reader.operator(row) ?? "";
  const id = attempt(() => reader.catalog.choose(op).sheetOn().operator.id);
  return id instanceof ChargeError ? fold(op) : id;
}

/** Lists often name an invoice only in its first row. A row that names no other goes on with it. */
function continued({ row, reader }: InvoiceRow, above: InvoiceRow | undefined): Row {
  if (above?.reader !== reader) return row;
  const agrees = (field: Field): boolean =>
    !reader.isGiven(row, field) ||
    reader.text(row, field)?.toLowerCase() === reader.text(above.row, field)?.toLowerCase();
  const isSameOperator =
    agrees("Netzbetreiber") || operatorKey(reader, row) === operatorKey(reader, above.row);
  if (!agrees("Rechnungsnummer") || !isSameOperator) return row;
  const isSameSite = SITE.every(agrees);
  if (!isSameSite && !reader.has("Rechnungsnummer")) return row;
  const hasPeriod = PERIOD_FIELDS.some((field) => field !== "Tage" && reader.isGiven(row, field));
  const period = hasPeriod ? [] : PERIOD_FIELDS.filter((field) => field !== "Tage");
  const filled: Cell[] = [...row];
  for (const field of [
    "Rechnungsnummer",
    "Netzbetreiber",
    ...(isSameSite ? [...SITE, ...period] : []),
  ] as const) {
    const column = reader.columns.at[field];
    if (column !== undefined && isNone(row[column])) filled[column] = above.row[column];
  }
  return filled;
}

/** Gathers the rows of a table of positions into invoices. */
export class Groups {
  /** By block, as the rows of one invoice must have the same columns. */
  private readonly blocks = new Map<RowReader, Map<string, Group>>();
  private readonly rows: { readonly group: Group; readonly index: number }[] = [];
  private above?: InvoiceRow;

  /** A `problem` of one row keeps its whole invoice from being checked. */
  add(given: InvoiceRow, problem?: string): void {
    const { reader } = given;
    const row = continued(given, this.above);
    this.above = { ...given, row };
    const key = [
      reader.text(row, "Rechnungsnummer")?.toUpperCase(),
      reader.location(row),
      operatorKey(reader, row),
    ].join("\n");
    const groups = this.blocks.get(reader) ?? new Map<string, Group>();
    const group = groups.get(key) ?? { rows: [] };
    this.blocks.set(reader, groups.set(key, group));
    group.problem ??= problem;
    this.rows.push({ group, index: group.rows.push(this.above) - 1 });
  }

  /** Each row with its verdict, in their order. */
  *check(ledger: Ledger): Generator<readonly [InvoiceRow, PositionVerdict]> {
    for (const { group, index } of this.rows) {
      const row = group.rows[index];
      if (!row) continue;
      if (!group.problem) group.verdicts ??= checkPositions(group.rows, row.reader, ledger);
      yield [row, group.verdicts?.[index] ?? unverifiable(group.problem ?? "")];
      if (index === group.rows.length - 1) group.verdicts = undefined;
    }
  }
}
