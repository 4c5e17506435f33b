import type { Work } from "../engine/work";

const SLICE_MS = 40;

/** Lets other events run. A timer would do, but a hidden pane's timers fire only once a second. */
export function pause(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

export interface SliceOptions {
  readonly onProgress?: (share: number) => void;
  /** Aborting rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** Runs work in short slices: Excel restarts an add-in that does not respond for five seconds. */
export async function inSlices<T>(
  work: Work<T>,
  { onProgress, signal }: SliceOptions = {},
): Promise<T> {
  let deadline = performance.now() + SLICE_MS;
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() < deadline) continue;
    onProgress?.(step.value);
    await pause();
    signal?.throwIfAborted();
    deadline = performance.now() + SLICE_MS;
  }
}
