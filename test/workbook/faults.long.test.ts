import { readSettings, writeSettings } from "../../src/workbook/store/settings";
import { memoryHost } from "../support/memoryHost";
import { FIRST, open, reopen, THIRD, withTwoVersions } from "../support/workbook";

describe("a fault at any step of a write", () => {
  const CHANGES = {
    "the first write": [
      () => open(),
      ({ store }) => store.add([FIRST]),
      ["#N/A", "#N/A", "#N/A"],
      [1, 1, "#N/A"],
    ],
    adding: [withTwoVersions, ({ store }) => store.add([THIRD]), [2, 1, "#N/A"], [2, 1, 3]],
    "a new default": [
      withTwoVersions,
      ({ store, version }) => store.setDefault(version("talwerk-2024")),
      [2, 1, "#N/A"],
      [1, 1, "#N/A"],
    ],
    removing: [
      withTwoVersions,
      ({ store, version }) => store.remove(version("talwerk-2024")),
      [2, 1, "#N/A"],
      [2, "#N/A", "#N/A"],
    ],
  };
  const FAULTS = {
    "one call fails": (step) => (call) => call === step && "before",
    "one call fails after taking effect": (step) => (call) => call === step && "after",
    "one call writes rubbish": (step) => (call) => call === step && "garble",
    "the connection is lost": (step) => (call) => call >= step && "before",
  };
  const pricesIn = async ({ price }) =>
    Promise.all(
      [null, 2024, 2026].map(
        async (year) => (await price("talwerk", year)).code ?? price("talwerk", year),
      ),
    );

  describe.each(Object.keys(CHANGES))("of %s", (name) => {
    const [setUp, change, before, after] = CHANGES[name];

    test.each(Object.keys(FAULTS))(
      "where %s leaves the old state or the new, and says which",
      async (kind) => {
        const start = await setUp();
        const dryRun = await reopen(start);
        dryRun.host.calls.length = 0;
        await change(dryRun);
        expect(dryRun.host.calls.length).toBeGreaterThan(8);
        for (let step = 1; step <= dryRun.host.calls.length; step++) {
          const book = await reopen(start);
          Object.assign(book.host, { calls: [], fault: FAULTS[kind](step) });
          const error = await change(book).then(
            () => undefined,
            ({ message }) => message,
          );
          book.host.fault = () => undefined;
          const reopened = await reopen(book);
          const prices = await pricesIn(reopened);
          if (error) expect(error).toMatch(/fehlgeschlagen|nicht lesen/);
          expect(
            error?.includes("bisherige Stand") ? [before] : error ? [before, after] : [after],
          ).toContainEqual(prices);
          expect(await pricesIn(book)).toEqual(prices);
          expect(await reopened.price("enm")).toBe(308.57);
        }
      },
    );
  });

  test("of the invoice check's settings keeps the old ones", async () => {
    const host = memoryHost();
    await writeSettings(host, { senders: { a: "enm" } });
    host.fault = (_, name) => name === "addPart" && "before";
    await expect(writeSettings(host, { senders: {} })).rejects.toThrow("nicht speichern");
    expect(await readSettings(host)).toEqual([{ senders: { a: "enm" } }]);
  });
});
