import {
  createContext,
  useCallback,
  useContext,
  useState,
  useSyncExternalStore,
  type ReactNode,
} from "react";
import type { FunctionContext } from "../functions/definition";
import type { Session } from "../functions/session";
import type { StoreState } from "../workbook/store/state";
import type { Tally } from "../workbook/tally";

export interface Notice {
  readonly intent: "success" | "info" | "warning" | "error";
  readonly text: string;
  readonly action?: { readonly label: string; readonly run: () => Promise<unknown> };
}

export interface Confirmation {
  readonly title: string;
  readonly text: ReactNode;
  readonly confirmLabel: string;
}

/** What every screen can use. */
export interface Pane {
  readonly session: Session;
  /** What the user has started and is waiting for. */
  readonly tasks: Tally;
  notify(notice?: Notice): void;
  /** Shows a dialog until it answers. */
  ask<T>(dialog: (answer: (value: T) => void) => ReactNode): Promise<T>;
  /** office.js makes the browser's own `confirm` throw. */
  confirm(question: Confirmation): Promise<boolean>;
}

export const PaneContext = createContext<Pane | undefined>(undefined);

export function usePane(): Pane {
  const pane = useContext(PaneContext);
  if (!pane) throw new Error("usePane needs a PaneContext.");
  return pane;
}

export function useStoreState(): StoreState | undefined {
  const { store } = usePane().session;
  return useSyncExternalStore(store.subscribe, () => store.state);
}

/** The store's state with the functions' context. App shows the screens only while there is one. */
export const WorkbookContext = createContext<(StoreState & FunctionContext) | undefined>(undefined);

export function useWorkbook(): StoreState & FunctionContext {
  const workbook = useContext(WorkbookContext);
  if (!workbook) throw new Error("useWorkbook needs a WorkbookContext.");
  return workbook;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A task gives the text to show on success, a whole notice, or nothing. */
export type Task = () => Promise<string | Notice | void>;

/** Runs tasks and reports how they end. */
export function useAction(): [run: (task: Task) => void, busy: boolean] {
  const { notify, tasks } = usePane();
  const [busy, setBusy] = useState(false);
  const run = useCallback(
    (task: Task): void => {
      setBusy(true);
      notify();
      tasks
        .during(task())
        .then(
          (outcome) =>
            outcome &&
            notify(typeof outcome === "string" ? { intent: "success", text: outcome } : outcome),
        )
        .catch((error: unknown) => {
          const isCancelled = error instanceof Error && error.name === "AbortError";
          notify(
            isCancelled
              ? { intent: "info", text: "Abgebrochen." }
              : { intent: "error", text: messageOf(error) },
          );
        })
        .finally(() => setBusy(false));
    },
    [notify, tasks],
  );
  return [run, busy];
}
