import { readFileSync } from "node:fs";
import path from "node:path";
import { isBuiltIn } from "../builtIn";
import { readSheets } from "./io";

/** This file runs from dist/lib/src/cli. */
const DIST = path.resolve(__dirname, "../../..");
export const ADDIN_FOLDER = path.join(DIST, "addin");
export const PLAYGROUND_FOLDER = path.join(DIST, "playground");

const DEVELOPMENT_URL = "https://localhost:3000/";

/** The files that differ from one host to the next, by name. `base` ends with a slash. */
export function hostFiles(base: URL, sheetFiles?: readonly string[]): Record<string, string> {
  const company = readSheets(sheetFiles).filter((sheet) => !isBuiltIn(sheet));
  const manifest = readFileSync(path.join(ADDIN_FOLDER, "manifest.xml"), "utf8");
  return {
    "manifest.xml": manifest.replaceAll(DEVELOPMENT_URL, () => base.href.replaceAll("&", "&amp;")),
    "company-sheets.json": JSON.stringify(company),
  };
}
