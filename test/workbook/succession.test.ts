import fc from "fast-check";
import { builtInPriceSheets } from "../../src/builtIn";
import { copyOf } from "../../src/engine/sheet/copy";
import { FUNCTIONS } from "../../src/functions/registry";
import { planSuccession } from "../../src/workbook/store/succession";
import storedFormat1 from "../fixtures/workbook-format-1.json";
import storedFormat2 from "../fixtures/workbook-format-2.json";
import { memoryHost } from "../support/memoryHost";
import { failure, records } from "../support/outcome";
import { flatTalwerk } from "../support/sheets";
import { added, open, reopen } from "../support/workbook";

// At 0 kWh, each version's Grundpreis tells which one was used.
const version = (id, fixed, changes = {}, kind = "import") =>
  added(flatTalwerk(2025, String(fixed), "1", { id, ...changes }), kind);
const PROVISIONAL = version("vorlaeufig", 1, { status: "vorläufig" });
const FINAL = version("final", 2);
const ESTIMATE = version("schaetzung", 3, { status: "vorläufig" }, "copy");
const NEXT_YEAR = version("folgejahr", 4, { validFrom: "2026-01-01" });
const { operator } = FINAL.sheet;

const save = ({ store }, additions, decisions) =>
  store.carryOut(planSuccession(store.state, additions, decisions));
async function bookWith(...additions) {
  const book = await open();
  for (const addition of additions) await save(book, [addition]);
  return book;
}
const prices = async ({ price }, ...calls) => {
  const results = await Promise.all(calls.map((call) => price(...call)));
  return results.map((result) => result.code ?? result);
};
const UNDATED = ["talwerk"];
const DATED = ["talwerk", 2025];
const formatOf = ({ host }) =>
  /<verzeichnis[^>]*format="(\d)"/.exec(Object.values(host.saved.parts).join())[1];

describe("a second sheet for the same days", () => {
  test.each([
    ["a final one replaces the provisional", PROVISIONAL, FINAL, 2],
    ["a provisional one stands aside for the final", FINAL, PROVISIONAL, 2],
    ["the later of two final ones replaces the earlier", FINAL, version("neu", 9), 9],
    ["the operator's replaces an estimate", ESTIMATE, PROVISIONAL, 1],
    ["an estimate stands aside for the operator's", PROVISIONAL, ESTIMATE, 1],
  ])("%s, with and without a date", async (_, first, second, expected) => {
    const book = await reopen(await bookWith(first, second));
    expect(await prices(book, UNDATED, DATED)).toEqual([expected, expected]);
    for (const { sheet } of [first, second])
      expect(await book.price(sheet.id)).toBe(Number(sheet.tables.slp.tiers[0].fixed));
  });

  test("is settled as the user says", async () => {
    const book = await bookWith(PROVISIONAL);
    await save(book, [FINAL], { settlements: new Map([["final", "aside"]]) });
    expect(await prices(book, UNDATED, DATED, ["final"])).toEqual([1, 1, 2]);
  });

  test("in one batch is settled whatever the order", async () => {
    const book = await open();
    await save(book, [ESTIMATE, FINAL, PROVISIONAL]);
    expect(await prices(book, UNDATED, DATED)).toEqual([2, 2]);
  });

  test("that begins in July shares the year", async () => {
    const book = await bookWith(FINAL, version("juli", 7, { validFrom: "2025-07-01" }));
    expect(await prices(book, DATED, ["talwerk", "1.7.2025"], UNDATED)).toEqual([2, 7, 2]);
  });

  test("that was joined from another replaces it", async () => {
    const source = { title: "Messung", basedOn: "final" };
    const book = await bookWith(FINAL, version("mit-messung", 5, { status: "vorläufig", source }));
    expect(await prices(book, UNDATED, DATED)).toEqual([5, 5]);
  });

  test("of the user replaces a built-in one that gives way, but an estimate does not", async () => {
    const bayern = builtInPriceSheets.find(({ id }) => id === "energienetze-bayern-2026");
    const changes = { operator: bayern.operator, validFrom: "2026-01-01", status: "vorläufig" };
    const { state } = (await open()).store;
    const proposal = (kind) =>
      planSuccession(state, [version("eigen", 1, changes, kind)]).overlaps[0].chosen;
    expect([proposal("import"), proposal("copy")]).toEqual(["replace", "aside"]);
  });

  test("never leaves a day on which two versions tie, whatever is chosen", async () => {
    const step = fc.record({
      validFrom: fc.constantFrom("2025-01-01", "2025-04-01", "2025-07-01"),
      validTo: fc.constantFrom("2025-09-30", "2025-12-31", "2026-12-31"),
      status: fc.constantFrom("vorläufig", "endgültig"),
      kind: fc.constantFrom("import", "copy"),
      choice: fc.constantFrom("replace", "beside", "aside"),
    });
    const property = fc.asyncProperty(fc.array(step, { minLength: 2 }), async (steps) => {
      const book = await open(memoryHost(), []);
      for (const [index, { kind, choice, ...changes }] of steps.entries()) {
        const settlements = new Map([[`v${index}`, choice]]);
        await save(book, [version(`v${index}`, index, changes, kind)], { settlements });
      }
      const counting = book.store.state.catalog.choose("talwerk").versions;
      const ranks = counting.map(({ validFrom, status }) => `${validFrom} ${status}`);
      expect(new Set(ranks).size).toBe(ranks.length);
      expect(typeof (await book.price("talwerk"))).toBe("number");
    });
    await fc.assert(property, { numRuns: 60 });
  });
});

