import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils";
import { memoByObject } from "../memo";
import type { PriceSheet } from "./schema";

/** SHA-256 of the text's UTF-8 bytes, in hex. */
export function checksumOfText(text: string): string {
  return bytesToHex(sha256(utf8ToBytes(text)));
}

function withSortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Identifies a version's content, whatever the order of its keys and the layout of its file. */
export const checksumOf = memoByObject((sheet: PriceSheet): string =>
  checksumOfText(JSON.stringify({ ...sheet, $schema: undefined }, withSortedKeys)),
);
