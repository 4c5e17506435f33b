import { placeLine, type Column, type Placed } from "./columns";
import { boxAround, centreOf, middleOf, overlapOf, runsOf, sizeOf, type Ruling } from "./geometry";
import {
  areOpposites,
  beginAlike,
  isSequel,
  isUnfinished,
  isUnit,
  isValue,
  shapeOf,
} from "./language";
import type { Line } from "./types";

/** The pieces of one row of the body. A row without values is a label for the rows below it. */
export interface Row {
  readonly pieces: Placed[];
  readonly hasValues: boolean;
  /** It heads the rows below it, across their columns of labels. No group of rows reaches over it. */
  readonly isAcross?: boolean;
}

/** Font sizes from one line's middle to the next. */
const INTERLEAVED = 0.85;
const NEXT_LINE = 1.75;
/** Text in one cell is closer than two rows are, by at least this factor. */
const CLOSER = 0.85;
/** Font sizes by which a line must stand further right to count as indented. */
const INDENT = 0.4;
/** With a rule between this share of its rows, a table's rules are its rows. */
const MIN_RULED_SHARE = 0.5;

const stepOf = (above: Placed, below: Placed): number =>
  (middleOf(below) - middleOf(above)) / sizeOf(below);
const inColumn = (pieces: readonly Placed[], column: number): Placed[] =>
  pieces.filter(({ first }) => first === column);
const textOf = (pieces: readonly Placed[]): string => pieces.map(({ text }) => text).join(" ");

/** A line that stands out to the left of two labels with one indent is no part of either. */
function isOutdented(piece: Placed, label?: Placed, other?: Placed): boolean {
  const reach = sizeOf(piece) * INDENT;
  return (
    !!label &&
    !!other &&
    Math.abs(label.left - other.left) < reach &&
    label.left - piece.left > reach &&
    // The longer line of a centred label stands out too.
    Math.abs(centreOf(piece) - centreOf(label)) > reach
  );
}

/** A line that begins left of a row's first label and runs on over it is no cell of the column that it begins in. */
function runsAcross(piece: Placed, [label]: readonly Placed[]): boolean {
  return (
    !!label &&
    piece.first < label.first &&
    !isValue(label.text) &&
    overlapOf(piece, label) > 0 &&
    !isSequel(piece.text) &&
    !isUnfinished(piece.text)
  );
}

/** Whether loose lines break off one after the other, down to the next row's label, which then ends them. */
function leadInto(loose: readonly Placed[], [label]: readonly Placed[]): boolean {
  return (
    !!label &&
    !isValue(label.text) &&
    loose.every(
      (piece, at) => isUnfinished(piece.text) && stepOf(piece, loose[at + 1] ?? label) <= NEXT_LINE,
    )
  );
}

/** How many of the loose lines below a row go on with its cell. `isHead` tells one that begins the next rows instead. */
function countSequels(
  own: readonly Placed[],
  loose: readonly Placed[],
  next: readonly Placed[],
  isHead: (piece: Placed) => boolean,
  isLast: boolean,
): number {
  const taken = [...own];
  for (const [count, piece] of loose.entries()) {
    const [previous, following] = [taken.at(-1), loose[count + 1] ?? next[0]];
    if (!previous || stepOf(previous, piece) > NEXT_LINE) return count;
    if (
      isValue(previous.text) &&
      !isUnit(piece.text) &&
      !isSequel(piece.text) &&
      !/^[kM]W/.test(piece.text)
    )
      return count;
    const isSibling =
      /\d/.test(piece.text) &&
      [own, next].some((cell) => shapeOf(textOf(cell)) === shapeOf(piece.text));
    const isCloser = following
      ? stepOf(previous, piece) < stepOf(piece, following) * CLOSER
      : isLast;
    const isFurther = !!following && stepOf(piece, following) < stepOf(previous, piece) * CLOSER;
    const beginsNext =
      isHead(piece) || beginAlike(textOf(own), piece.text) || leadInto(loose.slice(count), next);
    const goesOn =
      isUnfinished(textOf(taken)) ||
      (!isFurther && !beginsNext && (isSequel(piece.text) || isCloser));
    if (isSibling || piece.text.endsWith(":") || !goesOn) return count;
    taken.push(piece);
  }
  return loose.length;
}

