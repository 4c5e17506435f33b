import type * as z from "zod/mini";
import { enumerate, formatNumber, quote } from "../german";

const KINDS: Readonly<Record<string, string>> = {
  string: "ein Text in Anführungszeichen",
  number: "eine Zahl",
  boolean: "true oder false",
  array: "eine Liste in [ ]",
  object: "ein Abschnitt in { }",
};

const DECIMAL = 'Schreiben Sie die Zahl als Text mit Dezimalpunkt, etwa "1.166"';
const SLUG =
  "Erlaubt sind nur kleine Buchstaben ohne Umlaute, Ziffern und Bindestriche, etwa talwerk-2026";

const oneOf = (values: readonly unknown[]): string =>
  `Möglich ist ${enumerate(
    values.map((value) => JSON.stringify(value)),
    "oder",
  )}`;

/** What is wrong with one value of a sheet's JSON, in words for someone who edits the file. */
export function describeIssue(issue: z.core.$ZodRawIssue): string {
  if (issue.input === undefined) return "Die Angabe fehlt";
  switch (issue.code) {
    case "invalid_type":
      if (issue.expected === "string" && typeof issue.input === "number") return DECIMAL;
      return `Hier muss ${KINDS[issue.expected] ?? "etwas anderes"} stehen`;
    case "invalid_format":
      if (issue.format === "date") return "Schreiben Sie einen gültigen Tag wie 2026-01-01";
      return issue.pattern?.includes("a-z") ? SLUG : DECIMAL;
    case "too_big":
      return `Erlaubt sind höchstens ${formatNumber(Number(issue.maximum))} ${issue.origin === "array" ? "Einträge" : "Zeichen"}`;
    case "too_small":
      return issue.origin === "array"
        ? "Die Liste darf nicht leer sein"
        : "Der Text darf nicht leer sein";
    case "invalid_value":
      return oneOf(issue.values);
    case "unrecognized_keys":
      return `Das Feld ${enumerate(issue.keys.slice(0, 3).map(quote), "und")} gibt es hier nicht`;
    case "invalid_union":
      return oneOf(["step", "sockel", "zone", "sigmoid"]);
    default:
      return "Der Wert passt hier nicht";
  }
}
