import { givesWay } from "../../builtIn";
import { isSameOperator, type Catalog } from "../../engine/catalog";
import { isTitledAsCopy } from "../../engine/sheet/copy";
import type { PriceSheet } from "../../engine/sheet/schema";
import { validityOf } from "../../engine/sheet/validity";
import { withAdded, withDefault, withSuccessors, type Addition, type Directory } from "./directory";
import { namesLostTo } from "./operatorNames";
import { previewOf, type StoreState } from "./state";

/**
 * What becomes of a new version whose days others already have. `replace`: it supersedes them.
 * `beside`: each counts on its own days. `aside`: they stay, and only its id reaches the new one.
 */
export type Settlement = "replace" | "beside" | "aside";

export interface Overlap {
  readonly sheet: PriceSheet;
  readonly rivals: readonly [PriceSheet, ...PriceSheet[]];
  /** The first is the proposal. None of them leaves a day with two versions of equal rank. */
  readonly options: readonly [Settlement, ...Settlement[]];
  readonly chosen: Settlement;
}

export interface DefaultMove {
  readonly from: PriceSheet;
  readonly to: PriceSheet;
}

export interface Decisions {
  /** By the new version's id. Left out: the proposal. */
  readonly settlements?: ReadonlyMap<string, Settlement>;
  readonly movesDefaults?: boolean;
  /** The user has asked for these versions by name, so they are proposed to win. */
  readonly insists?: boolean;
}

/** How the workbook would look with new versions in it. Nothing is stored yet. */
export interface Succession {
  readonly basis: Directory;
  readonly additions: readonly Addition[];
  readonly overlaps: readonly Overlap[];
  /** Defaults that pass to their successors. */
  readonly inherited: readonly DefaultMove[];
  /** Defaults that a new version is newer than. They move only if the user says so. */
  readonly outdated: readonly DefaultMove[];
  /** Names that no longer find the operator that they find now. */
  readonly lostNames: readonly string[];
  readonly directory: Directory;
  readonly catalog: Catalog;
}

/** Prices that the user has carried forward, and that no operator has published. */
export function isEstimate({ sheet, origin }: Addition): boolean {
  return !sheet.scenario && (origin.kind === "copy" || isTitledAsCopy(sheet));
}

/** An estimate gives way to a provisional sheet, and that to a final one. */
function authorityOf(addition: Addition): number {
  if (isEstimate(addition)) return 0;
  return addition.sheet.status === "vorläufig" ? 1 : 2;
}

function isRival({ sheet }: Addition, other: PriceSheet): boolean {
  const [own, theirs] = [validityOf(sheet), validityOf(other)];
  return !sheet.scenario && !other.scenario && own.from <= theirs.to && theirs.from <= own.to;
}

/** Whether a date picks the one or the other on some of their days, and never both. */
function canShare(a: PriceSheet, b: PriceSheet): boolean {
  const [earlier, later] = a.validFrom < b.validFrom ? [a, b] : [b, a];
  if (a.validFrom === b.validFrom) {
    const [shorter, longer] = validityOf(a).to < validityOf(b).to ? [a, b] : [b, a];
    const isShorter = validityOf(shorter).to < validityOf(longer).to;
    return isShorter && shorter.status === "endgültig" && longer.status === "vorläufig";
  }
  const isHidden = later.status === "vorläufig" && earlier.status === "endgültig";
  return !isHidden || validityOf(later).to > validityOf(earlier).to;
}

function optionsFor(
  addition: Addition,
  rivals: readonly Addition[],
  insists: boolean,
): Overlap["options"] {
  const { sheet } = addition;
  const takesOver = (rival: PriceSheet): boolean =>
    !isEstimate(addition) && (sheet.source.basedOn === rival.id || givesWay(rival));
  const isWeaker = (rival: Addition): boolean =>
    takesOver(rival.sheet) || authorityOf(rival) <= authorityOf(addition);
  const wins = insists || rivals.every(isWeaker);
  const either: Overlap["options"] = wins ? ["replace", "aside"] : ["aside", "replace"];
  if (!rivals.every((rival) => canShare(sheet, rival.sheet))) return either;
  // Side by side, an estimate that begins later would take days from the operator's own sheet.
  const hidesOriginal = (one: Addition, other: Addition): boolean =>
    isEstimate(one) && !isEstimate(other) && one.sheet.validFrom > other.sheet.validFrom;
  const isUnfair = rivals.some(
    (rival) => hidesOriginal(addition, rival) || hidesOriginal(rival, addition),
  );
  return isUnfair || insists ? [...either, "beside"] : ["beside", ...either];
}

