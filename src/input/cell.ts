/** A value from a cell, a field of a file or a text box. */
export type Cell = string | number | boolean | null | undefined;

const [DIGIT_0, TILDE] = [48, 126];

/** It begins with a letter, a digit from 1 or the like, as most do, and so is neither blank nor 0. */
function beginsFilled(text: string): boolean {
  const code = text.charCodeAt(0);
  return code > DIGIT_0 && code <= TILDE;
}

export function isBlank(cell: unknown): boolean {
  if (typeof cell !== "string") return cell === null || cell === undefined;
  return !beginsFilled(cell) && cell.trim() === "";
}

/** For optional values 0 counts as omitted too, since older Excel sends an empty cell as 0. */
export function isOmitted(cell: unknown): boolean {
  if (typeof cell !== "string") return cell === 0 || cell === null || cell === undefined;
  return !beginsFilled(cell) && /^\s*(0([.,]0*)?\s*)?$/.test(cell);
}

/** Most cells are like this, and a million rows have many cells. */
const ALREADY_TIDY = /^[!-~]+(?: [!-~]+){0,8}$/;

/** Trims, narrows full-width characters, and makes one space of every run of white space. */
export function tidy(text: string): string {
  if (ALREADY_TIDY.test(text)) return text;
  return text
    .replace(/[\u00ad\u200b-\u200f\u2060]/g, "")
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .replace(/\s+/g, " ")
    .trim();
}

/** Rows of cells. Rows may differ in length. */
export type Grid = readonly (readonly Cell[])[];

/** The test for an empty cell of this range. A null shows that its zeros are real. */
export function emptinessIn(range: Grid): (cell: Cell) => boolean {
  return range.some((row) => row.includes(null)) ? isBlank : isOmitted;
}
