// VAT is due at the rate of the day of service. For a period, that may be each part's own or the last day's.
import type { Period } from "../../engine/calendar";
import { enumerate, formatNumber } from "../../engine/german";
import { distinct } from "../../engine/lists";
import { PRINTED_VAT_PERCENTS, SUPPLY_RATE, vatChangesIn, vatPercentOn } from "../../engine/vat";
import { amountOf, instead, rounded, toCents, totalBy, type Cents } from "../cents";
import { isNetwork, type Invoice, type Position } from "../model";
import { overlaps } from "../periods";
import type { Judgement } from "./judgement";

/** The rates that a wrong amount of VAT is tried with. */
const KNOWN_PERCENTS = [...PRINTED_VAT_PERCENTS, 0];
const ONLY_FOR_SUPPLY = `Die ${SUPPLY_RATE.percent} % Umsatzsteuer galten für die Lieferung von Gas; für die Rechnung eines Netzbetreibers ist das zweifelhaft.`;
const REVERSE_CHARGE =
  "Die Rechnung weist keine Umsatzsteuer aus (Reverse Charge). § 13b UStG nennt nur die Lieferung von Gas; klären Sie das mit der Steuerabteilung.";

const vatOn = (base: Cents, percent: number): Cents => rounded((base * percent) / 100);
const inPercent = (percent: number): string => `${formatNumber(percent)} %`;
const atLastRate = (percent: number): string =>
  `Der Steuersatz des letzten Tages, ${inPercent(percent)}, gilt für den ganzen Zeitraum.`;
const isTaxed = ({ role }: Position): boolean => role !== "Kommunalrabatt" && role !== "vat";

/** With its own VAT, or else the usual. */
export function grossOf({ net, vat }: Invoice, { to }: Period): Cents {
  return net + (vat ?? vatOn(net, vatPercentOn(to)));
}

function ratesIn(period: Period): readonly number[] {
  return distinct([period.from, ...vatChangesIn(period)].map(vatPercentOn));
}

/** Notes that the rate for gas supply is used, if it can be. */
function isSupplyRate(judgement: Judgement, period: Period, about: readonly Position[]): boolean {
  if (!overlaps(period, SUPPLY_RATE)) return false;
  if (!judgement.invoice.isSuppliers) judgement.doubt(ONLY_FOR_SUPPLY, about);
  return true;
}

function checkRates(judgement: Judgement, whole: Period): void {
  const last = vatPercentOn(whole.to);
  const wrong = judgement.invoice.positions.filter(isNetwork).flatMap((position) => {
    const { vatPercent: billed, period = whole } = position;
    const right = vatPercentOn(period.to);
    if (billed === undefined || billed === right || !isTaxed(position)) return [];
    if (billed === last) {
      judgement.assume([atLastRate(last)], [position]);
      return [];
    }
    const isExcused = billed === SUPPLY_RATE.percent && isSupplyRate(judgement, period, [position]);
    return isExcused ? [] : { position, billed, right };
  });
  if (!wrong[0]) return;
  const excess = totalBy(
    wrong,
    ({ position, billed, right }) => (position.amount * (billed - right)) / 100,
  );
  const swaps = new Set(
    wrong.map(({ billed, right }) => `${inPercent(billed)} statt ${inPercent(right)}`),
  );
  judgement.vatDifference = rounded(excess);
  judgement.find({
    cause: "vat",
    text: `${enumerate([...swaps], "und")}.`,
    about: [wrong[0].position],
  });
}

/** The VAT if each part of the period bears its own rate. */
function splitVat({ working }: Judgement, base: Cents): Cents | undefined {
  const lines = working.filter(({ component }) => component !== "kommunalrabatt");
  const whole = totalBy(lines, ({ amount }) => toCents(amount));
  const weighted = totalBy(lines, ({ amount, segment }) => toCents(amount) * segment.vatPercent);
  return whole === 0 ? undefined : vatOn(base, weighted / whole);
}

function checkAmount(judgement: Judgement, period: Period, billed: Cents, tolerance?: Cents): void {
  const { invoice, working } = judgement;
  const rows = invoice.positions.filter(({ role }) => role === "vat");
  const about = rows[0] ? rows.slice(0, 1) : judgement.anchor;
  const rebates = invoice.positions.filter(({ role }) => role === "Kommunalrabatt");
  const rebate = rebates[0]
    ? totalBy(rebates, amountOf)
    : totalBy(working, ({ component, amount }) =>
        component === "kommunalrabatt" ? toCents(amount) : 0,
      );
  const base = invoice.net - rebate;
  const rounding = Math.max(1, working.length, invoice.positions.length);
  const isAt = (amount: Cents, slack: Cents = tolerance ?? rounding): boolean =>
    Math.abs(billed - amount) <= slack;
  const [rates, last] = [ratesIn(period), vatPercentOn(period.to)];
  const right = (rates.length > 1 ? splitVat(judgement, base) : undefined) ?? vatOn(base, last);
  // A final invoice may show only the VAT that its instalments have not.
  const prepaid = totalBy(
    invoice.positions.filter(({ role }) => role === "instalment"),
    amountOf,
  );
  if (isAt(right) || (prepaid < 0 && isAt(vatOn(base + prepaid, last)))) return;
  if (isAt(vatOn(base, last))) return judgement.assume([atLastRate(last)], about);
  if (isAt(vatOn(base, SUPPLY_RATE.percent)) && isSupplyRate(judgement, period, about)) return;
  const possible =
    invoice.isSuppliers && overlaps(period, SUPPLY_RATE) ? [...rates, SUPPLY_RATE.percent] : rates;
  const used = KNOWN_PERCENTS.find((percent) => isAt(vatOn(base, percent), rounding));
  const [least, most] = [Math.min(...possible), Math.max(...possible)];
  if (used === undefined && vatOn(base, least) < billed && billed < vatOn(base, most))
    return judgement.doubt(
      "Die Umsatzsteuer hängt davon ab, wie sich der Betrag auf zwei Steuersätze verteilt.",
      about,
    );
  const amounts = instead(billed, right);
  const swap =
    used !== undefined && `${inPercent(used)} statt ${enumerate(rates.map(inPercent), "und")}`;
  judgement.vatDifference = billed - right;
  judgement.find(
    swap
      ? { cause: "vat", text: `${swap} (${amounts}).`, about }
      : { cause: "vatAmount", text: `${amounts}.`, about },
  );
}

export function checkVat(judgement: Judgement, period: Period, tolerance?: Cents): void {
  const { reverseCharge, positions, vat } = judgement.invoice;
  if (reverseCharge === "domestic") judgement.doubt(REVERSE_CHARGE);
  if (reverseCharge === "foreign")
    judgement.assume(["Die Umsatzsteuer schuldet der Empfänger im Ausland."]);
  if (reverseCharge) return;
  if (positions.some(({ vatPercent }) => vatPercent !== undefined)) checkRates(judgement, period);
  else if (vat !== undefined) checkAmount(judgement, period, vat, tolerance);
}
