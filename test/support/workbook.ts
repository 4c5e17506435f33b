import { builtInPriceSheets } from "../../src/builtIn";
import { FUNCTIONS } from "../../src/functions/registry";
import { Session } from "../../src/functions/session";
import { memoryHost } from "./memoryHost";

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
