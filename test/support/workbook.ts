import { builtInPriceSheets } from "../../src/builtIn";
import { FUNCTIONS } from "../../src/functions/registry";
import { Session } from "../../src/functions/session";
import { memoryHost } from "./memoryHost";
import { flatTalwerk } from "./sheets";

export const added = (sheet, kind = "file") => ({ sheet, origin: { kind } });
export const BUILT_IN = builtInPriceSheets.map((sheet) => added(sheet, "builtIn"));

/** A session on a workbook in memory. `price` asks for 25.000 kWh at enm, and for 0 kWh elsewhere. */
export async function open(host = memoryHost(), provided = BUILT_IN) {
  const session = new Session(host, async () => provided);
  const price = (op, stichtag) =>
    session.answer(FUNCTIONS.NETZENTGELT_SLP, [op, op === "enm" ? 25_000 : 0, stichtag]);
  await session.open();
  const { store } = session;
  return {
    host,
    session,
    store,
    price,
    version: (id) => store.state.versions.find((one) => one.id === id),
  };
}

export const reopen = ({ host }, provided) => open(memoryHost(host.saved), provided);

// At 0 kWh, each version's Grundpreis tells which one was used.
export const [FIRST, SECOND, THIRD] = [2024, 2025, 2026].map((year) =>
  added(flatTalwerk(year, String(year - 2023), "1")),
);

export async function withTwoVersions() {
  const book = await open();
  await book.store.add([FIRST, SECOND]);
  await book.store.setDefault(book.version("talwerk-2025"));
  return book;
}
