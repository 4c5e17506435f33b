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
