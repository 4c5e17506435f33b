import { toIso } from "../../engine/calendar";
import { firstDayOf, lastDayOf } from "../../engine/bill/segments";
import { attempt, ChargeError } from "../../engine/errors";
import { freeId, operatorNamed } from "../../engine/sheet/identity";
import type { SheetPath } from "../../engine/sheet/finding";
import { jumpsOf, type Jump } from "../../engine/sheet/jumps";
import { parseSheet } from "../../engine/sheet/parse";
import { FORMAT_VERSION, type PriceSheet } from "../../engine/sheet/schema";
import { TABLE_NAMES } from "../../engine/terms";
import { readWhen } from "../../input/date";
import { vocabulary } from "../../input/terms";
import type { Head } from "../meaning/head";
import { Report, type Answers, type ImportFinding } from "../report";

/** The prices that a reader found, and what the source says about itself. */
export interface Recognised {
  readonly head: Head;
  /** Its id, operator, validity and source are still those of EMPTY_SHEET. */
  readonly sheet: PriceSheet;
}

/** What is known about a version in the workbook or the library. */
export type KnownVersion = Pick<PriceSheet, "id" | "operator">;

export const EMPTY_SHEET: PriceSheet = {
  formatVersion: FORMAT_VERSION,
  id: "",
  operator: { id: "", name: "" },
  validFrom: "",
  status: "endgültig",
  source: { title: "Eigene Eingabe" },
  tables: {},
};

const readStatus = vocabulary<PriceSheet["status"]>({ vorläufig: [], endgültig: [] });

/** The user's answer wins over the source. Without either, a required one is asked for. */
function settle<T>(
  report: Report,
  key: string,
  found: T | undefined,
  read: (answer: string) => T,
  question?: string,
): T | undefined {
  const given = report.answers[key]?.trim();
  const value = given ? attempt(() => read(given)) : found;
  const message =
    value instanceof ChargeError ? value.message : value === undefined ? question : undefined;
  if (message) report.add("error", "question", message, { path: [key] }, { key });
  return value instanceof ChargeError ? undefined : value;
}

/** Gives the prices their operator, validity, id and source. */
export function complete(
  { head, sheet }: Recognised,
  sourceName: string,
  known: readonly KnownVersion[],
  report: Report,
): PriceSheet {
  const name = settle(
    report,
    "operator",
    head.operator,
    (answer) => answer,
    "Die Quelle nennt den Netzbetreiber nicht. Wie heißt er?",
  );
  const validFrom = settle(
    report,
    "validFrom",
    head.validFrom,
    (answer) => toIso(firstDayOf(readWhen(answer, "Gültig ab"))),
    "Die Quelle sagt nicht, ab wann sie gilt. Ab welchem Tag?",
  );
  const validTo = settle(report, "validTo", head.validTo, (answer) =>
    toIso(lastDayOf(readWhen(answer, "Gültig bis"))),
  );
  const status = settle(report, "status", head.status, (answer) =>
    readStatus(answer, "Der Status"),
  );
  if (!status)
    report.add(
      "info",
      "status",
      "Die Quelle nennt sich nicht vorläufig und gilt deshalb als endgültig.",
      { path: ["status"] },
    );
  const identity = {
    operator: name
      ? operatorNamed(
          name,
          known.map(({ operator }) => operator),
        )
      : EMPTY_SHEET.operator,
    validFrom: validFrom ?? "",
    status: status ?? "endgültig",
  };
  const id =
    report.answers.id ??
    (name && validFrom
      ? freeId(
          identity,
          known.map((version) => version.id),
        )
      : "");
  const unread = report.findings.filter(({ code }) =>
    ["unread", "conflict", "unproved", "statutory", "included", "unit"].includes(code),
  );
  const notes = [
    ...(sheet.notes ?? []),
    ...unread.slice(0, 50).map(({ message }) => `Beim Import: ${message}`),
  ];
  const draft = {
    ...sheet,
    ...identity,
    id,
    validTo,
    source: { title: sourceName.slice(0, 500) || "Import" },
    notes: notes.length > 0 ? notes : undefined,
  };
  return JSON.parse(JSON.stringify(draft)) as PriceSheet;
}

/** Warnings that more often mean a misread figure than an odd sheet. An import asks about them. */
const SUSPICIOUS = ["typo", "gross", "implausible"];

/** Real sheets jump by up to 85 €. */
function hasLeap(sheet: PriceSheet, path: SheetPath): boolean {
  const table = sheet.tables[TABLE_NAMES.find((name) => name === path[1]) ?? "slp"];
  const isLeap = ({ euros, charge }: Jump): boolean =>
    Math.abs(euros) > Math.max(Math.min(100, charge * 0.1), 5, charge * 0.005);
  return !!table && table.model !== "sigmoid" && !!table.fixedUnit && jumpsOf(table).some(isLeap);
}

/** The sheet check as an import sees it, with questions for what is suspicious. */
export function checkDraft(
  draft: PriceSheet,
  answers: Answers,
): { sheet: PriceSheet | null; findings: ImportFinding[] } {
  const report = new Report(answers);
  const { sheet, findings } = parseSheet(draft);
  for (const { severity, code, message, path } of findings) {
    if (SUSPICIOUS.includes(code) || (code === "jump" && hasLeap(draft, path))) {
      report.ask(path.join("."), message, { gedruckt: "Der Wert steht so im Original" }, { path });
    } else report.add(severity, code, message, { path });
  }
  return { sheet, findings: report.findings.map((finding) => ({ ...finding, fromCheck: true })) };
}

/** Adds the sheet check to the report. Gives the sheet if nothing is wrong and nothing is open. */
export function verify(draft: PriceSheet, report: Report): PriceSheet | null {
  const lacksHead = report.findings.some(({ question }) => question && !question.choices);
  const standIn = {
    id: "entwurf-1",
    operator: { id: "entwurf", name: "Entwurf" },
    validFrom: "2000-01-01",
    validTo: undefined,
  };
  const { sheet, findings } = checkDraft(
    lacksHead ? { ...draft, ...standIn } : draft,
    report.answers,
  );
  report.findings.push(...findings);
  return report.findings.some(({ severity }) => severity === "error") ? null : sheet;
}
