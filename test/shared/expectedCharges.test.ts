import { createFunctions } from "../../src";
import { outcome } from "../support/outcome";
import { moreTariffs, sharedText } from "../support/shared";

const groups = JSON.parse(sharedText("expected-charges.json"));
const functions = createFunctions();

test("there are 370 cases", () => {
  expect(Object.values(groups).flat()).toHaveLength(370);
});

describe.each(Object.entries(groups))("%s", (_, cases) => {
  test.each(cases)("%s %j is %p", (name, args, expected) => {
    expect(outcome(() => functions[name](...args))).toBe(expected);
  });
});

describe("other operators' sheets fit the format", () => {
  const more = createFunctions(moreTariffs());

  test.each([
    // 2.400 + 2.000.000 × 2,04 ct, in the open last tier
    ["NETZENTGELT_SLP", "albstadtwerke", 2_000_000, 43_200],
    // 609,82 + 5.000 × 3,0326 ct
    ["NETZENTGELT_SLP", "Netze BW", 25_000, 761.45],
    // A shared bound belongs to the lower tier: 12 + 1.000 × 7,6726 ct
    ["NETZENTGELT_SLP", "stockach", 1000, 88.73],
    // 1.500.000 × 0,450 ct + 500.000 × 0,370 ct + 500.000 × 0,314 ct
    ["ARBEITSENTGELT", "meissen", 2_500_000, 10_170],
    // 787 × 16,74 + 213 × 13,75
    ["LEISTUNGSENTGELT", "meissen", 1000, 16_103.13],
    ["LEISTUNGSENTGELT", "stockach", 1000, "#N/A"],
  ])("%s(%s; %d) is %p", (name, op, quantity, expected) => {
    expect(outcome(() => more[name](op, quantity))).toBe(expected);
  });
});
