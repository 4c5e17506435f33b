import type { Decimal } from "../../engine/decimal";
import { quote } from "../../engine/german";
import type { Adjustment, Labelled, StatedPeriod } from "./record";
import type { LabelledPaths, Syntax } from "./syntax";
import {
  all,
  attributeOf,
  codeAt,
  contentOf,
  dayAt,
  fault,
  filled,
  flagAt,
  numberAt,
  numberOf,
  only,
  textAt,
  type Path,
} from "./values";
import type { XmlElement } from "./xml";

/** What is needed to read the parts that header and lines have in common. */
export interface Context {
  readonly syntax: Syntax;
  readonly currency: string | undefined;
}

export function isInCurrency(element: XmlElement, { currency }: Context): boolean {
  const own = attributeOf(element, "currencyID")?.toUpperCase();
  return !own || !currency || own === currency;
}

/** An amount in the invoice's currency. It may be repeated in another, but not stand in another alone. */
export function amountAt(start: XmlElement, path: Path, context: Context): Decimal | undefined {
  const stated = filled(start, path);
  const own = only(stated.filter((one) => isInCurrency(one, context)));
  if (own || !stated[0]) return numberOf(own);
  const other = attributeOf(stated[0], "currencyID");
  throw fault(
    stated[0],
    `Der Betrag lautet auf ${quote(other)}, die Rechnung auf ${quote(context.currency)}.`,
  );
}

export function periodAt(
  start: XmlElement,
  paths: { readonly from: Path; readonly to: Path },
): StatedPeriod | undefined {
  const [from, to] = [dayAt(start, paths.from, "from"), dayAt(start, paths.to, "to")];
  return from === undefined && to === undefined ? undefined : { from, to };
}

function labelled(label: string, id: XmlElement, scheme?: string): Labelled {
  return {
    label,
    value: contentOf(id),
    scheme: scheme ?? attributeOf(id, "schemeID") ?? attributeOf(id, "listID"),
  };
}

export function idsAt(start: XmlElement, paths: LabelledPaths): Labelled[] {
  return Object.entries(paths).flatMap(([label, path]) =>
    all(start, path)
      .filter(contentOf)
      .map((id) => labelled(label, id)),
  );
}

export function documentsAt(start: XmlElement, path: Path, { syntax }: Context): Labelled[] {
  return all(start, path).flatMap((document) => {
    const label = textAt(document, syntax.document.label) ?? "Referenz";
    const scheme = codeAt(document, syntax.document.scheme);
    return filled(document, syntax.document.id).map((id) => labelled(label, id, scheme));
  });
}

/** A line can carry other taxes beside VAT. A single tax is taken whatever it is called. */
export function vatAt(start: XmlElement, path: Path, { syntax }: Context): XmlElement | undefined {
  const taxes = all(start, path);
  if (taxes.length < 2) return taxes[0];
  const vat = taxes.filter((tax) => (codeAt(tax, syntax.tax.type) ?? "VAT") === "VAT");
  only(vat.flatMap((tax) => filled(tax, syntax.tax.percent)));
  return vat[0];
}

export function rateAt(
  start: XmlElement,
  path: Path,
  context: Context,
): Pick<Adjustment, "vatCategory" | "vatPercent"> {
  const tax = vatAt(start, path, context);
  return {
    vatCategory: tax && codeAt(tax, context.syntax.tax.category),
    vatPercent: tax && numberAt(tax, context.syntax.tax.percent),
  };
}

export function adjustmentsAt(start: XmlElement, path: Path, context: Context): Adjustment[] {
  const { adjustment: paths, charges } = context.syntax;
  return all(start, path)
    .filter(({ children }) => children.length > 0)
    .map((element) => {
      const isCharge = charges.includes(element.name) || flagAt(element, paths.isCharge);
      if (isCharge === undefined)
        throw fault(element, "Es fehlt die Angabe, ob das ein Zuschlag oder ein Nachlass ist.");
      return {
        isCharge,
        reason: textAt(element, paths.reason),
        reasonCode: codeAt(element, paths.reasonCode),
        amount: amountAt(element, paths.amount, context),
        base: amountAt(element, paths.base, context),
        percent: numberAt(element, paths.percent),
        ...rateAt(element, paths.tax, context),
      };
    });
}
