import type { SigmoidTable } from "../../engine/sheet/schema";
import { TABLE_LABELS } from "../../engine/terms";
import { figuresIn, UNITS, type Figure } from "./figures";
import { isProse, sectionAt } from "../prose";
import type { Report } from "../report";
import type { SourceDocument, SourceLine } from "../source/lines";

type Name = "arbeit" | "leistung";
type Parameter = "A" | "B" | "C" | "D";

const PARAMETERS: readonly (readonly [RegExp, Parameter])[] = [
  [/Wendepunkt|Halbwert/i, "B"],
  [/Exponent/i, "C"],
  [/Briefmarke.*(transport|\bOT)|transport\S* ?briefmarke/i, "D"],
  [/Briefmarke.*(verteil|\bOV)|verteil\S* ?briefmarke/i, "A"],
];

function nameIn(text: string): Name | undefined {
  const [isEnergy, isCapacity] = [
    /Arbeit|kWh(?! ?\/ ?h)/i.test(text),
    /Leistung(?!s?(mess|gemess))|\bkW\b|kWh ?\/ ?h/i.test(text),
  ];
  return isEnergy === isCapacity ? undefined : isEnergy ? "arbeit" : "leistung";
}

/** The parameters of the energy and capacity formulas, listed one below the other or side by side. */
export function readSigmoids(
  { lines, notation }: SourceDocument,
  report: Report,
): Partial<Record<Name, SigmoidTable>> {
  const found: Record<Name, Partial<Record<Parameter, Figure>> & { lines: SourceLine[] }> = {
    arbeit: { lines: [] },
    leistung: { lines: [] },
  };
  let current: Name | undefined;
  let order: Name[] = ["arbeit", "leistung"];
  for (const line of lines.filter((one) => !isProse(one))) {
    const parameter = PARAMETERS.find(([pattern]) => pattern.test(line.text))?.[1];
    const figures = parameter ? figuresIn(line.text, notation).slice(-2) : [];
    if (/Leistung.*Arbeit/.test(line.text) && !parameter) order = ["leistung", "arbeit"];
    current = nameIn(line.text) ?? current;
    for (const [index, figure] of figures.entries()) {
      const name =
        figures.length === 2 ? (nameIn(figure.after.replace(/\d.*/, "")) ?? order[index]) : current;
      if (!name || !parameter) continue;
      found[name][parameter] ??= figure;
      found[name].lines.push(line);
    }
  }
  const tables = (["arbeit", "leistung"] as const).flatMap((name) => {
    const { A, B, C, D, lines: used } = found[name];
    if (!A || !B || !C || !D) {
      if (used.length > 1)
        report.add(
          "warning",
          "unread",
          `Von der Formel „${TABLE_LABELS[name]}“ sind nicht alle vier Parameter lesbar; sie ist nicht übernommen.`,
          { lines: used },
        );
      return [];
    }
    report.use(used, `sigmoid.${name}`);
    const text = used.map((line) => line.text).join(" ");
    const priceUnit =
      name === "leistung"
        ? "€/kW"
        : ((["€/kWh", "€/MWh"] as const).find((unit) => UNITS[unit].test(text)) ?? "ct/kWh");
    const turningPoint = /^ ?MWh?\b/.test(B.after) ? String(+B.value * 1000) : B.value;
    const table: SigmoidTable = {
      model: "sigmoid",
      section: sectionAt(lines, used[0]?.index ?? 0),
      priceUnit,
      A: A.value,
      B: turningPoint,
      C: C.value,
      D: D.value,
    };
    return [[name, table] as const];
  });
  return Object.fromEntries(tables);
}
