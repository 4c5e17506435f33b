import type { PartStorage } from "../host";
import { discard, reasonOf, StoreError, unwrap, wrap, writeVerified } from "./envelope";

const SETTINGS_NAMESPACE = "urn:netzentgelt:rechnungspruefung";

interface Stored {
  readonly revision: number;
  readonly settings: unknown;
}

async function readStored(
  storage: PartStorage,
): Promise<{ ids: string[]; stored: Stored[]; unreadable?: string }> {
  const parts = (await storage.readParts(await storage.listParts(SETTINGS_NAMESPACE))).map(unwrap);
  const intact = parts.filter(({ data }) => data);
  return {
    ids: intact.map(({ partId }) => partId),
    stored: intact.map(({ data }) => data as Stored).sort((a, b) => a.revision - b.revision),
    unreadable: parts.some(({ state }) => state === "newer")
      ? "newer"
      : parts.length > 0 && intact.length === 0
        ? "damaged"
        : undefined,
  };
}

const NEWER =
  "Die Zuordnungen der Rechnungsprüfung stammen aus einer neueren Version. Aktualisieren Sie das Add-in.";

/** What the invoice check remembers: the latest revision, or several if co-authors wrote at once. */
export async function readSettings(storage: PartStorage): Promise<unknown[]> {
  const { stored, unreadable } = await readStored(storage);
  if (unreadable === "newer") throw new StoreError(NEWER);
  if (unreadable)
    throw new StoreError(
      "Die gespeicherten Zuordnungen der Rechnungsprüfung sind beschädigt. Legen Sie sie neu an.",
    );
  return stored
    .filter(({ revision }) => revision === stored.at(-1)?.revision)
    .map(({ settings }) => settings);
}

/** The old settings are deleted only after the new have been read back. */
export async function writeSettings(storage: PartStorage, settings: object): Promise<void> {
  const { ids, stored, unreadable } = await readStored(storage);
  if (unreadable === "newer") throw new StoreError(NEWER);
  const xml = wrap(
    "zuordnungen",
    { revision: (stored.at(-1)?.revision ?? 0) + 1, settings },
    SETTINGS_NAMESPACE,
  );
  const written: string[] = [];
  try {
    await writeVerified(storage, [xml], written);
  } catch (error) {
    await discard(storage, written);
    throw new StoreError(
      `Die Zuordnung ließ sich nicht speichern (${reasonOf(error)}). Versuchen Sie es erneut.`,
    );
  }
  await discard(storage, ids);
}
