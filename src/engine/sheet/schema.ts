import * as z from "zod/mini";
import { ARTEN, LINKS, METER_TYPES, METERS, PRESSURES, TURNUSSE } from "../terms";

/** Raising this needs a migration in format.ts and a fixture of the version left behind. */
export const FORMAT_VERSION = 2;

export const MAX_TIERS = 200;
const MAX_ENTRIES = 500;

const text = (description: string, max = 300) =>
  z.string().check(z.minLength(1), z.maxLength(max), z.describe(description));

const decimal = (description: string) =>
  z.string().check(z.regex(/^\d{1,15}(\.\d{1,12})?$/), z.describe(description));

const signedDecimal = (description: string) =>
  z.string().check(z.regex(/^-?\d{1,15}(\.\d{1,12})?$/), z.describe(description));

const slug = (description: string) =>
  z.string().check(z.regex(/^[a-z0-9][a-z0-9._-]{0,99}$/), z.describe(description));

const flag = (description: string) => z.optional(z.boolean().check(z.describe(description)));

const list = <T extends z.ZodMiniType>(item: T, min = 0, max = MAX_ENTRIES) =>
  z.array(item).check(z.minLength(min), z.maxLength(max));

const section = z.optional(text("Where the sheet prints this, such as 'Ziffer 2.1, Tabelle 1'."));
const label = z.optional(text("The entry's name in the sheet."));
const gross = z.optional(decimal("The printed gross price. Shown, never billed."));
const art = z.enum(ARTEN);
const priceUnit = z.enum(["ct/kWh", "€/kWh", "€/MWh", "€/kW"]);

const tier = z.strictObject({
  from: z.optional(decimal("The printed lower bound. Checked, but only `to` picks the tier.")),
  to: z.nullable(decimal("The inclusive upper bound; null in an open last tier.")),
  fixed: z.optional(signedDecimal("Grundpreis or Sockelbetrag, in the table's fixedUnit.")),
  covered: z.optional(decimal("The quantity that the Sockelbetrag pays for (model sockel).")),
  price: decimal("Arbeitspreis or Leistungspreis, in the table's priceUnit."),
  afterGap: flag(
    "Tiers before this one are missing or in doubt; quantities below `from` have no price.",
  ),
  fixedGross: gross,
  priceGross: gross,
  derived: z.optional(
    list(z.enum(["fixed", "covered", "price"]), 1, 3).check(
      z.describe("The values of this tier that were worked out, not printed."),
    ),
  ),
});

const tierTable = z.strictObject({
  model: z
    .enum(["step", "sockel", "zone"])
    .check(
      z.describe(
        "step: fixed + price × quantity. sockel: fixed + price × (quantity − covered). " +
          "zone: each part of the quantity at its zone's price; only the first zone may have a " +
          "fixed amount, a Grundpreis that every quantity pays.",
      ),
    ),
  section,
  fixedLabel: z.optional(z.enum(["Grundpreis", "Sockelbetrag"])),
  fixedUnit: z.optional(z.enum(["€/Jahr", "€/Monat"])),
  priceUnit,
  tiers: list(tier, 1, MAX_TIERS),
  lastTierExtends: flag("The text says that the last tier also applies above its printed bound."),
});

const sigmoidTable = z.strictObject({
  model: z.literal("sigmoid").check(z.describe("Unit price = A / (1 + (quantity / B)^C) + D.")),
  section,
  priceUnit,
  A: decimal("Briefmarke Ortsverteilnetz, in priceUnit."),
  B: decimal("Wendepunkt, in kWh or kW."),
  C: decimal("Exponent."),
  D: decimal("Briefmarke Ortstransportnetz, in priceUnit."),
});

const table = z.optional(z.discriminatedUnion("model", [tierTable, sigmoidTable]));

const meters = list(z.enum(METERS), 1).check(z.describe("Every meter that this price is for."));
const onlyArt = z.optional(art.check(z.describe("Only where SLP and RLM points pay differently.")));

/** What any fee can depend on. */
const conditions = {
  types: z.optional(list(z.enum(METER_TYPES), 1).check(z.describe("Left out: any type."))),
  pressures: z.optional(list(z.enum(PRESSURES), 1).check(z.describe("Left out: any pressure."))),
  namedOnly: flag(
    "The sheet has other variants whose price is unknown, so a formula must name this one.",
  ),
};

const meterPrice = z.strictObject({
  label,
  meters,
  art: onlyArt,
  ...conditions,
  price: decimal("Euros a year."),
  gross,
});

const devicePrice = z.strictObject({
  label,
  devices: list(
    text("Mengenumwerter, Datenspeicher, Modem or the sheet's own name.", 100),
    1,
    5,
  ).check(z.describe("The devices that the price includes.")),
  meters: z.optional(meters),
  art: onlyArt,
  ...conditions,
  price: decimal("Euros a year."),
  gross,
});

const servicePrice = z.strictObject({
  label,
  art,
  turnus: z.optional(
    z
      .enum(TURNUSSE)
      .check(z.describe("Left out: the RLM standard, or for a price per Vorgang any turnus.")),
  ),
  link: z.optional(z.enum(LINKS).check(z.describe("Left out: any link."))),
  meters: z.optional(meters),
  ...conditions,
  price: decimal("In `unit`."),
  unit: z.enum(["€/Jahr", "€/Vorgang"]),
  surcharge: flag("The price comes on top of the standard price of its art."),
  gross,
});

