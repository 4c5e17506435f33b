import { Button, Field, ProgressBar } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import type { SliceOptions } from "../../workbook/pause";
import { useAction, type Task } from "../pane";
import { Stack } from "./layout";

export interface Job {
  start(task: (options: Required<SliceOptions>) => ReturnType<Task>): void;
  readonly busy: boolean;
  /** The progress bar with its cancel button, while the job runs. */
  readonly progress: ReactNode;
}

/** A long task with progress, which the user can cancel. */
export function useJob(label: string): Job {
  const [run, busy] = useAction();
  const [share, setShare] = useState<number>();
  const [controller, setController] = useState<AbortController>();
  return {
    busy,
    start(task) {
      controller?.abort();
      const next = new AbortController();
      setController(next);
      setShare(undefined);
      run(() => task({ onProgress: setShare, signal: next.signal }));
    },
    progress: busy && (
      <Stack>
        <Field label={label}>
          <ProgressBar value={share} thickness="large" />
        </Field>
        <Button onClick={() => controller?.abort()}>Abbrechen</Button>
      </Stack>
    ),
  };
}
