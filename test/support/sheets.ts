import { builtInPriceSheets } from "../../src/builtIn";

/** The sheets of 2015 to 2017: each its operator's default, and with every kind of fee. */
export const FIRST_SHEETS = builtInPriceSheets.slice(0, 4);

/** An invented operator's sheet. Its charges meet at every bound. */
export function talwerk(year = 2024, changes = {}) {
  return {
    formatVersion: 1,
    id: `talwerk-${year}`,
    operator: { id: "talwerk", name: "Talwerk Netz GmbH", aliases: ["Grüntal"] },
    validFrom: `${year}-01-01`,
    status: "endgültig",
    source: { title: "Erfundenes Preisblatt" },
    tables: {
      slp: {
        model: "step",
        fixedUnit: "€/Jahr",
        priceUnit: "ct/kWh",
        tiers: [
          { from: "0", to: "5000", fixed: "10.00", price: "2.000" },
          { from: "5001", to: "50000", fixed: "35.00", price: "1.500" },
          { from: "50001", to: "200000", fixed: "135.00", price: "1.300" },
          { from: "200001", to: "1500000", fixed: "335.00", price: "1.200" },
        ],
      },
      arbeit: {
        model: "zone",
        priceUnit: "ct/kWh",
        tiers: [
          { to: "2000000", price: "0.400" },
          { to: "10000000", price: "0.250" },
          { to: null, price: "0.100" },
        ],
      },
      leistung: {
        model: "sockel",
        fixedUnit: "€/Jahr",
        priceUnit: "€/kW",
        tiers: [
          { to: "1000", fixed: "0.00", covered: "0", price: "15.00" },
          { to: null, fixed: "15000.00", covered: "1000", price: "10.00" },
        ],
      },
    },
    metering: {
      meters: [
        { meters: ["G4", "G6"], price: "12.00" },
        { meters: ["G100"], price: "240.00" },
      ],
      devices: [],
    },
    reading: {
      prices: [
        { art: "SLP", turnus: "jährlich", price: "3.00", unit: "€/Jahr" },
        { art: "RLM", price: "120.00", unit: "€/Jahr" },
      ],
    },
    levy: { statutory: true, rates: [] },
    ...changes,
  };
}

/** The same operator with one SLP tier. */
export function flatTalwerk(year, fixed, price, changes = {}) {
  const slp = {
    model: "step",
    fixedUnit: "€/Jahr",
    priceUnit: "ct/kWh",
    tiers: [{ to: null, fixed, price }],
  };
  return talwerk(year, { tables: { slp }, ...changes });
}

/** An invented sheet as an operator would print it. */
export const PRINTED_SHEET = `Bergland Gasnetz GmbH
Preisblatt Netznutzung Gas, gültig ab 01.01.2025

1. Kunden ohne Leistungsmessung
Stufe\tvon kWh\tbis kWh\tGrundpreis €/Monat\tArbeitspreis ct/kWh
1\t0\t4.000\t1,00\t2,400
2\t4.001\t40.000\t3,00\t1,800
3\t40.001\t300.000\t13,00\t1,500
4\t300.001\t1.500.000\t63,00\t1,300

Beispiel: Bei 20.000 kWh im Jahr sind 396,00 € zu zahlen.

2. Kunden mit Leistungsmessung
Zone\tbis kWh\tArbeitspreis ct/kWh
1\t2.000.000\t0,520
2\t8.000.000\t0,310
3\tunbegrenzt\t0,150

Zone\tvon kW\tbis kW\tSockelbetrag €/Jahr\tabgegolten kW\tLeistungspreis €/kW
1\t0\t800\t0,00\t0\t19,50
2\t801\t3.000\t15.600,00\t800\t14,20
3\t3.001\t\t46.840,00\t3.000\t9,10

3. Messstellenbetrieb und Messung
Zählergröße\tMessstellenbetrieb €/Jahr
G2,5 bis G6\t14,40
G10 bis G25\t38,00
Mengenumwerter\t410,00

Messung\t€/Jahr
jährliche Ablesung (SLP)\t4,20
tägliche Auslesung (RLM)\t185,00

4. Konzessionsabgabe
Kochen und Warmwasser\t0,51 ct/kWh
Sonstige Tarifkunden\t0,22 ct/kWh
Sondervertragskunden\t0,03 ct/kWh
`;

/** The same from another operator, with Sockelbeträge that prove the Arbeit table too. */
export const provedSheetOf = (place) =>
  PRINTED_SHEET.replace("Bergland", place).replace(
    /Zone\tbis kWh[^]*?0,150/,
    `Zone\tvon kWh\tbis kWh\tSockelbetrag €/Jahr\tabgegolten kWh\tArbeitspreis ct/kWh
1\t0\t2.000.000\t0,00\t0\t0,520
2\t2.000.001\t8.000.000\t10.400,00\t2.000.000\t0,310
3\t8.000.001\t\t29.000,00\t8.000.000\t0,150`,
  );
