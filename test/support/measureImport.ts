import { createFunctions, importPriceSheet, parseSheet } from "../../src";
import { annualCents } from "./oracle";
import { outcome } from "./outcome";
import { randomFrom } from "./random";
import { inventSheet, LAYOUTS, printSheet } from "./sheetGenerator";

/** "right", "asked" (no sheet, or a missing price with a warning) or "wrong" (anything else). */
export async function gradeImport(seed, given) {
  const random = randomFrom(seed);
  const truth = given ?? inventSheet(random);
  const { rows, charges } = printSheet(truth, random);
  const layout = random.pick(Object.keys(LAYOUTS));
  const input = LAYOUTS[layout](rows);
  const { sheet, findings } = await importPriceSheet(input, "preisblatt");
  const result = { seed, layout, input, findings };
  if (!sheet) return { ...result, grade: "asked" };
  const functions = createFunctions([sheet]);
  const misses = charges
    .map(([name, args, expected]) => ({
      name,
      args,
      expected,
      got: outcome(() => functions[name](sheet.id, ...args)),
    }))
    .filter(({ expected, got }) => got !== expected);
  const isSameHead =
    sheet.operator.name === truth.operator.name &&
    sheet.validFrom === truth.validFrom &&
    sheet.status === truth.status;
  const isReported =
    misses.every(({ got }) => got === "#N/A") &&
    findings.some(({ code }) => ["unread", "conflict", "doubt"].includes(code));
  return {
    ...result,
    misses,
    grade: !isSameHead ? "wrong" : misses.length === 0 ? "right" : isReported ? "asked" : "wrong",
  };
}

export async function measureImport(count, sheets = []) {
  const tally = { right: 0, asked: 0, wrong: 0 };
  for (let seed = 1; seed <= count; seed++)
    tally[(await gradeImport(seed, sheets[seed % sheets.length])).grade]++;
  return tally;
}

const SIZES = [
  ["under 1 €", 1],
  ["1 to 10 €", 10],
  ["10 to 100 €", 100],
  ["100 € and more", Infinity],
];

/** Changes one digit of a tier table at random. An error's size is the most that it changes a charge at a bound. */
export function measureTypos(sheets, count) {
  const random = randomFrom(7);
  const tally = Object.fromEntries(
    SIZES.map(([size]) => [size, { changes: 0, noticed: 0, located: 0 }]),
  );
  for (let done = 0; done < count;) {
    const original = { ...random.pick(sheets), examples: undefined };
    const sheet = structuredClone(original);
    const name = random.pick(Object.keys(sheet.tables));
    const { tiers } = sheet.tables[name];
    const index = random.between(0, tiers.length - 1);
    const field = random.pick(
      ["to", "fixed", "covered", "price"].filter((key) => tiers[index][key]),
    );
    const printed = tiers[index][field];
    const at = random.between(0, printed.length - 1);
    const changed = printed.slice(0, at) + random.between(0, 9) + printed.slice(at + 1);
    if (printed[at] === "." || changed === printed) continue;
    tiers[index][field] = changed;

    const probes = [tiers, original.tables[name].tiers]
      .flat()
      .flatMap(({ to }) => (to ? [+to, +to + 1] : []));
    const size = Math.max(
      ...probes.map(
        (quantity) =>
          Math.abs(
            annualCents(sheet.tables[name], quantity) -
              annualCents(original.tables[name], quantity),
          ) / 100 || 0,
      ),
    );
    const known = new Set(parseSheet(original).findings.map(({ message }) => message));
    const fresh = parseSheet(sheet).findings.filter(({ message }) => !known.has(message));
    const row = tally[SIZES.find(([, limit]) => size < limit)[0]];
    row.changes++;
    row.noticed += Number(fresh.length > 0);
    row.located += Number(
      fresh.some(({ path }) => path[1] === name && [index, index + 1].includes(path[3])),
    );
    done++;
  }
  return tally;
}
