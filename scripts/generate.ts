import { writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import { generatedFiles } from "./generated";

async function main(): Promise<void> {
  for (const [filepath, content] of Object.entries(generatedFiles())) {
    writeFileSync(
      filepath,
      await format(content, { ...(await resolveConfig(filepath)), filepath }),
    );
  }
}

void main();
