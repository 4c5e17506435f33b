// A web page in one file, which SAP and Excel save as "MHTML" or under the name .xls.
import { invalid } from "../engine/errors";
import { decodeText } from "../input/encoding";

export function isWebArchive(start: string): boolean {
  return (
    /^[\w-]+:/.test(start) &&
    /^MIME-Version:/im.test(start) &&
    /^Content-Type:\s*(multipart\/related|text\/html)/im.test(start.split(/\r?\n\r?\n/, 1)[0] ?? "")
  );
}

function fromBinary(binary: string): string {
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return decodeText(bytes);
}

function decoded(body: string, headers: string): string {
  const encoding = /^Content-Transfer-Encoding:\s*(\S+)/im.exec(headers)?.[1]?.toLowerCase();
  if (encoding === "quoted-printable") {
    const binary = body
      .replace(/=\r?\n/g, "")
      .replace(/=([0-9A-F]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
    return /[^\0-\xff]/.test(binary) ? binary : fromBinary(binary);
  }
  if (encoding !== "base64") return body;
  try {
    return fromBinary(atob(body.replace(/\s/g, "")));
  } catch {
    throw invalid("Die MHTML-Datei ist beschädigt. Exportieren Sie sie erneut.");
  }
}

/** The HTML of all its pages, one after the other. */
export function pagesOf(archive: string): string {
  const boundary = /boundary="?([^"\r\n;]+)/i.exec(archive.slice(0, 4096))?.[1];
  const pages = (boundary ? archive.split(`\n--${boundary}`) : [archive]).flatMap((part) => {
    const gap = part.search(/\r?\n\r?\n/);
    const headers = part.slice(0, Math.max(gap, 0));
    return /^Content-Type:\s*text\/html/im.test(headers) ? decoded(part.slice(gap), headers) : [];
  });
  if (pages.length === 0) throw invalid("Die MHTML-Datei enthält keine Seite.");
  return pages.join("\n");
}
