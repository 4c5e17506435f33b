import { CAUSES, type Checked, type Status } from "../verdict";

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

/** What a result is over- or undercharged by: net, in VAT and in prepayments. */
export function excessOf({
  difference = 0,
  vatDifference = 0,
  prepaidDifference = 0,
}: Checked): number {
  return Math.round((difference + vatDifference + prepaidDifference) * 100) / 100;
}

/** A deviation that still stands: a cancelled invoice needs no objection. */
export function isOpen({ status, isSettled }: Checked): boolean {
  return status === "Abweichung" && !isSettled;
}

export function operatorOf({ sheets, operator }: Checked): string {
  return sheets[0]?.operator.name ?? operator ?? "unbekannt";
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

export function summarise(results: readonly Checked[]): Summary {
  const counts = { OK: 0, Abweichung: 0, "Nicht prüfbar": 0 };
  for (const { status } of results) counts[status]++;
  const open = results.filter(isOpen);
  return {
    counts,
    total: totalOf("Gesamt", open),
    byOperator: totalsBy(open, operatorOf),
    byCause: totalsBy(open, ({ cause }) => CAUSES[cause ?? "unexplained"]),
  };
}
