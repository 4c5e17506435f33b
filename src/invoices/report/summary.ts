import { CAUSES, type Checked, type Status } from "../../engine/invoices/types";

export interface Total {
  readonly name: string;
  readonly count: number;
  /** In euros, both positive. */
  readonly overcharged: number;
  readonly undercharged: number;
}

export interface Summary {
  readonly counts: Readonly<Record<Status, number>>;
  readonly total: Total;
  readonly byOperator: readonly Total[];
  readonly byCause: readonly Total[];
}

/** What a result is over- or undercharged by: net, or in VAT where the net amount is right. */
export function excessOf({ vatDifference, difference }: Checked): number {
  return vatDifference ?? difference ?? 0;
}

function totalOf(name: string, results: readonly Checked[]): Total {
  const cents = (sign: number): number =>
    results.reduce((total, one) => total + Math.max(0, Math.round(sign * excessOf(one) * 100)), 0);
  return {
    name,
    count: results.length,
    overcharged: cents(1) / 100,
    undercharged: cents(-1) / 100,
  };
}

function totalsBy(results: readonly Checked[], nameOf: (result: Checked) => string): Total[] {
  const groups = new Map<string, Checked[]>();
  for (const result of results) {
    const group = groups.get(nameOf(result)) ?? [];
    groups.set(nameOf(result), group);
    group.push(result);
  }
  return [...groups]
    .map(([name, group]) => totalOf(name, group))
    .sort((a, b) => b.overcharged - a.overcharged);
}

/** The deviations that still stand: a cancelled invoice needs no objection. */
function openDeviations(results: readonly Checked[]): Checked[] {
  const cancelled = new Map<object | undefined, Set<number>>();
  for (const { source, cancels } of results) {
    if (cancels) cancelled.set(source, (cancelled.get(source) ?? new Set<number>()).add(cancels));
  }
  return results.filter(
    ({ status, source, place }) => status === "Abweichung" && !cancelled.get(source)?.has(place),
  );
}

export function summarise(results: readonly Checked[]): Summary {
  const counts = { OK: 0, Abweichung: 0, "Nicht prüfbar": 0 };
  for (const { status } of results) counts[status]++;
  const open = openDeviations(results);
  return {
    counts,
    total: totalOf("Gesamt", open),
    byOperator: totalsBy(
      open,
      ({ sheets, operator }) => sheets[0]?.operator.name ?? operator ?? "unbekannt",
    ),
    byCause: totalsBy(open, ({ cause }) => CAUSES[cause ?? "unexplained"]),
  };
}
