import type { Box } from "./page";

type Matrix = readonly number[];
type Point = readonly [number, number];

interface Fill extends Box {
  readonly colour: string;
}

/** What pdf.js gives for a page's content. */
export interface Operators {
  readonly fnArray: readonly number[];
  readonly argsArray: readonly unknown[];
}

/** Points. A filled rectangle up to this thickness is a line; lines this close are one. */
const THIN = 2.5;
/** More shapes than this are a picture or a map, not the frame of a table. */
const MAX_SHAPES = 20_000;
/** Each fill's edges are compared with every other fill. */
const MAX_FILLS = 1_500;
const PAPER = "#ffffff";
/** The numbers that follow each of pdf.js's path codes: move, line, cubic and quadratic curve, close. */
const PATH_ARGUMENTS = [2, 2, 6, 4, 0];
const [MOVE, LINE, CLOSE] = [0, 1, 4];

function apply([a = 1, b = 0, c = 0, d = 1, e = 0, f = 0]: Matrix, x: number, y: number): Point {
  return [a * x + c * y + e, b * x + d * y + f];
}

function compose(outer: Matrix, [a = 1, b = 0, c = 0, d = 1, e = 0, f = 0]: Matrix): Matrix {
  const linear = outer.slice(0, 4);
  return [...apply(linear, a, b), ...apply(linear, c, d), ...apply(outer, e, f)];
}

/** The corners of each part of a path. Parts with curves are left out. */
function polygonsOf(path: ArrayLike<number>, matrix: Matrix): Point[][] {
  const parts: { points: Point[]; isCurved: boolean }[] = [];
  for (let at = 0; at < path.length; at += 1 + (PATH_ARGUMENTS[path[at] ?? 0] ?? 0)) {
    const code = path[at];
    if (code === MOVE) parts.push({ points: [], isCurved: false });
    const part = parts.at(-1);
    if (!part) continue;
    if (code === CLOSE) part.points.push(...part.points.slice(0, 1));
    else if (code === MOVE || code === LINE)
      part.points.push(apply(matrix, path[at + 1] ?? 0, path[at + 2] ?? 0));
    else part.isCurved = true;
  }
  return parts.filter(({ isCurved }) => !isCurved).map(({ points }) => points);
}

function boxAround(points: readonly Point[]): Box {
  const box = { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity };
  for (const [x, y] of points) {
    [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x)];
    [box.top, box.bottom] = [Math.min(box.top, y), Math.max(box.bottom, y)];
  }
  return box;
}

/** The line that a thin box is. */
function asRule({ left, right, top, bottom }: Box): Box[] {
  const [x, y] = [(left + right) / 2, (top + bottom) / 2];
  if (Math.min(right - left, bottom - top) > THIN) return [];
  return right - left >= bottom - top
    ? [{ left, right, top: y, bottom: y }]
    : [{ left: x, right: x, top, bottom }];
}

/** The edges of fills that can be seen, because another colour lies beyond them. */
function visibleEdges(fills: readonly Fill[]): Box[] {
  const colourAt = (x: number, y: number): string =>
    fills.findLast(({ left, right, top, bottom }) => left < x && x < right && top < y && y < bottom)
      ?.colour ?? PAPER;
  return fills.flatMap(({ left, right, top, bottom }) => {
    const [x, y] = [(left + right) / 2, (top + bottom) / 2];
    return [
      ...[top, bottom]
        .filter((at) => colourAt(x, at - 1) !== colourAt(x, at + 1))
        .map((at) => ({ left, right, top: at, bottom: at })),
      ...[left, right]
        .filter((at) => colourAt(at - 1, y) !== colourAt(at + 1, y))
        .map((at) => ({ left: at, right: at, top, bottom })),
    ];
  });
}

/** Joins the pieces that level lines are drawn in. */
function joinLevel(rules: readonly Box[]): Box[] {
  const levels: Box[][] = [];
  for (const rule of rules.toSorted((a, b) => a.top - b.top)) {
    const level = levels.at(-1);
    if (level?.[0] && rule.top - level[0].top <= THIN) level.push(rule);
    else levels.push([rule]);
  }
  return levels.flatMap((level) => {
    const joined: Box[] = [];
    for (const rule of level.sort((a, b) => a.left - b.left)) {
      const last = joined.at(-1);
      if (!last || rule.left > last.right + THIN) joined.push(rule);
      else joined[joined.length - 1] = { ...last, right: Math.max(last.right, rule.right) };
    }
    return joined.filter(({ left, right }) => right - left > 2 * THIN);
  });
}

const flipped = ({ left, right, top, bottom }: Box): Box => ({
  left: top,
  right: bottom,
  top: left,
  bottom: right,
});

/** A page's ruling lines: those that are stroked, thin rectangles, and the edges of shading. */
export function rulesOf(
  { fnArray, argsArray }: Operators,
  ops: Readonly<Record<string, number>>,
  view: Matrix,
): Box[] {
  const codes = (pattern: RegExp): number[] =>
    Object.entries(ops).flatMap(([name, code]) => (pattern.test(name) ? code : []));
  const strokes = codes(/^(close)?(eo)?(fill)?stroke$/i);
  const paints = codes(/^(close)?(eo)?fill(stroke)?$/i);
  const [lines, fills]: [Box[], Fill[]] = [[], []];
  let state = { matrix: view, colour: "#000000" };
  const saved: (typeof state)[] = [];
  for (const [index, code] of fnArray.entries()) {
    const args = (argsArray[index] ?? []) as unknown[];
    if (code === ops.save || code === ops.paintFormXObjectBegin) saved.push(state);
    if (code === ops.restore || code === ops.paintFormXObjectEnd) state = saved.pop() ?? state;
    else if (code === ops.transform)
      state = { ...state, matrix: compose(state.matrix, args as Matrix) };
    else if (code === ops.paintFormXObjectBegin && args[0])
      state = { ...state, matrix: compose(state.matrix, Array.from(args[0] as Matrix)) };
    else if (code === ops.setFillRGBColor) state = { ...state, colour: String(args[0]) };
    else if (code === ops.constructPath) {
      const [how, [path]] = args as [number, [ArrayLike<number> | null]];
      for (const points of polygonsOf(path ?? [], state.matrix)) {
        const box = boxAround(points);
        if (strokes.includes(how))
          for (const at of points.keys())
            lines.push(...(at ? asRule(boxAround(points.slice(at - 1, at + 1))) : []));
        if (!paints.includes(how) || points.length < 3) continue;
        const [rule] = asRule(box);
        if (rule) lines.push(rule);
        else fills.push({ ...box, colour: state.colour });
      }
      if (lines.length + fills.length > MAX_SHAPES) return [];
    }
  }
  const all = [...lines, ...(fills.length > MAX_FILLS ? [] : visibleEdges(fills))];
  const upright = all.filter(({ top, bottom }) => top !== bottom).map(flipped);
  return [
    ...joinLevel(all.filter(({ top, bottom }) => top === bottom)),
    ...joinLevel(upright).map(flipped),
  ];
}
