import { FORMATS, SheetBuilder } from "../../src/formats/spreadsheet/builder";

const LONG = "Ein langer Hinweis. ".repeat(10);
const plan = new SheetBuilder("Probe")
  .table(
    [
      { title: "Kundengruppe", width: 4 },
      { title: "Netto", width: 4, format: FORMATS.euros },
      { title: "Jahr", width: 4 },
      { title: "Hinweis", width: 4 },
    ],
    [["Tarif", -1_234_567.891, 2027, LONG]],
  )
  .spill(3, 0, [{ width: 4 }, { width: 4, holdsNumbers: true }], 5)
  .build();
const placesOf = (trait) =>
  plan.styles.filter((style) => style[trait]).map(({ row, column }) => [row, column]);

test("a column is wider than its title and its numbers as they are shown", () => {
  expect(plan.columnWidths[0]).toBeGreaterThan("Kundengruppe".length);
  expect(plan.columnWidths[1]).toBeGreaterThan("-1.234.567,89".length);
});

test("long text wraps instead of widening its column without end", () => {
  expect(placesOf("wraps")).toEqual([[1, 3]]);
  expect(plan.columnWidths[3]).toBeLessThan(LONG.length / 2);
});

test("titles stand right over numbers, and text after numbers is indented", () => {
  expect(placesOf("isRightAligned")).toEqual([
    [0, 1],
    [0, 2],
    [3, 1],
  ]);
  expect(placesOf("isIndented")).toEqual([[0, 3]]);
});
