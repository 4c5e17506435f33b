import type { CellContent, CellValue } from "../../formats/spreadsheet/plan";
import type { Session } from "../../functions/session";
import { discard, wrap, writeVerified } from "../../workbook/store/envelope";
import { messageOf } from "../pane";

export interface TestResult {
  readonly title: string;
  /** "Beobachtet" where either outcome is right, and only worth knowing. */
  readonly outcome: "Bestanden" | "Fehlgeschlagen" | "Beobachtet";
  readonly detail: string;
}

interface Probe {
  readonly title: string;
  readonly content: CellContent;
  readonly expected?: CellValue;
}

const WAIT_MS = 15_000;
const POLL_MS = 250;
const PROBE_NAME = "Selbsttest-Netz";

/** B1 is empty, B2 text, B3 a boolean, B4 an error. */
const INPUTS: readonly CellContent[] = ["", "1.000", true, { formula: "=NA()" }];

const PROBES: readonly Probe[] = [
  { title: "Funktionen ohne Präfix", content: { formula: "=GAS_KWH(100,0.95,10)" }, expected: 950 },
  {
    title: "Preisblatt enm-2017 (falls geladen)",
    content: { formula: '=NETZENTGELT_SLP("enm-2017",25000)' },
    expected: 308.57,
  },
  {
    title: "Eine leere Zelle kommt an als",
    content: { formula: '=IF(ISERROR(GAS_KWH(B1,1,10)),"leer","0")' },
  },
  { title: "Text als Zahl", content: { formula: "=GAS_KWH(B2,1,10)" }, expected: 10_000 },
  {
    title: "Wahrheitswert gibt #WERT!",
    content: { formula: "=IF(ISERR(GAS_KWH(B3,1,10)),1,0)" },
    expected: 1,
  },
  { title: "#NV bleibt #NV", content: { formula: "=IF(ISNA(GAS_KWH(B4,1,10)),1,0)" }, expected: 1 },
  {
    title: "Ein Fehler verdirbt nur seine Zelle im Bereich",
    content: { formula: "=INDEX(GAS_KWH(B2:B4,1,10),1,1)" },
    expected: 10_000,
  },
  {
    title: "Datum in diesem Datumssystem",
    content: { formula: '=NETZENTGELT_SLP("enm-2017",25000,DATE(2017,1,1))' },
    expected: 308.57,
  },
  {
    title: "Ausgelassene Argumente",
    content: { formula: '=NETZKOSTEN("enm-2017",25000,,"G4",,,"Tarif",20000)' },
    expected: 374.91,
  },
  {
    title: "Unbekannter Netzbetreiber gibt #NV",
    content: { formula: `=IF(ISNA(NETZENTGELT_SLP("${PROBE_NAME}",1)),1,0)` },
    expected: 1,
  },
  { title: "Text mit = bleibt Text", content: "=1+1", expected: "=1+1" },
  { title: "Führende Nullen bleiben", content: "007", expected: "007" },
];

/** Polls until the test holds, and gives the last value either way. */
async function until<T>(read: () => Promise<T>, test: (value: T) => boolean): Promise<T> {
  for (let waited = 0; ; waited += POLL_MS) {
    const value = await read();
    if (test(value) || waited >= WAIT_MS) return value;
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}

async function tried(title: string, test: () => Promise<string>): Promise<TestResult> {
  return test().then(
    (detail) => ({ title, outcome: "Bestanden", detail }),
    (error: unknown) => ({ title, outcome: "Fehlgeschlagen", detail: messageOf(error) }),
  );
}

function judge({ title, expected }: Probe, value: CellValue = ""): TestResult {
  if (expected === undefined) return { title, outcome: "Beobachtet", detail: String(value) };
  return value === expected
    ? { title, outcome: "Bestanden", detail: "" }
    : { title, outcome: "Fehlgeschlagen", detail: `„${value}“ statt „${expected}“` };
}

/** Works on a sheet and an XML part of its own, and removes both. */
export async function runSelfTest({ host, errors }: Session): Promise<TestResult[]> {
  const sheet = await host.addSheet({
    name: "Selbsttest",
    cells: PROBES.map(({ content }, row) => [content, INPUTS[row] ?? ""]),
  });
  try {
    const read = async (): Promise<TestResult[]> => {
      const cells = await host.readCells({
        sheet,
        row: 0,
        column: 0,
        rows: PROBES.length,
        columns: 1,
      });
      return PROBES.map((probe, row) => judge(probe, cells[row]?.[0]));
    };
    const results = await until(read, (all) =>
      all.every(({ outcome, detail }) => outcome === "Bestanden" || /^(leer|0)$/.test(detail)),
    );
    return [
      ...results,
      await tried("Neuberechnung erreicht Formeln mit Fehlern", async () => {
        const wasCalled = async (): Promise<boolean> =>
          errors.entries.some(({ message }) => message.includes(PROBE_NAME));
        errors.clear();
        await host.recalculate();
        if (await until(wasCalled, Boolean)) return "";
        throw new Error("Die Formel wurde nicht neu berechnet");
      }),
      await tried("Speichern und Zurücklesen in der Arbeitsmappe", async () => {
        const written: string[] = [];
        const xml = wrap(
          "selbsttest",
          { text: "Größe <&> € ".repeat(2000) },
          "urn:netzentgelt:selbsttest",
        );
        await writeVerified(host, xml, written).finally(() => discard(host, written));
        return "";
      }),
      {
        title: "Datumssystem",
        outcome: "Beobachtet",
        detail: (await host.uses1904Dates()) ? "1904" : "1900",
      },
    ];
  } finally {
    await host.deleteSheet(sheet);
    errors.clear();
  }
}
