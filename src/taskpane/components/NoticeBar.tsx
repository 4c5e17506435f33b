import { Button, MessageBar, MessageBarActions, MessageBarBody } from "@fluentui/react-components";
import { DismissRegular } from "@fluentui/react-icons/svg/dismiss";
import { useEffect, type ReactNode } from "react";
import { useAction, usePane, type Notice } from "../pane";

const FADE_MS = 8000;

/** Errors, and notices with something to undo, stay until they are closed or replaced. */
export function NoticeBar({ notice }: { notice?: Notice }): ReactNode {
  const { notify } = usePane();
  const [run] = useAction();
  const { action } = notice ?? {};
  useEffect(() => {
    const timer =
      notice?.intent === "success" && !action ? setTimeout(() => notify(), FADE_MS) : undefined;
    return () => clearTimeout(timer);
  }, [notice, action, notify]);
  return (
    <div
      role="status"
      style={{ flex: "none", maxHeight: "40%", overflowY: "auto", overflowWrap: "anywhere" }}
    >
      {notice && (
        <MessageBar intent={notice.intent} layout="multiline" shape="square">
          <MessageBarBody>{notice.text}</MessageBarBody>
          <MessageBarActions
            containerAction={
              <Button
                appearance="transparent"
                size="small"
                icon={<DismissRegular />}
                aria-label="Meldung schließen"
                onClick={() => notify()}
              />
            }
          >
            {action && (
              <Button size="small" onClick={() => run(async () => void (await action.run()))}>
                {action.label}
              </Button>
            )}
          </MessageBarActions>
        </MessageBar>
      )}
    </div>
  );
}
