/** What a script can tell from the exit code. */
export const EXIT = { ok: 0, findings: 1, failure: 2 } as const;
