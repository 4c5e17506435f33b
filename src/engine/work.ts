/** A long calculation that yields now and then, with the share done so far (0 to 1). */
export type Work<T> = Generator<number, T, void>;

/** Runs the work to its end without a pause. */
export function finish<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
