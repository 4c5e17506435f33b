import { useEffect, useState } from "react";
import { messageOf, usePane } from "../pane";

/** Lets a burst of events pass, such as the arrow keys running down a column. */
const LEAST_REST_MS = 120;

export interface Watched<T> {
  /** Undefined until the first reading has ended, and after one has failed. */
  readonly value?: T;
  readonly failure?: string;
}

/** Reads something from the workbook, and again whenever cells or, if wanted, the selection change. */
export function useWatched<T>(read: () => Promise<T>, followsSelection: boolean): Watched<T> {
  const { session, notify } = usePane();
  const [watched, setWatched] = useState<Watched<T>>({});
  useEffect(() => {
    let [isOpen, isReading, isDue] = [true, false, false];
    const refresh = async (): Promise<void> => {
      isDue = true;
      if (isReading) return;
      isReading = true;
      while (isDue && isOpen) {
        isDue = false;
        const start = performance.now();
        const next = await read().then(
          (value) => ({ value }),
          (error: unknown) => ({ failure: messageOf(error) }),
        );
        if (isOpen) setWatched(next);
        // Resting as long as the reading took leaves half of the time to Excel.
        const rest = Math.max(LEAST_REST_MS, performance.now() - start);
        await new Promise((resolve) => setTimeout(resolve, rest));
      }
      isReading = false;
    };
    const watching = session.host
      .watch((change) => void ((followsSelection || change === "contents") && refresh()))
      .catch((error: unknown) => {
        const text = `Excel meldet keine Änderungen (${messageOf(error)}). Wählen Sie „Neu berechnen“, um die Anzeige zu erneuern.`;
        notify({ intent: "warning", text });
      });
    void watching.then(refresh);
    return () => {
      isOpen = false;
      // A handler that stays behind only calls `refresh`, which has ended.
      watching.then((stop) => stop?.()).catch(() => undefined);
    };
  }, [read, followsSelection, session, notify]);
  return watched;
}
