import { utils, write } from "@e965/xlsx";

/** A workbook's bytes, from rows by tab. `merges` are ranges such as "A2:A3", on every tab. */
export function workbookOf(tabs, bookType = "xlsx", merges = []) {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(tabs)) {
    const sheet = utils.aoa_to_sheet(structuredClone(rows));
    utils.book_append_sheet(book, { ...sheet, "!merges": merges.map(utils.decode_range) }, name);
  }
  return new Uint8Array(write(book, { type: "buffer", bookType, bookSST: true }));
}
