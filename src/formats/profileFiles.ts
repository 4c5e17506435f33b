import { attempt, ChargeError, invalid } from "../engine/errors";
import { finish, type Work } from "../engine/work";
import { readHourlyValues } from "../input/hourlyValues";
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

/** One profile for each location or worksheet. Files without either, such as monthly CSVs, are joined. */
export function* readProfiles({ edifact, files }: ProfileSources): Work<Profile[]> {
  const profiles = new Map<string | undefined, Profile>();
  for (const tables of files) {
    const failures: ChargeError[] = [];
    for (const { name, rows, notation } of tables) {
      const read = (): Work<Profile["values"]> => readHourlyValues([...rows], { notation });
      const values = tables.length > 1 ? attempt(() => finish(read())) : yield* read();
      if (values instanceof ChargeError)
        failures.push(invalid(`Blatt „${name}“: ${values.message}`));
      else
        profiles.set(name, {
          name,
          values: [...(profiles.get(name)?.values ?? []), ...values],
          notes: [],
        });
      yield 0;
    }
    if (failures[0] && failures.length === tables.length) throw failures[0];
    for (const [name, profile] of profiles)
      profiles.set(name, {
        ...profile,
        notes: [...profile.notes, ...failures.map(({ message }) => message)],
      });
  }
  return [...profiles.values(), ...(edifact.length > 0 ? yield* readMscons(edifact) : [])];
}
