import { attempt, ChargeError } from "../../src/engine/errors";
import { readDay } from "../../src/input/date";
import { readNumber } from "../../src/input/number";
import { readEnd, readPeriod } from "../../src/input/period";
import { readStamp } from "../../src/input/profile/stamp";
import { mutate, randomFrom } from "../support/random";

/** From the last day of 1989 to the first of 2101: an end or a zone can move a date by one. */
const isDay = (day) => Number.isInteger(day) && day >= 7304 && day <= 47_847;

test.each([
  [
    "numbers",
    ["1.234.567,89 €", "-1,5E+06", "(25,000.5)", "17 Mio.", "1'234,- EUR-"],
    (text) => readNumber(text, "", "€").abs().lt(1e15),
  ],
  [
    "dates",
    ["Mo, 13.03.2017 06:00", "13. März 2017", "2017-03-13T06:00:00", "3/13/17", "42807,25"],
    (text) => isDay(readDay(text, "")) && isDay(readEnd(text, "", {})),
  ],
  [
    "periods",
    ["01.01.-30.06.2017", "Q1/17 bis 2. Quartal 2017", "GWJ 2016/17", "2017-04-01/2017-06-30"],
    (text) => Object.values(readPeriod(text, "", {})).every(isDay),
  ],
  [
    "stamps",
    ["29.10.2017 2B:00", "2017-10-29T02:00+01:00", "31.01.2017 23:00 - 24:00", "201701310600"],
    (text) => {
      const { day, minutes } = readStamp(text, "", {});
      return isDay(day) && minutes >= 0 && minutes < 1500;
    },
  ],
])("mutated %s are refused, or give a value in range", (_, samples, isInRange) => {
  const random = randomFrom(12);
  const outcomes = new Set();
  for (let run = 0; run < 4000; run++) {
    const text = String(Buffer.from(mutate(Buffer.from(random.pick(samples)), random)));
    const outcome = attempt(() => isInRange(text));
    outcomes.add(outcome instanceof ChargeError ? "refused" : outcome ? "read" : text);
  }
  expect([...outcomes].sort()).toEqual(["read", "refused"]);
});
