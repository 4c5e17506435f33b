import { readdirSync } from "node:fs";
import Ajv from "ajv/dist/2020";
import addFormats from "ajv-formats";
import { builtInPriceSheets, importPriceSheet, toBo4e } from "../../src";
import { summariseProfile } from "../../src/engine/profile/profile";
import { finish } from "../../src/engine/work";
import { checkFile, profilesIn } from "../support/checkFiles";
import { sharedBytes, sharedFiles, sharedPath, sharedText } from "../support/shared";

describe("INVOIC", () => {
  const FAULTS = {
    "conuti_31001_eingehend_Testfall1.edi": [
      "Nettosumme zu 19 % 1.000,00 € statt 2.000,00 €",
      "Bruttobetrag 1.000,00 € statt 1.190,00 €",
    ],
    "conuti_31002_eingehend_Testfall1.edi": [
      "Position 1: Menge × Preis ergibt 900,00 €",
      "Position 2: Menge × Preis ergibt 30,00 €",
      "400,00 € statt 380,00 €",
      "Gemeinderabatts 10,00 € statt 100,00 €",
    ],
    "conuti_31002_eingehend_Testfall3.edi": [
      "ergibt 30.010,00 €",
      "1.000,00 € statt 190,00 €",
      "Vorauszahlungen",
    ],
    "conuti_31004_eingehend_Testfall1.edi": [
      "1.000,00 € statt 190,00 €",
      "Bruttobetrag 1.000,00 € statt 2.000,00 €",
    ],
  };

  test.each(sharedFiles("samples/invoic"))("%s is read, and its faults are named", async (name) => {
    const [result, ...more] = await checkFile(sharedBytes("samples/invoic", name));
    expect([result.status, result.period, more]).toEqual([
      "Abweichung",
      "01.03.2023 bis 31.03.2023",
      [],
    ]);
    for (const fault of [...FAULTS[name], "Strom"]) expect(result.reason).toContain(fault);
  });
});

describe("MSCONS", () => {
  const read = (name) => profilesIn(sharedBytes("samples/mscons", name));

  test("the test vector has 72 provisional hours", async () => {
    const [month] = finish(summariseProfile((await read("conuti_v202604_13008_1.edi"))[0].values));
    expect([
      month.hours,
      month.kWh.toNumber(),
      month.peak.kWh.toNumber(),
      month.peak.quality,
    ]).toEqual([72, 2778.016, 344.775, "vorläufig"]);
  });

  test.each([1, 2])("Testfall %d has six hours with a decimal comma", async (number) => {
    const [{ values }] = await read(`conuti_13008_Testfall${number}_eingehend.edi`);
    expect(values.map(({ kWh }) => kWh.toNumber())).toEqual([
      492.146, 686.72, 624.598, 346.483, 460.761, 444.601,
    ]);
  });

  test.each([
    ["msconsconverter_TL_SAMPLE01.txt", "Strom"],
    ["conuti_13009_eingehend_Testfall1.edi", "keine Stundenwerte"],
  ])("%s is refused", async (name, cause) => {
    await expect(read(name)).rejects.toThrow(cause);
  });
});

describe("BO4E", () => {
  test("the power sheet is refused", async () => {
    const { sheet, findings } = await importPriceSheet(
      sharedBytes("samples/bo4e/mako_preisblatt-nb.json"),
      "mako.json",
    );
    expect([sheet, findings[0].message]).toEqual([null, expect.stringContaining("Strom")]);
  });

  test("our export fits the schemas, and uses no field that they lack", () => {
    const folder = "samples/bo4e/schemas-v202607.1.0";
    const ajv = addFormats(new Ajv({ strict: false, validateFormats: false }));
    for (const file of readdirSync(sharedPath(folder), { recursive: true }).filter((name) =>
      name.endsWith(".json"),
    )) {
      const schema = JSON.parse(
        sharedText(folder, file).replace(/https:[^"]*bo4e_schemas\//g, "bo4e:/"),
      );
      ajv.addSchema(
        { ...schema, ...(schema.properties && { additionalProperties: false }) },
        `bo4e:/${file.replaceAll("\\", "/")}`,
      );
    }
    const names = {
      PREISBLATTNETZNUTZUNG: "Netznutzung",
      PREISBLATTMESSUNG: "Messung",
      PREISBLATTKONZESSIONSABGABE: "Konzessionsabgabe",
    };
    for (const object of builtInPriceSheets.flatMap(toBo4e)) {
      ajv.validate(`bo4e:/bo/Preisblatt${names[object._typ]}.json`, object);
      expect(ajv.errors).toBeNull();
    }
  });
});
