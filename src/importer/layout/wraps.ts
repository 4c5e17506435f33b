// Without rules, a line between two rows ends the label above, begins the one below, or heads the
// rows that follow. No sign decides that alone, so all lines of a column are weighed together.
import { areSiblings, BOND, bondsOf, NEXT_LINE, stepOf, type Anchor } from "./bonds";
import type { Placed } from "./columns";
import { beginAlike, isUnit, isValue } from "./language";

/** How many of the lines above a row and below it belong to its cell. */
export interface Reach {
  readonly up: number;
  readonly down: number;
}

/** No cell has more lines on one side of its row. */
const MAX_REACH = 8;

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

const textOf = (pieces: readonly Placed[]): string => pieces.map(({ text }) => text).join(" ");

/** The best reading down to some row. It is a chain from that row upwards. */
interface Path extends Reach {
  readonly score: number;
  readonly before?: Path;
}
const bestOf = (paths: readonly Path[]): Path =>
  paths.reduce((a, b) => (b.score > a.score ? b : a), { up: 0, down: 0, score: -Infinity });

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
