// The contract's arithmetic in BigInt fractions. It shares no code with src/.

export function ratio(value) {
  if (Array.isArray(value)) return value;
  const [whole, fraction = ""] = String(value).split(".");
  return [BigInt(whole + fraction), 10n ** BigInt(fraction.length)];
}

export const times = (...values) => values.map(ratio).reduce(([a, b], [c, d]) => [a * c, b * d]);
export const plus = (...values) =>
  values.map(ratio).reduce(([a, b], [c, d]) => [a * d + c * b, b * d]);
export const minus = (left, right) => plus(left, times(right, -1));
export const over = (left, right) => times(left, ratio(right).toReversed());
const exceeds = (left, right) => minus(left, right)[0] > 0n;

/** Whole cents, half away from zero. */
export function cents(euros) {
  const [top, bottom] = times(euros, 100);
  const size = ((top < 0n ? -top : top) * 2n + bottom) / (2n * bottom);
  return Number(top < 0n ? -size : size);
}

const IN_EUROS = { "ct/kWh": "0.01", "€/kWh": "1", "€/MWh": "0.001", "€/kW": "1" };

export const tierIndex = (table, quantity) =>
  table.tiers.findIndex(({ to }) => to === null || !exceeds(quantity, to));

function lineOf(table, index) {
  const tier = table.tiers[index];
  const price = times(tier.price, IN_EUROS[table.priceUnit]);
  if (table.model === "zone" && index > 0) {
    const covered = table.tiers[index - 1].to;
    return { price, covered, fixed: over(annualCents(table, covered), 100) };
  }
  return {
    price,
    covered: tier.covered ?? 0,
    fixed: times(tier.fixed ?? 0, table.fixedUnit === "€/Monat" ? 12 : 1),
  };
}

/** Undefined above the table. */
export function annualCents(table, quantity, index = tierIndex(table, quantity)) {
  if (index < 0) return undefined;
  const { fixed, price, covered } = lineOf(table, index);
  return cents(fixed) + cents(times(price, minus(quantity, covered)));
}

/** For a part of one year. `share` is its days over the year's. */
export function energyCents(table, kWh, share, index) {
  const { fixed, price, covered } = lineOf(table, index);
  return cents(times(minus(fixed, times(price, covered)), share)) + cents(times(price, kWh));
}

export function capacityCents(table, kW, share, index) {
  const { fixed, price, covered } = lineOf(table, index);
  return cents(times(fixed, share)) + cents(times(price, minus(kW, covered), share));
}
