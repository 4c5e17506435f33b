import { builtInPriceSheets, createFunctions } from "../src";
import { flatTalwerk } from "./support/sheets";

/** 10 € and 1 ct/kWh: 25.000 kWh cost 260 €. */
const own = (year, changes) => flatTalwerk(year, "10.00", "1.000", changes);
const slp = (sheets, op, when) =>
  createFunctions([...builtInPriceSheets, ...sheets]).NETZENTGELT_SLP(op, 25_000, when);
const ENM = { id: "enm", name: "Energienetze Mittelrhein GmbH & Co. KG" };
const WOLFENBUETTEL = { id: "sww", name: "Stadtwerke Wolfenbüttel" };

test("the released defaults stay", () => {
  const rows = createFunctions().PREISBLAETTER();
  expect(rows.filter((row) => row[6] === "ja").map(([id]) => id)).toEqual(
    expect.arrayContaining([
      ...["rhoenenergie-2015", "freiberg-2016", "enm-2017", "saalfeld-2016"],
      ...["energienetze-bayern-2026", "wolfenbuettel-2027"],
    ]),
  );
});

test("this year's sheets price as printed", () => {
  // 25,37 + 469,25; 19,78 + 391,25; 33,98 + 547,60
  expect([slp([], "enm", 2027), slp([], "Energienetze Bayern"), slp([], "Wolfenbüttel")]).toEqual([
    494.62, 411.03, 581.58,
  ]);
});

describe("a user's own sheet wins", () => {
  test("with the same id", () => {
    const sheets = [own(2027, { id: "enm-2027", operator: ENM })];
    expect([slp(sheets, "enm-2027"), slp(sheets, "enm", 2027), slp(sheets, "enm")]).toEqual([
      260, 260, 308.57,
    ]);
  });

  test("in its period, even if it is provisional and the built-in one is final", () => {
    const operator = { id: "enb", name: "Energienetze Bayern" };
    const sheets = [own(2026, { operator, status: "vorläufig", validTo: "2026-06-30" })];
    expect(["01.03.2026", "01.09.2026"].map((day) => slp(sheets, "enb", day))).toEqual([
      260, 411.03,
    ]);
  });

  test("as its operator's default", () => {
    const sheets = [own(2025, { operator: WOLFENBUETTEL })];
    expect([slp(sheets, "Stadtwerke Wolfenbüttel GmbH"), slp(sheets, "sww", 2027)]).toEqual([
      260, 581.58,
    ]);
  });

  test("where its alias is a built-in operator's name", () => {
    const operator = { id: "wf", name: "WF Netz", aliases: ["Wolfenbüttel"] };
    expect(slp([own(2025, { operator })], "Wolfenbüttel")).toBe(260);
  });

  test("but moves no default of the first four sheets", () => {
    expect(slp([own(2018, { operator: ENM })], "enm")).toBe(308.57);
  });
});
