import type { Syntax } from "./syntax";

export const CEFACT_NAMESPACES = "urn:un:unece:uncefact:data:standard:";
export const FERD_NAMESPACES = "urn:ferd:";

/** The names that changed between ZUGFeRD 1 and today's CII. */
interface Names {
  readonly context: string;
  readonly document: string;
  readonly transaction: string;
  /** What "Agreement", "Delivery" and "Settlement" begin with, in the header and in a line. */
  readonly headerPart: string;
  readonly linePart: string;
  readonly headerSums: string;
  readonly lineSums: string;
  readonly documentId: string;
  readonly percent: string;
}

function crossIndustry(name: Syntax["name"], roots: Syntax["roots"], names: Names): Syntax {
  const { context, document, transaction, headerPart, linePart, documentId } = names;
  const agreement = `${transaction}/${headerPart}Agreement`;
  const delivery = `${transaction}/${headerPart}Delivery`;
  const settlement = `${transaction}/${headerPart}Settlement`;
  const sums = `${settlement}/${names.headerSums}`;
  const product = "SpecifiedTradeProduct";
  return {
    name,
    roots,
    header: {
      profile: `${context}/GuidelineSpecifiedDocumentContextParameter/ID`,
      number: `${document}/ID`,
      typeCode: `${document}/TypeCode`,
      title: `${document}/Name`,
      isCopy: [`${document}/CopyIndicator/Indicator`, `${document}/CopyIndicator`],
      issueDate: `${document}/IssueDateTime`,
      currency: `${settlement}/InvoiceCurrencyCode`,
      notes: [
        `${document}/IncludedNote/Content`,
        `${settlement}/SpecifiedTradePaymentTerms/Description`,
      ],
      seller: `${agreement}/SellerTradeParty`,
      buyer: `${agreement}/BuyerTradeParty`,
      parties: [delivery, agreement, settlement].map((part) => `${part}/*TradeParty`),
      deliveryDate: `${delivery}/ActualDeliverySupplyChainEvent/OccurrenceDateTime`,
      from: `${settlement}/BillingSpecifiedPeriod/StartDateTime`,
      to: `${settlement}/BillingSpecifiedPeriod/EndDateTime`,
      adjustments: [
        `${settlement}/SpecifiedTradeAllowanceCharge`,
        `${settlement}/SpecifiedLogisticsServiceCharge`,
      ],
      documents: `${agreement}/AdditionalReferencedDocument`,
    },
    references: {
      Käuferreferenz: `${agreement}/BuyerReference`,
      Kontierung: `${settlement}/*TradeAccountingAccount/ID`,
      Vertrag: `${agreement}/ContractReferencedDocument/${documentId}`,
      Bestellung: [
        `${agreement}/BuyerOrderReferencedDocument/${documentId}`,
        `${agreement}/*CustomerOrderReferencedDocument/${documentId}`,
      ],
      Auftrag: `${agreement}/SellerOrderReferencedDocument/${documentId}`,
      Angebot: `${agreement}/QuotationReferencedDocument/${documentId}`,
      Projekt: `${agreement}/SpecifiedProcuringProject/ID`,
      Lieferschein: [
        `${delivery}/DespatchAdviceReferencedDocument/${documentId}`,
        `${delivery}/DeliveryNoteReferencedDocument/${documentId}`,
      ],
      Wareneingang: `${delivery}/ReceivingAdviceReferencedDocument/${documentId}`,
      Verwendungszweck: `${settlement}/PaymentReference`,
      Verkäuferreferenz: `${settlement}/InvoiceIssuerReference`,
      "Gläubiger-ID": `${settlement}/CreditorReferenceID`,
    },
    preceding: {
      at: `${settlement}/InvoiceReferencedDocument`,
      number: documentId,
      issueDate: "*IssueDateTime",
    },
    document: { id: documentId, label: "Name", scheme: "ReferenceTypeCode" },
    party: {
      name: "Name",
      tradingName: "SpecifiedLegalOrganization/TradingBusinessName",
      country: "PostalTradeAddress/CountryID",
      ids: {
        Kennung: ["ID", "GlobalID"],
        Register: "SpecifiedLegalOrganization/ID",
        Steuernummer: "SpecifiedTaxRegistration/ID",
        "Elektronische Adresse": "URIUniversalCommunication/URIID",
      },
    },
    roles: {
      ShipToTradeParty: "Lieferort",
      UltimateShipToTradeParty: "Endempfänger",
      ShipFromTradeParty: "Versender",
      ProductEndUserTradeParty: "Endverbraucher",
      InvoicerTradeParty: "Rechnungssteller",
      InvoiceeTradeParty: "Rechnungsempfänger",
      PayeeTradeParty: "Zahlungsempfänger",
      PayerTradeParty: "Zahler",
      SellerTaxRepresentativeTradeParty: "Steuervertreter",
    },
    line: {
      at: `${transaction}/IncludedSupplyChainTradeLineItem`,
      subLines: [],
      parentId: "AssociatedDocumentLineDocument/ParentLineID",
      status: "AssociatedDocumentLineDocument/LineStatusReasonCode",
      id: "AssociatedDocumentLineDocument/LineID",
      name: `${product}/Name`,
      description: `${product}/Description`,
      note: "AssociatedDocumentLineDocument/IncludedNote/Content",
      quantity: `${linePart}Delivery/BilledQuantity`,
      price: `${linePart}Agreement/NetPriceProductTradePrice/ChargeAmount`,
      // Both prices have the same base, and some files state it only once.
      baseQuantity: ["Net", "Gross"].map(
        (kind) => `${linePart}Agreement/${kind}PriceProductTradePrice/BasisQuantity`,
      ),
      adjustments: `${linePart}Settlement/SpecifiedTradeAllowanceCharge`,
      amount: `${linePart}Settlement/${names.lineSums}/LineTotalAmount`,
      tax: `${linePart}Settlement/ApplicableTradeTax`,
      from: `${linePart}Settlement/BillingSpecifiedPeriod/StartDateTime`,
      to: `${linePart}Settlement/BillingSpecifiedPeriod/EndDateTime`,
      documents: [
        `${linePart}Settlement/AdditionalReferencedDocument`,
        `${linePart}Agreement/AdditionalReferencedDocument`,
      ],
      articleIds: {
        Artikelnummer: [`${product}/GlobalID`, `${product}/ID`, `${product}/IndustryAssignedID`],
        "Artikelnummer des Verkäufers": `${product}/SellerAssignedID`,
        "Artikelnummer des Käufers": `${product}/BuyerAssignedID`,
        Klassifikation: `${product}/DesignatedProductClassification/ClassCode`,
      },
      locationIds: {
        Lieferort: ["ID", "GlobalID"].map((id) => `${linePart}Delivery/*ShipToTradeParty/${id}`),
        Kontierung: `${linePart}Settlement/*TradeAccountingAccount/ID`,
      },
    },
    property: {
      at: `${product}/ApplicableProductCharacteristic`,
      name: ["Description", "TypeCode"],
      value: ["Value", "ValueMeasure"],
    },
    adjustment: {
      isCharge: ["ChargeIndicator/Indicator", "ChargeIndicator/IndicatorString", "ChargeIndicator"],
      reason: ["Reason", "Description"],
      reasonCode: "ReasonCode",
      amount: ["ActualAmount", "AppliedAmount"],
      base: "BasisAmount",
      percent: "CalculationPercent",
      tax: ["CategoryTradeTax", "AppliedTradeTax"],
    },
    charges: ["SpecifiedLogisticsServiceCharge"],
    tax: {
      type: "TypeCode",
      category: "CategoryCode",
      percent: names.percent,
      exemptionReason: ["ExemptionReason", "ExemptionReasonCode"],
    },
    vat: {
      at: `${settlement}/ApplicableTradeTax`,
      tax: ".",
      base: "BasisAmount",
      amount: "CalculatedAmount",
    },
    totals: {
      lines: `${sums}/LineTotalAmount`,
      net: `${sums}/TaxBasisTotalAmount`,
      vat: `${sums}/TaxTotalAmount`,
      gross: `${sums}/GrandTotalAmount`,
      prepaid: `${sums}/TotalPrepaidAmount`,
      rounding: `${sums}/RoundingAmount`,
      due: `${sums}/DuePayableAmount`,
    },
  };
}