/** How many of the loose lines above a row begin its cell. */
function countOpenings(
  loose: readonly Placed[],
  own: readonly Placed[],
  row: Row,
  below: readonly Placed[],
  after: readonly Placed[],
): number {
  const next = own[0] ?? row.pieces[0];
  const last = loose.at(-1);
  if (!next || !last || stepOf(last, next) > NEXT_LINE || last.text.endsWith(":")) return 0;
  const adjacent =
    runsOf(
      loose,
      (piece, previous) => stepOf(previous, piece) > NEXT_LINE || previous.text.endsWith(":"),
    ).at(-1) ?? [];
  if (isValue(next.text) && own.length > 0) return isUnfinished(last.text) ? 1 : 0;
  if (own.length === 0) return below[0] ? Math.min(adjacent.length, below.length) : adjacent.length;
  if (shapeOf(last.text) === shapeOf(next.text)) return 0;
  // A line above several rows that all begin in lower case is their common label.
  const isWrapped =
    isUnfinished(last.text) ||
    (isSequel(next.text) &&
      !isOutdented(last, next, after[0]) &&
      (below.length > 0 || !isSequel(after[0]?.text ?? "")));
  return isWrapped
    ? (runsOf(
        adjacent,
        (piece, previous) => !isUnfinished(previous.text) && !isSequel(piece.text),
      ).at(-1)?.length ?? 0)
    : 0;
}

/** Gives the lines between rows to the cells that they wrap from. Gives back those that belong to none. */
function attach(
  rows: readonly Row[],
  gaps: readonly (readonly Placed[])[],
  column: number,
  header: readonly Line[],
): Placed[] {
  const left: Placed[] = [];
  let above = inColumn(gaps[0] ?? [], column);
  const heads = [header.at(-1)?.pieces[0], above.at(-1)].flatMap((piece) => piece ?? []);
  for (const [at, row] of rows.entries()) {
    const own = inColumn(row.pieces, column);
    const below = inColumn(gaps[at + 1] ?? [], column);
    const next = inColumn(rows[at + 1]?.pieces ?? [], column);
    const opening = above.splice(above.length - countOpenings(above, own, row, below, next));
    // Values on a line of their own stand at the middle of their label.
    const isAround =
      own.length === 0 &&
      opening.length > 0 &&
      !!below[0] &&
      stepOf(opening.at(-1) ?? below[0], below[0]) < 2 * NEXT_LINE;
    const isNextAround =
      next.length === 0 &&
      at + 1 < rows.length &&
      (gaps[at + 2] ?? []).some(({ first }) => first === column);
    const free = isNextAround ? below.slice(0, -1) : below;
    // A raised mark can lift a row's values onto a line above their label.
    const isLifted =
      own.length + opening.length === 0 &&
      below.length === 1 &&
      next.length > 0 &&
      column === 0 &&
      below[0]?.line === (row.pieces[0]?.line ?? 0) + 1;
    // Among labels that all begin in lower case, that is no sign of a wrap. The first group shows the pattern.
    const isLikeFirst =
      left.length + (at === 0 ? above.length : 0) > 0 &&
      [own[0], next[0]].every((label) => label && /^\p{Ll}/u.test(label.text)) &&
      inColumn(gaps[at + 2] ?? [], column).length === 0;
    const isHead = (piece: Placed): boolean =>
      isOutdented(piece, own.at(-1), next[0]) ||
      (next.length > 0 &&
        /^\p{L}/u.test(piece.text) &&
        (isLikeFirst || heads.some(({ text }) => areOpposites(text, piece.text))));
    const count = isLifted
      ? 1
      : isAround
        ? opening.length
        : countSequels(
            [...opening, ...own],
            free,
            isNextAround ? below.slice(-1) : next,
            isHead,
            at + 1 === rows.length,
          );
    row.pieces.push(...opening, ...below.splice(0, count));
    left.push(...above);
    above = below;
  }
  return [...left, ...above];
}