const levyRate = z.strictObject({
  group: z.enum(["Kochgas", "Tarif", "Sondervertrag"]),
  aboveInhabitants: z.optional(
    decimal("Exclusive. Left out: the class begins where the one before it ends."),
  ),
  maxInhabitants: z.optional(decimal("Inclusive; left out where there is no upper limit.")),
  price: decimal("Cents per kWh."),
  gross,
});

const sonderentgelt = z.strictObject({
  label,
  zaehlpunkte: list(text("A Zählpunkt. Several share one amount.", 60), 1),
  amount: z.nullable(decimal("Euros a year; null where the sheet publishes none.")),
});

const otherPrice = z.strictObject({
  label: text("What the price is for."),
  price: decimal("In `unit`."),
  unit: text("As printed, such as '€/Stunde'.", 40),
  gross,
});

const monthlyRules = z.strictObject({
  section,
  slpQuantity: z.optional(z.enum(["twelfth", "seasonal"])),
  energyAdvancePercent: z.optional(decimal("RLM advance, in per cent of the month's forecast.")),
  capacity: z.optional(z.enum(["peakSoFar", "assumedPeak"])),
  metering: z.optional(z.enum(["twelfths", "twelfthBill"])),
  peakYear: z.optional(z.enum(["Kalenderjahr", "Gaswirtschaftsjahr"])),
});

const example = z.strictObject({
  section,
  charge: z.enum(["slp", "arbeit", "leistung", "rlm"]),
  kWh: z.optional(decimal("Annual quantity.")),
  kW: z.optional(decimal("Annual peak.")),
  amount: decimal("The printed net result, in euros."),
});

export const priceSheetSchema = z.strictObject({
  $schema: z.optional(z.string()),
  formatVersion: z.literal([1, FORMAT_VERSION]),
  id: slug("This version's id, such as 'enm-2017'."),
  operator: z.strictObject({
    id: slug("The operator's short name, the same in all its versions."),
    name: text("The full name."),
    aliases: z.optional(list(text("Another name that formulas may use."), 0, 20)),
  }),
  validFrom: z.iso.date(),
  validTo: z.optional(
    z.iso.date().check(z.describe("Inclusive. Left out: 31 December of the first year.")),
  ),
  status: z.enum(["vorläufig", "endgültig"]),
  scenario: flag("A what-if version: reached by its id only, never by a date."),
  source: z.strictObject({
    title: text("The document that the prices come from.", 500),
    url: z.optional(text("Where it is published.", 1000)),
    basedOn: z.optional(slug("The version that this one was copied from.")),
  }),
  notes: z.optional(list(text("Shown to the user, in German.", 2000))),
  tables: z
    .strictObject({ slp: table, arbeit: table, leistung: table })
    .check(z.describe("The tables that are billed.")),
  excludesUpstream: flag("The tables do not include the charges of the upstream networks."),
  slpMaxKW: z.optional(decimal("The highest peak at which the SLP table applies.")),
  sigmoid: z.optional(
    z
      .strictObject({
        slp: z.optional(sigmoidTable),
        arbeit: z.optional(sigmoidTable),
        leistung: z.optional(sigmoidTable),
      })
      .check(z.describe("Formulas printed beside the tables, and not billed.")),
  ),
  metering: z.optional(
    z.strictObject({ section, meters: list(meterPrice), devices: list(devicePrice) }),
  ),
  reading: z.optional(z.strictObject({ section, prices: list(servicePrice, 1) })),
  billing: z.optional(
    z.strictObject({
      section,
      free: flag("The sheet says that there is no billing fee."),
      prices: list(servicePrice),
    }),
  ),
  levy: z.optional(
    z.strictObject({
      section,
      statutory: flag("The sheet prints no rates and refers to those of the KAV."),
      rates: list(levyRate),
    }),
  ),
  sonderentgelte: z.optional(z.strictObject({ section, entries: list(sonderentgelt, 1) })),
  otherPrices: z.optional(list(otherPrice)),
  monthly: z.optional(monthlyRules),
  examples: z.optional(list(example)),
});

export type PriceSheet = z.infer<typeof priceSheetSchema>;
export type Operator = PriceSheet["operator"];
export type Tier = z.infer<typeof tier>;
export type TierTable = z.infer<typeof tierTable>;
export type SigmoidTable = z.infer<typeof sigmoidTable>;
export type PriceTable = TierTable | SigmoidTable;
export type PriceUnit = z.infer<typeof priceUnit>;
export type MeterPrice = z.infer<typeof meterPrice>;
export type DevicePrice = z.infer<typeof devicePrice>;
export type ServicePrice = z.infer<typeof servicePrice>;
export type LevyRate = z.infer<typeof levyRate>;
export type Sonderentgelt = z.infer<typeof sonderentgelt>;
export type MonthlyRules = z.infer<typeof monthlyRules>;
export type Example = z.infer<typeof example>;
