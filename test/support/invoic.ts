import { dtm } from "./profiles";

export const ARTICLES = {
  arbeit: "269",
  leistung: "053",
  grundpreis: "087",
  sockelArbeit: "714",
  sockelLeistung: "722",
  abgabe: "417",
  zaehler: "623",
  messung: "615",
  abrechnung: "532",
  abschlag: "376",
  mahnung: "566",
};

/** From 06:00 German time to 06:00 German time. */
export const YEAR = (year) => [`${year}-01-01T05:00Z`, `${year + 1}-01-01T05:00Z`];

const money = (euros) => euros.toFixed(2);
const periodOf = ([from, to]) => [dtm(155, from), dtm(156, to)];

/** A position is [article, quantity, price, amount, more]. The totals are summed here. */
export function invoicMessage({
  number = "N1",
  kind = "JVR",
  useCase = 31002,
  sender = "Energienetze Mittelrhein GmbH & Co. KG",
  period = YEAR(2017),
  positions = [],
  vat = 19,
  original,
  net: given,
}) {
  const net = given ?? positions.reduce((total, [, , , amount]) => total + amount, 0);
  const tax = Math.sign(net) * (Math.round(Math.abs(net) * vat) / 100);
  const lines = positions.flatMap(
    ([article, quantity, price, amount, { months, period: own = period } = {}], index) => [
      `LIN+${index + 1}++9990001000${ARTICLES[article]}:Z01`,
      `QTY+47:${quantity}:${{ arbeit: "KWH", abgabe: "KWH", leistung: "KWT" }[article] ?? "H87"}`,
      ...(months ? [`QTY+136:${months}:MON`] : []),
      ...periodOf(own),
      `MOA+203:${money(amount)}`,
      `PRI+CAL:${price}${months ? "::::ANN" : ""}`,
      `TAX+7+VAT+++:::${vat}+S`,
    ],
  );
  return [
    ...[
      `BGM+${original ? 457 : 380}+${number}+9`,
      ...periodOf(period),
      `IMD++${kind}`,
      `RFF+Z13:${original ? 31004 : useCase}`,
    ],
    ...(original ? [`RFF+OI:${original}`] : []),
    ...[
      `NAD+MS+9870000000001::332++${sender}:::::Z02`,
      "LOC+172+51000000001",
      "CUX+2:EUR:4",
      ...lines,
      "UNS+S",
    ],
    ...[
      `MOA+77:${money(net + tax)}`,
      `MOA+9:${money(net + tax)}`,
      `TAX+7+VAT+++:::${vat}+S`,
      `MOA+125:${money(net)}`,
      `MOA+161:${money(tax)}`,
    ],
  ];
}

/** enm's printed SLP example. */
export const RIGHT_POSITIONS = [
  ["grundpreis", 1, 17.07, 17.07],
  ["arbeit", 25_000, 0.01166, 291.5],
];
export const WRONG_TIER_POSITIONS = [
  ["grundpreis", 1, 9.36, 9.36],
  ["arbeit", 25_000, 0.01306, 326.5],
];
