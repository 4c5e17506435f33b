import { dayOf, FIRST_YEAR, LAST_YEAR, toIso, yearOf, type Day } from "../../engine/calendar";
import type { PriceSheet } from "../../engine/sheet/schema";
import { parseDays } from "../../input/date";
import { findOperator } from "./operator";
import { isProse } from "../prose";
import type { Report } from "../report";
import type { SourceDocument, SourceLine } from "../source/lines";

/** What a source says about itself. */
export interface Head {
  readonly operator?: string;
  readonly validFrom?: string;
  readonly validTo?: string;
  readonly status?: PriceSheet["status"];
}

const DATE = String.raw`(\d{1,2}\. ?(?:\d{1,2}\.|\p{L}{3,9}\.?) ?\d{2,4}|\d{4}-\d\d-\d\d|\d{1,2}/\d{1,2}/\d{4})`;
const UNTIL = String.raw`(?:[^.\d]{0,12}(?:bis|-)(?: zum| einschließlich)?:? ?${DATE})?`;
const VALIDITY = [
  new RegExp(
    String.raw`(?:gültig\S*|gueltig\S*|gelten|gilt|Geltung\S*|Zeitraum|Wirkung|Preisstand|in Kraft)[^.\d]{0,25}?(?<!bis:? (?:zum )?)${DATE}${UNTIL}`,
    "iu",
  ),
  new RegExp(
    String.raw`(?:Preis|Entgelt)[^.\d]{0,80}\b(?:ab|vom|zum)(?: dem)? ${DATE}${UNTIL}`,
    "iu",
  ),
  new RegExp(String.raw`\b(?:ab|seit)(?: dem)? ${DATE}${UNTIL} (?:gelt|gültig|gilt)`, "iu"),
];

function dayFrom(text: string | undefined): Day | undefined {
  const [day, other] = parseDays(text ?? "");
  return day !== undefined &&
    other === undefined &&
    yearOf(day) >= FIRST_YEAR &&
    yearOf(day) <= LAST_YEAR
    ? day
    : undefined;
}

function findValidity(
  lines: readonly SourceLine[],
  report: Report,
): Pick<Head, "validFrom" | "validTo"> {
  const titles = lines.filter((line) => !isProse(line));
  const withNext = (line: SourceLine): string =>
    `${line.text} ${lines[lines.indexOf(line) + 1]?.text ?? ""}`;
  const titleYear = titles.slice(0, 8).flatMap((line) => {
    const year = /(?:Preisbl|entgelt|Preise|Jahr)[^\d§]{0,90}\b(20\d\d)\b(?![-.]\d)/i.exec(
      line.text.replace(/Stand.*/, ""),
    )?.[1];
    return year ? { line, year: +year } : [];
  })[0];
  // A date in a title counts most; one in a sentence may be about a law or another sheet.
  for (const pool of [titles.slice(0, 300), lines.slice(0, 300)]) {
    for (const pattern of VALIDITY) {
      for (const line of pool) {
        const match = pattern.exec(withNext(line));
        const from = match && match.index < line.text.length ? dayFrom(match[1]) : undefined;
        if (from === undefined || (titleYear && isProse(line) && yearOf(from) !== titleYear.year))
          continue;
        const to = dayFrom(match?.[2]);
        report.use([line], "head");
        return { validFrom: toIso(from), validTo: to === undefined ? undefined : toIso(to) };
      }
    }
  }
  if (!titleYear) return {};
  report.use([titleYear.line], "head");
  report.add(
    "warning",
    "validity",
    `Die Quelle nennt nur das Jahr ${titleYear.year}; angenommen ist der 1. Januar.`,
    { path: ["validFrom"], lines: [titleYear.line] },
  );
  return { validFrom: toIso(dayOf(titleYear.year, 1, 1)) };
}

const PRICES = String.raw`(?:Preisbl|Preise|\S{0,30}entgelte|Veröffentlichung|Fassung)`;
const PROVISIONAL = new RegExp(
  String.raw`(?:vorl(?:ä|ae)ufig|voraussichtlich)\S* ${PRICES}|Prognosewerte|${PRICES}\S* (?:ist|sind) (?:\S+ ){0,2}vorläufig`,
  "i",
);
const FINAL = new RegExp(String.raw`(?:endg(?:ü|ue)ltig|final|verbindlich)\S* ${PRICES}`, "i");

/** "Vorläufig" also describes monthly bills, so in a sentence it only counts before "Entgelte". */
function findStatus(
  lines: readonly SourceLine[],
  year?: string,
): { status: PriceSheet["status"]; line: SourceLine } | undefined {
  for (const [order, line] of lines.entries()) {
    // A link to another year's sheet, or to an earlier version of this one.
    const years: string[] = line.text.match(/(?<![.\d])20\d\d\b/g) ?? [];
    if (
      /\bPDF\b|Archiv|Download/i.test(line.text) ||
      (year && years.length > 0 && !years.includes(year))
    )
      continue;
    const isTitle = order < 15 && !isProse(line) && line.text.length < 160;
    const provisional = line.text.search(isTitle ? /vorl(ä|ae)ufig|voraussichtlich/i : PROVISIONAL);
    const final = line.text.search(isTitle ? /endg(ü|ue)ltig/i : FINAL);
    const isReplaced =
      /ersetz|entsprechen|bestätig/i.test(line.text) && !/werden .*ersetzt/.test(line.text);
    if (provisional >= 0 && (final < 0 || provisional < final) && !isReplaced)
      return { status: "vorläufig", line };
    if (final >= 0)
      return {
        status:
          /werden|veröffentlich|können|folgen/.test(line.text) && !isReplaced
            ? "vorläufig"
            : "endgültig",
        line,
      };
  }
  return undefined;
}

export function readHead(document: SourceDocument, report: Report): Head {
  const lines = document.lines.filter(({ text }) => text !== "");
  const operator = findOperator(lines.filter((line) => !report.isUsed(line) || line.index < 15));
  if (operator && !operator.isCertain) {
    const message = `Der Netzbetreiber „${operator.name}“ steht nicht im Titel, sondern im Text. Prüfen Sie, ob er es ist.`;
    if (!report.answers.operator)
      report.add("warning", "operator", message, { path: ["operator"], lines: [operator.line] });
  }
  const validity = findValidity(lines.slice(0, 301), report);
  const status = findStatus(lines, validity.validFrom?.slice(0, 4));
  report.use(
    [operator?.line, status?.line].filter((line) => line !== undefined),
    "head",
  );
  return {
    operator: operator?.name,
    ...validity,
    status: status?.status,
  };
}
