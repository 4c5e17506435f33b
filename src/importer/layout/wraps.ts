// Without rules, a line between two rows ends the label above, begins the one below, or heads the
// rows that follow. No sign decides that alone, so all lines of a column are weighed together.
import type { Placed } from "./columns";
import { centreOf, middleOf, sizeOf } from "./geometry";
import {
  areOpposites,
  beginAlike,
  endAlike,
  isBoundSequel,
  isSequel,
  isUnfinished,
  isUnit,
  isValue,
  shapeOf,
} from "./language";

/** A row with values, as one column sees it. */
export interface Anchor {
  /** What the column has on the row's own line. */
  readonly own: readonly Placed[];
  /** The column's lines between this row and the one before. */
  readonly above: readonly Placed[];
  /** All that is on the row's line. */
  readonly line: readonly Placed[];
}

/** How many of the lines above a row and below it belong to its cell. */
export interface Reach {
  readonly up: number;
  readonly down: number;
}

/** Font sizes from one line's middle to the next. */
export const NEXT_LINE = 1.75;
/** Text in one cell is closer than two rows are, by at least this factor. */
const CLOSER = 0.85;
/** Font sizes by which a line must stand further right to count as indented. */
const INDENT = 0.4;
/** No cell has more lines on one side of its row. */
const MAX_REACH = 8;

/** What each sign counts for two lines being one label. Only their order of size matters. */
const BOND = {
  unfinished: 7,
  /** The lower line begins with a bracket or a word such as "und". */
  bound: 4,
  /** It begins in lower case, where labels do not. */
  lowerCase: 3,
  /** They are closer than any two rows. */
  close: 2,
  /** The lower line's first word would not have fitted above, in a column that wraps. */
  full: 1.5,
  /** No word ties them. */
  plain: -1.5,
  /** There is less space elsewhere between the same two rows. */
  apart: -4,
  /** One stands out to the left, as a heading does. */
  outdented: -4,
  /** The lower line begins as another label or heading does. */
  alike: -5,
} as const;

/** What a whole reading gains or loses. */
const SCORE = {
  /** A row that has no other words gets a label, or one that stands around its line. */
  labelled: 4,
  around: 4,
  /** A row that has words in another column gets a cell in this one. */
  filled: 1.5,
  /** A cell lies otherwise to its values than the table's other cells. */
  misaligned: -2.5,
  /** Two neighbours would have the same label, though each has a line below that tells them apart. */
  twin: -3,
  heading: -1,
  /** A heading would be printed twice, or have no row below it. */
  oddHeading: -3,
} as const;

/** Where a table sets its values beside a label of several lines, and the cells that then fit. */
const ALIGNMENTS: readonly ((reach: Reach) => boolean)[] = [
  ({ up }) => up === 0,
  ({ down }) => down === 0,
  ({ up, down }) => up === down,
];

export const stepOf = (above: Placed, below: Placed): number =>
  (middleOf(below) - middleOf(above)) / sizeOf(below);
const textOf = (pieces: readonly Placed[]): string => pieces.map(({ text }) => text).join(" ");
const beginsLow = ({ text }: Placed): boolean => /^\p{Ll}/u.test(text);

/** Where lines are centred or keep to the right, their left ends say nothing. */
function areFlushLeft(pieces: readonly Placed[]): boolean {
  const allShare = (place: (piece: Placed) => number): boolean =>
    pieces.every(
      (piece, at) =>
        Math.abs(place(piece) - place(pieces[at - 1] ?? piece)) < sizeOf(piece) * INDENT,
    );
  return !allShare(centreOf) && !allShare(({ right }) => right);
}

/** Neighbours in a list, such as "G 4 bis G 6" and "G 10 bis G 25". */
const areSiblings = (a: string, b: string): boolean => /\d/.test(b) && shapeOf(a) === shapeOf(b);

/** Whether a line can go on in the next at all. */
function canWrap(above: Placed, below: Placed): boolean {
  if (above.text.endsWith(":") || below.text.endsWith(":")) return false;
  if (isValue(below.text) && !isUnfinished(above.text)) return false;
  return isValue(above.text)
    ? isUnit(below.text) || isSequel(below.text) || /^[kM]W/.test(below.text)
    : above.text !== below.text && !areSiblings(above.text, below.text);
}

