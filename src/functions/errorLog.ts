import { ChargeError, type ErrorCode } from "../engine/errors";
import type { Result } from "./definition";

export interface LoggedError {
  readonly name: string;
  readonly code: ErrorCode;
  readonly message: string;
}

const MAX_ERRORS = 30;
const NOTIFY_MS = 200;

/** The latest formula errors, for cells that the pane cannot work out again. */
export class ErrorLog {
  /** Newest first. Replaced, never changed. */
  entries: readonly LoggedError[] = [];
  private readonly latest = new Map<string, LoggedError>();
  private readonly listeners = new Set<() => void>();
  private timer?: ReturnType<typeof setTimeout>;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Notes an error, or the first errors in a spill. */
  note(name: string, outcome: Result | ChargeError): void {
    if (typeof outcome !== "object") return;
    let room = MAX_ERRORS;
    for (const row of outcome instanceof ChargeError ? [[outcome]] : outcome) {
      for (const cell of row) {
        if (!(cell instanceof ChargeError)) continue;
        this.add(name, cell);
        if (--room === 0) return;
      }
    }
  }

  clear(): void {
    this.latest.clear();
    this.publish();
  }

  private add(name: string, { code, message }: ChargeError): void {
    const key = `${name} ${message}`;
    this.latest.delete(key);
    this.latest.set(key, { name, code, message });
    if (this.latest.size > MAX_ERRORS) this.latest.delete(this.latest.keys().next().value ?? key);
    this.timer ??= setTimeout(() => this.publish(), NOTIFY_MS);
  }

  private publish(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.entries = [...this.latest.values()].reverse();
    for (const listener of this.listeners) listener();
  }
}
