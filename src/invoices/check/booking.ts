// What an invoice adds to the network charges that a site has been invoiced.
import { amountOf, toEuros, totalBy } from "../cents";
import { isNetwork, type Invoice } from "../model";
import type { Booking } from "../verdict";
import type { Judgement } from "./judgement";

/** Of a supplier's invoice only the network's lines count. Undefined if it shows none. */
function networkNetOf({ isSuppliers, positions, net }: Invoice): number | undefined {
  if (!isSuppliers && !positions.some(({ role }) => role === "supplier")) return toEuros(net);
  const network = positions.filter(isNetwork);
  return network.length > 0 ? toEuros(totalBy(network, amountOf)) : undefined;
}

/** Cancelled, replaced, a copy or a duplicate. One that is made good still stands. */
function isVoid({ isSettled, isMadeGood, findings }: Judgement): boolean {
  return (!!isSettled && !isMadeGood) || findings.some(({ cause }) => cause === "duplicate");
}

export function bookingOf(judgement: Judgement): Booking {
  const { invoice, reverses, creditsMonths } = judgement;
  const dated = judgement.isDated ? judgement : reverses?.isDated ? reverses : undefined;
  return {
    location: invoice.location ?? reverses?.invoice.location,
    period: dated?.period,
    net: networkNetOf(invoice),
    // A cancellation whose invoice is not at hand takes back nothing that was counted.
    isVoid:
      isVoid(judgement) || invoice.kind === "cancellation" || (!!reverses && isVoid(reverses)),
    isInstalment: invoice.kind === "instalment",
    creditsMonths: !!creditsMonths,
  };
}
