import { toNumber } from "../../engine/decimal";
import { attempt, ChargeError } from "../../engine/errors";
import { formatEuros, formatPeriod, quote } from "../../engine/german";
import type { Ledger } from "../../engine/invoices/ledger";
import { deviation, unverifiable, type Checked, type Verdict } from "../../engine/invoices/types";
import { own, type CheckSettings } from "../../input/invoices/settings";
import { arithmeticFaults, netOf } from "./arithmetic";
import { readInvoic, readInvoicHead, type Invoic, type InvoicHead } from "./invoic";
import { checkPrices } from "./prices";
import { messagesOf, type Message } from "./syntax";

/** What is known of the other messages in all the files. */
interface Originals {
  readonly gross: Map<string, { amount: number; place: number; text: string }>;
  readonly cancelledBy: Map<string, string>;
}

const MAX_FAULTS = 12;
const keyOf = ({ sender }: InvoicHead, number: string): string => `${sender} ${number}`;

function operatorOf(
  invoic: Invoic,
  settings: CheckSettings,
  { options }: Ledger,
): string | undefined {
  const tied =
    own(settings.senders, invoic.pricesOf || invoic.sender) ??
    own(settings.masterData, invoic.location)?.Netzbetreiber?.toString();
  const isNamed =
    !invoic.pricesOf &&
    !(attempt(() => options.catalog.choose(invoic.senderName)) instanceof ChargeError);
  return tied ?? (isNamed ? invoic.senderName : undefined);
}

function checkCancellation(invoic: Invoic, text: string, originals: Originals): Verdict {
  const original = originals.gross.get(keyOf(invoic, invoic.originalNumber));
  const title = `Storno zur Rechnung ${invoic.originalNumber}`;
  if (!original) return unverifiable(`${title}, die nicht vorliegt.`);
  if (!invoic.gross.neg().eq(original.amount)) {
    return {
      ...deviation(
        "arithmetic",
        `${title} über ${formatEuros(invoic.gross)} statt ${formatEuros(-original.amount)} brutto.`,
      ),
      sheets: [],
    };
  }
  return {
    status: "OK",
    reason: `${title}.`,
    expected: toNumber(netOf(invoic)),
    difference: 0,
    sheets: [],
    cancels: original.text === text ? original.place : undefined,
  };
}

function checkContent(
  invoic: Invoic,
  place: number,
  settings: CheckSettings,
  ledger: Ledger,
  cancelledBy?: string,
): Verdict {
  if (invoic.useCase === "31001" || invoic.kind === "ABS")
    return unverifiable("Ein Abschlag folgt keinem Preisblatt; prüfbar ist erst die Abrechnung.");
  if (invoic.useCase && invoic.useCase !== "31002")
    return unverifiable(
      `Das ist keine Netznutzungsrechnung (Prüfidentifikator ${invoic.useCase}).`,
    );
  const op = operatorOf(invoic, settings, ledger);
  if (!op) {
    const unknownSender = invoic.pricesOf || invoic.sender;
    const reason = `Der Absender ${unknownSender} (${quote(invoic.senderName)}) ist keinem Netzbetreiber zugeordnet. Ordnen Sie ihn zu.`;
    return { ...unverifiable(reason), unknownSender };
  }
  const verdict = checkPrices(invoic, op, settings, ledger.options);
  if (cancelledBy)
    return { ...verdict, reason: `${verdict.reason} Storniert durch ${cancelledBy}.`.trim() };
  // A year-end invoice rightly covers the months that were billed before.
  const location =
    invoic.location && `${invoic.location} ${invoic.kind === "MVR" ? "monthly" : "final"}`;
  const { from = 0, to = 0 } = invoic.period ?? {};
  return ledger.book(
    {
      from,
      to,
      operatorId: invoic.sender,
      number: invoic.number,
      location,
      isDated: true,
      net: toNumber(netOf(invoic)),
    },
    place,
    verdict,
  );
}

function checkMessage(
  message: Message,
  place: number,
  judge: (invoic: Invoic) => Verdict,
): Checked {
  const head = readInvoicHead(message);
  const known = { place, number: head.number, location: head.location, operator: head.sender };
  if (message.type && message.type !== "INVOIC")
    return {
      ...known,
      ...unverifiable(`Das ist eine ${quote(message.type)}-Nachricht, keine Rechnung (INVOIC).`),
    };
  const invoic = message.fault ? undefined : attempt(() => readInvoic(message));
  if (!invoic || invoic instanceof ChargeError)
    return { ...known, ...unverifiable(invoic?.message ?? message.fault ?? "") };

  const judged = invoic.isPower
    ? unverifiable("Das ist eine Rechnung für Strom; ihre Preise sind nicht geprüft.")
    : attempt(() => judge(invoic));
  const verdict = judged instanceof ChargeError ? unverifiable(judged.message) : judged;
  const result = {
    ...known,
    period: invoic.period && formatPeriod(invoic.period),
    billed: toNumber(netOf(invoic)),
    ...verdict,
  };
  const faults = [...arithmeticFaults(invoic)];
  if (faults.length === 0) return result;
  const finding = deviation(
    "arithmetic",
    `${faults.slice(0, MAX_FAULTS).join("; ")}${faults.length > MAX_FAULTS ? "; weitere" : ""}.`,
  );
  return { ...result, ...finding, reason: `${finding.reason} ${verdict.reason}`.trim() };
}

/** Reads the files once, so that a cancellation finds its original wherever that stands. */
export function* findOriginals(texts: readonly string[]): Generator<undefined, Originals> {
  const originals: Originals = { gross: new Map(), cancelledBy: new Map() };
  for (const text of texts) {
    let place = 0;
    for (const message of messagesOf(text)) {
      place++;
      const invoic = message.fault ? undefined : attempt(() => readInvoic(message));
      if (!invoic || invoic instanceof ChargeError) continue;
      if (invoic.isCancellation)
        originals.cancelledBy.set(keyOf(invoic, invoic.originalNumber), invoic.number);
      else
        originals.gross.set(keyOf(invoic, invoic.number), {
          amount: toNumber(invoic.gross),
          place,
          text,
        });
      yield undefined;
    }
  }
  return originals;
}

/** A result for each message of a file, and one more if its envelope is damaged. */
export function* checkInvoicFile(
  text: string,
  originals: Originals,
  settings: CheckSettings,
  ledger: Ledger,
): Generator<Checked> {
  let place = 0;
  for (const message of messagesOf(text)) {
    yield checkMessage(message, ++place, (invoic) =>
      invoic.isCancellation
        ? checkCancellation(invoic, text, originals)
        : checkContent(
            invoic,
            place,
            settings,
            ledger,
            originals.cancelledBy.get(keyOf(invoic, invoic.number)),
          ),
    );
  }
}
