import { once } from "node:events";
import { createWriteStream, openSync, renameSync, rmSync } from "node:fs";
import { finished } from "node:stream/promises";
import { withFile } from "./io";

/**
 * Writes the pieces to a file, or without a path to standard output. The file appears under its name
 * only when it is complete and `isWanted` says so; until then an older one stays as it is.
 */
export async function writeReport(
  path: string | undefined,
  pieces: Iterable<string | Uint8Array>,
  isWanted: () => boolean,
): Promise<void> {
  const part = `${path}.teil`;
  const file = path
    ? createWriteStream("", { fd: withFile(path, () => openSync(part, "w")) })
    : undefined;
  const stream = file ?? process.stdout;
  try {
    for (const piece of pieces) if (!stream.write(piece)) await once(stream, "drain");
    if (!path || !file) return;
    await finished(file.end());
    if (isWanted()) withFile(path, () => renameSync(part, path));
  } finally {
    file?.destroy();
    if (file) rmSync(part, { force: true });
  }
}
