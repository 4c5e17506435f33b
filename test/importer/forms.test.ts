import { HEAD, messages, openKeys, price, read } from "../support/importing";
import { pdfOf } from "../support/pdf";

const SLP =
  "1. Kunden ohne Leistungsmessung\nvon kWh   bis kWh   Grundpreis €/a   Arbeitspreis ct/kWh\n      0     4.000            10,00                 2,000\n  4.001    90.000            30,00                 1,500\n\n";
const meter = (...args) => ["MESSSTELLENBETRIEB", ...args];
const reading = (...args) => ["MESSDIENSTLEISTUNG", ...args];
const levy = (...args) => ["KONZESSIONSABGABE", 10_000, ...args];

async function expectPrices(text, cases) {
  const result = await read(HEAD + text);
  expect([openKeys(result), messages(result, "error")]).toEqual([[], ""]);
  const calls = cases.map((one) => one.slice(0, -1));
  expect(calls.map((call) => [...call, price(result.sheet, ...call)])).toEqual(cases);
}

test.each([
  [
    "sizes in every spelling",
    `2. Messstellenbetrieb
Zähler                     €/a
G 2 - G 6                10,00
> G6 bis G25             20,00
G 40/65                  30,00
≥ G100 ≤ G250            40,00
G 400, 650 und 1000      50,00
größer G1000             60,00`,
    [
      meter("G1,6", "#N/A"),
      meter("G2,5", 10),
      meter("G10", 20),
      meter("G65", 30),
      meter("G160", 40),
      meter("G1000", 50),
      meter("G1600", 60),
    ],
  ],
  [
    "types above their rows, pressures in columns, and special meters",
    `2. Messstellenbetrieb
                          Niederdruck    Hochdruck
                              €/a           €/a
Balgengaszähler
G4 - G25                     20,00
G4 mit Vorkasse              90,00
EDL 21 bis G6                35,00
Drehkolbengaszähler
G25 - G100                  200,00        450,00`,
    [
      meter("G4", 20),
      meter("G4 EDL21", 35),
      meter("G25", "#N/A"),
      meter("G25 Balgen", 20),
      meter("G65 ND", 200),
      meter("G65 HD", 450),
    ],
  ],
  [
    "devices by their own names",
    `2. Messstellenbetrieb
Gerät                          €/a
G4                           10,00
Zustandsmengenumwerter      400,00
Temperaturumwerter          150,00
Datenlogger                  90,00
Modem (GSM)                  48,00
Impulsgeber                  12,00`,
    [
      meter("G4", "MUW", 410),
      meter("G4", "Temperaturumwerter", 160),
      meter("G4", "DS, Modem", 148),
      meter("G4", "Impulsgeber", 22),
    ],
  ],
  [
    "short titles, and readings in columns",
    `2. Messpreise
                  Bereitstellen     Messen SLP     Messen RLM     Messen RLM
                                                   2 x tägl.        stdl.
                      €/a              €/a            €/a            €/a
G4 - G6              11,00             3,00
G40 - G100          140,00             6,00          210,00         900,00`,
    [
      meter("G65", 140),
      reading("SLP", "#N/A"),
      reading("SLP G4", 3),
      reading("SLP G40", 6),
      reading("RLM", 210),
      reading("RLM", "stündlich", 900),
    ],
  ],
  [
    "a reading on request, its label wrapped around the price",
    `2. Messung
Leistung                           €/a
jährliche Ablesung                4,00
zusätzliche Messung auf
                                 35,00
Kundenwunsch
monatliche Ablesung auf Wunsch   48,00`,
    [reading("SLP", 4), reading("SLP", "monatlich", 48)],
  ],
  [
    "labels at the middle of their rows, and readings by link",
    `2. Messung
Kunde                Auslesung                           €/a
                     jährlich                           2,00
ohne Lastgang        halbjährlich                       4,00
                     monatlich                         24,00
                     täglich (statt stündlich)        200,00
mit Lastgang         stündlich per GPRS               500,00
                     stündlich per Festnetz           800,00`,
    [
      reading("SLP", "monatlich", 24),
      reading("RLM", 200),
      reading("RLM", "stündlich", "#N/A"),
      reading("RLM", "stündlich GPRS", 500),
    ],
  ],
  [
    "a gross price one cent off is kept, and one that is further off is not",
    `2. Messstellenbetrieb
Zähler      netto €/a    brutto €/a
G4              10,00         11,91
G10             20,00         32,80`,
    [meter("G4", 10), meter("G10", "#N/A")],
  ],
  [
    "two prices for one variant leave the other to be named",
    `2. Messstellenbetrieb
Zähler                €/a
G25 Balgen          20,00
G25 Drehkolben     200,00
G25 Drehkolben     250,00`,
    [meter("G25", "#N/A"), meter("G25 Drehkolben", "#N/A"), meter("G25 Balgen", 20)],
  ],
  [
    "numbered positions, with a total and its parts",
    `2. Messentgelte
Pos.      Leistung                 Summe €/a    Messstellenbetrieb €/a    Messung €/a
2.1       SLP
2.1.1     Zähler G4                    15,00                     12,00           3,00
2.2       RLM
2.2.1     Zähler G100                 400,00                    250,00         150,00`,
    [meter("G4", 12), meter("G100", 250), reading("SLP", 3), reading("RLM", 150)],
  ],
  [
    "a levy ladder with a class missing",
    `2. Konzessionsabgabe
Gemeinde                       Kochgas ct/kWh    sonstige ct/kWh
bis 25.000 Einwohner                     0,51               0,22
bis 500.000 Einwohner                    0,77               0,33`,
    [
      levy("Tarif", 20_000, 22),
      levy("Tarif", 60_000, "#N/A"),
      levy("Kochgas", 200_000, 77),
      levy("Tarif", 600_000, "#N/A"),
    ],
  ],
  [
    "a levy by named towns",
    `2. Konzessionsabgabe
Ort           Kochen und Warmwasser    Sonstige Tarifkunden    Sondervertrag
                     ct/kWh                   ct/kWh               ct/kWh
Oberau                0,61                     0,27                 0,03
Unterau               0,51                     0,22                 0,03`,
    [
      levy("Tarif", 10_000, 22),
      levy("Tarif", 50_000, 27),
      levy("Tarif", null, "#VALUE!"),
      levy("Sondervertrag", null, 3),
    ],
  ],
  [
    "labels in lower case above indented rows",
    `2. Messung
                                €/a
für SLP-Kunden
   jährlich                    3,00
   monatlich                  36,00
für RLM-Kunden
   täglich                   220,00
   stündlich                 810,00`,
    [reading("SLP", "monatlich", 36), reading("RLM", 220), reading("RLM", "stündlich", 810)],
  ],
  [
    "opposite labels in lower case above their rows",
    `2. Messung
                                €/a
ohne Leistungsmessung
jährlich                       3,00
monatlich                     36,00
mit Leistungsmessung (RLM)
täglich                      220,00
stündlich                    810,00`,
    [reading("SLP", "monatlich", 36), reading("RLM", 220), reading("RLM", "stündlich", 810)],
  ],
  [
    "labels in lower case above rows in lower case",
    `2. Messung
                                €/a
für SLP-Kunden
jährlich                       3,00
monatlich                     36,00
für RLM-Kunden
täglich                      220,00
stündlich                    810,00`,
    [reading("SLP", "monatlich", 36), reading("RLM", 220), reading("RLM", "stündlich", 810)],
  ],
  [
    "the first of two opposite labels in the header",
    `2. Messung
ohne Leistungsmessung           €/a
jährlich                       3,00
monatlich                     36,00
mit Leistungsmessung
täglich                      220,00
stündlich                    810,00`,
    [reading("SLP", "monatlich", 36), reading("RLM", 220), reading("RLM", "stündlich", 810)],
  ],
  [
    "labels in lower case among rows with tabs",
    `2. Messung\nArt\t€/a\nohne Leistungsmessung\njährlich\t3,00\nmonatlich\t36,00\nmit Leistungsmessung\ntäglich\t220,00\nstündlich\t810,00`,
    [reading("SLP", "monatlich", 36), reading("RLM", 220), reading("RLM", "stündlich", 810)],
  ],
  [
    "opposite words that end two wrapped labels",
    `2. Messung
Leistung                        €/a
jährliche Ablesung             3,00
ohne Leistungsmessung
monatliche Ablesung          150,00
mit Leistungsmessung`,
    [reading("SLP", 3), reading("SLP", "monatlich", "#N/A"), reading("RLM", 150)],
  ],
  [
    "a levy for one town and for the others",
    `2. Konzessionsabgabe
Ort             Einwohner       Kochgas ct/kWh    Heizgas ct/kWh    Sondervertrag ct/kWh
Oberau          bis 100.000           0,61              0,27                0,03
übrige          bis 25.000            0,51              0,22                0,03`,
    [levy("Kochgas", 9000, 51), levy("Tarif", 9000, 22), levy("Tarif", 50_000, 27)],
  ],
  [
    "the other towns in a list of levies",
    `2. Konzessionsabgabe
Kochgas in Oberau (bis 100.000 Einwohner)                   0,61 ct/kWh
Kochgas in den übrigen Gemeinden (bis 25.000 Einwohner)     0,51 ct/kWh
Sonstige Tarifkunden (bis 25.000 Einwohner)                 0,22 ct/kWh`,
    [levy("Kochgas", 9000, 51), levy("Tarif", 9000, 22)],
  ],
  [
    "devices for remote reading",
    `2. Messstellenbetrieb
Gerät                             €/a
G4                              10,00
Fernausleseeinheit              70,00
Datenlogger                     90,00
Tarifgerät mit Fernauslesung   120,00`,
    [
      meter("G4", "Modem", 80),
      meter("G4", "Fernausleseeinheit", 80),
      meter("G4", "Tarifgerät", 130),
    ],
  ],
  [
    "a device that includes the DFÜ",
    `2. Messstellenbetrieb
Gerät                        €/a
G4                         10,00
Datenlogger inkl. DFÜ     130,00
Modem                      50,00`,
    [meter("G4", "DS, Modem", 140)],
  ],
  [
    "readings counted by the day",
    `2. Messung
Leistung                          €/a
RLM, 1 x pro Tag               190,00
RLM, 24 x pro Tag              760,00`,
    [reading("RLM", 190), reading("RLM", "täglich", 190), reading("RLM", "stündlich", 760)],
  ],
  [
    "a label that wraps after its turnus",
    `2. Messung
Kunden ohne Leistungsmessung                         5,00 €/a
Kunden mit Leistungsmessung und stündlicher
Bereitstellung der Werte                           700,00 €/a
Kunden mit Leistungsmessung                        200,00 €/a`,
    [reading("RLM", 200), reading("RLM", "stündlich", 700)],
  ],
  [
    "columns for a meter alone and with its devices",
    `2. Messstellenbetrieb
Größe         Zähler     Zähler inkl. Datenspeicher    Zähler inkl. Mengenumwerter
                €/a                 €/a                           €/a
ab G4         20,00              220,00                        620,00
ab G40       150,00              350,00                        790,00`,
    [meter("G4", 20), meter("G16", "DS", 220), meter("G16", "MUW", 620), meter("G250", "MUW", 790)],
  ],
  [
    "rows for a meter with its device, one without the meter alone",
    `2. Messstellenbetrieb
Zähler                            €/a
G100                           150,00
G100 mit Mengenumwerter        650,00
G250 mit Mengenumwerter        900,00`,
    [
      meter("G100", 150),
      meter("G100", "MUW", 650),
      meter("G250", "#N/A"),
      meter("G250", "MUW", "#N/A"),
    ],
  ],
  [
    "two tables side by side, and a wide one below them",
    `Messstellenbetrieb                    Messung
Zähler            €/a                 Turnus              €/a
G4 - G6         11,00                 jährlich           3,50
G10 - G25       33,00                 monatlich         42,00
G40            140,00

Konzessionsabgabe
Gemeinde                 Kochgas         Sonstige Tarifkunden
                          ct/kWh                       ct/kWh
bis 25.000 Einwohner        0,51                         0,22
bis 100.000 Einwohner       0,61                         0,27`,
    [
      meter("G4", 11),
      meter("G40", 140),
      reading("SLP G4", 3.5),
      reading("SLP", "monatlich", 42),
      levy("Tarif", 50_000, 27),
    ],
  ],
  [
    "two tables side by side in cells",
    `Messstellenbetrieb\t\t\tMessung\nZähler\t€/a\t\tKunde\t€/a\nG4\t11,00\t\tSLP\t3,50\nG10\t33,00\t\tRLM\t180,00`,
    [meter("G4", 11), reading("SLP G4", 3.5), reading("RLM", 180)],
  ],
  [
    "fees beside a table of tiers",
    `2.  Kunden mit Leistungsmessung                 3.  Messstellenbetrieb
von kW   bis kW   Sockel      Preis             Zähler           €/a
                    €/a        €/kW             G40           140,00
     0      500      0,00     20,00             G65           160,00
   501    4.000  1.000,00     18,00             G100          190,00`,
    [["LEISTUNGSENTGELT", 1000, 19_000], meter("G40", 140), meter("G100", 190)],
  ],
  [
    "two titles over the columns of one table",
    `2. Messentgelte
              Messstellenbetrieb        Messung
Zähler           netto €/a             netto €/a
G4                   11,00                  3,50
G10                  33,00                  7,00`,
    [meter("G10", 33), reading("SLP G4", 3.5), reading("SLP G10", 7)],
  ],
])("%s", (_, table, cases) => expectPrices(SLP + table, cases));