describe("a correction", () => {
  const corrected = (changes) => ({
    sheet: { ...copyOf(FINAL.sheet, "correction"), id: "korrigiert", ...changes },
    origin: { kind: "correction", detail: "final" },
  });

  test("of the year takes the old version out of its days, and PREISBLAETTER says so", async () => {
    const book = await bookWith(FINAL, corrected({ validFrom: "2026-01-01" }));
    expect(await book.price(...DATED)).toEqual(failure("#N/A", "final ist ersetzt"));
    expect(await prices(book, ["talwerk", 2026], ["final"])).toEqual([2, 2]);
    expect(records(await book.session.answer(FUNCTIONS.PREISBLAETTER, []))).toContainEqual(
      expect.objectContaining({
        Fassung: "final",
        Standard: "nein",
        "Ersetzt durch": "korrigiert",
      }),
    );
  });

  test("of the operator leaves the old name without prices", async () => {
    const book = await bookWith(FINAL, corrected({ operator: { id: "berg", name: "Berg" } }));
    expect(await prices(book, UNDATED, DATED, ["berg"])).toEqual(["#N/A", "#N/A", 2]);
  });
});

describe("a superseded version", () => {
  test("does not come back when its successor is removed, but when the user asks for it", async () => {
    const book = await bookWith(PROVISIONAL, FINAL);
    await book.store.remove(book.version("final"));
    expect(await prices(book, UNDATED, DATED)).toEqual(["#N/A", "#N/A"]);
    await save(book, [PROVISIONAL], { insists: true });
    expect(await prices(book, UNDATED, DATED)).toEqual([1, 1]);
  });

  test("is still recognised by the invoice check as the cause", async () => {
    const { session } = await bookWith(PROVISIONAL, FINAL);
    const invoices = [
      ["Netzbetreiber", "kWh", "Netto"],
      ["talwerk", 1000, 11],
    ];
    expect(records(await session.answer(FUNCTIONS.RECHNUNGSPRUEFUNG, [invoices]))).toMatchObject([
      { Soll: 12, Ursache: expect.stringMatching(/vorläufig/i) },
    ]);
  });

  test("can replace its successor", async () => {
    const book = await bookWith(PROVISIONAL, FINAL);
    await save(book, [PROVISIONAL], { insists: true });
    expect(await prices(book, UNDATED, DATED, ["final"])).toEqual([1, 1, 2]);
  });

  test("stays superseded when it is removed and restored, or loaded again", async () => {
    const book = await bookWith(version("alt", 1), FINAL);
    const old = book.version("alt");
    await book.store.remove(old);
    await book.store.restore(old);
    await save(book, [version("alt", 1)]);
    expect([book.version("alt").supersededBy, await book.price(...DATED)]).toEqual(["final", 2]);
  });
});

