import { ChargeError, invalid } from "../engine/errors";
import { quote } from "../engine/german";
import { attemptWork, type Work } from "../engine/work";
import { Evidence } from "../input/conventions";
import { readHourlyValues, type HourlyValues } from "../input/profile/hourlyValues";
import { profileTables } from "../input/profile/layout";
import { surveyTable } from "../input/table/read";
import { readMscons, type Profile } from "./edifact/mscons";
import { MB, openFile } from "./file";
import { tablesOf, type Table } from "./tableFile";

export const MAX_PROFILE_FILE_BYTES = 50 * MB;

export interface ProfileSources {
  readonly edifact: readonly string[];
  /** The tables of each file. */
  readonly files: readonly (readonly Table[])[];
}

export async function openProfileFiles(files: readonly Uint8Array[]): Promise<ProfileSources> {
  const contents = files.map((bytes) => openFile(bytes, MAX_PROFILE_FILE_BYTES));
  return {
    edifact: contents.flatMap((content) => (content.kind === "edifact" ? content.text : [])),
    files: await Promise.all(contents.filter(({ kind }) => kind !== "edifact").map(tablesOf)),
  };
}

/** The tabs that are load profiles, and why the others are not. Throws if none is. */
function* readTabs(
  tables: readonly Table[],
): Work<{ read: [Table, HourlyValues][]; failures: string[] }> {
  const evidence = new Evidence();
  // The tabs share one notation, so each is looked at before the first is read.
  for (const table of tables.slice(1))
    yield* attemptWork(surveyTable(table, profileTables({}, false), evidence));
  const read: [Table, HourlyValues][] = [];
  const failures: string[] = [];
  for (const table of tables.filter(({ size }) => size > 0)) {
    const values = yield* attemptWork(readHourlyValues(table, {}, undefined, evidence));
    if (!(values instanceof ChargeError)) read.push([table, values]);
    else
      failures.push(
        `${table.name ? `Blatt ${quote(table.name)} ist nicht gelesen: ` : ""}${values.message}`,
      );
  }
  if (read.length === 0) throw invalid(failures.join(" ") || "Die Datei ist leer.");
  return { read, failures };
}

/** One profile for each location or worksheet. Files without either, such as monthly CSVs, are joined. */
export function* readProfiles({ edifact, files }: ProfileSources): Work<Profile[]> {
  const profiles = new Map<string | undefined, Profile>();
  for (const [index, tables] of files.entries()) {
    const { read, failures } = yield* readTabs(tables);
    for (const [{ name }, { values, notes, account }] of read) {
      const earlier = profiles.get(name);
      const told = account.describe("mit Wert").join(" ");
      profiles.set(name, {
        name,
        values: [...(earlier?.values ?? []), ...values],
        notes: [
          ...new Set([...(earlier?.notes ?? []), ...notes.map((note) => `${note}.`), ...failures]),
        ],
        account: [
          ...(earlier?.account ?? []),
          files.length > 1 ? `${index + 1}. Datei: ${told}` : told,
        ],
      });
    }
  }
  return [...profiles.values(), ...(edifact.length > 0 ? yield* readMscons(edifact) : [])];
}