test.each([
  [
    "bounds with decimals",
    "RLM\nvon kW\tbis kW\t€/kW\tSockel €/a\n0\t2,500\t20,00\t-\n2,501\t80,250\t18,00\t5,00\n80,251\t\t14,00\t326,00",
    [
      ["LEISTUNGSENTGELT", 2, 40],
      ["LEISTUNGSENTGELT", 100, 1726],
    ],
  ],
  [
    "a column of zeros, and the upstream share",
    "SLP\nvon kWh\tbis kWh\tGrundpreis €/a\tabgegolten kWh\tct/kWh\tdarin vorgelagert ct/kWh\n0\t4.000\t10,00\t0\t2,000\t0,300\n4.001\t90.000\t30,00\t0\t1,500\t0,300",
    [["NETZENTGELT_SLP", 10_000, 180]],
  ],
  [
    "a tier in two rows",
    "SLP\nMenge kWh\tPreis\tnetto\nbis 4.000\tGrundpreis €/a\t10,00\n\tArbeitspreis ct/kWh\t2,000\n4.001 - 90.000\tGrundpreis €/a\t30,00\n\tArbeitspreis ct/kWh\t1,500",
    [
      ["NETZENTGELT_SLP", 1000, 30],
      ["NETZENTGELT_SLP", 10_000, 180],
    ],
  ],
  [
    "an RLM table that begins where the SLP table ends",
    "Kunden ohne Leistungsmessung\nvon kWh\tbis kWh\t€/a\tct/kWh\n0\t4.000\t10,00\t2,000\n4.001\t1.500.000\t30,00\t1,500\n\nKunden mit Leistungsmessung\nvon kWh\tbis kWh\t€/a\tct/kWh\n1.500.001\t5.000.000\t100,00\t0,500\n5.000.001\t9.000.000\t5.100,00\t0,400",
    [
      ["NETZENTGELT_SLP", 2e6, "#N/A"],
      ["ARBEITSENTGELT", 2e6, 10_100],
    ],
  ],
  [
    "one cell to a line, with the empty cells gone",
    "SLP\nvon kWh\nbis kWh\nGrundpreis €/a\nct/kWh\n0\n1.000\n3,000\n1.001\n9.000\n10,00\n2,000\n9.001\n90.000\n55,00\n1,500\n90.001\n505,00\n1,000",
    [
      ["NETZENTGELT_SLP", 500, 15],
      ["NETZENTGELT_SLP", 10_000, 205],
      ["NETZENTGELT_SLP", 100_000, 1505],
    ],
  ],
  [
    "upper bounds beside the width of each zone",
    "RLM\nObergrenze kW\tZonenbreite kW\tLeistungspreis €/kW\tVorzonen €/a\n500\t500\t20,00\t0,00\n2.000\t1.500\t15,00\t10.000,00\n6.000\t4.000\t12,00\t32.500,00",
    [["LEISTUNGSENTGELT", 3000, 44_500]],
  ],
  [
    "a total that repeats its only part",
    "SLP\nvon kWh\tbis kWh\tGP eigen €/a\tAP eigen ct/kWh\tGP vorgelagert €/a\tAP vorgelagert ct/kWh\tGP gesamt €/a\tAP gesamt ct/kWh\n0\t4.000\t10,00\t1,600\t0,00\t0,400\t10,00\t2,000\n4.001\t90.000\t30,00\t1,100\t0,00\t0,400\t30,00\t1,500",
    [["NETZENTGELT_SLP", 10_000, 180]],
  ],
  [
    "a dash for no Grundpreis, where the charges do not quite meet",
    "SLP\nvon kWh\tbis kWh\t€/a\tct/kWh\n1\t1.000\t-\t2,3900\n1.001\t2.000\t4,00\t2,0200\n2.001\t300.000\t10,00\t1,7200",
    [["NETZENTGELT_SLP", 1000, 23.9]],
  ],
  [
    "a heading among rows with single spaces",
    "Entgelte für den Messstellenbetrieb\nZähler €/Jahr\nG2,5 - G6 8,00\nG10 - G25 27,00\n\nEntgelte für die Messung\nohne Leistungsmessung, jährlich 7,00 €/a\nmit Leistungsmessung 160,00 €/a",
    [meter("G4", 8), reading("SLP", 7), reading("RLM", 160)],
  ],
  [
    "column by column",
    "SLP\nvon kWh\n0\n1.001\n9.001\nbis kWh\n1.000\n9.000\n90.000\nGrundpreis €/a\n0,00\n10,00\n55,00\nArbeitspreis ct/kWh\n3,000\n2,000\n1,500\n\nMessstellenbetrieb €/a\nG4 - G6\nG10 - G25\n12,00\n30,00",
    [["NETZENTGELT_SLP", 10_000, 205], meter("G4", 12), meter("G16", 30)],
  ],
])("%s", (_, text, cases) => expectPrices(text, cases));

