import { builtInPriceSheets } from "../../src";
import { createCatalog } from "../../src/engine/catalog";
import { finish } from "../../src/engine/work";
import { checkFiles, readInvoiceFile } from "../../src/invoices/sources/files";
import { openProfileFiles, readProfiles } from "../../src/formats/profileFiles";
import { NO_SETTINGS } from "../../src/input/invoices/settings";

const catalog = createCatalog(builtInPriceSheets);
const bytesOf = (file) => new Uint8Array(Buffer.from(file));

/** The results of one file, and the account of each of its tables. */
export async function checkWithAccounts(file, more = {}) {
  const accounts = [];
  const files = [await readInvoiceFile(bytesOf(file), "datei")];
  const results = [...checkFiles(files, { ...NO_SETTINGS, ...more }, { catalog }, accounts)];
  return { results: results.filter(Boolean), accounts: accounts.map(({ account }) => account) };
}

export async function checkFile(file, more) {
  return (await checkWithAccounts(file, more)).results;
}

export async function profilesIn(...files) {
  return finish(readProfiles(await openProfileFiles(files.map(bytesOf))));
}
