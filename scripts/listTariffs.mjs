// Bundlers and tsc cannot import a folder, so each build writes the list of its files.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";

export function listTariffs(root) {
  const names = readdirSync(path.join(root, "tariffs"))
    .filter((name) => name.endsWith(".json") && !name.endsWith(".schema.json"))
    .sort();
  const text = [
    "// Written by the build from the files in tariffs/.",
    ...names.map((name, index) => `import sheet${index} from "../../tariffs/${name}";`),
    "",
    "// prettier-ignore",
    `export const TARIFF_FILES: readonly unknown[] = [${names.map((_, index) => `sheet${index}`).join(", ")}];`,
    "",
  ].join("\n");
  const file = path.join(root, "src/builtIn/files.ts");
  if (readFileSync(file, "utf8") !== text) writeFileSync(file, text);
}