test.each([
  ["decimal commas", (cell) => cell],
  ["decimal points", (cell) => cell.replace(/,(?=\d)/, ".")],
  ["quotes", (cell) => `"${cell}"`],
])("fees in a CSV with a space after each comma, and %s", (_, write) => {
  const rows = [
    ["Zähler", "Messstellenbetrieb €/a", "Messung SLP €/a"],
    ["G4 - G6", "12,50", "4,10"],
    ["G10, G16, G25", "31,00", "4,10"],
    ["Mengenumwerter", "400,00"],
  ];
  return expectPrices(`\n${rows.map((row) => row.map(write).join(", ")).join("\n")}`, [
    meter("G4", 12.5),
    meter("G10", 31),
    meter("G25", "MUW", 431),
    reading("SLP", 4.1),
  ]);
});

test("gives no reading price where labels of two levels stand between their rows", async () => {
  const result = await read(`${HEAD}${SLP}2. Messdienstleistung (€/a)

                            jährliche Ablesung          4,00
ohne Leistungsmessung
                            tägliche Auslesung        150,00
                           Standardauslesung          400,00
                                              GPRS    500,00
 mit Leistungsmessung     stündliche
                                             Festnetz 900,00
                          Auslesung
                                              GSM   3.000,00`);
  expect(price(result.sheet, ...reading("RLM"))).toBe("#N/A");
  expect(messages(result, "warning")).toContain("nicht verstanden");
});

