/** Counts what is under way, in the form that React's `useSyncExternalStore` takes. */
export class Tally {
  private count = 0;
  private readonly listeners = new Set<() => void>();

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  readonly hasAny = (): boolean => this.count > 0;

  /** Counts the promise until it settles. */
  during<T>(promise: Promise<T>): Promise<T> {
    this.add(1);
    return promise.finally(() => this.add(-1));
  }

  private add(change: number): void {
    this.count += change;
    for (const listener of this.listeners) listener();
  }
}
