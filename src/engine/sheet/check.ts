import { FIRST_YEAR, LAST_YEAR, yearOf } from "../calendar";
import { ChargeError } from "../errors";
import { formatEuros, formatNumber } from "../german";
import { nameKey } from "../names";
import { TABLE_NAMES } from "../terms";
import { isGrossOf } from "../vat";
import { checkFees } from "./checkFees";
import { checkTable } from "./checkTable";
import { describeExample, recomputeExample } from "./examples";
import { error, hasErrors, warning, type Finding } from "./finding";
import { pricesOf } from "./prices";
import type { PriceSheet } from "./schema";
import { validityOf } from "./validity";

const PRICED_PARTS = ["metering", "reading", "billing", "levy", "sonderentgelte"] as const;

function* checkHead(sheet: PriceSheet): Generator<Finding> {
  const { from, to } = validityOf(sheet);
  if (to < from) yield error("validity", ["validTo"], "Die Gültigkeit endet vor ihrem Beginn.");
  if (yearOf(from) < FIRST_YEAR || yearOf(to) > LAST_YEAR) {
    const message = `Die Gültigkeit muss zwischen ${FIRST_YEAR} und ${LAST_YEAR} liegen.`;
    yield error("validity", ["validFrom"], message);
  }
  const { id, name, aliases = [] } = sheet.operator;
  if ([id, name, ...aliases].some((text) => nameKey(text) === nameKey(sheet.id))) {
    const message = "Die Kennung gleicht dem Namen des Netzbetreibers. Hängen Sie das Jahr an.";
    yield error("id", ["id"], message);
  }
  if (sheet.excludesUpstream) {
    const message =
      "Die Preise enthalten die vorgelagerten Netze nicht; eine Rechnung fällt höher aus.";
    yield warning("upstream", ["excludesUpstream"], message);
  }
  const hasTable = TABLE_NAMES.some((table) => sheet.tables[table] ?? sheet.sigmoid?.[table]);
  if (!hasTable && !PRICED_PARTS.some((part) => sheet[part])) {
    yield error("empty", ["tables"], "Das Preisblatt enthält keinen Preis.");
  }
}

function* checkGross(sheet: PriceSheet): Generator<Finding> {
  for (const { path, label, value, gross } of pricesOf(sheet)) {
    // Some services, such as reminders, bear no VAT.
    if (
      gross === undefined ||
      isGrossOf(gross, value) ||
      (path[0] === "otherPrices" && +gross === +value)
    )
      continue;
    const prices = `${formatNumber(gross)} brutto passt nicht zu ${formatNumber(value)} netto`;
    yield warning("gross", path, `${label}: ${prices}. Vergleichen Sie beide mit dem Original.`);
  }
}

function* checkExamples(sheet: PriceSheet): Generator<Finding> {
  for (const [index, example] of (sheet.examples ?? []).entries()) {
    const result = recomputeExample(sheet, example);
    if (!(result instanceof ChargeError) && result.eq(example.amount)) continue;
    const reason =
      result instanceof ChargeError
        ? result.message
        : `Gedruckt sind ${formatEuros(example.amount)}, berechnet ${formatEuros(result)}.`;
    const message = `Das Beispiel (${describeExample(example)}) geht nicht auf. ${reason}`;
    yield error("example", ["examples", index], message);
  }
}

/** The sheet check: what the schema cannot see. The sheet must fit the schema. */
export function checkSheet(sheet: PriceSheet): Finding[] {
  const inTables = (["tables", "sigmoid"] as const).flatMap((part) =>
    TABLE_NAMES.flatMap((name) => {
      const table = sheet[part]?.[name];
      return table ? checkTable(table, name, [part, name]) : [];
    }),
  );
  return [
    ...checkHead(sheet),
    ...inTables,
    ...checkFees(sheet),
    ...checkGross(sheet),
    ...(hasErrors(inTables) ? [] : checkExamples(sheet)),
  ];
}
