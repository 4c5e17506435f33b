import { makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { BAR_COLORS } from "../../formats/spreadsheet/looks";

const useStyles = makeStyles({
  table: {
    ...typographyStyles.caption1,
    width: "100%",
    borderCollapse: "collapse",
    "& td": { padding: "1px 3px", whiteSpace: "nowrap" },
  },
  track: { width: "100%" },
  bar: { height: "12px", minWidth: "1px", borderRadius: tokens.borderRadiusSmall },
  amount: { textAlign: "right", fontVariantNumeric: "tabular-nums" },
});

export interface Bar {
  readonly label: string;
  readonly text: string;
  /** Where it begins and ends. Neither is negative. */
  readonly from: number;
  readonly to: number;
  readonly kind: keyof typeof BAR_COLORS;
}

/** A table of amounts with a bar in each row, which reads well in a narrow pane. */
export function Bars({ label, bars }: { label: string; bars: readonly Bar[] }): ReactNode {
  const styles = useStyles();
  const most = Math.max(...bars.flatMap(({ from, to }) => [from, to])) || 1;
  const percent = (value: number): string => `${(100 * Math.max(0, value)) / most}%`;
  return (
    <table className={styles.table} aria-label={label}>
      <tbody>
        {bars.map(({ label: name, text, from, to, kind }, index) => (
          <tr key={index}>
            <td>{name}</td>
            <td className={styles.track}>
              <div
                className={styles.bar}
                style={{
                  marginLeft: percent(Math.min(from, to)),
                  width: percent(Math.abs(to - from)),
                  background: BAR_COLORS[kind],
                }}
              />
            </td>
            <td className={styles.amount}>{text}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
