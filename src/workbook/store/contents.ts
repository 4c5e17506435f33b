import type { Finding } from "../../engine/sheet/finding";
import { parseSheet } from "../../engine/sheet/parse";
import type { PriceSheet } from "../../engine/sheet/schema";
import type { Work } from "../../engine/work";
import type { PartStorage, XmlPart } from "../host";
import { inSlices } from "../pause";
import { directorySchema, type Directory } from "./directory";
import { NAMESPACE, unwrap, type Envelope } from "./envelope";

export const SHEET_PART = "preisblatt";
export const DIRECTORY_PART = "verzeichnis";

export interface CheckedSheet {
  readonly sheet: PriceSheet;
  readonly findings: readonly Finding[];
}

export interface StoredPart extends Omit<Envelope, "data">, Partial<CheckedSheet> {
  readonly directory?: Directory;
}

/** What the workbook holds. */
export interface Contents {
  readonly parts: readonly StoredPart[];
  /** The directories that no other supersedes. Exactly one, intact, in a healthy store. */
  readonly heads: readonly StoredPart[];
  readonly marked: boolean;
}

function decode(part: XmlPart): StoredPart {
  const { data, ...envelope } = unwrap(part);
  if (!data) return envelope;
  if (envelope.kind === DIRECTORY_PART) {
    const directory = directorySchema.safeParse(data).data;
    return directory ? { ...envelope, directory } : { ...envelope, state: "damaged" };
  }
  const { sheet, findings } = parseSheet(data);
  if (sheet) return { ...envelope, sheet, findings };
  return { ...envelope, state: findings[0]?.code === "newer-format" ? "newer" : "damaged" };
}

function* decodeAll(parts: readonly XmlPart[]): Work<StoredPart[]> {
  const decoded: StoredPart[] = [];
  for (const part of parts) yield decoded.push(decode(part)) / parts.length;
  return decoded;
}

/** Sheets never change in place, so those of `known` that are intact are not read again. */
export async function readContents(storage: PartStorage, known?: Contents): Promise<Contents> {
  // The mark is a second guard only; a host that cannot give it must not stop every formula.
  const [ids, marked] = await Promise.all([
    storage.listParts(NAMESPACE),
    storage.isMarked().catch(() => false),
  ]);
  const present = new Set(ids);
  const kept = (known?.parts ?? []).filter(({ sheet, partId }) => sheet && present.delete(partId));
  const parts = [...kept, ...(await inSlices(decodeAll(await storage.readParts([...present]))))];
  const superseded = new Set(parts.flatMap(({ directory }) => directory?.replaces ?? []));
  // What is not recognisably a sheet may have been a directory.
  const heads = parts.filter(
    ({ kind, checksum }) => kind !== SHEET_PART && !superseded.has(checksum),
  );
  return {
    parts,
    marked,
    heads: [...new Map(heads.map((head) => [head.checksum, head])).values()],
  };
}

/** Equal as long as nobody has changed what the workbook uses. */
export function fingerprintOf({ heads }: Contents): string {
  return heads
    .map(({ checksum }) => checksum)
    .sort()
    .join();
}
