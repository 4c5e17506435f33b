// Fees as operators word them. Each case gives the text, and the results that a reader of it expects.
import { messages, price, read, START } from "../support/importing";

const CALLS = {
  Z: "MESSSTELLENBETRIEB",
  M: "MESSDIENSTLEISTUNG",
  A: "ABRECHNUNGSENTGELT",
  K: "KONZESSIONSABGABE",
};

/** "Z G4|Modem" asks for a meter with a device, "M SLP|monatlich" for a reading, "A SLP" for billing, "K Tarif" for the levy on 10.000 kWh. */
function resultsOf(sheet, expected) {
  return Object.fromEntries(
    Object.keys(expected).map((key) => {
      const args = [...(key[0] === "K" ? [10_000] : []), ...key.slice(2).split("|")];
      return [key, price(sheet, CALLS[key[0]], ...args)];
    }),
  );
}

const CASES = {
  "discounts, by their sign or their words": [
    `2. Messstellenbetrieb
G 100                                        200,00 €/a
Mengenumwerter mit Druckaufnehmer            500,00 €/a
Mengenumwerter des Kunden                   -300,00 €/a
Nachlass bei eigenem Modem                    40,00 €/a`,
    { "Z G100|Mengenumwerter": 700, "Z G100|Modem": "#N/A" },
  ],
  "prices by the day beside those by the year": [
    `2. Messstellenbetrieb
Zähler             im Jahr      am Tag
G 4                14,60 €     0,04000 €
G 25               36,50 €     0,10000 €`,
    { "Z G4": 14.6, "Z G25": 36.5 },
  ],
  "prices by the day alone": [
    `2. Messung
Kunde              €/Tag
RLM                12,50`,
    { "M RLM": "#N/A" },
  ],
  "monthly prices that do not say so": [
    `2. Messstellenbetrieb
G 4                 1,20 €
G 16                3,10 €
G 65               14,00 €
G 250              33,00 €`,
    { "Z G4": "#N/A", "Z G16": "#N/A", "Z G65": "#N/A", "Z G250": "#N/A" },
  ],
  "readings counted in words": [
    `2. Messung
SLP, eine Ablesung im Jahr          4,00 €/a
SLP, zwei Ablesungen im Jahr        8,00 €/a
SLP, zwölf Ablesungen im Jahr      48,00 €/a`,
    { "M SLP": 4, "M SLP|halbjährlich": 8, "M SLP|monatlich": 48 },
  ],
  "rows of totals": [
    `2. Messstellenbetrieb und Messung ohne Leistungsmessung
€/Jahr                              G 4       G 16
Messstellenbetrieb                15,00      40,00
Messung, jährlich                  4,00       4,00
Summe bei jährlicher Ablesung     19,00      44,00`,
    { "Z G16": 40, "M SLP": 4 },
  ],
  "a title over only some of the columns that it means": [
    `2. Entgelte je Zähler
            Messst.-                  Messung
            betrieb      jährlich   halbjährlich   vierteljährlich   monatlich
G 4          15,00         3,00         6,00           12,00           36,00
G 16         40,00         3,00         6,00           12,00           36,00`,
    { "Z G4": 15, "M SLP": 3, "M SLP|monatlich": 36 },
  ],
  "hourly values that are no hourly reading": [
    `2. Messstellenbetrieb
G 100                                             200,00 €/a
Datenspeicher für Stundenwerte                    100,00 €/a

3. Messung
RLM, Verzicht auf Stundenwerte (täglich)          250,00 €/a
RLM, stündlich                                    800,00 €/a`,
    { "Z G100|Datenspeicher": 300, "M RLM": 250, "M RLM|stündlich": 800 },
  ],
  "one price for a list of turnusse": [
    `2. Messung
RLM, tägliche oder stündliche Auslesung           250,00 €/a`,
    { "M RLM|täglich": 250, "M RLM|stündlich": 250 },
  ],
  "turnusse in a footnote": [
    `2. Messung
SLP 1)            3,00 €/a
RLM             200,00 €/a

1) Für eine Ablesung im Jahr. Halbjährlich 6,00 €/a, vierteljährlich 12,00 €/a, monatlich
36,00 €/a.`,
    { "M SLP": 3, "M SLP|halbjährlich": 6, "M SLP|monatlich": 36, "M RLM": 200 },
  ],
  "devices in a line below the meters": [
    `2.) Messstellenbetrieb
Größe        G 4      G 25     G 100
€/Jahr     12,00     40,00    180,00
Hinzu kommen: Mengenumwerter 400,00 €/Jahr, Modem 70,00 €/Jahr`,
    { "Z G100|Mengenumwerter": 580, "Z G100|Modem": 250 },
  ],
  "a device whose cell spans the sizes": [
    `2. Messstellenbetrieb
Größe              G 4         G 25           G 100
€/Jahr           12,00        40,00          180,00
Mengenumwerter             400,00 €/Jahr`,
    { "Z G100|Mengenumwerter": 580 },
  ],
  "a size that wraps after its G": [
    `2. Messstellenbetrieb
a)    Zähler G 4                           12,00 €/a
      Zähler der Größen G 160 und G
b)    250                                 300,00 €/a`,
    { "Z G4": 12, "Z G160": 300, "Z G250": 300 },
  ],
  "titles that have changed places": [
    `2. Kunden mit Leistungsmessung
Zähler      Messung €/a     Messstellenbetrieb €/a
G 100            380,00                     270,00
G 400            740,00                     270,00`,
    { "Z G400": "#N/A", "M RLM G400": "#N/A" },
  ],
  "an hourly reading that raises the fee": [
    `2. Messung
RLM             200,00 €/a

Bei stündlicher Datenbereitstellung erhöht sich das Entgelt um 700,00 €/a.`,
    { "M RLM|stündlich": 900 },
  ],
  "last year's prices for comparison": [
    `2. Messstellenbetrieb
Zähler         €/Jahr       Vorjahr €/Jahr
G 4             14,00                13,00`,
    { "Z G4": 14 },
  ],
  "a total with its cost shares": [
    `2. Messstellenbetrieb
Zähler      gesamt €/a     davon Kapital     davon Wartung
G 4              14,00              9,00              5,00`,
    { "Z G4": 14 },
  ],
  "readings by the time and by the year": [
    `2. Messung ohne Leistungsmessung
Turnus           € je Messung       € je Jahr
jährlich                 3,00            3,00
monatlich                3,00           36,00`,
    { "M SLP": 3, "M SLP|monatlich": 36 },
  ],
  "two tables side by side, with labels around their prices": [
    `Messstellenbetrieb                Messung

Zähler          €/Jahr            Ablesung                €/Jahr
G 4              14,00            SLP jährlich              3,00
G 25             40,00            SLP monatlich            36,00
G 100           200,00            RLM mit täglicher
                                                          250,00
G 250           400,00            Datenlieferung`,
    { "Z G100": 200, "Z G250": 400, "M SLP": 3, "M RLM": 250 },
  ],
  "the same without titles, where no label counts for the other side": [
    `2. Messstellenbetrieb und Messung
G 4              14,00 €/a        SLP jährlich              3,00 €/a
G 100           200,00 €/a        RLM mit täglicher
G 250           400,00 €/a        Datenlieferung          250,00 €/a`,
    { "Z G100": 200, "Z G250": 400, "M SLP": 3, "M RLM": "#N/A" },
  ],
  "a bare footnote mark in the place of the price": [
    `2. Messung ohne Leistungsmessung
jährliche Ablesung                  5,00 €/a
halbjährliche Ablesung       3
                                   10,00 €/a`,
    { "M SLP": 5, "M SLP|halbjährlich": 10 },
  ],
  "titles of twin columns with footnote marks": [
    `2. Zähler
              Kunden ohne Leistungsmessung            Kunden mit Leistungsmessung
              Messstellenbetrieb     Messung1         Messstellenbetrieb     Messung2
G 25                     35,00 €       3,00 €
G 100                   200,00 €       3,00 €                   200,00 €     260,00 €`,
    { "Z G100": 200, "M SLP": 3, "M RLM": 260 },
  ],
  "a label one space after its neighbour's price": [
    `2. Messstellenbetrieb
G 4                10,00 Mengenumwerter          370,00
G 100             120,00 Modem                    60,00`,
    { "Z G4": 10, "Z G100|Modem": 180 },
  ],
  "a group's label one space before a row's": [
    `2. Messstellenbetrieb
                     Zähler G 100             400,00 €/a
mit Leistungsmessung Zähler G 400             750,00 €/a
(RLM)                Mengenumwerter           500,00 €/a`,
    { "Z G100|Mengenumwerter": 900 },
  ],
  "items numbered past 9": [
    `2. Messwesen
Pos.     Leistung                    €/Monat     €/Jahr
2.9      Messstellenbetrieb G 4         1,25      15,00
2.10     Messung SLP                    0,35       4,20`,
    { "Z G4": 15, "M SLP": 4.2 },
  ],
  "levy groups at the middle of their rows": [
    `2. Konzessionsabgabe
                        bei Verwendung nur zum Kochen und zur
                                                                  0,51 ct/kWh
Tarifkunden             Warmwasserbereitung
                        bei sonstiger Verwendung                  0,22 ct/kWh
                        bis 5 Mio. kWh im Jahr                    0,03 ct/kWh
Sondervertragskunden
                        über 5 Mio. kWh im Jahr                   0,00 ct/kWh`,
    { "K Kochgas": 51, "K Tarif": 22, "K Sondervertrag": 3 },
  ],
  "a note that the price is for each reading": [
    `2. Messung
SLP               3,00 €/a
RLM             200,00 €/a

Der Preis gilt je Ablesung, die in der Regel einmal im Jahr stattfindet.`,
    { "M SLP": 3, "M SLP|monatlich": 36, "M RLM": 200 },
  ],
  "an hourly reading for less than the daily one": [
    `2. Messung
RLM täglich         300,00 €/a
RLM stündlich       120,00 €/a`,
    { "M RLM": 300, "M RLM|stündlich": "#N/A" },
  ],
  "prices by the quarter": [
    "2. Messstellenbetrieb\nZähler      €/Quartal\nG 4              3,50",
    { "Z G4": "#N/A", "M SLP|vierteljährlich": "#N/A" },
  ],
  "a sentence that makes the prices monthly": [
    "2. Messstellenbetrieb\nDie Preise gelten je Monat.\nG 100          25,00 €",
    { "Z G100": 300 },
  ],
  "a sentence that makes one table gross": [
    "Diese Entgelte sind Nettopreise.\n\n2. Messstellenbetrieb\nDie Preise gelten inkl. 19 % Umsatzsteuer.\nG 4          16,66 €/a",
    { "Z G4": "#N/A" },
  ],
  "markups and work on meters": [
    `2. Messstellenbetrieb
G 4                              14,00 €/a
Aufpreis für G 250              100,00 €/a
Ausbau eines Zählers G 25       120,00 €

3. Inbetriebsetzung
G 4                 65,00 €
G 40               150,00 €

4. Einspeisung von Biogas
G 400            1.500,00 €/a`,
    { "Z G4": 14, "Z G250": "#N/A", "Z G25": "#N/A", "Z G40": "#N/A", "Z G400": "#N/A" },
  ],
  "a markup for a shorter turnus": [
    "2. Messung\nSLP                                 3,00 €/a\nZuschlag für monatliche Ablesung   33,00 €/a",
    { "M SLP|monatlich": 36 },
  ],
  "a reading with a device": [
    "2. Messstellenbetrieb\nG 100      200,00 €/a\n\n3. Messung\nRLM              200,00 €/a\nRLM mit Modem    320,00 €/a",
    { "M RLM": 200, "Z G100|Modem": "#N/A" },
  ],
  "a reading that includes the meter": [
    "2. Zähler\nMessung inkl. Messstellenbetrieb G 4      19,00 €/a",
    { "Z G4": 19, "M SLP": 0 },
  ],
  "another levy": [
    "2. Umlagen\nSpeicherumlage für Tarifkunden      0,289 ct/kWh",
    { "K Tarif": "#N/A" },
  ],
  "arts at the middle of their rows, on lines of their own": [
    `2. Messung
                          jährlich               3,00 €/a
ohne Leistungsmessung
                          monatlich             36,00 €/a
                          täglich              240,00 €/a
mit Leistungsmessung
                          stündlich            800,00 €/a`,
    { "M SLP": 3, "M SLP|monatlich": 36, "M RLM": 240, "M SLP|täglich": "#N/A" },
  ],
  "a title between the lines of its neighbour's": [
    `2. Zähler
             ohne Leistungsmessung           mit Leistungsmessung
           Messstellen-                    Messstellen-
                            Messung                         Messung
             betrieb                         betrieb
              EUR/a          EUR/a            EUR/a          EUR/a
G 4            9,00           2,00              -              -
G 100        120,00           2,00           120,00         140,00`,
    { "Z G4": 9, "Z G100": 120, "M SLP": 2, "M RLM": 140 },
  ],
  "titles one space apart that differ in a number": [
    `2. Messung SLP in €/Jahr
1 Ablesung      2 Ablesungen 4 Ablesungen
      2,50              5,00        10,00`,
    { "M SLP": 2.5, "M SLP|halbjährlich": 5, "M SLP|vierteljährlich": 10 },
  ],
  "a page's head above a table without a heading": [
    `\fTalwerk Netz GmbH                            Anlage zu den Leistungspreisen

Messlokationen ohne Lastgangzählung (SLP)

Gerät                                        Messstellenbetrieb €/a
G 40                                                         118,00
Mengenumwerter                                               295,00`,
    { "Z G40|Mengenumwerter": 413 },
  ],
  "the old price beside one with a date": [
    `2. Messstellenbetrieb
               bisher       ab 01.01.2024
G 4             12,00               13,00`,
    { "Z G4": 13 },
  ],
  "two titles one space apart, each with its unit": [
    `2. Zähler SLP
Zähler      Messstellenbetrieb €/Jahr Messung €/Jahr
G 4                             12,00           3,00`,
    { "Z G4": 12, "M SLP": 3 },
  ],
  "pressure stages that are called Messung": [
    `2. Messstellenbetrieb
Gerät                  €/Jahr
Messung in Niederdruck
G 100                  260,00
Messung in Hochdruck
G 100                  900,00`,
    { "Z G100 ND": 260, "Z G100 HD": 900 },
  ],
  "rhythms that are no turnus": [
    `2. Messung ohne Leistungsmessung
einmal im Jahr          3,00 €/a
zweimonatlich          18,00 €/a
zwölfmal im Jahr       36,00 €/a`,
    { "M SLP": 3, "M SLP|monatlich": 36 },
  ],
  "a turnus at the middle of its links": [
    `2. Messung RLM
täglich                               270,00 €/a
                 über GPRS            500,00 €/a
stündlich        über Festnetz        900,00 €/a
                 über GSM           2.800,00 €/a`,
    { "M RLM": 270, "M RLM|stündlich GPRS": 500, "M RLM|stündlich GSM": 2800 },
  ],
  "clauses that end without a capital after them": [
    `§ 2 Messung
(1) Das Entgelt beträgt 3,00 € je Ablesung. Abgelesen wird auf Antrag auch halbjährlich oder vierteljährlich.
(2) Bei Kunden mit Leistungsmessung beträgt das Entgelt 219,00 € im Jahr.`,
    { "M SLP|vierteljährlich": 12, "M RLM": 219 },
  ],
  "a list of turnusse before a sentence on something else": [
    `2. Messung
Das Entgelt beträgt 3,00 € je Ablesung. Abgelesen wird auch halbjährlich oder vierteljährlich.
Bei großen Kunden beträgt das Entgelt 219,00 € im Jahr.`,
    { "M SLP|vierteljährlich": 12 },
  ],
  "a dearer reading whose turnus is not understood": [
    "2. Messung\nRLM, einmal am Tag       300,00 €/a\nRLM, Premium           1.100,00 €/a",
    { "M RLM": "#N/A" },
  ],
  "other words for the arts and for hourly": [
    `2. Messung
Profilkunden                           4,00 €/a
gemessene Kunden, Grundentgelt       230,00 €/a
gemessene Kunden, jede Stunde        850,00 €/a`,
    { "M SLP": 4, "M RLM": 230, "M RLM|stündlich": 850 },
  ],
  "a total under any title": [
    `2. Zähler SLP
Zähler      Messstellenbetrieb      Messung      zusammen
G 4                    16,00 €       5,00 €       21,00 €`,
    { "Z G4": 16, "M SLP": 5 },
  ],
  "a device of its own name among known ones": [
    `2. Messstellenbetrieb
G 4                14,00 €/a

3. Weiteres
Gerät              netto €/a
Modem                  60,00
Impulsgeber            21,00`,
    { "Z G4|Impulsgeber": 35 },
  ],
  "a table copied column by column": [
    "Messstellenbetrieb\nZähler\nG 4 bis G 6\nG 40 bis G 160\nMengenumwerter\nEntgelt €/Monat\n1,00\n15,00\n40,00",
    { "Z G4": 12, "Z G160|Mengenumwerter": 660 },
  ],
  "the same with an amount lost": [
    "Messstellenbetrieb\nZähler\nG 4 bis G 6\nG 10 bis G 25\nG 40 bis G 160\nMengenumwerter\nEntgelt €/Jahr\n12,00\n30,00\n400,00",
    { "Z G10": "#N/A", "Z G160": "#N/A" },
  ],
  "ranges of sizes one space apart": [
    `2. Messstellenbetrieb
G1,6 - G6 G10 - G25 G40 - G100         Modem
   €/a           €/a            €/a     €/a
  14,00        41,00         213,00    60,00`,
    { "Z G4": 14, "Z G25": 41, "Z G40": 213 },
  ],
  "more words for services, sizes and turnusse": [
    `2. Preise ohne registrierende Messung
Größe               Betrieb des Zählers €/a    Jahresablesung €/a    Halbjahresablesung €/a
G 6 und kleiner                       12,00                  4,00                      8,00`,
    { "Z G4": 12, "M SLP": 4, "M SLP|halbjährlich": 8 },
  ],
  "remote reading, which is for RLM points": [
    "2. Messung\nKunden nach II., Fernauslesung      210,00 €/a",
    { "M RLM": 210, "M SLP": "#N/A" },
  ],
  "a sentence that names the levy last": [
    "2. Abgaben\nEs werden für Kochen 0,51 ct/kWh und für sonstige Lieferungen 0,22 ct/kWh als Konzessionsabgabe erhoben.",
    { "K Kochgas": 51, "K Tarif": 22 },
  ],
  "twelve bills, which also price one": [
    "2. Abrechnung\nFür monatlich abgerechnete Kunden ergibt sich ein Abrechnungsentgelt von 12 x 9,00 €.",
    { "A SLP|vierteljährlich": 36, "A RLM": 108 },
  ],
  "turnusse that follow their prices": [
    "2. Messung\nBei Lastgangkunden beträgt das Entgelt 170,00 €/a mit täglicher und 600,00 €/a mit stündlicher Übermittlung.",
    { "M RLM|täglich": 170, "M RLM|stündlich": 600 },
  ],
  "devices by art, for a size that only one art has": [
    `2. Messstellenbetrieb
                   SLP €/a     RLM €/a
G 25                 44,00           -
G 100               200,00      200,00
Mengenumwerter      300,00      600,00`,
    {
      "Z G25|Mengenumwerter": 344,
      "Z G100|Mengenumwerter": "#N/A",
      "Z G100 RLM|Mengenumwerter": 800,
    },
  ],
  "levy rates in a list": [
    `2 | Konzessionsabgabe
-   0,51 ct/kWh für Kochen und Warmwasser
-   0,22 ct/kWh für sonstige Tarifkunden
-   0,03 ct/kWh für Sondervertragskunden`,
    { "K Kochgas": 51, "K Tarif": 22, "K Sondervertrag": 3 },
  ],
  "a sentence that leaves VAT out in other words": [
    `2. Messstellenbetrieb
G 4                 12,00 €/a

Die Preise enthalten keine Umsatzsteuer.`,
    { "Z G4": 12 },
  ],
};

test.each(Object.entries(CASES))("%s", async (_, [text, expected]) => {
  expect(resultsOf((await read(START + text)).sheet, expected)).toEqual(expected);
});

test("a fee at a level that no operator has is left out with a warning, and its rival stays", async () => {
  const result = await read(`${START}2. Messung
SLP                        4,00 €/a
jährlich                 730,00 €/a`);
  expect(price(result.sheet, "MESSDIENSTLEISTUNG", "SLP")).toBe(4);
  expect(messages(result, "warning")).toMatch(/730,00 €.* nicht plausibel/);
});
