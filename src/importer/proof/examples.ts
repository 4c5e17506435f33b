import { Decimal, roundToCent, sum } from "../../engine/decimal";
import { formatEuros } from "../../engine/german";
import { describeExample } from "../../engine/sheet/examples";
import type { Example, TierTable } from "../../engine/sheet/schema";
import type { TableName } from "../../engine/terms";
import { chargeOnLine, findLine, type TierLine } from "../../engine/tiers";
import type { ExampleText } from "../meaning/examples";
import { artIn } from "../meaning/words";
import type { Report } from "../report";
import { roundingOf } from "./doubts";
import type { ProvedTable } from "./tables";

type Tables = Readonly<Partial<Record<TableName, ProvedTable>>>;

/** What a table gives for an example's quantity. */
interface Outcome {
  readonly name: TableName;
  readonly line: TierLine;
  readonly quantity: string;
  readonly charge: Decimal;
  /** Euros that the rounding of the printed prices can account for. */
  readonly allowance: number;
}

export interface ExampleProof {
  /** Those that recompute to the cent. */
  readonly examples: readonly Example[];
  /** The tiers that an example contradicts, unless the user has vouched for them. */
  readonly contradicted: readonly { readonly name: TableName; readonly row: number }[];
}

/** More kWh than this make an example one for an RLM point. */
const MAX_SLP_KWH = 1_500_000;

function outcomeOf(name: TableName, table: TierTable | undefined, quantity: string): Outcome[] {
  const line = table && findLine(table, new Decimal(quantity));
  if (!line) return [];
  const charge = chargeOnLine(line, new Decimal(quantity));
  return [
    { name, line, quantity, charge, allowance: roundingOf(table, line.printed, +quantity) + 0.025 },
  ];
}

/** The tables that the example may be about. Of several quantities, one that recomputes comes first. */
function outcomesOf(example: ExampleText, tables: Tables): Outcome[] {
  const { kWh, kW, amounts, text } = example;
  const best = (name: TableName, quantities: readonly string[]): Outcome[] => {
    const all = quantities.flatMap((quantity) => outcomeOf(name, tables[name]?.table, quantity));
    return [...all.filter(({ charge }) => amounts.has(charge.toFixed(2))), ...all].slice(0, 1);
  };
  const art = artIn(text);
  const [slp, arbeit] = [best("slp", kWh), best("arbeit", kWh)];
  const isNamed = ([outcome]: Outcome[]): boolean =>
    !!outcome && amounts.has(outcome.charge.toFixed(2));
  const isSlp = art ? art === "SLP" : !kW[0] && Number(kWh[0]) <= MAX_SLP_KWH;
  return isNamed(slp) || (isSlp && !isNamed(arbeit)) ? slp : [...arbeit, ...best("leistung", kW)];
}

/** Examples that recompute are proofs, and those off by the prices' rounding are notes. Any other costs its tier. */
export function proveExamples(
  texts: readonly ExampleText[],
  tables: Tables,
  report: Report,
): ExampleProof {
  const examples: Example[] = [];
  const contradicted: { name: TableName; row: number }[] = [];
  for (const [order, example] of texts.entries()) {
    const { section, amounts, blocks } = example;
    const lines = blocks.flatMap((block) => block.lines);
    report.setAside(
      blocks.map((origin) => ({ origin })),
      "Teil eines Beispiels",
    );
    const closestTo = (charge: Decimal): string =>
      [...amounts].reduce((a, b) => (charge.minus(b).abs().lt(charge.minus(a).abs()) ? b : a));
    const outcomes = outcomesOf(example, tables);
    const quantitiesOf = (some: readonly Outcome[]): Pick<Example, "kWh" | "kW"> =>
      Object.fromEntries(
        some.map(({ name, quantity }) => [name === "leistung" ? "kW" : "kWh", quantity]),
      );
    const total = sum(outcomes.map(({ charge }) => charge));
    const offTotal =
      outcomes.length > 1 ? total.minus(closestTo(total)).abs().toNumber() : Infinity;
    const isTotalNear = offTotal <= outcomes.reduce((all, { allowance }) => all + allowance, 0);
    const prove = (proved: Example, path: readonly string[]): void => {
      examples.push(proved);
      report.add(
        "info",
        "example",
        `Das Beispiel (${describeExample(proved)}) geht mit ${formatEuros(proved.amount)} auf.`,
        { path, lines },
      );
    };
    for (const outcome of outcomes) {
      const { name, line, charge, allowance } = outcome;
      const claimed: Example = {
        section,
        charge: name,
        ...quantitiesOf([outcome]),
        amount: charge.toFixed(2),
      };
      const [title, place] = [
        `Das Beispiel (${describeExample(claimed)})`,
        { path: ["tables", name], lines },
      ];
      const printed = closestTo(charge);
      const off = charge.minus(printed).abs().toNumber();
      const variable = charge.minus(roundToCent(line.fixed));
      if (off === 0) prove(claimed, place.path);
      else if (offTotal === 0) continue;
      else if (off <= allowance) {
        const message = `${title} nennt ${formatEuros(printed)}, die Tabelle ergibt ${formatEuros(charge)}. Das liegt innerhalb der Rundung ihrer Preise; es gilt die Tabelle.`;
        report.add("info", "rounding", message, place);
      } else if (
        isTotalNear ||
        (variable.minus(closestTo(variable)).abs().lte(allowance) &&
          (line.fixed.isZero() ||
            example.figures.some((figure) => +figure === Number(line.printed.fixed ?? line.fixed))))
      ) {
        report.add(
          "info",
          "parts",
          `${title} nennt das Entgelt nur in Teilen oder als Summe; diese stimmen.`,
          place,
        );
      } else {
        const message = `${title} geht nicht auf: Die Tabelle ergibt ${formatEuros(charge)}, und dieser Betrag steht nicht im Beispiel. Stufe ${line.number} ist deshalb nicht übernommen.`;
        const choices = { ignorieren: "Die Tabelle stimmt; das Beispiel weglassen" };
        if (!report.ask(`beispiel${order + 1}.${name}`, message, choices, place))
          contradicted.push({ name, row: line.number - 1 });
      }
    }
    if (offTotal === 0)
      prove({ section, charge: "rlm", ...quantitiesOf(outcomes), amount: total.toFixed(2) }, [
        "examples",
      ]);
  }
  return { examples, contradicted };
}
