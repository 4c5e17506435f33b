import { builtInPriceSheets } from "../../src";
import { createCatalog } from "../../src/engine/catalog";
import { finish } from "../../src/engine/work";
import { checkSources, readInvoiceFile } from "../../src/formats/invoiceFiles";
import { openProfileFiles, readProfiles } from "../../src/formats/profileFiles";
import { NO_SETTINGS } from "../../src/input/invoices/settings";

const catalog = createCatalog(builtInPriceSheets);
const bytesOf = (file) => new Uint8Array(Buffer.from(file));

export async function checkFile(file, more = {}) {
  const settings = { ...NO_SETTINGS, ...more };
  const sources = await readInvoiceFile(bytesOf(file), "datei", settings);
  return [...checkSources(sources, settings, { catalog })].filter(Boolean);
}

export async function profilesIn(...files) {
  return finish(readProfiles(await openProfileFiles(files.map(bytesOf))));
}
