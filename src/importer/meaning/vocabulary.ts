// The words of gas price sheets. Where a term has a list, the first pattern that matches decides.
import type { LevyRate, MonthlyRules } from "../../engine/sheet/schema";
import type { Device, Link, MeterType, Pressure, Turnus } from "../../engine/terms";

type Terms<T> = readonly (readonly [T, RegExp])[];

/** What kind of document it is. */
export const DOCUMENT = {
  power:
    /(Nieder|Mittel|Hoch|Um)spannung|Benutzungs(dauer|stunden)|StromNEV|Blind(arbeit|strom)|KWKG?\b|\bStrom(netz)?\b|Eintarif/gi,
  gas: /gas|Ausspeise|umwerter/gi,
  supply:
    /Kündigungsfrist|Vertragslaufzeit|Mindestlaufzeit|Preisgarantie|(Grund|Ersatz)versorgung|GasGVV|(Erdgas|Energie)steuer|CO2|Gasprodukt|Haushaltskunden|Bestabrechnung|Speicherumlage/gi,
  connection:
    /\bNDAV\b|Niederdruckanschlussverordnung|Hausanschluss|Netzanschlusskosten|Baukostenzuschuss/gi,
  network: /Netzzugang|Netznutzung|Netzentgelt|Ausspeise|Verteil(er)?netz|Nutzung d\S+ \S*netz/i,
} as const;

/** A short line without a number that opens a topic, as a numbered heading does. */
export const TOPIC =
  /^(Vorläufige\S* )?(Preisblatt|Preistabelle|Anlage|\S*entgelte?\b|Preise|Konzessionsabgabe|Messstellenbetrieb|Messung|Messdienstleistung|Abrechnung|Kunden |Entnahme|Ausspeise|Netznutzung|Sonstige|Zusatz|Sonderleist|\S*(profil|SLP-|RLM-)kunden$|\S*gemessene )/i;
export const EXAMPLE =
  /(?<!zum )beispiel(?!sweise)|Musterrechnung|Musterkunde|Musterberechnung|^Ein \S*Kunde mit \d/i;
export const REFERS_BACK = /^(Für diese|Hierfür|Dafür)/;
export const TOTAL_ROW = /^(Summe|Gesamt)(?!\S* (für )?Mess(ung|stellenbetrieb)$)/i;
export const TOTAL = /Summe|gesamt/i;

export const ART = {
  both: /SLP ?(\/|und|oder|\+|,|-) ?RLM|RLM ?(\/|und|oder|\+|,|-) ?SLP|(mit|ohne) ?(\/|und|oder|bzw\.) ?(mit|ohne)\b/i,
  SLP: /\bSLP|Standard-?last|profilkunde|(?:un|nicht )gemessene|(?:ohne|nicht) registrierende[rn]? Mess|(?:nicht[- ]?|ohne (?:registrierende[rn]? |1\/4\S* )?)(?:leistungs|lastgang)[-\p{L}]*|\bohne (?:RLM|LM)\b/giu,
  RLM: /\bRLM|\bgemessene[nr]? (Kunde|Entnahme|Abnahme)|\bLGZ\b|leistungs-?(?:ge)?mess|lastgang(?!speicher)|registrierend/i,
} as const;

