/** Milliseconds for one call: the median of several runs, each on a swept heap. */
export function time(job: () => unknown, runs: number): number {
  const times = Array.from({ length: runs }, () => {
    globalThis.gc?.();
    const start = performance.now();
    job();
    return performance.now() - start;
  });
  return times.sort((a, b) => a - b)[Math.floor(runs / 2)] ?? NaN;
}

export function verdict(what: string, value: number, limit: number): void {
  console.log(
    `${value <= limit ? "met   " : "MISSED"} ${what}: ${value.toPrecision(3)} (at most ${limit})`,
  );
}

export const rounded = (value: number): number => Number(value.toPrecision(3));

const SWEEP_MS = 150;

/**
 * Milliseconds of CPU time for each job, the least of several rounds. The jobs take turns, so that
 * whatever else the machine does falls on all of them alike. Sweeping the heap before each also
 * discards the compiled code of classes that have no instance left.
 */
export function cpuTimes<K extends string>(
  jobs: Record<K, () => unknown>,
  rounds: number,
  sweeps: boolean = true,
): Record<K, number> {
  const least = {} as Record<K, number>;
  for (let round = 0; round < rounds; round++) {
    for (const name of Object.keys(jobs) as K[]) {
      if (sweeps) globalThis.gc?.();
      // The collector goes on sweeping in other threads, whose time would count for the job.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, SWEEP_MS);
      const start = process.cpuUsage();
      jobs[name]();
      const { user, system } = process.cpuUsage(start);
      least[name] = Math.min(least[name] ?? Infinity, (user + system) / 1000);
    }
  }
  return least;
}

/** A ratio that must keep to its bar, and should reach its goal. */
export function rating(what: string, ratio: number, bar: number, goal: number): void {
  const grade = ratio <= goal ? "goal  " : ratio <= bar ? "bar   " : "MISSED";
  console.log(`${grade} ${what}: ${ratio.toPrecision(3)} (bar ${bar}, goal ${goal})`);
}
