import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

const SHARED = path.resolve(__dirname, "../../../shared");

export const sharedPath = (...parts) => path.join(SHARED, ...parts);
export const sharedBytes = (...parts) => new Uint8Array(readFileSync(sharedPath(...parts)));
export const sharedText = (...parts) => readFileSync(sharedPath(...parts), "utf8");
export const sharedFiles = (folder) => readdirSync(sharedPath(folder));

const TABLES = { slp: "slp", rlm_work: "arbeit", rlm_capacity: "leistung" };

/** The figures of more-tariffs/ in our format: names are mapped, and nothing is calculated. */
export function moreTariffs() {
  return sharedFiles("more-tariffs").map((file) => {
    const data = JSON.parse(sharedText("more-tariffs", file));
    const id = file.replace(".json", "");
    const tables = Object.entries(data.tables).map(([name, table]) => [
      TABLES[name],
      {
        model: table.model,
        ...(table.fixed_unit && { fixedUnit: { "EUR/a": "€/Jahr" }[table.fixed_unit] }),
        priceUnit: table.price_unit.replace("EUR", "€"),
        tiers: table.rows,
      },
    ]);
    return {
      formatVersion: 1,
      id,
      operator: { id: id.replace(/-\d+$/, ""), name: data.operator },
      validFrom: data.valid_from,
      status: "endgültig",
      source: { title: data.source },
      tables: Object.fromEntries(tables),
    };
  });
}
