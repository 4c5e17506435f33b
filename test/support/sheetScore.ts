// Scores imports against a .truth.json: operator, validFrom, status, and cases of function, arguments and euros.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { createFunctions, importPriceSheet } from "../../src";
import { nameKey } from "../../src/engine/names";
import { outcome } from "./outcome";

/** The labels round once, where we round each line. */
const TOLERANCE = 0.021;

/** Each case that a sheet misses: "missing" if it gives an error instead, "wrong" if another number. */
export function missesOf(sheet, { cases }) {
  const functions = sheet && createFunctions([sheet]);
  return cases.flatMap((one) => {
    const [name, args, expected] = Object.values(one);
    const got = sheet ? outcome(() => functions[name](sheet.id, ...args)) : "no sheet";
    if (got === expected || Math.abs(got - expected) <= TOLERANCE) return [];
    return { kind: typeof got === "number" ? "wrong" : "missing", name, args, expected, got };
  });
}

export async function scoreSheet(input, truth) {
  const { sheet, findings } = await importPriceSheet(input, "preisblatt", { known: [] });
  const head = {
    operator: sheet && nameKey(sheet.operator.name) === nameKey(truth.operator),
    validFrom: sheet?.validFrom === truth.validFrom,
    status: sheet?.status === (truth.status ?? "endgültig"),
  };
  return {
    misses: missesOf(sheet, truth),
    wrongHead: sheet ? Object.keys(head).filter((key) => !head[key]) : [],
    questions: findings
      .filter(({ question, severity }) => question || severity === "error")
      .map(({ message }) => message),
  };
}

/** Every .txt and .pdf of a folder that has a .truth.json beside it. */
export function labelledSheets(folder) {
  const files = readdirSync(folder).sort();
  return files.flatMap((file) => {
    const truth = file.replace(/\.(txt|pdf)$/, ".truth.json");
    if (truth === file || !files.includes(truth)) return [];
    return {
      file: path.join(folder, file),
      truth: JSON.parse(readFileSync(path.join(folder, truth), "utf8")),
    };
  });
}
