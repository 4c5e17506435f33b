import { FluentProvider, makeStyles } from "@fluentui/react-components";
import { useEffect, useMemo, useState, type ReactNode } from "react";
import type { Session } from "../functions/session";
import { Tally } from "../workbook/tally";
import { App } from "./App";
import { ConfirmDialog } from "./components/ConfirmDialog";
import { NoticeBar } from "./components/NoticeBar";
import { WaitingBar } from "./components/WaitingBar";
import { deliverThrough } from "./files";
import { PaneContext, type Notice, type Pane } from "./pane";
import { useTheme } from "./theme";

const useStyles = makeStyles({
  page: {
    height: "100%",
    display: "flex",
    flexDirection: "column",
    overflow: "hidden",
    "& [hidden]": { display: "none" },
  },
});

/** The theme, the notice and the dialog around all screens. */
export function Shell({ session }: { session: Session }): ReactNode {
  const styles = useStyles();
  const { theme, isDark } = useTheme(session.host);
  const [notice, setNotice] = useState<Notice>();
  const [dialog, setDialog] = useState<ReactNode>();
  const pane = useMemo((): Pane => {
    const ask: Pane["ask"] = (render) =>
      new Promise((answer) =>
        setDialog(
          render((value) => {
            setDialog(undefined);
            answer(value);
          }),
        ),
      );
    return {
      session,
      tasks: new Tally(),
      notify: setNotice,
      ask,
      confirm: (question) => ask((answer) => <ConfirmDialog {...question} answer={answer} />),
    };
  }, [session]);
  useEffect(() => deliverThrough(pane), [pane]);
  return (
    <FluentProvider
      theme={theme}
      style={{ height: "100%", colorScheme: isDark ? "dark" : "light" }}
    >
      <PaneContext.Provider value={pane}>
        <div className={styles.page}>
          <App />
          <WaitingBar />
          <NoticeBar notice={notice} />
        </div>
        {dialog}
      </PaneContext.Provider>
    </FluentProvider>
  );
}
