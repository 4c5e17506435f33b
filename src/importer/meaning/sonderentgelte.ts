import type { PriceSheet, Sonderentgelt } from "../../engine/sheet/schema";
import { figuresIn } from "./figures";
import { isHeading, isProse, sectionAt } from "../prose";
import type { Report } from "../report";
import type { SourceDocument, SourceLine } from "../source/lines";

const ZAEHLPUNKT = /\bDE[0-9A-Z]{28,34}\b/g;
const TOPIC =
  /Sonder(netz)?entgelt|gesondert\S* (Netz)?entgelt|individuell\S* (Netz)?entgelt|§ ?20 ?(Abs|\()/i;
const MAX_SECTION_LINES = 400;

/** Each Zählpunkt takes the amount on its line or the next after it; several can share one. */
export function readSonderentgelte(
  { lines, notation }: SourceDocument,
  report: Report,
): PriceSheet["sonderentgelte"] {
  const first = lines.find(({ text }) => text.search(ZAEHLPUNKT) >= 0);
  const topic = first && lines.slice(0, first.index + 1).findLast(({ text }) => TOPIC.test(text));
  if (!first || !topic) return undefined;
  const rest = lines.slice(topic.index, first.index + MAX_SECTION_LINES);
  const end = rest.findIndex((line) => line.index > first.index && isHeading(line));
  const section = rest.slice(0, end < 0 ? undefined : end).filter(({ text }) => text !== "");
  const amountIn = ({ text }: SourceLine): string | undefined =>
    figuresIn(text.replace(ZAEHLPUNKT, ""), notation).find(
      ({ value, after }) =>
        +value >= 100 &&
        (/\.\d\d$/.test(value) || /^ ?(€|EUR)/i.test(after)) &&
        !/^ ?kW/.test(after),
    )?.value;

  const entries: Sonderentgelt[] = [];
  let open: string[] = [];
  let label: string | undefined;
  let unclear = false;
  const last = section.findLastIndex(({ text }) => text.search(ZAEHLPUNKT) >= 0);
  const used = section.slice(0, last + (section[last] && amountIn(section[last]) ? 1 : 3));
  for (const line of used) {
    const points = line.text.match(ZAEHLPUNKT) ?? [];
    const amount = amountIn(line);
    const words = line.cells[0]?.text.replace(ZAEHLPUNKT, "").trim() ?? "";
    if (
      line !== topic &&
      !isProse(line) &&
      /\p{L}{3}.* \S/u.test(words) &&
      !/Zählpunkt/i.test(line.text) &&
      (line.cells.length > 1 || !amount)
    )
      label ??= words.slice(0, 200);
    open.push(...points);
    if (amount && open.length === 0) unclear ||= entries.length === 0;
    if (!amount || open.length === 0) continue;
    entries.push({ label, zaehlpunkte: open, amount });
    [open, label] = [[], undefined];
  }
  report.use(
    used.filter((line) => line.index <= (section[last]?.index ?? 0) || amountIn(line)),
    "sonderentgelte",
  );
  if (unclear) {
    report.add(
      "warning",
      "unread",
      "Bei den Sonderentgelten ist offen, welcher Betrag zu welchem Zählpunkt gehört. Tragen Sie die Beträge ein.",
      { path: ["sonderentgelte"], lines: used },
    );
    open = [...entries.splice(0).flatMap(({ zaehlpunkte }) => zaehlpunkte), ...open];
  }
  return {
    section: sectionAt(lines, first.index),
    entries: [...entries, ...open.map((point) => ({ zaehlpunkte: [point], amount: null }))],
  };
}
