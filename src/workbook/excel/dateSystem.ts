import { dayOf } from "../../engine/calendar";
import { toSerial } from "../../input/date";
import { run } from "./run";

const SETTING = "netzentgelt.date1904";

/** The API has no flag for the date system, so Excel is asked for the serial of a known day. */
function probe(): Promise<boolean> {
  return run(async (context) => {
    const serial = context.workbook.functions.date(2000, 1, 1).load("value");
    await context.sync();
    const date1904 = [false, true].find(
      (system) => toSerial(dayOf(2000, 1, 1), { date1904: system }) === serial.value,
    );
    if (date1904 === undefined) throw new Error("Das Datumssystem der Arbeitsmappe ist unbekannt");
    return date1904;
  });
}

function remembered(): Promise<unknown> {
  return run(async (context) => {
    const setting = context.workbook.settings.getItemOrNullObject(SETTING).load("value");
    await context.sync();
    return setting.isNullObject ? undefined : setting.value;
  });
}

async function remember(date1904: boolean): Promise<void> {
  if ((await remembered()) === date1904) return;
  await run(async (context) => {
    context.workbook.settings.add(SETTING, date1904);
    await context.sync();
  });
}

/** The probe counts as a write, so its last answer is kept for when the workbook is read-only. */
export async function uses1904Dates(): Promise<boolean> {
  try {
    const date1904 = await probe();
    remember(date1904).catch(() => undefined);
    return date1904;
  } catch (error) {
    const date1904 = await remembered();
    if (typeof date1904 === "boolean") return date1904;
    throw error;
  }
}
