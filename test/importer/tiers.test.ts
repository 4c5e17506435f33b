// Tier tables as operators word them, with charges worked out by hand.
import { HEAD, openKeys, price, read, START } from "../support/importing";

const ZONES = `           Jahresmenge kWh          Arbeitspreis ct/kWh
Zone 1     bis 2.000.000                  0,500
Zone 2     bis 5.000.000                  0,300
Zone 3     über 5.000.000                 0,200`;

const CASES = {
  "zones, whatever is said of the table after them": [
    `${HEAD}\n2. Netzentgelte\n${ZONES}\n\nFür kleine Kunden wird die gesamte Jahresmenge mit einem Preis abgerechnet.`,
    ["ARBEITSENTGELT", 3e6, 13_000],
  ],
  "zones among which the whole quantity is split": [
    `${START}2. RLM\nDie gesamte Jahresmenge wird auf die Zonen aufgeteilt.\n\n${ZONES}`,
    ["ARBEITSENTGELT", 3e6, 13_000],
  ],
  "steps that are called zones": [
    `${START}2. RLM\nDie gesamte Jahresmenge wird mit dem Preis ihrer Zone abgerechnet.\n\n${ZONES}`,
    ["ARBEITSENTGELT", 3e6, 9000],
  ],
  "steps that a sentence below them explains": [
    `${START}2. RLM\n${ZONES.replaceAll("Zone", "Band")}\nDer erreichte Preis gilt für den kompletten Verbrauch.`,
    ["ARBEITSENTGELT", 3e6, 9000],
  ],
  "zones in numbered clauses": [
    `${START}§ 2 Kunden mit Leistungsmessung
(1) Der Arbeitspreis beträgt im Jahr
    für die ersten 1.000.000 kWh          0,500 ct/kWh
    für alle weiteren kWh                 0,200 ct/kWh
(2) Der Leistungspreis beträgt im Jahr
    für die ersten 500 kW                  16,00 €/kW
    für alle weiteren kW                   10,00 €/kW`,
    ["ARBEITSENTGELT", 2e6, 7000],
    ["LEISTUNGSENTGELT", 600, 9000],
  ],
  "a Grundpreis by the day beside the year's": [
    `${HEAD}\n1. SLP
von kWh   bis kWh   Grundpreis €/a   Grundpreis €/Tag   Arbeitspreis ct/kWh
      0     4.000            10,00           0,027397                 2,000
  4.001    90.000            30,00           0,082192                 1,500`,
    ["NETZENTGELT_SLP", 10_000, 180],
  ],
  "bounds between the net and the gross prices": [
    `${HEAD}\n1. SLP
Stufe   von kWh   bis kWh   Grundpreis €/a   Arbeitspreis ct/kWh
                                     10,00                 2,000
1             0     4.000
                                   (11,90)               (2,380)
                                     30,00                 1,500
2         4.001    90.000
                                   (35,70)               (1,785)`,
    ["NETZENTGELT_SLP", 10_000, 180],
  ],
  "zones that double in width": [
    `${START}2. RLM
Zone     von kWh       bis kWh    Breite kWh    ct/kWh    Vorzonen €/a
1              1     1.000.000     1.000.000     0,500            0,00
2      1.000.001     2.000.000     1.000.000     0,400        5.000,00
3      2.000.001     4.000.000     2.000.000     0,300        9.000,00
4      4.000.001    20.000.000    16.000.000     0,200       15.000,00`,
    ["ARBEITSENTGELT", 5e6, 17_000],
  ],
  "a header with a word that could stand for a value": [
    `${START}Entnahme mit Leistungsmessung
                                                   im Sockel
             von          bis        Sockel                       Preis
Arbeit                                             enthalten
             kWh          kWh         €/a             kWh        ct/kWh
Zone 1           0   2.000.000        0,00               0        0,600
Zone 2   2.000.001   6.000.000   12.000,00       2.000.000        0,500`,
    ["ARBEITSENTGELT", 3e6, 17_000],
  ],
  "a unit that title and cell share": [
    `${HEAD}\n1. SLP
Bereich              Grundpreis pro Jahr     Arbeitspreis pro kWh
bis 1.500.000 kWh                10,00 €                 2,000 ct`,
    ["NETZENTGELT_SLP", 10_000, 210],
  ],
  "individual charges that look like tiers": [
    `${START}2. Individuelle Entgelte
Marktlokation      Leistung kW     EUR im Jahr
50000000011             42.000      311.000,00
50000000029              9.500       88.000,00`,
    ["NETZENTGELT_SLP", 10_000, 180],
  ],
  "zones in cents, with the kWh in their title": [
    `${START}2. RLM\n${ZONES.replace("ct/kWh", "pro kWh").replace(/(?<=,\d00)$/gm, " Cent")}`,
    ["ARBEITSENTGELT", 3e6, 13_000],
  ],
  "a first bound that lies clear of the others": [
    `${START}2. RLM
                      Arbeit in kWh                     ct/kWh
Zone        von                           bis
1                          0        1.500.000            0,400
2        1.500.001                  4.000.000            0,300
3        4.000.001                                       0,200`,
    ["ARBEITSENTGELT", 2e6, 7500],
  ],
  "two services at one price, net and gross": [
    `${START}2. Arbeiten\n      Anbringen      71,43 EUR      85,00 EUR\n2     Entfernen      71,43 EUR      85,00 EUR`,
    ["NETZENTGELT_SLP", 10_000, 180],
  ],
  "two tables with tiers as columns, one below the other": [
    `${START}2. RLM
Arbeit von kWh                 0     2.000.001
Arbeit bis kWh         2.000.000     6.000.000
Sockelbetrag €/a            0,00      2.000,00
Arbeitspreis ct/kWh        0,400         0,300

Leistung von kW                0           901
Leistung bis kW              900         2.400
Sockelbetrag €/a            0,00      2.700,00
Leistungspreis €/kW        14,00         11,00`,
    ["ARBEITSENTGELT", 3e6, 11_000],
    ["LEISTUNGSENTGELT", 1000, 13_700],
  ],
  "an example that is not called one": [
    `${START}2. RLM\n${ZONES.replaceAll("00\n", "25\n")}\n\n3. Anwendung
bis 2.000.000 kWh                     10.500,00 €
1.000.000 kWh zu 0,325 ct/kWh          3.250,00 €
Jahresentgelt                         13.750,00 €`,
    ["ARBEITSENTGELT", 3e6, 13_750],
  ],
  "flat prices": [
    `${START}2. RLM\nArbeitspreis:       0,500 ct/kWh\nLeistungspreis:     17,00 €/kW und Jahr`,
    ["ARBEITSENTGELT", 1e6, 5000],
    ["LEISTUNGSENTGELT", 100, 1700],
  ],
  "one price among others that are not understood": [
    `${START}2. RLM
Sommer                0,400 ct/kWh
Winter                0,600 ct/kWh
Arbeitspreis Rest     0,200 ct/kWh`,
    ["ARBEITSENTGELT", 1e6, "#N/A"],
  ],
};

test.each(Object.entries(CASES))("%s", async (_, [text, ...charges]) => {
  const result = await read(text);
  expect(openKeys(result)).toEqual([]);
  expect(charges.map(([name, quantity]) => price(result.sheet, name, quantity))).toEqual(
    charges.map(([, , euros]) => euros),
  );
});

test.each([
  ["13,00     2,000        11,00     2,270", "33,00     1,500        37,00     1,620"],
  ["10,00     2,000        12,00     2,200", "30,00     1,500        36,00     1,600"],
])("of two sets of prices for the same bounds, none is taken unasked: %s", async (low, high) => {
  const result = await read(`${HEAD}
1. SLP
                      Gebiet Nord             Gebiet Süd
von kWh   bis kWh   GP €/a   AP ct/kWh     GP €/a   AP ct/kWh
      0     4.000    ${low}
  4.001    90.000    ${high}`);
  expect(result.sheet).toBeNull();
  expect(openKeys(result)).not.toEqual([]);
});
