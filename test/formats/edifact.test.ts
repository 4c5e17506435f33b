import { summarise } from "../../src/invoices/report/summary";
import { summariseProfile } from "../../src/engine/profile/profile";
import { finish } from "../../src/engine/work";
import { checkFile, profilesIn } from "../support/checkFiles";
import { invoicMessage, RIGHT_POSITIONS, WRONG_TIER_POSITIONS, YEAR } from "../support/invoic";
import { hoursFrom, interchange, msconsMessage } from "../support/profiles";
import { mutate, randomFrom } from "../support/random";

const file = (...messages) => interchange("INVOIC", messages.map(invoicMessage));
const checkOne = async (message, settings) => (await checkFile(file(message), settings))[0];
const master = (data) => ({ masterData: { 51000000001: data } });

describe("INVOIC", () => {
  test("a right invoice is OK, and a wrong tier is named", async () => {
    expect(await checkOne({ positions: RIGHT_POSITIONS })).toMatchObject({
      status: "OK",
      expected: 308.57,
      period: "01.01.2017 bis 31.12.2017",
    });
    expect(await checkOne({ positions: WRONG_TIER_POSITIONS })).toMatchObject({
      status: "Abweichung",
      cause: "tier",
      difference: 27.29,
    });
  });

  test("other separators, escapes, a decimal comma and ISO 8859-1 are read", async () => {
    const text = file({
      number: "A?+1",
      sender: "RhönEnergie Osthessen GmbH",
      period: YEAR(2015),
      positions: [
        ["grundpreis", 1, 30.2, 30.2],
        ["arbeit", 40_000, 0.009799, 391.96],
        ["abrechnung", 1, 8.71, 8.71],
      ],
    });
    const other = text
      .replace(/(?<=\d)\.(?=\d)/g, ",")
      .replaceAll("'", "~")
      .replace("UNA:+.?", "UNA:+,?");
    expect(await checkFile(Buffer.from(other, "latin1"))).toMatchObject([
      { status: "OK", number: "A+1" },
    ]);
  });

  test.each(["\n", "\r\n"])("a file may be wrapped with %j at any width", async (lineEnd) => {
    const text = file({ number: "A?+1", positions: RIGHT_POSITIONS }).replaceAll("\n", "");
    for (let width = 20; width <= 80; width++) {
      expect(
        await checkFile(text.replace(new RegExp(`.{${width}}`, "g"), `$&${lineEnd}`)),
      ).toMatchObject([{ status: "OK", number: "A+1", expected: 308.57 }]);
    }
  });

  test("a segment past the limit is refused by that name", async () => {
    expect(
      await checkFile(file({ sender: "x".repeat(10_001), positions: RIGHT_POSITIONS })),
    ).toMatchObject([
      { status: "Nicht prüfbar", reason: expect.stringContaining("10.000 Zeichen") },
    ]);
  });

  test("quantity × price, the VAT rate and a missing item are checked", async () => {
    expect(
      (await checkOne({ positions: [RIGHT_POSITIONS[0], ["arbeit", 25_000, 0.0117, 291.5]] }))
        .reason,
    ).toContain("Position 2: Menge × Preis ergibt 292,50 €");
    expect(await checkOne({ positions: RIGHT_POSITIONS, vat: 16 })).toMatchObject({
      cause: "vat",
      vatDifference: -9.26,
    });
    expect(
      await checkOne({ positions: RIGHT_POSITIONS }, master({ Kundengruppe: "Sondervertrag" })),
    ).toMatchObject({ difference: -7.5, reason: expect.stringContaining("Konzessionsabgabe") });
  });

  test("VAT that does not follow from its rate counts in the saldo", async () => {
    const text = file({ positions: RIGHT_POSITIONS })
      .replace("161:58.63", "161:68.63")
      .replaceAll("367.20", "377.20");
    expect(summarise(await checkFile(text)).total.overcharged).toBe(10);
  });

  test("an unknown sender is not checked until it is tied to an operator", async () => {
    const message = { sender: "Netzservice", positions: RIGHT_POSITIONS };
    expect(await checkOne(message)).toMatchObject({
      status: "Nicht prüfbar",
      unknownSender: "9870000000001",
    });
    expect((await checkOne(message, { senders: { 9870000000001: "enm" } })).status).toBe("OK");
  });

  test("metering is checked against master data, and an unknown article is never OK", async () => {
    const message = {
      positions: [...RIGHT_POSITIONS, ["zaehler", 1, 9.35, 9.35], ["messung", 1, 1.99, 1.99]],
    };
    expect((await checkOne(message)).reason).toContain("Angenommen ist ein Zähler G1,6 bis G6");
    expect((await checkOne(message, master({ Zähler: "G4" }))).status).toBe("OK");
    expect((await checkOne(message, master({ Zähler: "G16" }))).cause).toBe("meter");
    expect(await checkOne({ positions: [...RIGHT_POSITIONS, ["mahnung", 1, 5, 5]] })).toMatchObject(
      { status: "Nicht prüfbar", unknownArticles: ["9990001000566"] },
    );
  });

  test("an instalment has only its arithmetic checked", async () => {
    const instalment = (amount) =>
      checkOne({ useCase: 31001, kind: "ABS", positions: [["abschlag", 1, 25, amount]] });
    expect([(await instalment(25)).status, (await instalment(52)).status]).toEqual([
      "Nicht prüfbar",
      "Abweichung",
    ]);
  });

  describe("a Sockel table's price is billed on the quantity above the Sockel", () => {
    const saalfeld = (energyPrice, energyAmount) => ({
      sender: "Saalfelder Energienetze GmbH",
      period: YEAR(2016),
      positions: [
        ["sockelArbeit", 1, 3825, 3825],
        ["arbeit", 6_000_000, energyPrice, energyAmount],
        ["sockelLeistung", 1, 21_541, 21_541],
        ["leistung", 500, 11.214, 5607],
        ["abrechnung", 1, 126, 126],
      ],
    });

    test("so the covered quantity is added back", async () => {
      expect(await checkOne(saalfeld(0.0009, 5400))).toMatchObject({
        status: "OK",
        expected: 36_499,
      });
    });

    test("and another zone's price is a deviation", async () => {
      expect(await checkOne(saalfeld(0.00094, 5640))).toMatchObject({
        status: "Abweichung",
        difference: 240,
      });
    });
  });

  describe("a monthly invoice that takes January's capacity back", () => {
    const [january, february] = [
      ["2015-01-01T05:00Z", "2015-02-01T05:00Z"],
      ["2015-02-01T05:00Z", "2015-03-01T05:00Z"],
    ];
    const [back, both] = [
      { months: 1, period: january },
      { months: 2, period: [january[0], february[1]] },
    ];
    const monthly = (capacityPrice, capacityAmount) => ({
      kind: "MVR",
      sender: "RhönEnergie Osthessen GmbH",
      period: february,
      positions: [
        ["arbeit", 1e6, 0.001595, 1595],
        ["sockelArbeit", 1, 7776, 648, { months: 1 }],
        ["abrechnung", 1, 104.52, 8.71, { months: 1 }],
        ["leistung", -6000, 7.77, -3885, back],
        ["sockelLeistung", -1, 15_410, -1284.17, back],
        ["leistung", 8000, capacityPrice, capacityAmount, both],
        ["sockelLeistung", 1, 22_958, 3826.33, both],
      ],
    });
    const forecast = master({ Jahresmenge: 17e6 });

    test("is OK in twelfths, once the year's quantity is known", async () => {
      expect(await checkOne(monthly(6.75, 9000), forecast)).toMatchObject({
        status: "OK",
        difference: 0,
      });
      expect(await checkOne(monthly(6.75, 9000))).toMatchObject({
        status: "Nicht prüfbar",
        reason: expect.stringContaining("Jahresmenge"),
      });
    });

    test("is wrong with the old price on the new peak", async () => {
      expect(await checkOne(monthly(7.77, 10_360), forecast)).toMatchObject({
        status: "Abweichung",
        difference: 1360,
      });
    });
  });

  test("a cancelled invoice is no deviation that stands, and its replacement no duplicate", async () => {
    const results = await checkFile(
      file(
        { positions: WRONG_TIER_POSITIONS },
        { number: "S1", original: "N1", net: -335.86 },
        { number: "N2", positions: RIGHT_POSITIONS },
        { number: "N2", positions: RIGHT_POSITIONS },
        { number: "S2", original: "N0", net: -1 },
      ),
    );
    expect(results.map(({ status, cause }) => cause ?? status)).toEqual([
      "tier",
      "OK",
      "OK",
      "duplicate",
      "Nicht prüfbar",
    ]);
    expect(summarise(results).total).toMatchObject({ count: 1, overcharged: 308.57 });
  });
});

