import {
  Button,
  makeStyles,
  MessageBar,
  MessageBarBody,
  tokens,
  typographyStyles,
  type MessageBarIntent,
} from "@fluentui/react-components";
import { ArrowLeftRegular } from "@fluentui/react-icons/svg/arrow-left";
import { useEffect, useRef, type ReactNode } from "react";

const column = { display: "flex", flexDirection: "column", minWidth: 0 } as const;

const useStyles = makeStyles({
  screen: {
    ...column,
    gap: "12px",
    padding: "12px",
    minHeight: "100%",
    boxSizing: "border-box",
    overflowWrap: "break-word",
  },
  head: { display: "flex", alignItems: "center", gap: "4px" },
  title: { ...typographyStyles.subtitle2, margin: 0, flex: 1, minWidth: 0, outline: "none" },
  section: { ...column, gap: "8px" },
  heading: { ...typographyStyles.body1Strong, margin: "4px 0 0" },
  row: { display: "flex", flexWrap: "wrap", gap: "8px", alignItems: "center" },
  fields: {
    display: "grid",
    gridTemplateColumns: "repeat(auto-fit, minmax(130px, 1fr))",
    gap: "8px",
    alignItems: "start",
    "& .fui-Input, & .fui-Select, & select": { minWidth: 0, width: "100%" },
    "& .fui-Field": { gridTemplateColumns: "minmax(0, 1fr)" },
  },
  hint: { ...typographyStyles.caption1, color: tokens.colorNeutralForeground3, margin: 0 },
  message: {
    flex: "none",
    overflowWrap: "anywhere",
    "& .fui-MessageBar__bottomReflowSpacer": { marginBottom: "6px" },
  },
  code: {
    fontFamily: tokens.fontFamilyMonospace,
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    padding: "6px 8px",
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground3,
    overflowWrap: "anywhere",
  },
});

interface Children {
  readonly children: ReactNode;
}

interface ScreenProps extends Children {
  readonly title: string;
  readonly onBack?: () => void;
  readonly actions?: ReactNode;
}

/** A new screen takes the focus, unless the user is somewhere else, such as in the tabs or the grid. */
export function Screen({ title, onBack, actions, children }: ScreenProps): ReactNode {
  const styles = useStyles();
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    heading.current?.closest("[role=tabpanel]")?.scrollTo(0, 0);
    if (document.hasFocus() && document.activeElement === document.body) heading.current?.focus();
  }, [title]);
  return (
    <div className={styles.screen}>
      <div className={styles.head}>
        {onBack && (
          <Button
            appearance="subtle"
            icon={<ArrowLeftRegular />}
            aria-label="Zurück"
            title="Zurück"
            onClick={onBack}
          />
        )}
        <h1 ref={heading} tabIndex={-1} className={styles.title}>
          {title}
        </h1>
        {actions}
      </div>
      {children}
    </div>
  );
}

export function Section({ title, children }: Children & { readonly title: string }): ReactNode {
  const styles = useStyles();
  return (
    <section className={styles.section}>
      <h2 className={styles.heading}>{title}</h2>
      {children}
    </section>
  );
}

export function Stack({ children }: Children): ReactNode {
  return <div className={useStyles().section}>{children}</div>;
}

export function Row({ children }: Children): ReactNode {
  return <div className={useStyles().row}>{children}</div>;
}

/** As many columns as fit. */
export function Fields({ children }: Children): ReactNode {
  return <div className={useStyles().fields}>{children}</div>;
}

export function Hint({ children }: Children): ReactNode {
  return <p className={useStyles().hint}>{children}</p>;
}

export function Code({ children }: Children): ReactNode {
  return <code className={useStyles().code}>{children}</code>;
}

export function Message({
  intent,
  children,
}: Children & { readonly intent: MessageBarIntent }): ReactNode {
  return (
    <MessageBar intent={intent} layout="multiline" className={useStyles().message}>
      <MessageBarBody>{children}</MessageBarBody>
    </MessageBar>
  );
}
