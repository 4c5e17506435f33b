import { createFunctions } from "../src";
import { measureCheck } from "../test/support/invoiceGenerator";
import { measureImport, measureTypos } from "../test/support/measureImport";
import { randomFrom } from "../test/support/random";
import { inventSheet } from "../test/support/sheetGenerator";
import { FIRST_SHEETS, talwerk } from "../test/support/sheets";

export async function benchAccuracy(): Promise<void> {
  console.log("Import of 5,000 generated sheets:", await measureImport(5000));
  const invented = Array.from({ length: 100 }, (_, seed) =>
    talwerk(2024, { tables: inventSheet(randomFrom(seed)).tables }),
  );
  console.log("One changed digit, in the four sheets of 2015 to 2017:");
  console.table(measureTypos(FIRST_SHEETS, 4000));
  console.log("One changed digit, in invented sheets, a third of whose tables are pure zones:");
  console.table(measureTypos(invented, 4000));
  console.log("10,000 invoices:", measureCheck(createFunctions, 10_000));
}