/** The step from each line to the next. A row's line that stands between two does not part them. */
function stepsOf(anchors: readonly Anchor[], pieces: readonly Placed[]): number[] {
  const bare = anchors.flatMap(({ own, line }) => (own.length === 0 && line[0]) || []);
  const isBare = new Set(bare.map(({ line }) => line));
  return pieces.map((piece, at) => {
    const above = pieces[at - 1];
    if (!above) return Infinity;
    const step = stepOf(above, piece);
    const isAround = piece.line === above.line + 2 && isBare.has(above.line + 1);
    return isAround && step > NEXT_LINE ? step / 2 : step;
  });
}

/** For each of a column's lines, how much speaks for its going on from the one before. */
function bondsOf(
  anchors: readonly Anchor[],
  pieces: readonly Placed[],
  title: string | undefined,
): Map<Placed, number> {
  const steps = new Map(stepsOf(anchors, pieces).map((step, at) => [pieces[at], step]));
  const gaps = anchors.map(({ above, own }) => [...above, ...own.slice(0, 1)]);
  const stepsIn = (gap: readonly Placed[]): number[] => gap.flatMap((one) => steps.get(one) ?? []);
  const rowStep = gaps
    .slice(1)
    .reduce((least, gap) => Math.min(least, Math.max(0, ...stepsIn(gap)) || least), Infinity);
  const gapOf = new Map(gaps.flatMap((gap, at) => gap.map((piece) => [piece, at])));
  const [first, head] = [pieces[0], anchors[0]?.above[0]];
  const beginnings = anchors.flatMap(({ above, own }) => (above.length === 0 && own[0]) || []);
  const areLabelsLow = [...beginnings, ...pieces.slice(0, 1)].some(beginsLow);
  const margin = pieces.reduce((most, { right }) => Math.max(most, right), 0);
  const wraps = pieces.some(({ text }) => isUnfinished(text) || isBoundSequel(text));
  const isFlushLeft = areFlushLeft(pieces);
  const standsOut = (piece: Placed, other: Placed): boolean =>
    isFlushLeft && other.left - piece.left > sizeOf(piece) * INDENT;

  const bondOf = (above: Placed, below: Placed): number => {
    const step = steps.get(below) ?? Infinity;
    if (above.line === below.line) return 0;
    if (step > NEXT_LINE || !canWrap(above, below)) return -Infinity;
    const at = gapOf.get(below) ?? gaps.length;
    const next = anchors[at + 1]?.own[0];
    const firstWord = (below.text.search(/ (?!\d)|$/) + 1) / below.text.length;
    const isBound = isBoundSequel(below.text) || (isUnit(below.text) && below.text.length > 1);
    const isLow = beginsLow(below) && !areLabelsLow && !isBound;
    const signs: Record<keyof typeof BOND, boolean> = {
      unfinished: isUnfinished(above.text),
      bound: isBound,
      lowerCase: isLow,
      close: anchors.length > 1 && step < rowStep * CLOSER,
      full: wraps && above.right + firstWord * (below.right - below.left) > margin,
      plain: !isUnfinished(above.text) && !isBound && !isLow,
      apart: stepsIn(gaps[at] ?? []).some((other) => other > 0 && other < step * CLOSER),
      outdented:
        standsOut(below, above) || (standsOut(above, below) && !!next && standsOut(above, next)),
      alike:
        (!!first && first !== above && beginAlike(first.text, below.text)) ||
        (!!head && head !== above && endAlike(head.text, below.text)) ||
        (!!next && anchors[at + 1]?.above.length === 0 && beginAlike(below.text, next.text)) ||
        (!!title && areOpposites(title, below.text)),
    };
    return Object.entries(BOND).reduce(
      (sum, [sign, weight]) => sum + (signs[sign as keyof typeof BOND] ? weight : 0),
      0,
    );
  };
  return new Map(
    pieces.map((piece, at) => [piece, at > 0 ? bondOf(pieces[at - 1] ?? piece, piece) : -Infinity]),
  );
}

/** What a row gains by taking these lines, apart from the bonds between them. */
function placingScore({ own, line }: Anchor, cell: readonly Placed[], { up, down }: Reach): number {
  const [first, row] = [cell[0], line[0]];
  if (own.length > 0 || !first || !row) return 0;
  const nearest = cell[Math.max(0, up - 1)] ?? first;
  if (Math.abs(stepOf(nearest, row)) > NEXT_LINE || nearest.text.endsWith(":")) return -Infinity;
  if (line.some(({ text }) => !isValue(text) && !isUnit(text) && /\p{L}{3}/u.test(text)))
    return up > 0 ? SCORE.filled + (up === down ? SCORE.filled : 0) : -Infinity;
  // A raised mark can lift a row's values onto a line above their label.
  return up === 0 ? SCORE.filled : SCORE.labelled + (up === down ? SCORE.around : 0);
}

