import { Tally } from "../tally";

/** Excel does not say that it holds a request back, so one that takes this long counts as held. */
const OVERDUE_MS = 2_000;

export const overdueRequests = new Tally();

/** `Excel.run` that waits while a cell is being edited, instead of failing. */
export function run<T>(batch: (context: Excel.RequestContext) => Promise<T>): Promise<T> {
  const request = Excel.run({ delayForCellEdit: true }, batch);
  const timer = setTimeout(
    () => void overdueRequests.during(request.catch(() => undefined)),
    OVERDUE_MS,
  );
  return request.finally(() => clearTimeout(timer));
}

const TOO_LARGE = ["RequestPayloadSizeLimitExceeded", "ResponsePayloadSizeLimitExceeded"];

/**
 * Does a job on `count` items in pieces of at most `size`. A piece that passes the 5 MB that Excel
 * on the web allows is halved and tried again.
 */
export async function inPieces(
  count: number,
  size: number,
  job: (context: Excel.RequestContext, start: number, end: number) => Promise<void>,
): Promise<void> {
  for (let [start, step] = [0, size]; start < count;) {
    const end = Math.min(count, start + step);
    try {
      await run((context) => job(context, start, end));
      start = end;
    } catch (error) {
      const isTooLarge = TOO_LARGE.includes((error as OfficeExtension.Error).code);
      if (!isTooLarge || end - start === 1) throw error;
      step = Math.ceil((end - start) / 2);
    }
  }
}
