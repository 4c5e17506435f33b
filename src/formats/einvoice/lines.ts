import { checkLimit } from "./limits";
import {
  adjustmentsAt,
  amountAt,
  documentsAt,
  idsAt,
  periodAt,
  rateAt,
  type Context,
} from "./parts";
import type { EInvoiceLine, Property } from "./record";
import { all, attributeOf, codeAt, filled, numberAt, textAt } from "./values";
import type { XmlElement } from "./xml";

/** A line of the file, before it is known whether it counts. */
export interface StatedLine {
  readonly line: EInvoiceLine;
  /** GROUP, DETAIL or INFORMATION in CII. */
  readonly status: string | undefined;
  parent: StatedLine | undefined;
}

function propertiesOf(element: XmlElement, { syntax: { property } }: Context): Property[] {
  const properties = all(element, property.at);
  checkLimit("properties", properties.length);
  return properties
    .map((one) => ({
      name: textAt(one, property.name) ?? "",
      value: textAt(one, property.value) ?? "",
    }))
    .filter(({ name, value }) => name || value);
}

function lineOf(element: XmlElement, context: Context): EInvoiceLine {
  const paths = context.syntax.line;
  return {
    id: codeAt(element, paths.id),
    name: textAt(element, paths.name),
    description: textAt(element, paths.description),
    note: textAt(element, paths.note),
    parentNames: [],
    articleIds: idsAt(element, paths.articleIds),
    properties: propertiesOf(element, context),
    quantity: numberAt(element, paths.quantity),
    unit: attributeOf(filled(element, paths.quantity)[0], "unitCode"),
    price: amountAt(element, paths.price, context),
    baseQuantity: numberAt(element, paths.baseQuantity),
    baseUnit: attributeOf(filled(element, paths.baseQuantity)[0], "unitCode"),
    adjustments: adjustmentsAt(element, paths.adjustments, context),
    amount: amountAt(element, paths.amount, context),
    ...rateAt(element, paths.tax, context),
    period: periodAt(element, paths),
    locationIds: [
      ...idsAt(element, paths.locationIds),
      ...documentsAt(element, paths.documents, context),
    ],
  };
}

/** All lines in the file's order. UBL nests a sub-line in its parent; CII names the parent, which may come later. */
export function statedLines(root: XmlElement, context: Context): StatedLine[] {
  const paths = context.syntax.line;
  const lines: StatedLine[] = [];
  const parentIds = new Map<StatedLine, string>();
  const add = (element: XmlElement, parent?: StatedLine): void => {
    const status = codeAt(element, paths.status)?.toUpperCase();
    const stated = { line: lineOf(element, context), status, parent };
    checkLimit("lines", lines.push(stated));
    const parentId = codeAt(element, paths.parentId);
    if (parentId && parentId !== stated.line.id) parentIds.set(stated, parentId);
    for (const subLine of all(element, paths.subLines)) add(subLine, stated);
  };
  for (const element of all(root, paths.at)) add(element);
  const byId = new Map(lines.map((stated) => [stated.line.id, stated]));
  for (const [stated, parentId] of parentIds) stated.parent = byId.get(parentId);
  return lines;
}