/**
 * The reach of each row's cell in one column. `last` are the lines below the last row, and `title`
 * is the header's last line in this column.
 */
export function findReaches(
  anchors: readonly Anchor[],
  last: readonly Placed[],
  title?: string,
): Reach[] {
  const pieces = [...anchors.flatMap(({ above, own }) => [...above, ...own]), ...last];
  const bonds = bondsOf(anchors, pieces, title);
  const bondTo = (piece: Placed): number => bonds.get(piece) ?? 0;
  const counts = new Map<string, number>();
  for (const { text } of pieces) counts.set(text, (counts.get(text) ?? 0) + 1);

  const headingScore = (lines: readonly Placed[], isLast: boolean): number =>
    lines.reduce((sum, piece, at) => {
      const isOdd = isLast || Number(counts.get(piece.text)) > 1;
      const own = SCORE.heading + (isOdd ? SCORE.oddHeading : 0);
      return sum + (at > 0 ? Math.max(own, bondTo(piece) + own - SCORE.heading) : own);
    }, 0);
  const hasLineBelow = (row: number): boolean =>
    row in anchors && (anchors[row + 1]?.above ?? last).length > 0;
  const cellScore = (at: number, reach: Reach): number => {
    const [anchor, next] = [anchors[at] as Anchor, anchors[at + 1]];
    const { above, own } = anchor;
    const ending = (next?.above ?? last).slice(0, reach.down);
    const cell = [...above.slice(above.length - reach.up), ...own, ...ending];
    const isListed = ({ text }: Placed): boolean =>
      [own, next?.own ?? []].some((label) => areSiblings(textOf(label), text));
    const repeats = (piece: Placed, order: number): boolean =>
      cell.slice(0, order).some(({ text }) => beginAlike(text, piece.text));
    const isTwin =
      cell.length === 1 &&
      hasLineBelow(at) &&
      [at - 1, at + 1].some(
        (row) => hasLineBelow(row) && textOf(anchors[row]?.own ?? []) === textOf(own),
      );
    return ending.some(isListed)
      ? -Infinity
      : cell.reduce(
          (sum, piece, order) =>
            order > 0 ? sum + bondTo(piece) + (repeats(piece, order) ? BOND.alike : 0) : sum,
          placingScore(anchor, cell, reach) + (isTwin ? SCORE.twin : 0),
        );
  };
  const countsUpTo = ({ length }: readonly Placed[]): number[] => [
    ...Array(Math.min(length, MAX_REACH) + 1).keys(),
  ];
  const choices = anchors.map(({ above }, at) =>
    countsUpTo(above)
      .flatMap((up) => countsUpTo(anchors[at + 1]?.above ?? last).map((down) => ({ up, down })))
      .map((reach) => ({ ...reach, score: cellScore(at, reach) }))
      .filter(({ score }) => score > -Infinity),
  );

  /** The best reading down to some row. It is a chain from that row upwards. */
  interface Path extends Reach {
    readonly score: number;
    readonly before?: Path;
  }
  const bestOf = (paths: readonly Path[]): Path =>
    paths.reduce((a, b) => (b.score > a.score ? b : a), { up: 0, down: 0, score: -Infinity });
  const extend = (paths: readonly Path[], gap: readonly Placed[], cell: Path): Path =>
    bestOf(
      paths
        .filter(({ down }) => down + cell.up <= gap.length)
        .map((before) => {
          const left = gap.slice(before.down, gap.length - cell.up);
          const score = before.score + cell.score + headingScore(left, gap === last);
          return { ...cell, before, score };
        }),
    );
  const none = { up: 0, down: 0, score: 0 };
  const readings = ALIGNMENTS.map((fits) => {
    let paths: Path[] = [none];
    for (const [at, { above, own }] of anchors.entries()) {
      paths = (choices[at] ?? []).map((cell) => {
        const isMisaligned = own.length > 0 && !fits(cell);
        const score = cell.score + (isMisaligned ? SCORE.misaligned : 0);
        return extend(paths, above, { ...cell, score });
      });
    }
    return extend(paths, last, none);
  });
  const reaches: Reach[] = [];
  for (let path = bestOf(readings).before; path?.before; path = path.before) reaches.push(path);
  return reaches.reverse();
}