test("next year's sheet becomes the default only if the user says so", async () => {
  const [kept, moved] = [await bookWith(FINAL, NEXT_YEAR), await bookWith(FINAL)];
  await save(moved, [NEXT_YEAR], { movesDefaults: true });
  expect([await kept.price(...UNDATED), await moved.price(...UNDATED)]).toEqual([2, 4]);
});

test("a plan is not stored once the workbook has changed", async () => {
  const book = await bookWith(PROVISIONAL);
  const plan = planSuccession(book.store.state, [FINAL]);
  await save(book, [NEXT_YEAR]);
  await expect(book.store.carryOut(plan)).rejects.toThrow("nicht gespeichert");
  expect(await prices(book, DATED, ["talwerk", 2026])).toEqual([1, 4]);
});

describe("a name of the user's", () => {
  test("finds the operator in all its versions, until it is removed", async () => {
    const book = await bookWith(FINAL);
    await book.store.addName(operator, "Werk 3");
    await save(book, [NEXT_YEAR]);
    const again = await reopen(book);
    expect(await prices(again, ["werk3"], ["Werk 3", 2026])).toEqual([2, 4]);
    await again.store.removeName(operator, "Werk 3");
    expect(await prices(again, ["Werk 3"])).toEqual(["#N/A"]);
  });

  test.each([
    ["Mittelrhein", "steht schon für Energienetze Mittelrhein"],
    ["SW Wolfenbüttel", "steht schon für Stadtwerke Wolfenbüttel"],
    ["enm-2017", "steht schon für enm-2017"],
    ["???", "nicht eindeutig"],
    ["x".repeat(101), "100 Zeichen"],
  ])("%s is refused", async (name, message) => {
    const book = await bookWith(FINAL);
    await expect(book.store.addName(operator, name)).rejects.toThrow(message);
  });

  test("settles a short name that fits two operators", async () => {
    const rival = version("gas-2025", 8, { operator: { id: "gas", name: "Gasnetz Ahr" } });
    const own = version("sw-2025", 9, { operator: { id: "sw", name: "Stadtwerke Ahr" } });
    const book = await bookWith(rival, own);
    expect(planSuccession((await bookWith(rival)).store.state, [own]).lostNames).toEqual(["Ahr"]);
    expect(planSuccession((await bookWith(FINAL)).store.state, [NEXT_YEAR, own]).lostNames).toEqual(
      [],
    );
    expect(await book.price("Ahr")).toEqual(failure("#N/A", "mehrdeutig"));
    await book.store.addName(own.sheet.operator, "Ahr");
    expect(await book.price("Ahr")).toBe(9);
  });
});

describe("the store's format", () => {
  test("is 2 only while the directory holds what an older release would drop", async () => {
    const book = await bookWith(PROVISIONAL, NEXT_YEAR);
    const formats = [formatOf(book)];
    for (const change of [
      () => book.store.addName(operator, "Werk 3"),
      () => book.store.removeName(operator, "Werk 3"),
      () => save(book, [FINAL]),
    ]) {
      await change();
      formats.push(formatOf(book));
    }
    expect(formats).toEqual(["1", "2", "1", "2"]);
  });

  test("1 becomes 2 with every version, default and setting kept", async () => {
    const book = await open(memoryHost(storedFormat1), []);
    await save(book, [version("neu", 7, { validFrom: "2024-01-01" })]);
    const again = await reopen(book, []);
    expect(formatOf(again)).toBe("2");
    expect(await prices(again, UNDATED, ["talwerk", 2024], ["talwerk-2024"])).toEqual([2, 7, 10]);
    const others = Object.values(storedFormat1.parts).filter((xml) => !/<verzeichnis/.test(xml));
    expect(Object.values(again.host.saved.parts)).toEqual(expect.arrayContaining(others));
  });

  test("2 opens whole", async () => {
    const book = await open(memoryHost(storedFormat2), []);
    expect(await prices(book, ["Werk 3"], DATED, ["talwerk-2025"])).toEqual([2, 2, 1]);
    expect(book.version("talwerk-2025-2").origin.kind).toBe("correction");
  });
});
