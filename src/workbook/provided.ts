import { builtInPriceSheets } from "../builtIn";
import { requireSheets } from "../engine/sheet/parse";
import type { Addition } from "./store/directory";

/** Lies beside the page. `netzentgelt site --sheets` fills it. */
const COMPANY_SHEETS_FILE = "company-sheets.json";

let loaded: readonly Addition[] | undefined;

/** The sheets that come with the add-in: the built-in ones, then the company's. */
export async function providedSheets(): Promise<readonly Addition[]> {
  if (loaded) return loaded;
  const response = await fetch(COMPANY_SHEETS_FILE, { cache: "no-cache" });
  if (!response.ok) throw new Error(`${COMPANY_SHEETS_FILE}: HTTP ${response.status}`);
  const company = requireSheets((await response.json()) as unknown[]);
  loaded = [
    ...builtInPriceSheets.map((sheet): Addition => ({ sheet, origin: { kind: "builtIn" } })),
    ...company.map((sheet): Addition => ({ sheet, origin: { kind: "company" } })),
  ];
  return loaded;
}
