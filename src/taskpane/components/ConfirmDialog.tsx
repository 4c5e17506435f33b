import {
  Button,
  Dialog,
  DialogActions,
  DialogBody,
  DialogContent,
  DialogSurface,
  DialogTitle,
} from "@fluentui/react-components";
import { useEffect, useState, type ReactNode } from "react";
import type { Confirmation } from "../pane";

export interface PendingConfirmation extends Confirmation {
  readonly answer: (isConfirmed: boolean) => void;
}

export function ConfirmDialog({
  title,
  text,
  confirmLabel,
  answer,
}: PendingConfirmation): ReactNode {
  const [opener] = useState(document.activeElement);
  useEffect(() => () => (opener instanceof HTMLElement ? opener.focus() : undefined), [opener]);
  return (
    <Dialog open modalType="alert" onOpenChange={() => answer(false)}>
      <DialogSurface>
        <DialogBody>
          <DialogTitle>{title}</DialogTitle>
          <DialogContent>{text}</DialogContent>
          <DialogActions>
            <Button onClick={() => answer(false)}>Abbrechen</Button>
            <Button appearance="primary" onClick={() => answer(true)}>
              {confirmLabel}
            </Button>
          </DialogActions>
        </DialogBody>
      </DialogSurface>
    </Dialog>
  );
}
