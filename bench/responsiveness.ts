import { builtInPriceSheets, createFunctions } from "../dist/lib/src";
import { FUNCTIONS } from "../src/functions/registry";
import { Session } from "../src/functions/session";
import { HEADER, inventInvoices } from "../test/support/invoiceGenerator";
import { memoryHost } from "../test/support/memoryHost";
import { rounded, time, verdict } from "./measure";

const provided = builtInPriceSheets.map((sheet) => ({
  sheet,
  origin: { kind: "builtIn" as const },
}));
const column = (count: number): number[][] =>
  Array.from({ length: count }, (_, index) => [1000 + (index % 900_000)]);

function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/**
 * The longest that a call keeps other events waiting, seen from inside the pauses between its slices.
 * A slice counts with no more than its CPU time, so that other processes do not lengthen it.
 */
async function longestBlock(job: () => Promise<unknown>): Promise<number> {
  const Channel = globalThis.MessageChannel;
  let [longest, last, lastCpu] = [0, performance.now(), cpuMs()];
  const note = (): void => {
    longest = Math.max(longest, Math.min(performance.now() - last, cpuMs() - lastCpu));
    [last, lastCpu] = [performance.now(), cpuMs()];
  };
  globalThis.MessageChannel = class extends Channel {
    constructor() {
      super();
      note();
    }
  };
  await job().finally(() => (globalThis.MessageChannel = Channel));
  note();
  return longest;
}

export async function benchResponsiveness(): Promise<void> {
  const session = new Session(memoryHost(), async () => provided);
  const calls = {
    "NETZENTGELT_SLP, 1,000,000 rows": [FUNCTIONS.NETZENTGELT_SLP, "enm", column(1e6)],
    "NETZKOSTEN, 100,000 rows": [FUNCTIONS.NETZKOSTEN, "enm", column(1e5)],
    "NETZVERGLEICH, 100,000 sites": [FUNCTIONS.NETZVERGLEICH, [["enm"], ["freiberg"]], column(1e5)],
    "RECHNUNGSPRUEFUNG, 100,000 rows": [
      FUNCTIONS.RECHNUNGSPRUEFUNG,
      [HEADER, ...[...inventInvoices(1e5, 0.05)].map(({ row }) => row)],
    ],
  } as const;
  for (const [name, [definition, ...args]] of Object.entries(calls)) {
    verdict(
      `${name}: longest block / Excel's 5 s`,
      (await longestBlock(() => session.answer(definition, args))) / 5000,
      0.2,
    );
  }

  const many = Array.from({ length: 2000 }, (_, index) => ({
    ...builtInPriceSheets[index % 4],
    id: `netz${index}-1`,
    operator: { id: `netz${index}`, name: `Netz ${index}` },
  }));
  const quantities = column(200_000);
  const [few, all] = [[], many].map((more) => {
    const { NETZENTGELT_SLP } = createFunctions([...builtInPriceSheets, ...more]);
    return time(() => quantities.map((kWh) => NETZENTGELT_SLP("enm", [kWh])), 9);
  });
  verdict("formulas with 2,004 versions / with 4", all / few, 1.2);

  await session.store.add(many.map((sheet) => ({ sheet, origin: { kind: "file" } })));
  const start = cpuMs();
  await new Session(session.host, async () => provided).open();
  console.log(
    `Opening a workbook with 2,004 full versions: ${rounded(cpuMs() - start)} ms of CPU time, without Excel's own share.`,
  );
}