test.each([
  [
    "n/a for a Grundpreis",
    "SLP\nvon kWh\tbis kWh\t€/a\tct/kWh\n0\t4.000\tn/a\t2,125\n4.001\t90.000\t35,00\t1,500\n90.001\t1.500.000\t215,00\t1,300",
    ["NETZENTGELT_SLP", 1000],
    "Festbetrag fehlt",
  ],
  [
    "a decimal point among commas",
    `${SLP}Messstellenbetrieb\t€/a\nG4\t14.40\nG10\t38.00`,
    meter("G4"),
    "nicht verstanden",
  ],
])("%s gives no price, and a warning", async (_, text, call, warning) => {
  const result = await read(HEAD + text);
  expect(price(result.sheet, ...call)).toBe("#N/A");
  expect(messages(result, "warning")).toContain(warning);
});

test("an example whose formula wraps in ruled cells still proves its tier", async () => {
  const text = `${HEAD}
1. Kunden mit Leistungsmessung
von kW   bis kW   Sockel €/a   abgegolten kW    €/kW
     0      400         0,00               0   20,00
   401    9.000     8.000,00             400   15,00

Beispiel: Leistung = 1.000 kW, Messung = 200,00 €`;
  const cells = ["Entgelt", "(1.000 kW - 400\nkW)", "* 15,00\n€/kW", "+\n8.000,00", "=\n17.000,00"];
  const pdf = await pdfOf(text, {}, (page) => {
    const top = page.y + 10;
    for (const [column, cell] of cells.entries())
      page
        .rect(40 + column * 100, top, 100, 30)
        .stroke()
        .text(cell, 44 + column * 100, top + 4);
  });
  const { sheet } = await read(pdf);
  expect(sheet.examples).toMatchObject([{ kW: "1000", amount: "17000.00" }]);
  expect(price(sheet, "LEISTUNGSENTGELT", 1000)).toBe(17_000);
});

