const BERLIN = new Intl.DateTimeFormat("de-DE", {
  timeZone: "Europe/Berlin",
  dateStyle: "medium",
  timeStyle: "short",
});

/** Consecutive hours from a UTC moment, stamped by the platform's own time zone data. */
export function hoursFrom(start, count, valueAt = () => 1) {
  return Array.from({ length: count }, (_, index) => {
    const moment = new Date(Date.parse(start) + index * 3_600_000);
    return { moment, local: BERLIN.format(moment).replace(",", ""), value: valueAt(index) };
  });
}

/** The gas year 2017 by calendar months: 8.760 hours. */
export const YEAR_2017 = (valueAt) => hoursFrom("2017-01-01T05:00Z", 8760, valueAt);

/** Wraps messages, each a list of segments, into an interchange. */
export function interchange(type, messages) {
  const body = messages.flatMap((segments, index) => [
    `UNH+M${index}+${type}:D:06A:UN:2.8e`,
    ...segments,
    `UNT+${segments.length + 2}+M${index}`,
  ]);
  return `UNA:+.? '${["UNB+UNOC:3+9870000000001:502+9870000000002:502+180110:0900+D1", ...body, `UNZ+${messages.length}+D1`].map((segment) => `${segment}'`).join("\n")}`;
}

export const dtm = (qualifier, moment) =>
  `DTM+${qualifier}:${new Date(moment).toISOString().replace(/\D/g, "").slice(0, 12)}?+00:303`;

export function msconsMessage(
  hours,
  { obis = "7-20?:99.33.17", sent = "2018-01-10T08:00Z", status = "220" } = {},
) {
  const values = hours.flatMap(({ moment, value }) => [
    `QTY+${status}:${value}`,
    dtm(163, moment),
    dtm(164, +moment + 3_600_000),
  ]);
  return [
    "BGM+7+L1+9",
    dtm(137, sent),
    "RFF+Z13:13008",
    "UNS+D",
    "NAD+DP",
    "LOC+172+51000000001",
    "LIN+1",
    `PIA+5+${obis}:SRW`,
    ...values,
  ];
}
