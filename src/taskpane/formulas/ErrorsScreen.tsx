import { Button } from "@fluentui/react-components";
import { useSyncExternalStore, type ReactNode } from "react";
import { Hint, Message } from "../components/layout";
import { useAction, usePane } from "../pane";

const GERMAN_CODES = { "#N/A": "#NV", "#VALUE!": "#WERT!" } as const;

export function ErrorsScreen(): ReactNode {
  const { session } = usePane();
  const [run, busy] = useAction();
  const entries = useSyncExternalStore(session.errors.subscribe, () => session.errors.entries);
  return (
    <>
      <Hint>
        #WERT! heißt: Ein Argument ist falsch. #NV heißt: Das Preisblatt hat diesen Preis nicht.
        Hier stehen die letzten Fehler, die neuesten zuerst.
      </Hint>
      <Button disabledFocusable={busy} onClick={() => run(() => session.reload())}>
        Liste leeren und neu berechnen
      </Button>
      {entries.length === 0 && (
        <Message intent="success">
          Seit der letzten Neuberechnung gab es keinen Formelfehler.
        </Message>
      )}
      {entries.map(({ name, code, message, count }) => (
        <Message key={name + message} intent="warning">
          <strong>
            {GERMAN_CODES[code]} in {name}
            {count > 1 && " (mehrfach)"}
          </strong>
          <div>{message}</div>
        </Message>
      ))}
    </>
  );
}
