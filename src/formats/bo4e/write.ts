import { toIso } from "../../engine/calendar";
import { KAV_RATES, levyRatesOf } from "../../engine/levy";
import type { PriceSheet, PriceTable, ServicePrice, Tier } from "../../engine/sheet/schema";
import { validityOf } from "../../engine/sheet/validity";
import { isCommonDevice, METER_SIZES, type Art, type TableName } from "../../engine/terms";
import { linesOf } from "../../engine/tiers";
import type { Conditions } from "../../engine/variants";
import {
  BO4E_VERSION,
  DEVICE_TYPES,
  EXTRAS,
  levyCode,
  meterCode,
  METHODS,
  PRICE_UNITS,
  SERVICES,
  TABLE_TYPES,
} from "./terms";

type Bo4e = Record<string, unknown>;

function position(leistungstyp: string, fields: Bo4e, preisstaffeln: Bo4e[]): Bo4e {
  return {
    _typ: "PREISPOSITION",
    leistungstyp,
    ...fields,
    preisstaffeln: preisstaffeln.map((one) => ({ _typ: "PREISSTAFFEL", ...one })),
  };
}

/** BO4E has no Sockelbetrag, so the fixed amounts are a second position with the same tiers. */
function tablePositions(table: PriceTable | undefined, name: TableName): Bo4e[] {
  if (!table) return [];
  const types = TABLE_TYPES[name];
  const common = { berechnungsmethode: METHODS[table.model], zonungsgroesse: types.by };
  const priced = {
    ...common,
    ...PRICE_UNITS[table.priceUnit],
    ...(name === "leistung" && { zeitbasis: "JAHR" }),
  };
  if (table.model === "sigmoid") {
    const sigmoidparameter = {
      _typ: "SIGMOIDPARAMETER",
      A: +table.A,
      B: +table.B,
      C: +table.C,
      D: +table.D,
    };
    return [position(types.price, priced, [{ sigmoidparameter }])];
  }
  const tiers = (price: (tier: Tier) => string | undefined): Bo4e[] =>
    table.tiers.map((tier, index) => {
      const below = tier.afterGap ? undefined : table.tiers[index - 1]?.to;
      return {
        preis: Number(price(tier) ?? 0),
        staffelgrenzeVon: below ? Math.floor(+below) + 1 : Number(tier.from ?? 0),
        staffelgrenzeBis: linesOf(table)[index]?.to?.toNumber(),
      };
    });
  const fixed = {
    preiseinheit: "EUR",
    bezugsgroesse: "STUECK",
    zeitbasis: table.fixedUnit === "€/Monat" ? "MONAT" : "JAHR",
  };
  const fixedPosition =
    table.model === "zone"
      ? position(types.fixed, fixed, [{ preis: Number(table.tiers[0]?.fixed) }])
      : position(
          types.fixed,
          { ...common, ...fixed },
          tiers((tier) => tier.fixed),
        );
  return [
    position(
      types.price,
      priced,
      tiers((tier) => tier.price),
    ),
    ...(table.fixedUnit ? [fixedPosition] : []),
  ];
}

/** A price for one type, pressure or link would read as the price for all, so it gets no position. */
function isUnconditional({ types, pressures, link }: Conditions): boolean {
  return !types && !pressures && !link;
}

function flat(leistungstyp: string, price: string, isAnnual = true): Bo4e[] {
  return [
    position(
      leistungstyp,
      { preiseinheit: "EUR", bezugsgroesse: "STUECK", zeitbasis: isAnnual ? "JAHR" : undefined },
      [{ preis: +price }],
    ),
  ];
}

/**
 * A sheet as a list of BO4E price sheets. What BO4E cannot say (examples, notes, Sonderentgelte,
 * G1,6 and more) travels in a zusatzAttribut of the first, which holds the whole sheet.
 */
