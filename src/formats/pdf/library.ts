import type { getResolvedPDFJS } from "unpdf";
import { ChargeError, invalid } from "../../engine/errors";

/** pdf.js trims its buffers with this method, which Node 20 and older web views lack. */
function provideBufferTransfer(): void {
  if ("transferToFixedLength" in ArrayBuffer.prototype) return;
  Object.defineProperty(ArrayBuffer.prototype, "transferToFixedLength", {
    configurable: true,
    writable: true,
    value(this: ArrayBuffer, length: number = this.byteLength): ArrayBuffer {
      const copy = new Uint8Array(length);
      copy.set(new Uint8Array(this, 0, Math.min(length, this.byteLength)));
      return copy.buffer;
    },
  });
}

export async function loadPdfJs(): ReturnType<typeof getResolvedPDFJS> {
  provideBufferTransfer();
  return (await import("unpdf")).getResolvedPDFJS();
}

/** What to throw for an error of pdf.js. The way out of an encrypted file depends on what is wanted from it. */
export function failureOf(error: unknown, ifEncrypted: string): unknown {
  const { name } = error as Error;
  if (error instanceof ChargeError || name === "AbortError") return error;
  return invalid(
    name === "PasswordException"
      ? `Das PDF ist verschlüsselt. ${ifEncrypted}`
      : "Das PDF ist beschädigt oder unvollständig. Laden Sie es erneut herunter.",
  );
}
