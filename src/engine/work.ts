import { ChargeError } from "./errors";

/** A long calculation that yields now and then, with the share done so far (0 to 1). */
export type Work<T> = Generator<number, T, void>;

/** Runs the work to its end without a pause. */
export function finish<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Like `attempt`: gives a ChargeError instead of throwing it. */
export function* attemptWork<T>(work: Work<T>): Work<T | ChargeError> {
  try {
    return yield* work;
  } catch (error) {
    if (error instanceof ChargeError) return error;
    throw error;
  }
}
