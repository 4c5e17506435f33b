import { Unzlib } from "fflate";
import { invalid } from "../../engine/errors";
import { formatNumber } from "../../engine/german";
import { MB } from "../file";
import { failureOf, loadPdfJs } from "./library";

export interface Attachment {
  readonly filename: string;
  readonly content: Uint8Array;
}

/** Deflate packs a thousand to one at most, so a slice of this size overshoots a limit by 16 MB or less. */
const SLICE = 16_384;

/** The streams that are marked as embedded files, still packed. */
function* embeddedStreams(bytes: Uint8Array): Generator<Uint8Array> {
  const text = new TextDecoder("latin1").decode(bytes);
  for (let end = 0; ;) {
    const mark = text.indexOf("/EmbeddedFile", end);
    const keyword = mark < 0 ? -1 : text.indexOf("stream", mark);
    end = keyword < 0 ? -1 : text.indexOf("endstream", keyword + 1);
    if (end < 0) return;
    yield bytes.subarray(text.indexOf("\n", keyword) + 1, end);
    end += "endstream".length;
  }
}

/** pdf.js unpacks every attachment whole, so they are measured first without being kept. */
function unpacksBeyond(bytes: Uint8Array, limit: number): boolean {
  let size = 0;
  for (const stream of embeddedStreams(bytes)) {
    const unpacker = new Unzlib((chunk) => (size += chunk.length));
    try {
      for (let at = 0; at < stream.length && size <= limit; at += SLICE)
        unpacker.push(stream.subarray(at, at + SLICE));
    } catch {
      // Not packed this way. Whether it is damaged is for pdf.js to say.
    }
  }
  return size > limit;
}

/** The files embedded in a PDF. Together they may unpack to `limit` bytes. */
export async function attachmentsOf(bytes: Uint8Array, limit: number): Promise<Attachment[]> {
  const tooLarge = invalid(
    `Die Anhänge des PDF sind entpackt zu groß; erlaubt sind ${formatNumber(limit / MB)} MB.`,
  );
  if (unpacksBeyond(bytes, limit)) throw tooLarge;
  const { getDocument } = await loadPdfJs();
  const options = { data: new Uint8Array(bytes), isEvalSupported: false, verbosity: 0 };
  const task = getDocument(options);
  try {
    const byKey = (await (await task.promise).getAttachments()) as Record<
      string,
      Attachment
    > | null;
    // An entry can name a file without holding it.
    const files = Object.values(byKey ?? {}).filter(({ content }) => content);
    if (files.reduce((size, { content }) => size + content.length, 0) > limit) throw tooLarge;
    return files;
  } catch (error) {
    throw failureOf(error, "Bitten Sie den Absender um eine Datei ohne Kennwort.");
  } finally {
    await task.destroy();
  }
}
