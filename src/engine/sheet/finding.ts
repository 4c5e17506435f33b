/** Where a value stands in a sheet, such as ["tables", "slp", "tiers", 2, "price"]. */
export type SheetPath = readonly (string | number)[];

/** What the sheet check found. A sheet with an error is never loaded. */
export interface Finding {
  readonly severity: "error" | "warning";
  /** The kind of finding, for programs: "gap", "example", "jump" and so on. */
  readonly code: string;
  readonly message: string;
  readonly path: SheetPath;
}

export function error(code: string, path: SheetPath, message: string): Finding {
  return { severity: "error", code, message, path };
}

export function warning(code: string, path: SheetPath, message: string): Finding {
  return { severity: "warning", code, message, path };
}

export function hasErrors(findings: readonly Finding[]): boolean {
  return findings.some(({ severity }) => severity === "error");
}