export function toBo4e(sheet: PriceSheet): Bo4e[] {
  const { from, to } = validityOf(sheet);
  const priceSheet = (_typ: string, fields: Bo4e, preispositionen: Bo4e[]): Bo4e => ({
    _typ,
    _version: BO4E_VERSION,
    bezeichnung: sheet.source.title,
    sparte: "GAS",
    preisstatus: sheet.status === "vorläufig" ? "VORLAEUFIG" : "ENDGUELTIG",
    gueltigkeit: { _typ: "ZEITRAUM", startdatum: toIso(from), enddatum: toIso(to) },
    herausgeber: {
      _typ: "MARKTTEILNEHMER",
      marktrolle: "NB",
      sparte: "GAS",
      geschaeftspartner: { _typ: "GESCHAEFTSPARTNER", organisationsname: sheet.operator.name },
    },
    ...fields,
    preispositionen,
  });
  const network = (art: Art, names: TableName[]): Bo4e[] => {
    const positions = names.flatMap((name) => tablePositions(sheet.tables[name], name));
    return positions.length > 0
      ? [priceSheet("PREISBLATTNETZNUTZUNG", { bilanzierungsmethode: art }, positions)]
      : [];
  };
  const metering = (fields: Bo4e, positions: Bo4e[]): Bo4e =>
    priceSheet("PREISBLATTMESSUNG", fields, positions);
  const services = (type: string, prices: readonly ServicePrice[] = []): Bo4e[] =>
    prices
      .filter((fee) => !fee.surcharge && !fee.meters && isUnconditional(fee))
      .map(({ art, turnus, price, unit }) =>
        metering(
          { bilanzierungsmethode: art, inklusiveDienstleistungen: turnus && [SERVICES[turnus]] },
          flat(type, price, unit === "€/Jahr"),
        ),
      );
  const levyCodes = KAV_RATES.map(levyCode);
  const rates = levyRatesOf(sheet);
  const isCoded = (rate: (typeof rates)[number]): boolean =>
    levyCodes.includes(levyCode(rate)) &&
    (!!rate.maxInhabitants ||
      rate.group === "Sondervertrag" ||
      rates.some((other) => other.group === rate.group && other.maxInhabitants === "500000"));

  const [first = priceSheet("PREISBLATTNETZNUTZUNG", {}, []), ...rest] = [
    ...network("SLP", ["slp"]),
    ...network("RLM", ["arbeit", "leistung"]),
    ...(sheet.metering?.meters ?? []).filter(isUnconditional).flatMap(({ meters, art, price }) =>
      METER_SIZES.filter((size) => size !== "G1,6" && meters.includes(size)).map((size) =>
        metering(
          {
            bilanzierungsmethode: art,
            zaehler: { _typ: "ZAEHLER", zaehlergroesse: meterCode(size) },
          },
          flat("MESSSTELLENBETRIEB", price),
        ),
      ),
    ),
    ...(sheet.metering?.devices ?? []).flatMap((fee) => {
      const known = fee.devices.filter(isCommonDevice);
      if (known.length < fee.devices.length || fee.meters || !isUnconditional(fee)) return [];
      const inklusiveGeraete = known.map((one) => ({
        _typ: "GERAET",
        geraetetyp: DEVICE_TYPES[one],
      }));
      const fields = { bilanzierungsmethode: fee.art, inklusiveGeraete };
      return [metering(fields, flat("MESSSTELLENBETRIEB", fee.price))];
    }),
    ...services("MESSDIENSTLEISTUNG", sheet.reading?.prices),
    ...services("ABRECHNUNG", sheet.billing?.prices),
    ...rates
      .filter(isCoded)
      .map((rate) =>
        priceSheet("PREISBLATTKONZESSIONSABGABE", { kundengruppeKA: levyCode(rate) }, [
          position("KONZESSIONS_ABGABE", PRICE_UNITS["ct/kWh"], [{ preis: +rate.price }]),
        ]),
      ),
  ];
  return JSON.parse(
    JSON.stringify([
      { ...first, zusatzAttribute: [{ name: EXTRAS, wert: JSON.stringify(sheet) }] },
      ...rest,
    ]),
  ) as Bo4e[];
}
