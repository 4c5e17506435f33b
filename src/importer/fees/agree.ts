import { formatNumber } from "../../engine/german";
import type { Report } from "../report";
import type { Fact } from "./facts";

/** What a fact says that one thing costs. */
export interface Claim<T> {
  /** The thing, as the user would name it. Claims with the same name must agree. */
  readonly name: string;
  readonly price: string;
  readonly entry: T;
  readonly fact: Fact;
}

/** One claim for each thing. Where a sheet has two prices for it, neither is taken, and that is said. */
export function agreed<T>(claims: readonly Claim<T>[], part: string, report: Report): Claim<T>[] {
  const byName = new Map<string, Claim<T>[]>();
  for (const claim of claims) {
    const same = byName.get(claim.name) ?? [];
    byName.set(claim.name, same);
    same.push(claim);
  }
  return [...byName].flatMap(([name, all]) => {
    const inTables = all.filter(({ fact }) => !fact.isProse);
    const rivals = inTables.length > 0 ? inTables : all;
    const prices = [...new Set(rivals.map(({ price }) => +price))];
    // A sentence that a table overrules stays unread, and is reported as that.
    for (const { fact, price } of all) if (prices.includes(+price)) report.take(fact, part);
    if (prices.length === 1) return rivals[0] ?? [];
    report.add(
      "warning",
      "conflict",
      `${name}: Die Quelle nennt mehrere Preise (${prices
        .slice(0, 6)
        .map((price) => formatNumber(price, 2))
        .join("; ")}). Keiner ist übernommen; tragen Sie den passenden ein.`,
      { path: [part], lines: rivals.flatMap(({ fact }) => fact.lines) },
    );
    return [];
  });
}
