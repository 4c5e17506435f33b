import { checksumOf } from "../../engine/sheet/checksum";
import { PARTS_PER_REQUEST, type PartStorage, type XmlPart } from "../host";

/** The same in every format, so that an older release notices what a newer one wrote. */
export const NAMESPACE = "urn:netzentgelt:preisblaetter";

/** The highest that is read. Raising it needs a stored workbook of the old format as a fixture. */
const STORE_FORMAT = 2;

/** Parts should stay well under 1 MB, where Office on the web has been seen to fail. */
const MAX_PART_LENGTH = 900_000;

/** A failure of the store, with a German message that says what is and is not saved. */
export class StoreError extends Error {}

export interface Envelope {
  readonly partId: string;
  /** The root element's name. */
  readonly kind: string;
  readonly state: "intact" | "damaged" | "newer";
  /** Of the content; for a part that is not intact, of its text. */
  readonly checksum: string;
  readonly data?: object;
}

const ENTITIES: Readonly<Record<string, string>> = {
  quot: '"',
  apos: "'",
  amp: "&",
  lt: "<",
  gt: ">",
};

/** The content is JSON in which nothing is special to XML, so that no serialiser can change it. */
export function wrap(
  kind: string,
  data: object,
  namespace: string = NAMESPACE,
  format: number = 1,
): string {
  const json = JSON.stringify(data).replace(
    /[^ -~]|[<>&]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  if (json.length > MAX_PART_LENGTH) {
    throw new StoreError(
      "Die Daten sind zu groß für die Arbeitsmappe (über 900 kB in einem Teil). Nichts wurde geändert.",
    );
  }
  return `<${kind} xmlns="${namespace}" format="${format}" checksum="${checksumOf(data)}">${json}</${kind}>`;
}

function parseContent(text: string): object | undefined {
  try {
    const data: unknown = JSON.parse(
      text.replace(/&(\w+);/g, (all, name: string) => ENTITIES[name] ?? all),
    );
    return typeof data === "object" && data !== null && checksumOf(data) ? data : undefined;
  } catch {
    return undefined;
  }
}

export function unwrap({ id: partId, xml }: XmlPart): Envelope {
  const [, kind = "", attributes = "", content = ""] =
    /<(?:\w+:)?(\w+)\s([^<>]*)>([^<]*)/.exec(xml) ?? [];
  const attribute = (name: string): string | undefined =>
    new RegExp(`\\b${name}=["']([^"']*)`).exec(attributes)?.[1];
  const format = Number(attribute("format"));
  const data = format >= 1 && format <= STORE_FORMAT ? parseContent(content) : undefined;
  if (data && checksumOf(data) === attribute("checksum")) {
    return { partId, kind, state: "intact", checksum: checksumOf(data), data };
  }
  return {
    partId,
    kind,
    state: format > STORE_FORMAT ? "newer" : "damaged",
    checksum: checksumOf({ content }),
  };
}

/** Deletes what is no longer needed. A part that stays behind does no harm, so failure is ignored. */
export async function discard(storage: PartStorage, partIds: readonly string[]): Promise<void> {
  for (const id of partIds) await storage.deletePart(id).catch(() => undefined);
}

/** Each request is a round trip to Excel, so parts share one, up to the size that a single part may have. */
function requestsOf(texts: readonly string[]): string[][] {
  const requests: string[][] = [];
  let length = 0;
  for (const xml of texts) {
    const last = requests.at(-1);
    const fits = last && last.length < PARTS_PER_REQUEST && length + xml.length <= MAX_PART_LENGTH;
    if (fits) last.push(xml);
    else requests.push([xml]);
    length = (fits ? length : 0) + xml.length;
  }
  return requests;
}

function isReadBack(xml: string, part?: XmlPart): boolean {
  const read = part && unwrap(part);
  return read?.state === "intact" && xml.includes(` checksum="${read.checksum}">`);
}

/** Adds parts and reads them back. `written` learns their ids even if that fails. */
export async function writeVerified(
  storage: PartStorage,
  texts: readonly string[],
  written: string[],
): Promise<void> {
  for (const request of requestsOf(texts)) {
    const ids = await storage.addParts(request);
    written.push(...ids);
    const parts = await storage.readParts(ids);
    if (!request.every((xml, index) => isReadBack(xml, parts[index]))) {
      throw new Error("Das Gespeicherte ließ sich nicht unverändert zurücklesen");
    }
  }
}

export function reasonOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).replace(/\.$/, "");
}
