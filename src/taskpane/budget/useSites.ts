import { useCallback, useEffect, useState } from "react";
import type { ChargeError } from "../../engine/errors";
import { attemptWork, type Work } from "../../engine/work";
import { inSlices } from "../../workbook/pause";
import { useWatched } from "../formulas/useWatched";
import { messageOf, usePane } from "../pane";
import { findSites, type SiteSource } from "./source";

export interface WatchedSites {
  /** Null if the workbook has no site table. Undefined while that is not known. */
  readonly source?: SiteSource | null;
  readonly failure?: string;
  /** For a change that raises no event, such as a new name. */
  refresh(): void;
}

/** The workbook's site table, as it changes. It stays the same object while its cells do. */
export function useSites(): WatchedSites {
  const { host } = usePane().session;
  const [last, setLast] = useState<{ key?: string; source?: SiteSource | null }>({});
  const read = useCallback(async () => {
    const source = (await findSites(host)) ?? null;
    const key = JSON.stringify(source);
    return (key === last.key ? last : Object.assign(last, { key, source })).source;
  }, [host, last]);
  const { value, failure } = useWatched(read, false);
  return { source: value, failure, refresh: () => setLast({}) };
}

/** Runs work in slices whenever it changes. The last result stays until there is a new one. */
export function useWork<T>(start: (() => Work<T>) | undefined): T | ChargeError | undefined {
  const { notify } = usePane();
  const [result, setResult] = useState<T | ChargeError>();
  useEffect(() => {
    if (!start) return setResult(undefined);
    const stop = new AbortController();
    inSlices(attemptWork(start()), { signal: stop.signal }).then(
      (value) => stop.signal.aborted || setResult(value),
      (error: unknown) =>
        stop.signal.aborted || notify({ intent: "error", text: messageOf(error) }),
    );
    return () => stop.abort();
  }, [start, notify]);
  return result;
}
