import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { useAction, usePane } from "../pane";

export function RecalculateButton(): ReactNode {
  const { session } = usePane();
  const [run, busy] = useAction();
  return (
    <Button disabledFocusable={busy} onClick={() => run(() => session.reload())}>
      Neu berechnen
    </Button>
  );
}