export const TIERS = {
  fixed:
    /Grundpreis|Grundbetrag|Grundentgelt|Sockel|Vorzone|Festbetrag|Festpreis|Fix|\bGP\b|kum(\.|uliert)/i,
  energyPrice: /Arbeitspreis|\bAP\b/i,
  capacityPrice: /Leistungspreis|\bLP\b/i,
  covered: /abgegolt|abgedeckt|enthaltene|Sockel(menge|arbeit|leistung)/i,
  lower: /\b(von|ab)\b|Untergrenze|untere/i,
  upper: /\bbis\b|Obergrenze|obere/i,
  name: /zone|stufe|staffel|gruppe|bereich|^[IVX]+$/i,
  zones: /zone/i,
  zoneModel: /Zonen(modell|preis)/i,
  wholeQuantity:
    /(gesamten?|ganzen?|kompletten?|vollen?) (Jahres|Menge|Verbrauch|Arbeit|Leistung|Abnahme)|(auf|für) (die|den) Gesamt(menge|verbrauch|arbeit|leistung)|Stufenmodell|Stufenpreis|Staffelpreis/i,
  /** "Die gesamte Menge" may be split among the zones too. */
  splitQuantity:
    /durchl(au|äu)f|aufgeteilt|verteilt|Teilmenge|Anteil, der|Mengenanteil|nacheinander/i,
  open: /∞|unbegrenzt|offen|darüber|weitere|übrige|restliche/i,
  /** Tables and columns for cases that the functions do not bill. */
  special:
    /Monats(höchst)?leistung|kW ?(\/|und|pro|je|\*) ?Monat|monatlicher? Leistungspreis|unterjährig|kommunal|Gemeinderabatt|unterbrechbar|abschaltbar|^(?!.*Ausspeis).*Einspeisung/im,
  /** Columns that only inform. */
  informative:
    /davon|darin|informativ|nachrichtlich|Durchschnitt|Vorjahr|Veränderung|rabatt|maximal\S* (\S+ )?(Entgelt|Betrag)/i,
  withoutUpstream:
    /(ohne|exkl\S*|zzgl\.|zuzüglich) ((der|des|die|den|Kosten|Entgelte|Netzkosten|Netzentgelte|für) ){0,4}(vorgel|Kostenwälzung)|vorgelagert[^.]{0,60}nicht enthalten/i,
  withUpstream:
    /(mit|inkl\S*|einschl\S*) (\S+ ){0,4}(vorgel|Kostenwälzung)|enthalten[^.]{0,80}vorgel|vorgel[^.]{0,80}(?<!nicht) enthalten/i,
  /** A sentence says that the last tier goes on. */
  extended: [
    /darüber|überschr|übersteig|oberhalb|mehr als|größer|über [\d.]{7}/i,
    /(letzten?|höchsten?|obersten?) (\S*stufe|\S*zone|\S*gruppe|Bereich|Zeile)|(Stufe|Zone|Gruppe|Bereich) \d/i,
    /gilt|gelten|bleibt|abgerechnet|rechnen wir|angewendet|Anwendung|herangezogen/i,
  ],
} as const;

