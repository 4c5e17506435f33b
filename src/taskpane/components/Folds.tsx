import {
  Accordion,
  AccordionHeader,
  AccordionItem,
  AccordionPanel,
  makeStyles,
  tokens,
} from "@fluentui/react-components";
import type { ReactNode } from "react";
import { Stack } from "./layout";

const useStyles = makeStyles({
  item: { borderTop: `1px solid ${tokens.colorNeutralStroke2}` },
  button: {
    paddingLeft: 0,
    minHeight: "36px",
    fontWeight: tokens.fontWeightSemibold,
    textAlign: "left",
  },
  panel: { margin: "0 0 12px" },
});

/** Sections that open and close. */
export function Folds({
  open = [],
  children,
}: {
  open?: string[];
  children: ReactNode;
}): ReactNode {
  return (
    <Accordion multiple collapsible defaultOpenItems={open}>
      {children}
    </Accordion>
  );
}

export function Fold({
  title,
  remark,
  children,
}: {
  title: string;
  remark?: string;
  children: ReactNode;
}): ReactNode {
  const styles = useStyles();
  return (
    <AccordionItem value={title} className={styles.item}>
      <AccordionHeader as="h2" button={{ className: styles.button }}>
        {remark ? `${title} (${remark})` : title}
      </AccordionHeader>
      <AccordionPanel className={styles.panel}>
        <Stack>{children}</Stack>
      </AccordionPanel>
    </AccordionItem>
  );
}
