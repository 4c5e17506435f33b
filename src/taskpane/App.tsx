import { Button, makeStyles, Spinner } from "@fluentui/react-components";
import { useEffect, useMemo, useRef, useState, type ReactNode } from "react";
import { Boundary } from "./components/Boundary";
import { Message, Screen } from "./components/layout";
import { TabBar } from "./components/TabBar";
import { messageOf, useAction, usePane, useStoreState, WorkbookContext } from "./pane";
import { TABS, type Page } from "./tabs";
import { TroubleScreen } from "./versions/TroubleScreen";

const useStyles = makeStyles({
  main: { flex: 1, minHeight: 0 },
  panel: { height: "100%", overflowY: "auto" },
});

function Opening(): ReactNode {
  const { session, tasks } = usePane();
  const [run, busy] = useAction();
  const [failure, setFailure] = useState<string>();
  useEffect(
    () => void tasks.during(session.open()).catch((error: unknown) => setFailure(messageOf(error))),
    [session, tasks],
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

function PageContent({ Content, title }: Page): ReactNode {
  return (
    <Boundary>
      {title ? (
        <Screen title={title}>
          <Content />
        </Screen>
      ) : (
        <Content />
      )}
    </Boundary>
  );
}

/** A page that is not live stays mounted once it was opened, so that nothing typed into it is lost. */
export function App(): ReactNode {
  const styles = useStyles();
  const { session } = usePane();
  const state = useStoreState();
  const [tab, setTab] = useState(TABS[0]);
  const [lastPages, setLastPages] = useState<Readonly<Record<string, Page>>>({});
  const page = lastPages[tab.name] ?? tab.pages[0];
  const visited = useRef(new Set<Page>()).current.add(page);
  const usable = useMemo(
    () => (state && !state.trouble ? { ...state, date1904: session.context?.date1904 } : undefined),
    [state, session],
  );
  const last = useRef(usable);
  last.current = usable ?? last.current;
  return (
    <>
      {usable && <TabBar label="Bereiche" items={TABS} selected={tab} onSelect={setTab} />}
      {usable && tab.pages.length > 1 && (
        <TabBar
          isMinor
          label={`Seiten unter ${tab.name}`}
          items={tab.pages}
          selected={page}
          onSelect={(next) => setLastPages({ ...lastPages, [tab.name]: next })}
        />
      )}
      <main className={styles.main}>
        {!usable && (
          <div className={styles.panel}>
            {state?.trouble ? <TroubleScreen trouble={state.trouble} /> : <Opening />}
          </div>
        )}
        <WorkbookContext.Provider value={last.current}>
          {[...visited]
            .filter((one) => last.current && (!one.isLive || (usable && one === page)))
            .map((one) => (
              <div
                key={one.name}
                role="tabpanel"
                aria-label={one.name}
                className={styles.panel}
                hidden={!usable || one !== page}
              >
                <PageContent {...one} />
              </div>
            ))}
        </WorkbookContext.Provider>
      </main>
    </>
  );
}
