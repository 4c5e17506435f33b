import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils";
import { memoByObject } from "../memo";

/** SHA-256 of the text's UTF-8 bytes, in hex. */
function checksumOfText(text: string): string {
  return bytesToHex(sha256(utf8ToBytes(text)));
}

function withSortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Identifies a sheet's content, whatever the order of its keys and the layout of its file. */
export const checksumOf = memoByObject((data: object): string =>
  checksumOfText(JSON.stringify({ ...data, $schema: undefined }, withSortedKeys)),
);
