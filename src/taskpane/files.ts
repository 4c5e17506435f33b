import { checkFileSize } from "../formats/file";

/** The size is checked before the file is read. */
export async function bytesOf(file: File, limit: number): Promise<Uint8Array> {
  checkFileSize(file.size, limit);
  return new Uint8Array(await file.arrayBuffer());
}

const REVOKE_MS = 60_000;

export function download(name: string, content: string | Uint8Array): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(
    new Blob([content as BlobPart], { type: "application/octet-stream" }),
  );
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), REVOKE_MS);
}

export async function copyText(text: string): Promise<string> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    throw new Error(
      "Die Zwischenablage ist hier gesperrt. Markieren Sie den Text und kopieren Sie ihn mit Strg+C.",
    );
  }
  return "In die Zwischenablage kopiert.";
}
