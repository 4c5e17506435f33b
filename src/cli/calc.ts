import { ChargeError, invalid, NoSheetError } from "../engine/errors";
import { enumerate, quote } from "../engine/german";
import { toCsv } from "../formats/csv";
import { openFile } from "../formats/file";
import { MAX_PROFILE_FILE_BYTES } from "../formats/profileFiles";
import { asRange, tablesOf } from "../formats/tableFile";
import { call } from "../functions/createFunctions";
import { signatureOf } from "../functions/metadata";
import { FUNCTIONS } from "../functions/registry";
import { EXIT } from "./exit";
import { loadCatalog, readBytes } from "./io";

/** "@datei.csv" is a range; anything else is a cell, read as if typed. */
async function toArgument(text: string): Promise<unknown> {
  if (!text.startsWith("@")) return text;
  const tables = await tablesOf(
    openFile(readBytes(text.slice(1), MAX_PROFILE_FILE_BYTES), MAX_PROFILE_FILE_BYTES),
  );
  const [table, ...others] = tables.filter(({ size }) => size > 0);
  if (others.length > 0) {
    const names = enumerate(
      others.map(({ name }) => quote(name)),
      "und",
    );
    console.error(
      `${text.slice(1)}: Gelesen ist nur das Blatt ${quote(table?.name)}, nicht ${names}.`,
    );
  }
  return table ? asRange(table) : [];
}

export async function calc(
  name: string,
  args: string[],
  options: { sheets?: string[]; json?: boolean },
): Promise<number> {
  const definition = Object.values(FUNCTIONS).find((one) => one.name === name.toUpperCase());
  if (!definition)
    throw invalid(
      `Die Funktion ${quote(name)} gibt es nicht. Möglich: ${Object.keys(FUNCTIONS).join(", ")}.`,
    );
  if (args.length > definition.parameters.length)
    throw invalid(`Zu viele Argumente für ${signatureOf(definition)}.`);
  if (args.length === 0 && definition.parameters.length > 0)
    throw invalid(`Es fehlen die Argumente: ${signatureOf(definition)}.`);
  const context = { catalog: loadCatalog(options.sheets) };
  const values = await Promise.all(args.map(toArgument));
  try {
    const result = call(definition, context, values);
    const rows = (Array.isArray(result) ? result : [[result]]).map((row) =>
      row.map((cell) => (cell instanceof ChargeError ? cell.code : cell)),
    );
    process.stdout.write(
      options.json
        ? `${JSON.stringify(Array.isArray(result) ? rows : result)}\n`
        : toCsv(rows).replaceAll("\r\n", "\n"),
    );
    return EXIT.ok;
  } catch (error) {
    if (!(error instanceof ChargeError)) throw error;
    console.error(`${error.code} ${error.message}`);
    if (error instanceof NoSheetError)
      console.error("Auf der Befehlszeile laden Sie Preisblätter mit --sheets.");
    return EXIT.findings;
  }
}