function defaultOf(catalog: Catalog, sheet: PriceSheet): PriceSheet | undefined {
  return catalog.siblingsOf(sheet).find(catalog.isDefault);
}

/** Settles the new versions one by one, the weakest first, so that the strongest has the last word. */
function settle(
  state: StoreState,
  additions: readonly Addition[],
  added: Catalog,
  { settlements, insists = false }: Decisions,
): { overlaps: Overlap[]; successors: Map<string, string | undefined> } {
  const counting = new Map<string, Addition>();
  for (const { id, sheet, origin, loaded, supersededBy } of state.versions)
    if (sheet && loaded && !supersededBy) counting.set(id, { sheet, origin });
  const active = new Set(state.versions.flatMap(({ id, loaded }) => (loaded ? id : [])));
  const overlaps: Overlap[] = [];
  const successors = new Map<string, string | undefined>();
  for (const addition of additions.toSorted((a, b) => authorityOf(a) - authorityOf(b))) {
    const { sheet, origin } = addition;
    if (active.has(sheet.id) && !insists) continue;
    const ids = added
      .siblingsOf(sheet)
      .flatMap((other) => (isRival(addition, other) ? other.id : []));
    // A correction may mend the very date or operator by which rivals are found.
    const corrected =
      origin.kind === "correction" ? counting.get(sheet.source.basedOn ?? "") : undefined;
    const rivals = [...new Set([corrected, ...ids.map((id) => counting.get(id))])].filter(
      (rival): rival is Addition => rival !== undefined && rival.sheet.id !== sheet.id,
    );
    counting.set(sheet.id, addition);
    successors.set(sheet.id, undefined);
    const [first, ...others] = rivals.map((rival) => rival.sheet);
    if (!first) continue;
    const options: Overlap["options"] = corrected
      ? ["replace", "aside"]
      : optionsFor(addition, rivals, insists);
    const chosen = options.find((one) => one === settlements?.get(sheet.id)) ?? options[0];
    overlaps.push({ sheet, rivals: [first, ...others], options, chosen });
    const [losers, winner] =
      chosen === "aside"
        ? [[sheet], first]
        : [chosen === "replace" ? [first, ...others] : [], sheet];
    for (const { id } of losers) {
      successors.set(id, winner.id);
      counting.delete(id);
    }
  }
  return { overlaps, successors };
}

/** Throws a StoreError if the versions cannot be added at all. */
export function planSuccession(
  state: StoreState,
  additions: readonly Addition[],
  decisions: Decisions = {},
): Succession {
  const withAll = withAdded(state.directory, additions);
  const added = previewOf(state, withAll, additions);
  const { overlaps, successors } = settle(state, additions, added, decisions);
  const byId = new Map(added.sheets.map((sheet) => [sheet.id, sheet]));
  const heirOf = (sheet: PriceSheet): PriceSheet => {
    const next = byId.get(successors.get(sheet.id) ?? "");
    return next && isSameOperator(next.operator, sheet.operator) ? heirOf(next) : sheet;
  };

  const inherited = added.sheets
    .filter((sheet) => successors.get(sheet.id) && added.isDefault(sheet))
    .map((from) => ({ from, to: heirOf(from) }))
    .filter(({ from, to }) => from !== to);
  const newest = new Map<PriceSheet, PriceSheet>();
  for (const { sheet } of additions) {
    const before = defaultOf(added, sheet);
    if (!before || sheet.scenario || !successors.has(sheet.id) || successors.get(sheet.id))
      continue;
    const from = heirOf(before);
    if (sheet.validFrom > (newest.get(from) ?? from).validFrom) newest.set(from, sheet);
  }
  const outdated = [...newest].map(([from, to]) => ({ from, to }));

  // A version that the user asks for also takes the place of a default that is gone.
  const vacant = decisions.insists
    ? additions.filter(({ sheet }) => !successors.get(sheet.id) && !defaultOf(added, sheet))
    : [];
  const moves = [
    ...vacant.map(({ sheet }) => ({ to: sheet })),
    ...inherited,
    ...(decisions.movesDefaults ? outdated : []),
  ];
  const directory = moves.reduce(
    (next, { to }) => withDefault(next, to),
    withSuccessors(withAll, successors),
  );
  const catalog = previewOf(state, directory, additions);
  const operators = additions.map(({ sheet }) => sheet.operator);
  const lostNames = namesLostTo(operators, state.catalog, catalog);
  return {
    basis: state.directory,
    additions,
    overlaps,
    inherited,
    outdated,
    lostNames,
    directory,
    catalog,
  };
}