function unruledRows(
  lines: readonly Line[],
  isRow: (line: Line) => boolean,
  columns: readonly Column[],
  header: readonly Line[],
): Row[] {
  const rows: Row[] = [];
  const gaps: Placed[][] = [[]];
  for (const line of lines) {
    const pieces = placeLine(line, columns);
    const last = rows.at(-1)?.pieces;
    const isInterleaved =
      !!last?.[0] &&
      !!pieces[0] &&
      stepOf(last[0], pieces[0]) < INTERLEAVED &&
      !pieces.some(({ first, text }) => isValue(text) && inColumn(last, first).length > 0);
    if (!isRow(line)) gaps.at(-1)?.push(...pieces);
    else if (isInterleaved) last.push(...pieces);
    else if (rows.push({ pieces, hasValues: true })) gaps.push([]);
  }
  const across = rows.flatMap(({ pieces }, at) => {
    const gap = gaps[at] ?? [];
    const [previous, last] = [gap.at(-2), gap.at(-1)];
    const isAlone = previous?.line !== last?.line && !isUnfinished(previous?.text ?? "");
    return last && isAlone && runsAcross(last, pieces)
      ? { pieces: gap.splice(-1), hasValues: false, isAcross: true }
      : [];
  });
  const loose = columns
    .flatMap((_, column) => attach(rows, gaps, column, header))
    .sort((a, b) => a.line - b.line);
  const goesOn = (piece: Placed, previous: Placed): boolean =>
    piece.line === previous.line ||
    (piece.line === previous.line + 1 &&
      stepOf(previous, piece) < NEXT_LINE &&
      (isUnfinished(previous.text) || isSequel(piece.text)) &&
      shapeOf(piece.text) !== shapeOf(previous.text));
  const labels = runsOf(loose, (piece, previous) => !goesOn(piece, previous)).map((pieces) => ({
    pieces,
    hasValues: false,
  }));
  const heightOf = ({ pieces }: Row): number => pieces[0]?.bottom ?? 0;
  return [...rows, ...across, ...labels].sort((a, b) => heightOf(a) - heightOf(b));
}

/** Whether a rule runs between two lines, in any column. */
export function isDivided(
  above: Line,
  below: Line,
  columns: readonly Column[],
  ruling: Ruling,
): boolean {
  return columns.some((column) => ruling.divides(middleOf(above), middleOf(below), column));
}

/** The rows of a table's body. `isRuled`: rules divide them, so that a missing rule means a span. */
export function findRows(
  lines: readonly Line[],
  isRow: (line: Line) => boolean,
  columns: readonly Column[],
  ruling: Ruling,
  header: readonly Line[],
): { rows: Row[]; isRuled: boolean } {
  const bands = runsOf(lines, (line, previous) => isDivided(previous, line, columns, ruling));
  const filled = bands.filter((band) => band.some(isRow)).length;
  const pieces = lines.flatMap((line) => line.pieces);
  const isFramed = pieces.length > 0 && ruling.wallsAt(middleOf(boxAround(pieces))).length > 2;
  const isRuled = filled > 1 ? filled > lines.filter(isRow).length * MIN_RULED_SHARE : isFramed;
  const rows = bands.flatMap((band) => {
    const found = unruledRows(band, isRow, columns, header);
    const valued = found.filter((row) => row.hasValues);
    const counts = columns.map(
      (_, column) =>
        valued.filter((row) => inColumn(row.pieces, column).some(({ text }) => isValue(text)))
          .length,
    );
    const isOne = isRuled && counts.every((count) => count < 2);
    return isOne
      ? { pieces: band.flatMap((line) => placeLine(line, columns)), hasValues: valued.length > 0 }
      : found;
  });
  return { rows, isRuled };
}
