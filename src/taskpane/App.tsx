import { Button, makeStyles, Spinner, Tab, TabList, tokens } from "@fluentui/react-components";
import { useEffect, useMemo, useRef, useState, type ReactNode } from "react";
import { CalculatorScreen } from "./calculator/CalculatorScreen";
import { Boundary } from "./components/Boundary";
import { Message, Screen } from "./components/layout";
import { InvoiceScreen } from "./invoices/InvoiceScreen";
import { MoreTab } from "./help/MoreTab";
import { messageOf, useAction, usePane, useStoreState, WorkbookContext } from "./pane";
import { TroubleScreen } from "./versions/TroubleScreen";
import { VersionsTab } from "./versions/VersionsTab";

const TABS = {
  Preisblätter: VersionsTab,
  Rechner: CalculatorScreen,
  Prüfung: InvoiceScreen,
  Mehr: MoreTab,
};
type TabName = keyof typeof TABS;
const TAB_NAMES = Object.keys(TABS) as TabName[];

const useStyles = makeStyles({
  tabs: { flex: "none", padding: "0 6px", borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
  main: { flex: 1, minHeight: 0 },
  panel: { height: "100%", overflowY: "auto" },
});

function Opening(): ReactNode {
  const { session } = usePane();
  const [run, busy] = useAction();
  const [failure, setFailure] = useState<string>();
  useEffect(
    () => void session.open().catch((error: unknown) => setFailure(messageOf(error))),
    [session],
  );
  if (!failure)
    return <Spinner label="Die Preisblätter werden gelesen …" style={{ padding: 24 }} />;
  return (
    <Screen title="Preisblätter nicht lesbar">
      <Message intent="error">{failure}</Message>
      <Button
        appearance="primary"
        disabledFocusable={busy}
        onClick={() => run(() => session.reload())}
      >
        Neu berechnen
      </Button>
    </Screen>
  );
}

/** A tab stays mounted once it was opened, so that nothing typed into it is lost. */
export function App(): ReactNode {
  const styles = useStyles();
  const { session } = usePane();
  const state = useStoreState();
  const [tab, setTab] = useState<TabName>("Preisblätter");
  const visited = useRef(new Set<TabName>()).current.add(tab);
  const usable = useMemo(
    () => (state && !state.trouble ? { ...state, date1904: session.context?.date1904 } : undefined),
    [state, session],
  );
  const last = useRef(usable);
  last.current = usable ?? last.current;
  return (
    <>
      <nav aria-label="Bereiche" className={styles.tabs} hidden={!usable}>
        <TabList
          size="small"
          selectedValue={tab}
          onTabSelect={(_, { value }) => setTab(value as TabName)}
        >
          {TAB_NAMES.map((name) => (
            <Tab key={name} value={name}>
              {name}
            </Tab>
          ))}
        </TabList>
      </nav>
      <main className={styles.main}>
        {!usable && (
          <div className={styles.panel}>
            {state?.trouble ? <TroubleScreen trouble={state.trouble} /> : <Opening />}
          </div>
        )}
        <WorkbookContext.Provider value={last.current}>
          {TAB_NAMES.filter((name) => last.current && visited.has(name)).map((name) => {
            const Content = TABS[name];
            return (
              <div
                key={name}
                role="tabpanel"
                aria-label={name}
                className={styles.panel}
                hidden={!usable || name !== tab}
              >
                <Boundary>
                  <Content />
                </Boundary>
              </div>
            );
          })}
        </WorkbookContext.Provider>
      </main>
    </>
  );
}
