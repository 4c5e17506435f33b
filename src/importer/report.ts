import type { SheetPath } from "../engine/sheet/finding";
import type { SourceLine } from "./source/lines";

/** Something only the user can decide. Answer it under its key. */
export interface Question {
  readonly key: string;
  /** Without choices, the answer is free text. */
  readonly choices?: readonly { readonly value: string; readonly label: string }[];
  /** What was answered, if that settled it. */
  readonly answer?: string;
}

export interface ImportFinding {
  /** An error keeps the sheet from being used. An info says what was proved. */
  readonly severity: "error" | "warning" | "info";
  readonly code: string;
  readonly message: string;
  /** The part of the sheet that it is about; empty if none. */
  readonly path: SheetPath;
  /** Source lines, from 0. */
  readonly lines?: readonly number[];
  readonly question?: Question;
  /** It comes from the sheet check, not from reading the source. */
  readonly fromCheck?: boolean;
}

export type Answers = Readonly<Record<string, string | undefined>>;

export interface Place {
  readonly path?: SheetPath;
  readonly lines?: readonly SourceLine[];
}

/** Collects what an import found, asked and used. */
export class Report {
  readonly findings: ImportFinding[] = [];
  /** The lines that each part of the sheet was read from, by its path joined with dots. */
  readonly origins: Record<string, number[]> = {};
  private readonly used = new Set<number>();
  private readonly taken = new Set<object>();

  constructor(readonly answers: Answers = {}) {}

  add(
    severity: ImportFinding["severity"],
    code: string,
    message: string,
    { path = [], lines }: Place = {},
    question?: Question,
  ): void {
    const indexes = lines?.map(({ index }) => index);
    this.findings.push({
      severity,
      code,
      message,
      path,
      ...(indexes && { lines: indexes }),
      ...(question && { question }),
    });
  }

  /** Gives the user's answer. Without a fitting one, the import stays blocked. */
  ask(
    key: string,
    message: string,
    choices: Readonly<Record<string, string>>,
    place?: Place,
  ): string | undefined {
    const given = this.answers[key];
    const answer = given !== undefined && Object.hasOwn(choices, given) ? given : undefined;
    const question = {
      key,
      choices: Object.entries(choices).map(([value, label]) => ({ value, label })),
      answer,
    };
    this.add(answer === undefined ? "error" : "warning", "question", message, place, question);
    return answer;
  }

  /** Notes that lines are accounted for, and for which part of the sheet. */
  use(lines: readonly SourceLine[], part?: string): void {
    for (const { index } of lines) {
      this.used.add(index);
      if (part) (this.origins[part] ??= []).push(index);
    }
  }

  /** Notes that one amount of a line is accounted for. */
  take(fact: { readonly lines: readonly SourceLine[] }, part?: string): void {
    this.taken.add(fact);
    this.use(fact.lines, part);
  }

  isTaken(fact: object): boolean {
    return this.taken.has(fact);
  }

  isUsed({ index }: SourceLine): boolean {
    return this.used.has(index);
  }
}