test("SLP and RLM above centred pressure levels keep their own prices", () =>
  expectPrices(
    `${SLP}2. Messstellenbetrieb und Messung
Druck          Größe            Messstellenbetrieb €/a    Messung €/a
Kunden ohne Leistungsmessung
               G4 - G6                  10,00                 3,00
Niederdruck
               G10 - G25                30,00                 3,00
Kunden mit Leistungsmessung
               G10 - G100              300,00               200,00
Niederdruck
               G160 - G400             400,00               200,00`,
    [meter("G16 SLP", 30), meter("G16 RLM", 300), reading("SLP", 3), reading("RLM", 200)],
  ));

test("labels that have run together do not give an SLP reading's price to RLM", () =>
  expectPrices(
    `${SLP}2. Messung\nKunde\t€/a\nKunden ohne Leistungsmessung Kunden mit Leistungsmessung\t3,00`,
    [reading("SLP", 3), reading("RLM", "#N/A")],
  ));

describe("zones with their sizes and a running total", () => {
  const zones = (total) => `1. Kunden mit Leistungsmessung
                      Leistung kW    kumuliert kW     €/kW
für die ersten                300             300    20,00
für die nächsten              700           1.000    15,00
für die nächsten            2.000           ${total}    12,00
für alle weiteren                         > 3.000    10,00`;

  test("are read", () =>
    expectPrices(zones("3.000"), [
      ["LEISTUNGSENTGELT", 1500, 6000 + 10_500 + 6000],
      ["LEISTUNGSENTGELT", 4000, 6000 + 10_500 + 24_000 + 10_000],
    ]));

  test("give no price where the two disagree", async () => {
    const { sheet } = await read(`${HEAD}${SLP}${zones("2.800")}`);
    expect(price(sheet, "LEISTUNGSENTGELT", 4000)).toBe("#N/A");
  });
});

test("the levy's limit of 5 GWh makes no tier table", () =>
  expectPrices(
    `${SLP}2. Konzessionsabgabe
Sonstige Tarifkunden                       0,22 ct/kWh
Sondervertrag bis 5.000.000 kWh            0,03 ct/kWh
Sondervertrag über 5.000.000 kWh           0,00 ct/kWh`,
    [levy("Tarif", 22), levy("Sondervertrag", 3)],
  ));

test.each([
  ["Diese Preise sind endgültig. Die vorläufigen Entgelte sind damit überholt.", "endgültig"],
  ["Gegenüber den vorläufigen Entgelten hat sich nichts geändert.", "endgültig"],
  ["Gegenüber den vorläufigen Entgelten können sich noch Änderungen ergeben.", "vorläufig"],
])("„%s“ makes a sheet %s", async (sentence, status) => {
  const { sheet } = await read(`${HEAD}\n${SLP}${sentence}`);
  expect(sheet.status).toBe(status);
});
