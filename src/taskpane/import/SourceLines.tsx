import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";

const MAX_SHOWN = 300;

const useStyles = makeStyles({
  lines: {
    margin: 0,
    padding: "6px 8px",
    maxHeight: "190px",
    overflow: "auto",
    flex: "none",
    fontFamily: tokens.fontFamilyMonospace,
    fontSize: tokens.fontSizeBase100,
    lineHeight: tokens.lineHeightBase200,
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground3,
  },
  number: { color: tokens.colorNeutralForeground3, userSelect: "none" },
});

export function SourceLines({
  lines,
  indexes,
}: {
  lines: readonly (readonly string[])[];
  indexes: readonly number[];
}): ReactNode {
  const styles = useStyles();
  const shown = [...new Set(indexes)].filter((index) => lines[index]?.length).sort((a, b) => a - b);
  if (shown.length === 0) return null;
  return (
    <pre className={styles.lines} role="group" aria-label="Zeilen der Quelle" tabIndex={0}>
      {shown.slice(0, MAX_SHOWN).map((index) => (
        <div key={index}>
          <span className={styles.number}>{String(index + 1).padStart(3)} </span>
          {lines[index]?.join(" │ ")}
        </div>
      ))}
      {shown.length > MAX_SHOWN && "…"}
    </pre>
  );
}
