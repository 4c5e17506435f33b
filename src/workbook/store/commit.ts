import type { PartStorage } from "../host";
import { DIRECTORY_PART, SHEET_PART, type Contents } from "./contents";
import { formatOf, type Directory } from "./directory";
import { discard, NAMESPACE, wrap, writeVerified } from "./envelope";
import type { StoreState } from "./state";

/**
 * Writes a change so that a failure at any step leaves the old state or the new, never a mixture:
 * first the new sheets, then the directory that commits them, and only then is anything deleted.
 * Damaged parts are superseded but kept.
 */
export async function commit(
  storage: PartStorage,
  contents: Contents,
  directory: Directory,
  sheets: StoreState["sheets"],
  removed?: string,
): Promise<void> {
  const present = new Set(
    contents.parts.filter(({ sheet }) => sheet).map(({ checksum }) => checksum),
  );
  const older = contents.parts.filter(({ kind }) => kind !== SHEET_PART);
  const newSheets = directory.entries.flatMap(({ checksum }) =>
    present.has(checksum) ? [] : (sheets.get(checksum)?.sheet ?? []),
  );
  const next: Directory = {
    ...directory,
    revision: Math.max(0, ...older.map((part) => part.directory?.revision ?? 0)) + 1,
    replaces: older.map(({ checksum }) => checksum),
  };
  const sheetTexts = newSheets.map((sheet) => wrap(SHEET_PART, sheet));
  const directoryText = wrap(DIRECTORY_PART, next, NAMESPACE, formatOf(next));

  const written: string[] = [];
  try {
    await writeVerified(storage, sheetTexts, written);
    await writeVerified(storage, [directoryText], written);
  } catch (error) {
    // The directory goes first. If it will not go, the sheets that it names must stay.
    const last = written.length > newSheets.length ? written.pop() : undefined;
    if (last) await storage.deletePart(last);
    if (last || written.length < newSheets.length) await discard(storage, written);
    throw error;
  }
  const obsolete = contents.parts.filter(
    (part) => part.directory ?? (part.sheet && part.checksum === removed),
  );
  await discard(
    storage,
    obsolete.map(({ partId }) => partId),
  );
  if (!contents.marked) await storage.mark();
}