export const VAT = {
  gross:
    /brutto|(inkl|einschl)\S* (\S+ ){0,3}(USt|MwSt|Umsatzsteuer|Mehrwertsteuer)|(?<!(nicht|wenig|weder) )enthalten (?!(noch )?(keine|nicht|weder))(\S+ ){0,3}(Umsatz|Mehrwert)steuer/i,
  net: /netto|(zzgl|zuzüglich|exkl|ohne)\S* (\S+ ){0,12}\(?(USt|MwSt|Umsatzsteuer|Mehrwertsteuer)/i,
  tax: /^(\d+ ?% )?(USt|MwSt|Umsatzsteuer|Mehrwertsteuer)/i,
} as const;

export type Service = "metering" | "reading" | "billing";

export const SERVICES: Terms<Service> = [
  [
    "metering",
    /Mess-?st(ellen|\.)-? ?betr|Zählerbereitstellung|Zählerbetrieb|\bMSB\b|Betrieb (der|einer) Mess(stelle|einrichtung)|Betrieb (des|eines) Zählers|Bereitstellen|Zählermiete|Einbau,? (und )?Betrieb/i,
  ],
  [
    "reading",
    /(?<![\p{L}-])(?<!Leistungs- )Mess(ung|en\b)|Messdienst|Messvorgang|\bMDL\b|a(b|us)lesung|Ablese|daten(bereitstellung|übermittlung|lieferung|übertragung)|Messwert(übermittlung|bereitstellung)|lich\S* (Bereitstellung|Übermittlung)/iu,
  ],
  ["billing", /Abrechn(ung|en\b)|abgerechnet/i],
];

export const TURNUSSE: Terms<Turnus> = [
  [
    "stündlich",
    /stündl|\bstdl?\.|Stundenwert|jede Stunde|Stundentakt|stundenweise|\b24 ?(x|-?mal) ?((am|pro|je) Tag|\/ ?Tag|tägl)/i,
  ],
  ["täglich", /tägl|\btgl\.|(\d ?x|mal) ?(am |pro |je |\/ ?)Tag\b|Tages(aus|ab)lesung/i],
  [
    "halbjährlich",
    /halbjährl|Halbjahres|\b(2|zwei) ?(x|-?mal)\.? ?(im |pro |je |\/)?J[aä]hr|\b(2|zwei) (Mess|Ables)ungen/i,
  ],
  [
    "vierteljährlich",
    /vierteljährl|Vierteljahres|quartal|\b(4|vier) ?(x|-?mal)\.? ?(im |pro |je |\/)?J[aä]hr|\b(4|vier) (Mess|Ables)ungen/i,
  ],
  [
    "monatlich",
    /(?<!zwei|drei|halb|\d-)monatl(ich|\.)(?!e[rns]? (Betrag|Entgelt|Preis))|\bmtl\.|Monats(ablesung|messung)|\b(12|zwölf) ?(x|-?mal)\.? ?(im |pro |je |\/)?J[aä]hr|\b(12|zwölf) (Mess|Ables)ungen/i,
  ],
  [
    "jährlich",
    /jährl(ich|\.)(?!e[rns]? (Netto|Mess)?(betrag|entgelt|preis))|Jahres(ablesung|messung)|\b(1|ein) ?(x|-?mal)\.? ?(im |pro |je |\/)?Jahr|\b(1|einer?) (Mess|Ables)ung/i,
  ],
];

/** A turnus that a label names only to rule it out. */
export const NEGATED_TURNUS =
  /(Verzicht auf|\bohne|\bstatt|anstelle|\bkeine) (\S+ )?(stündl|tägl|Stundenwert)\S*/gi;

/** Turnusse that share no price unless they are listed, so that a label with two of them is two labels. */
export const RIVAL_TURNUSSE = [
  /(?<!\p{L})jährliche[rn]? (Ables|Mess)ung/iu,
  /halbjährl/i,
  /vierteljährl/i,
  /monatlich(?!e[rns]? (Betrag|Entgelt|Preis|Abrechnung))/i,
  /(?<!24 ?(x|-?mal) ?)täglich/i,
  /stündlich(?!e[rn]? (Mess|Last)?(werte|daten|gang)\b(?!-))/i,
] as const;
/** "täglich oder stündlich". */
export const TURNUS_LIST = /lich(e[rn]?)? ?(,|\/|oder|und|bzw\.) ?\S*lich/i;

export const LINKS: Terms<Link> = [
  ["GPRS", /GPRS/i],
  ["GSM", /\bGSM/i],
  ["LTE", /\bLTE\b/],
  ["Festnetz", /Festnetz|\bTAE\b|\banalog/i],
];

export const METER_TYPES: Terms<MeterType> = [
  ["Balgen", /Balgen|\bBGZ\b/i],
  ["Drehkolben", /Drehkolben|\bDKZ\b/i],
  ["Turbinenrad", /Turbine|\bTRZ\b/i],
  ["Ultraschall", /Ultraschall|\bUSZ\b/i],
  ["EDL21", /\bEDL|§ ?21 ?b/i],
];

export const PRESSURES: Terms<Pressure> = [
  ["ND", /Nieder(druck|-)|\bND\b/],
  ["MD", /Mittel(druck|-)|\bMD\b/],
  ["HD", /Hoch(druck|-)|\bHD\b/],
];

export const DEVICES: Terms<Device> = [
  ["Mengenumwerter", /(?<!Temperatur-?(mengen)?)umwerter|\b(MUW?|MEUW|ZMU)\b/i],
  [
    "Datenspeicher",
    /(Daten|Lastgang|Messwert)-? ?(speicher|logger)|\bDS\b|registrier(gerät|ung|einrichtung)|\bMRG\b/i,
  ],
  [
    "Modem",
    /Modem|\b(ZFA\b|DFÜ)|(Kommunikations|Fern(aus|ab)lese|Fernübertragungs)-?(einr|einheit|modul|gerät|technik)/i,
  ],
];

export const FEES = {
  /** Services that are charged when they happen. */
  occasional:
    /Sperr|Mahn|(?<!Monats)Inkasso|Sonder(ab|aus)lesung|außerplan|außerhalb|außerturnus|Zwischen(ab|aus)|Zusatz(ables|ausles|mess(ung)?\b|abrech)|manuell|vor Ort|einmalig|Befund|Wechsel|Umstellung|Änderung|Stundensatz|Anfahrt|Unterbrechung|Wiederherstell|Wiederinbetrieb|Stornier|Verzug|Rücklast|Kontroll|Nachprüf|je Auftrag|pro Auftrag|historisch|von Hand|(je|pro) Einsatz|außer der Reihe|per E-?Mail/i,
  /** Work on a meter. Its price is for once, unless it has a period or comes with the meter's operation. */
  work: /^(?!.*(?<!In)betrieb\b).*(Einbau|Ausbau|Nachrüstung|Montage|Eichung|Inbetrieb|Prüfung)/i,
  /** Periods that fees are not converted from. */
  oddPeriod: /(€|EURO?) ?(\/|pro|je|im) ?(Quartal|Vierteljahr|Halbjahr|Woche)/i,
  /** A title or a sentence says so without a currency. "Eine Ablesung je Monat" does not. */
  perMonth:
    /(Preise?|Entgelte?|Betrag|€|EURO?)( gilt| gelten| verstehen sich| netto)* (je|pro|im) (\S+ und )?Monat\b/i,
  perReading:
    /(Preis|Entgelt)e? (gilt|gelten|versteh(t|en) sich|fällt|fallen) (je|pro) (Ablesung|Messung|Messvorgang)/i,
  /** Unlike "zusätzlich", these can only mean that another price is due as well. */
  markup: /Aufschlag|Zuschlag|Aufpreis|Mehrpreis/i,
  /** Columns that only inform. */
  informative: /informativ|nachrichtlich|Vorjahr|Veränderung|zum Vergleich|\bbisher/i,
  /** A column that is a part of another. */
  part: /\b(davon|darin)\b/i,
  /** What is taken off a fee. */
  discount:
    /Abschlag\b|Abzug|Nachlass|Gutschrift|Rabatt|Erstattung|Vergütung|Minderung|Ermäßigung|Reduzierung|(ermäßig|reduzier|verminder|verringer)t sich (\S+ ){0,6}um/i,
  /** Never the annual fee, though it may be a shorter turnus. */
  onRequest:
    /Wunsch|auf (Anforderung|Verlangen|Anfrage)|(zusätzliche[rn]?|weitere) (Ab|Aus|Mess|Zähler)/i,
  /** In a sentence, a special service comes on top; in a table the word only heads a column. */
  specialService: /Sonderleistung/i,
  surcharge:
    /zusätzlich|Zusatz(entgelt|kosten)|Aufschlag|Zuschlag|Aufpreis|Mehr(preis|kosten|aufwand|entgelt)|\bhinzu\b|(erhöh|verteuer|steig)\S* (\S+ ){0,8}um\b|(zzgl\.|zuzüglich) (\S+ )?stündl/i,
  /** In "500 € zzgl. Abrechnungsentgelt", the amount is not that of the service. */
  notIncluded: /\b(zzgl|zuzüglich|exkl)\b.*/i,
  without: /\b(ohne|exkl\S*) (?!Leistungs|Lastgang|registr)\S+/gi,
  includesReading:
    /(inkl|einschl)\S* (der )?(Messung|Messdienst)|\bMessung(?=.{0,20} (inkl|einschl)\S* Messstellenbetrieb)/i,
  /** What a device can do is no service, and no turnus. */
  deviceFeature:
    /(?<=gerät|einheit|einrichtung) (mit|inkl\S*|zur|für( die)?) \S*(aus|ab)lesung|(?<=(speicher|logger|gerät)\b.{0,40})Stundenwert/i,
  /** A rhythm that is no turnus of ours, and not the yearly one either. */
  otherRhythm: /wöchentl|(zwei|drei|halb|\d-)monatlich|(drei|sechs|\d) ?(x|-?mal)\b/i,
  /** It says where a meter stands, and is no service. */
  pressureStage: /Messung (in|im|bei) \S*(Nieder|Mittel|Hoch)|druck-?messung|Druck\S* der Messung/i,
  anySize: /^alle( \S*größen)?$/i,
  /** A heading under which only readings stand. */
  readingHeading: /^((Teil|§) )?(\S{1,4} )?(Messung|Messen|Messdienstleistung)$/,
  /** Where no art is named, these tell a dear reading for that of RLM points. */
  largePoint: /Fern(aus|ab)les|Großkunde/i,
  pointWith: /^(RLM|SLP)\S* mit /,
  extras: /Zusatz|Zubehör|Geräte|Ausstattung|Komponente|Sonstiges/i,
  /** Meters that a size and a type do not describe. */
  specialMeter:
    /Vorkass|Prepay|Chipkarte|Münz|(?<!auch )temperaturkomp|smart|intelligent|modern|elektronisch|Impuls|kundeneigen|\bmME\b|\biMS/i,
  standard: /Standard|\b([23]|zwei|drei) ?(x|-?mal)/i,
  noBilling:
    /kein(e|en)? (\S+ ){0,2}Abrechnungsentgelt|Abrechnungsentgelt\S* (entfäll|entfallen|wird nicht)/i,
} as const;

export const LEVY_GROUPS: Terms<LevyRate["group"]> = [
  ["Sondervertrag", /Sonder-? ?(vertr|kunde|abn)/i],
  ["Tarif", /(sonst|übrig)(?!\S* \S*(gemeinden|kommunen|städte|gebiet)|\S* Orte)/i],
  ["Kochgas", /Koch|Warmwasser/i],
];

export const LEVY = {
  topic: /Konzession|\bKAV?\b|Einwohner|\bEinw\.|Sondervertrag|Tarifkunde/i,
  other: /umlage|(Energie|Erdgas)steuer|CO2/i,
  /** A heading under which nothing else stands. */
  heading: /^\S{0,6} ?Konzessionsabgaben?$/,
  /** Both groups of tariff customers go by this word. */
  tariff: /Tarif|Heiz/i,
  pointer: [/Konzessionsabgabe/, /Konzessionsabgabenverordnung|\bKAV\b/, /S[aä]tz|Höchstbetr/i],
} as const;

export const SONDERENTGELT = {
  topic:
    /Sonder(netz)?entgelt|gesondert\S* (Netz)?entgelt|individuell\S* (Netz)?entgelt|§ ?20 ?(Abs\.? ?2|\(2)/i,
  zaehlpunkt: /\bDE[0-9A-Z]{28,34}\b/g,
} as const;

export const SIGMOID = {
  parameters: [
    ["B", /Wendepunkt|Halbwert/i],
    ["C", /Exponent/i],
    ["D", /Briefmarke.*(transport|\bOT)|transport\S* ?briefmarke/i],
    ["A", /Briefmarke.*(verteil|\bOV)|verteil\S* ?briefmarke/i],
  ] satisfies Terms<string>,
  notBilled: /nicht abrechnungsrelevant|nur (zur Information|informativ|nachrichtlich)/i,
} as const;

/** A rule is taken from a sentence that has all of its words. */
export const MONTHLY_RULES: readonly (readonly [MonthlyRules, ...RegExp[]])[] = [
  [{ slpQuantity: "twelfth" }, /1\/12|Zwölftel/, /Abschlag/, /Jahresmenge/],
  [{ slpQuantity: "seasonal" }, /Verbrauchsverhalten|jahreszeitlich|saisonal/, /Monat/],
  [{ capacity: "peakSoFar" }, /Leistung/i, /saldiert|rückwirkend|nachberechn/i, /Monat/i],
  [{ capacity: "assumedPeak" }, /monatlich/, /angesetzten? (\S+ )?Leistung/],
  [{ metering: "twelfthBill" }, /Mess/, /(12\.|zwölften|letzten) (Ab|Monats)?rechnung/i],
  [{ metering: "twelfths" }, /Mess(ung|stellen|dienst)/, /1\/12|Zwölftel/],
  [{ peakYear: "Gaswirtschaftsjahr" }, /Leistung/, /Gaswirtschaftsjahr/],
  [{ peakYear: "Kalenderjahr" }, /(maximale|höchste)n? Leistung|höchstleistung/i, /Kalenderjahr/],
];
