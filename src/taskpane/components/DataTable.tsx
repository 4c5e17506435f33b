import { makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import type { ReactNode } from "react";

const useStyles = makeStyles({
  scroller: { overflowX: "auto", flex: "none", position: "relative" },
  table: {
    ...typographyStyles.caption1,
    width: "100%",
    borderCollapse: "collapse",
    overflowWrap: "normal",
    "& th, & td": {
      padding: "4px 3px",
      borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
      textAlign: "left",
      verticalAlign: "top",
    },
    "& th": {
      fontWeight: tokens.fontWeightSemibold,
      verticalAlign: "bottom",
      whiteSpace: "pre-line",
    },
    "& .number": { textAlign: "right", fontVariantNumeric: "tabular-nums" },
    "& td.number": { whiteSpace: "pre" },
    "& .total": { fontWeight: tokens.fontWeightSemibold },
  },
});

interface DataTableProps {
  readonly label: string;
  readonly header: readonly ReactNode[];
  readonly rows: readonly (readonly ReactNode[])[];
  /** Which columns hold numbers. By default, all but the first. */
  readonly isNumber?: (column: number) => boolean;
  readonly isTotal?: (row: number) => boolean;
}

/** A plain table that scrolls sideways, by keyboard too, where the pane is too narrow. */
export function DataTable({
  label,
  header,
  rows,
  isNumber = (column) => column > 0,
  isTotal,
}: DataTableProps): ReactNode {
  const styles = useStyles();
  const classOf = (column: number): string | undefined => (isNumber(column) ? "number" : undefined);
  return (
    <div className={styles.scroller} role="group" aria-label={label} tabIndex={0}>
      <table className={styles.table} aria-label={label}>
        <thead>
          <tr>
            {header.map((title, column) => (
              <th key={column} scope="col" className={classOf(column)}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index} className={isTotal?.(index) ? "total" : undefined}>
              {row.map((cell, column) => (
                <td key={column} className={classOf(column)}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
