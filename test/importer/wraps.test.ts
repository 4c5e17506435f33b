import { read, START } from "../support/importing";
import { randomFrom } from "../support/random";
import { missesOf } from "../support/sheetScore";
import { wrappedFees } from "../support/wrappedFees";

test("however labels wrap around their prices, no fee is wrong and nearly all are read", async () => {
  const misses = [];
  let count = 0;
  for (let seed = 1; seed <= 150; seed++) {
    const { text, cases } = wrappedFees(randomFrom(seed));
    const { sheet } = await read(START + text);
    misses.push(...missesOf(sheet, { cases }).map((miss) => ({ seed, ...miss })));
    count += cases.length;
  }
  expect(misses.filter(({ kind }) => kind === "wrong")).toEqual([]);
  expect(misses.length / count).toBeLessThan(0.01);
});
