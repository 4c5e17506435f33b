// One invoice, written as a table of positions, as INVOIC and as an e-invoice.
//
//   { number, op, malo, from, to, kind, original, prepaid, vat, positions: [position] }
//   position: { item, amount, quantity, from, to }, with ISO dates and the last day included
import { checkMany } from "./checkFiles";
import { ciiInvoice, ublInvoice } from "./einvoice";
import { interchange } from "./profiles";

export const MALO = "51000000001";

/** The name on a supplier's invoice, the end of the BDEW article number, and the unit. */
const ITEMS = {
  Grundpreis: ["Grundpreis Netz", "087"],
  Arbeit: ["Arbeitspreis Netz", "269", "KWH"],
  Sockel: ["Sockelbetrag Leistung", "722"],
  Leistung: ["Leistungspreis Netz", "053", "KWT"],
  Zähler: ["Messstellenbetrieb", "623"],
  Messung: ["Messung", "615"],
  Abrechnung: ["Abrechnung Netz", "532"],
  Abgabe: ["Konzessionsabgabe", "417", "KWH"],
  Abschlag: ["Abschlag", "376"],
};

export const at = (item, amount, quantity, from, to) => ({ item, amount, quantity, from, to });
const round = (euros) => (Math.sign(euros) * Math.round(Math.abs(euros) * 100 + 1e-6)) / 100;
export const netOf = ({ positions }) => round(positions.reduce((sum, one) => sum + one.amount, 0));

function completed(bill) {
  const { from = "2017-01-01", to = "2017-12-31" } = bill;
  const positions = bill.positions.map((one) => {
    const [name, article, unit] = ITEMS[one.item];
    const quantity = one.quantity ?? (one.amount < 0 ? -1 : 1);
    const price = (one.amount / (quantity || 1)).toFixed(11);
    return {
      ...one,
      name,
      article,
      unit,
      quantity,
      price,
      from: one.from ?? from,
      to: one.to ?? to,
    };
  });
  return { number: "R1", op: "enm", malo: MALO, vat: 19, ...bill, from, to, positions };
}

const german = (number) => String(number).replace(".", ",");

export function asTable(bills) {
  const rows = bills
    .map(completed)
    .flatMap((bill) =>
      bill.positions.map(({ name, from, to, quantity, unit, amount }) =>
        [
          ...[
            bill.number,
            bill.op,
            bill.malo,
            bill.original ?? "",
            from,
            to,
            name,
            german(quantity),
          ],
          ...[{ KWH: "kWh", KWT: "kW" }[unit] ?? "Stück", german(amount), bill.vat],
          german(bill.prepaid ?? 0),
        ].join(";"),
      ),
    );
  const header =
    "Rechnung;Netzbetreiber;MaLo;Storno zu;Von;Bis;Position;Menge;Einheit;Netto;USt-Satz;Anzahlung";
  return [[header, ...rows].join("\n")];
}

export function asInvoic(bills) {
  const dates = ({ from, to }) =>
    [`DTM+155:${from}:102`, `DTM+156:${to}:102`].map((text) => text.replaceAll("-", ""));
  const messages = bills.map(completed).map((bill) => {
    const { number, op, malo, original, vat, prepaid, kind = "JVR" } = bill;
    const [net, tax] = [netOf(bill), round((netOf(bill) * vat) / 100)];
    const [rate, advance] = [`TAX+7+VAT+++:::${vat}+S`, prepaid ? [`MOA+113:${prepaid}`] : []];
    return [
      ...[`BGM+${original ? 457 : 380}+${number}+9`, ...dates(bill), `IMD++${kind}`],
      ...(original ? [`RFF+OI:${original}`] : []),
      ...[`NAD+MS+9870000000001::332++${op}`, `LOC+172+${malo}`],
      ...bill.positions.flatMap((one, index) => [
        ...[
          `LIN+${index + 1}++9990001000${one.article}:Z01`,
          `QTY+47:${one.quantity}:${one.unit ?? "H87"}`,
        ],
        ...[...dates(one), `MOA+203:${one.amount}`, `PRI+CAL:${one.price}`, rate],
      ]),
      ...[
        "UNS+S",
        `MOA+77:${round(net + tax)}`,
        ...advance,
        `MOA+9:${round(net + tax - (prepaid ?? 0))}`,
      ],
      ...[rate, ...advance, `MOA+125:${net}`, `MOA+161:${tax}`],
    ];
  });
  return [interchange("INVOIC", messages)];
}

const eInvoices = (write) => (bills) =>
  bills.map(completed).map(({ number, op, malo, from, to, original, prepaid, vat, positions }) =>
    write({
      ...{ number, malo, prepaid, preceding: original, period: { from, to } },
      seller: "Gasvertrieb Süd GmbH",
      notes: [`Netzbetreiber: ${op}`],
      lines: positions.map((one) => ({ ...one, vatPercent: vat })),
    }),
  );

export const SOURCES = {
  table: asTable,
  INVOIC: asInvoic,
  UBL: eInvoices(ublInvoice),
  CII: eInvoices(ciiInvoice),
};

/** For each invoice by its number: the worst status of its results, their difference, causes and reasons. */
export async function verdictsOf(write, bills, settings) {
  const { results } = await checkMany(write(bills), settings);
  const numbers = [...new Set(results.map(({ number }) => number))].sort();
  return Object.fromEntries(
    numbers.map((number) => {
      const own = results.filter((result) => result.number === number);
      const has = (wanted) => own.some(({ status }) => status === wanted);
      const status = ["Abweichung", "Nicht prüfbar"].find(has) ?? "OK";
      const total = (field) => round(own.reduce((sum, result) => sum + (result[field] ?? 0), 0));
      const difference = total("difference") + total("vatDifference") + total("prepaidDifference");
      return [
        number,
        {
          status,
          difference: round(difference) + 0,
          reason: own.map(({ reason }) => reason).join(" "),
        },
      ];
    }),
  );
}

export const master = (data) => ({ masterData: { [MALO]: data } });
