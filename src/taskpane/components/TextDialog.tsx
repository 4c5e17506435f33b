import {
  Button,
  Dialog,
  DialogActions,
  DialogBody,
  DialogContent,
  DialogSurface,
  DialogTitle,
  Textarea,
} from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import { toClipboard } from "../clipboard";
import { Hint, Stack } from "./layout";
import { useFocusReturn } from "./useFocusReturn";

interface TextDialogProps {
  readonly title: string;
  readonly advice: string;
  readonly text: string;
  readonly onClose: () => void;
}

const BY_HAND = "Klicken Sie in den Text und kopieren Sie ihn mit Strg+C, am Mac mit Befehl+C.";

/** Shows a text that could not be handed over in another way, for the user to copy. */
export function TextDialog({ title, advice, text, onClose }: TextDialogProps): ReactNode {
  const [isCopied, setCopied] = useState<boolean>();
  useFocusReturn();
  return (
    <Dialog open onOpenChange={onClose}>
      <DialogSurface style={{ padding: 16, overflowWrap: "anywhere" }}>
        <DialogBody>
          <DialogTitle>{title}</DialogTitle>
          <DialogContent>
            <Stack>
              {advice}
              <Textarea
                aria-label="Text zum Kopieren"
                readOnly
                rows={8}
                value={text}
                onFocus={({ target }) => target.select()}
              />
              <div role="status">
                {isCopied !== undefined && (
                  <Hint>{isCopied ? "In die Zwischenablage kopiert." : BY_HAND}</Hint>
                )}
              </div>
            </Stack>
          </DialogContent>
          <DialogActions>
            <Button onClick={onClose}>Schließen</Button>
            <Button appearance="primary" onClick={() => void toClipboard(text).then(setCopied)}>
              Text kopieren
            </Button>
          </DialogActions>
        </DialogBody>
      </DialogSurface>
    </Dialog>
  );
}
