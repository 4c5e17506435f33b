/** `Excel.run` that waits while a cell is being edited, instead of failing. */
export function run<T>(batch: (context: Excel.RequestContext) => Promise<T>): Promise<T> {
  return Excel.run({ delayForCellEdit: true }, batch);
}

/** Splits a job so that no request nears the 5 MB that Excel on the web allows. */
export function batchesOf<T>(items: readonly T[], size: number): { start: number; items: T[] }[] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) => ({
    start: index * size,
    items: items.slice(index * size, (index + 1) * size),
  }));
}