describe("MSCONS", () => {
  const day = hoursFrom("2017-10-28T04:00Z", 25, () => 2);
  const october = async (...messages) =>
    finish(summariseProfile((await profilesIn(interchange("MSCONS", messages)))[0].values))[0];

  test("autumn's gas day has 25 hours, and other series are not summed", async () => {
    const calorific = ["LIN+2", "PIA+5+7-0?:54.0.22:SRW", "QTY+220:11.5"];
    const { kWh, hours } = await october([...msconsMessage(day), ...calorific]);
    expect([kWh.toNumber(), hours]).toEqual([50, 25]);
  });

  test("final beats provisional, then the later message wins", async () => {
    const withValue = (value, options) => msconsMessage([{ ...day[0], value }], options);
    const { kWh } = await october(
      withValue(3, { sent: "2018-01-02T00:00Z" }),
      withValue(9, { obis: "7-10?:99.33.17", sent: "2018-02-01T00:00Z" }),
      withValue(1, { sent: "2018-01-01T00:00Z" }),
    );
    expect(kWh.toNumber()).toBe(3);
  });

  test("power is refused", async () => {
    await expect(october(msconsMessage(day, { obis: "1-1?:1.29.0" }))).rejects.toThrow("Strom");
  });
});

describe("a damaged file", () => {
  const invoices = file(
    { positions: RIGHT_POSITIONS },
    {
      number: "N2",
      period: YEAR(2016),
      sender: "freiberg",
      positions: [
        ["grundpreis", 12, 1.02, 12.24],
        ["arbeit", 25_000, 0.008906, 222.65],
        ["abrechnung", 1, 17.84, 17.84],
      ],
    },
  );
  const profile = interchange("MSCONS", [msconsMessage(hoursFrom("2017-01-01T05:00Z", 3))]);
  const refusal = (error) => (error.code ? [{ status: "refused" }] : Promise.reject(error));

  test("never passes as complete, wherever it is cut off", async () => {
    expect((await checkFile(invoices)).map(({ status }) => status)).toEqual(["OK", "OK"]);
    for (let length = 1; length < invoices.length; length++) {
      expect(
        (await checkFile(invoices.slice(0, length)).catch(refusal)).some(
          ({ status }) => status !== "OK",
        ),
      ).toBe(true);
    }
    for (let length = 1; length < profile.length; length++)
      await expect(profilesIn(profile.slice(0, length))).rejects.toHaveProperty("code");
  });

  test("that has lost a segment is noticed", async () => {
    const lines = invoices.split("\n");
    for (const index of lines.keys()) {
      expect(
        (await checkFile(lines.toSpliced(index, 1).join("\n")).catch(refusal)).some(
          ({ status }) => status !== "OK",
        ),
      ).toBe(true);
    }
  });

  test("never crashes a reader, and no changed amount is OK", async () => {
    const random = randomFrom(31_002);
    for (let run = 0; run < 1500; run++) {
      const results = await checkFile(mutate(Buffer.from(invoices), random)).catch(refusal);
      for (const { status, billed } of results)
        if (status === "OK")
          expect(
            Math.min(...[308.57, 252.73].map((right) => Math.abs(billed - right))),
          ).toBeLessThan(0.05);
      await profilesIn(mutate(Buffer.from(profile), random)).catch(refusal);
    }
  });
});
