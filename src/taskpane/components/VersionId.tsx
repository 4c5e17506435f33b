import { makeStyles } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { splitAtYear } from "../../engine/sheet/identity";

/** So many characters fit into the narrowest pane. Kept whole, they are also read out as one word. */
const ALWAYS_FITS = 30;

const useStyles = makeStyles({
  whole: { display: "flex", maxWidth: "100%", whiteSpace: "nowrap" },
  operator: { overflow: "hidden", textOverflow: "ellipsis" },
  rest: { flex: "none", maxWidth: "85%", overflow: "hidden", textOverflow: "ellipsis" },
});

/** An id on one line. Where it is too long, the operator's part gives way, never the year. */
export function VersionId({ id }: { id: string }): ReactNode {
  const styles = useStyles();
  if (id.length <= ALWAYS_FITS) return <span>{id}</span>;
  const [operator, rest] = splitAtYear(id);
  return (
    <span className={styles.whole} title={id}>
      <span className={styles.operator}>{operator}</span>
      <span className={styles.rest}>{rest}</span>
    </span>
  );
}