export const CII = crossIndustry(
  "CII",
  { CrossIndustryInvoice: `${CEFACT_NAMESPACES}CrossIndustryInvoice:` },
  {
    context: "ExchangedDocumentContext",
    document: "ExchangedDocument",
    transaction: "SupplyChainTradeTransaction",
    headerPart: "ApplicableHeaderTrade",
    linePart: "SpecifiedLineTrade",
    headerSums: "SpecifiedTradeSettlementHeaderMonetarySummation",
    lineSums: "SpecifiedTradeSettlementLineMonetarySummation",
    documentId: "IssuerAssignedID",
    percent: "RateApplicablePercent",
  },
);

/** The root `Invoice` is that of the release candidate. */
export const ZUGFERD_1 = crossIndustry(
  "ZUGFeRD 1",
  {
    CrossIndustryDocument: `${FERD_NAMESPACES}CrossIndustryDocument:`,
    Invoice: `${CEFACT_NAMESPACES}CBFBUY:`,
  },
  {
    context: "SpecifiedExchangedDocumentContext",
    document: "HeaderExchangedDocument",
    transaction: "SpecifiedSupplyChainTradeTransaction",
    headerPart: "ApplicableSupplyChainTrade",
    linePart: "SpecifiedSupplyChainTrade",
    headerSums: "SpecifiedTradeSettlementMonetarySummation",
    lineSums: "SpecifiedTradeSettlementMonetarySummation",
    documentId: "ID",
    percent: "ApplicablePercent",
  },
);
