import { cpSync, existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { invalid } from "../engine/errors";
import { quote } from "../engine/german";
import { COMPANY_SHEETS_FILE } from "../workbook/provided";
import { EXIT } from "./exit";
import { withFile, write } from "./io";
import { ADDIN_FOLDER, hostFiles } from "./webFiles";

function baseOf(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== "https:" || url.search || url.hash || url.username) {
    throw invalid(
      `--url ${quote(text)}: Nennen Sie die HTTPS-Adresse des Ordners, etwa https://intranet.example/netz.`,
    );
  }
  return new URL(url.origin + url.pathname.replace(/\/?$/, "/"));
}

/** Writes over an earlier site, whose scripts stay for the clients that still have its page cached. */
export function site(folder: string, flags: { url: string; sheets?: string[] }): number {
  const base = baseOf(flags.url);
  const files = hostFiles(base, flags.sheets);
  const present = existsSync(folder) ? withFile(folder, () => readdirSync(folder)) : [];
  if (present.length > 0 && !present.includes(COMPANY_SHEETS_FILE)) {
    throw invalid(`${folder} enthält andere Dateien. Wählen Sie einen leeren Ordner.`);
  }
  withFile(folder, () => cpSync(ADDIN_FOLDER, folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) write(path.join(folder, name), content);
  console.log(`Veröffentlichen Sie den Inhalt von ${folder} unter ${base.href}`);
  console.log(
    `und laden Sie ${path.join(folder, "manifest.xml")} im Microsoft 365 Admin Center hoch.`,
  );
  return EXIT.ok;
}
