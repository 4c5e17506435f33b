/** A table of sites at enm. By hand: 25.000 kWh cost 308,57 in 2017, and 20.000 kWh 400,77 in 2027. */
export const SITES = [
  ["Standort", "Kostenstelle", "MaLo", "Netzbetreiber", "kWh 2017", "kWh 2027", "Zähler", "Profil"],
  ["Filiale Mayen", "Vertrieb", "51000000011", "enm", 25_000, 20_000, "", "Heizung"],
  ["Filiale Cochem", "Vertrieb", "51000000029", "Mittelrhein", 25_000, 34_000, "", "Heizung"],
  ["Lager Neuwied", "Logistik", "51000000037", "enm", 60_000, 100_000, "", "Gewerbe"],
];
