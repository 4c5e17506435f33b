import { formatNumber } from "../german";
import type { BillLine, Share } from "./types";

const MAX_PRICE_PLACES = 6;
/** A share of more parts than a few years have days is no count of days or months. */
const MAX_PARTS = 9999;

function describeShare({ days, of }: Share): string {
  return of > MAX_PARTS ? formatNumber(days / of, 4) : `${days}/${of}`;
}

/** "1 Jahr × 17,07 €/Jahr × 90/365". */
export function describeProduct({ quantity, unit, price, priceUnit, share }: BillLine): string {
  const least = priceUnit === "%" ? 0 : 2;
  const places = Math.min(MAX_PRICE_PLACES, Math.max(least, price.decimalPlaces()));
  const product = `${formatNumber(quantity.toDecimalPlaces(3))} ${unit} × ${formatNumber(price, places)} ${priceUnit}`;
  return share ? `${product} × ${describeShare(share)}` : product;
}
