/** A table of sites at enm. By hand: 25.000 kWh cost 308,57 in 2017, and 20.000 kWh 400,77 in 2027. */
export const SITES = [
  ["Standort", "Kostenstelle", "MaLo", "Netzbetreiber", "kWh 2017", "kWh 2027", "Zähler", "Profil"],
  ["Filiale Mayen", "Vertrieb", "51000000011", "enm", 25_000, 20_000, "", "Heizung"],
  ["Filiale Cochem", "Vertrieb", "51000000029", "Mittelrhein", 25_000, 34_000, "", "Heizung"],
  ["Lager Neuwied", "Logistik", "51000000037", "enm", 60_000, 100_000, "", "Gewerbe"],
];

/** Mayen's first quarter of 2027 is 25,37 × 90/365 + 9.000 × 1,877 ct. The last is for no site above. */
export const SITE_INVOICES = [
  ["Rechnung", "MaLo", "Von", "Bis", "kWh", "Netto"],
  ["R-1", "51000000011", "01.01.2027", "31.03.2027", 9000, 175.19],
  ["R-2", "51000000037", "01.01.2027", "31.01.2027", 17_000, 304.35],
  ["R-3", "51000000045", "01.01.2027", "31.01.2027", 2000, 50],
];
