import { makeStyles } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { splitAtYear } from "../../engine/sheet/identity";

const useStyles = makeStyles({
  whole: { display: "flex", maxWidth: "100%", whiteSpace: "nowrap" },
  operator: { overflow: "hidden", textOverflow: "ellipsis" },
  rest: { flex: "none", maxWidth: "85%", overflow: "hidden", textOverflow: "ellipsis" },
});

/** An id on one line. Where it is too long, the operator's part gives way, never the year. */
export function VersionId({ id }: { id: string }): ReactNode {
  const styles = useStyles();
  const [operator, rest] = splitAtYear(id);
  return (
    <span className={styles.whole} title={id}>
      <span className={styles.operator}>{operator}</span>
      <span className={styles.rest}>{rest}</span>
    </span>
  );
}
