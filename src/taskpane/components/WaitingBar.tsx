import { MessageBar, MessageBarBody } from "@fluentui/react-components";
import { useSyncExternalStore, type ReactNode } from "react";
import { usePane } from "../pane";

/** Excel answers no request while a cell is being edited. That matters only if the user waits for one. */
export function WaitingBar(): ReactNode {
  const { tasks, session } = usePane();
  const { overdueRequests } = session.host;
  const isAwaited = useSyncExternalStore(tasks.subscribe, tasks.hasAny);
  const isOverdue = useSyncExternalStore(overdueRequests.subscribe, overdueRequests.hasAny);
  return (
    <div aria-live="polite" style={{ flex: "none" }}>
      {isAwaited && isOverdue && (
        <MessageBar intent="warning" layout="multiline" shape="square">
          <MessageBarBody style={{ paddingBottom: 8 }}>
            Excel antwortet noch nicht. Beenden Sie die Eingabe in der Zelle, falls Sie gerade eine
            bearbeiten.
          </MessageBarBody>
        </MessageBar>
      )}
    </div>
  );
}
