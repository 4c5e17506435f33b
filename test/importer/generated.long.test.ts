import { toBo4e } from "../../src";
import { messages, read } from "../support/importing";
import { measureImport } from "../support/measureImport";
import { pdfOf } from "../support/pdf";
import { mutate, randomFrom } from "../support/random";
import { LAYOUTS } from "../support/sheetGenerator";
import { PRINTED_SHEET, talwerk } from "../support/sheets";

const ROWS = PRINTED_SHEET.split("\n").map((line) => line.split("\t"));

test("generated layouts: at least 95 % right, none silently wrong", async () => {
  const { right, wrong } = await measureImport(600);
  expect(wrong).toBe(0);
  expect(right).toBeGreaterThanOrEqual(570);
});

test("mutated input never crashes a reader", async () => {
  const random = randomFrom(4);
  const texts = [
    ...["tabs", "singleSpaces", "html", "commas"].map((name) => LAYOUTS[name](ROWS)),
    JSON.stringify(talwerk()),
    JSON.stringify(toBo4e(talwerk())),
  ];
  const files = [
    ...texts.map((text) => Buffer.from(text)),
    await pdfOf(PRINTED_SHEET, { compress: false }),
  ];
  for (let run = 0; run < 700; run++) {
    const result = await read(mutate(files[run % files.length], random));
    expect(result.sheet === null).toBe(messages(result, "error") !== "");
  }
});
