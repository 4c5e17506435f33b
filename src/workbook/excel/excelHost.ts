import { dayOf } from "../../engine/calendar";
import { toSerial } from "../../input/date";
import type { WorkbookHost } from "../host";
import { excelCells } from "./cells";
import { excelFormulas } from "./formulas";
import { excelParts } from "./parts";
import { run } from "./run";
import { excelSheets } from "./sheets";

export const excelHost: WorkbookHost = {
  ...excelParts,
  ...excelCells,
  ...excelFormulas,
  ...excelSheets,

  platform() {
    const { Mac, OfficeOnline } = Office.PlatformType;
    const { platform } = Office.context;
    return platform === OfficeOnline ? "web" : platform === Mac ? "mac" : "windows";
  },

  isDarkTheme() {
    try {
      return parseInt(Office.context.officeTheme.bodyBackgroundColor.slice(-6, -4), 16) < 0x80;
    } catch {
      // Hosts without a theme lack the property, or throw on reading it.
      return undefined;
    }
  },

  // The API has no flag for the date system, so Excel is asked for the serial of a known day.
  uses1904Dates: () =>
    run(async (context) => {
      const serial = context.workbook.functions.date(2000, 1, 1).load("value");
      await context.sync();
      const date1904 = [false, true].find(
        (system) => toSerial(dayOf(2000, 1, 1), { date1904: system }) === serial.value,
      );
      if (date1904 === undefined)
        throw new Error("Das Datumssystem der Arbeitsmappe ist unbekannt");
      return date1904;
    }),

  // Sheet by sheet, because `application.calculate` would reach every open workbook.
  recalculate: () =>
    run(async (context) => {
      const sheets = context.workbook.worksheets.load("items/name");
      await context.sync();
      for (const sheet of sheets.items) sheet.calculate(true);
      await context.sync();
    }),
};
