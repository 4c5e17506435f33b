import {
  Button,
  Dialog,
  DialogActions,
  DialogBody,
  DialogContent,
  DialogSurface,
  DialogTitle,
} from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Confirmation } from "../pane";
import { useFocusReturn } from "./useFocusReturn";

interface ConfirmDialogProps extends Confirmation {
  readonly answer: (isConfirmed: boolean) => void;
  /** What the text says is being worked out, so it cannot be confirmed yet. */
  readonly isBusy?: boolean;
}

export function ConfirmDialog({
  title,
  text,
  confirmLabel,
  answer,
  isBusy,
}: ConfirmDialogProps): ReactNode {
  useFocusReturn();
  return (
    <Dialog open modalType="alert" onOpenChange={() => answer(false)}>
      <DialogSurface style={{ padding: 16, overflowWrap: "break-word" }}>
        <DialogBody>
          <DialogTitle>{title}</DialogTitle>
          <DialogContent>{text}</DialogContent>
          <DialogActions>
            <Button onClick={() => answer(false)}>Abbrechen</Button>
            <Button appearance="primary" disabledFocusable={isBusy} onClick={() => answer(true)}>
              {confirmLabel}
            </Button>
          </DialogActions>
        </DialogBody>
      </DialogSurface>
    </Dialog>
  );
}
