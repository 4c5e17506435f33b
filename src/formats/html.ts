import { Parser } from "htmlparser2";
import { invalid } from "../engine/errors";
import { tidy } from "../input/cell";

/** A table cell, or a paragraph, with the columns that it spans. */
export interface HtmlCell {
  readonly text: string;
  readonly left: number;
  readonly right: number;
  /** It begins in a row above. */
  readonly isCarried?: boolean;
}

const MAX_DEPTH = 500;
const MAX_SPAN = 100;
const HIDDEN = /^(script|style|noscript|template|svg|sup|del|s)$/;
const BLOCK = /^(p|div|h\d|li|dt|dd|br|caption|section|article|header|footer|title|pre|table|tr)$/;

/** A page's text as lines: one for each table row, with a cell that spans rows repeated in each. */
export function htmlLines(html: string): HtmlCell[][] {
  const lines: HtmlCell[][] = [];
  let row: HtmlCell[] = [];
  let spanning: (HtmlCell & { rows: number })[] = [];
  let span: { columns: number; rows: number } | undefined;
  let [text, column, depth, hidden] = ["", 0, 0, 0];

  const endParagraph = (): void => {
    if (tidy(text)) lines.push([{ text: tidy(text), left: 0, right: 1 }], []);
    text = "";
  };
  const endCell = (): void => {
    if (!span) return;
    for (const above of spanning) if (above.left === column) column = above.right;
    const cell = { text: tidy(text), left: column, right: column + span.columns };
    row.push(cell);
    if (span.rows > 1 && spanning.length < MAX_SPAN)
      spanning.push({ ...cell, isCarried: true, rows: span.rows });
    spanning.sort((a, b) => a.left - b.left);
    [text, column, span] = ["", cell.right, undefined];
  };
  const endRow = (): void => {
    const carried = spanning.filter(({ left }) => !row.some((cell) => cell.left === left));
    if (row.length > 0) lines.push([...row, ...carried].sort((a, b) => a.left - b.left));
    spanning = spanning.filter((cell) => --cell.rows > 0);
    [row, column] = [[], 0];
  };
  const spanOf = (value?: string): number => Math.min(Math.max(Number(value) || 1, 1), MAX_SPAN);

  new Parser({
    onopentag(name, attributes) {
      if (++depth > MAX_DEPTH)
        throw invalid(`Die HTML-Seite ist tiefer als ${MAX_DEPTH} Ebenen verschachtelt.`);
      if (HIDDEN.test(name)) hidden++;
      // A table inside a cell: the outer one was only layout.
      if (name === "table") [span, spanning] = [undefined, []];
      if (name === "td" || name === "th") {
        endParagraph();
        span = { columns: spanOf(attributes.colspan), rows: spanOf(attributes.rowspan) };
      } else if (BLOCK.test(name) && span) text += " ";
      else if (BLOCK.test(name)) endParagraph();
    },
    ontext(piece) {
      if (hidden === 0) text += piece;
    },
    onclosetag(name) {
      depth--;
      if (HIDDEN.test(name)) hidden--;
      if (name === "td" || name === "th") endCell();
      else if (name === "tr") endRow();
      else if (BLOCK.test(name) && span) text += " ";
      else if (BLOCK.test(name)) endParagraph();
      if (name === "table") lines.push([]);
    },
  }).end(html);
  endParagraph();
  return lines;
}
