import { newPage } from "./browser";

/** Polls until the value passes, and gives the last one either way. */
export async function eventually(read, passes, seconds = 20) {
  for (let tries = seconds * 10; ; tries--) {
    const value = await read();
    if (passes(value) || tries === 0) return value;
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
}

export async function openPlayground(shared, options = {}) {
  const opened = await newPage(shared.browser, shared.server.url, {
    viewport: { width: 1500, height: 800 },
    ...options,
  });
  const { page } = opened;
  shared.pages.push(opened);
  const load = async () => {
    await page.goto(shared.server.url);
    await page.waitForFunction(() => window.playground);
    await page.getByRole("button", { name: "Preisblatt hinzufügen" }).waitFor();
  };
  const values = (address) =>
    page.evaluate((text) => {
      const sheet = window.playground.grid.getActiveWorkbook().getActiveSheet();
      const range = sheet.getRange(text);
      const place = {
        row: range.getRow(),
        column: range.getColumn(),
        rows: range.getHeight(),
        columns: range.getWidth(),
      };
      return window.playground.host.readCells({ sheet: sheet.getSheetName(), ...place });
    }, address);
  const select = (address) =>
    page.evaluate(
      (range) =>
        void window.playground.grid.getActiveWorkbook().getActiveSheet().getRange(range).activate(),
      address,
    );
  await load();
  return {
    ...opened,
    load,
    values,
    select,
    showSheet: (name) =>
      page.evaluate(
        (sheet) => void window.playground.grid.getActiveWorkbook().getSheetByName(sheet).activate(),
        name,
      ),
    /** Puts formulas into a row of the sheet Budget, counted from 0. */
    writeFormulas: (row, ...formulas) =>
      page.evaluate(
        ([position, cells]) => window.playground.host.writeCells(position, [cells]),
        [{ sheet: "Budget", row, column: 0 }, formulas.map((formula) => ({ formula }))],
      ),
    /** Waits for the cells to show these values. */
    async expectCells(address, expected) {
      const passes = (cells) => JSON.stringify(cells) === JSON.stringify(expected);
      expect(await eventually(() => values(address), passes)).toEqual(expected);
    },
    /** Types into a cell with the keyboard. */
    async type(address, text) {
      // The grid ignores keys until it has settled, and its editor takes a moment to open.
      const openEditor = async () => {
        await page.mouse.click(700, 650);
        await select(address);
        await page.keyboard.press("F2");
        await page.waitForTimeout(700);
        return page.evaluate(() => window.playground.grid.getActiveWorkbook().isCellEditing());
      };
      const isFilled = () =>
        page.evaluate((range) => {
          const cell = window.playground.grid.getActiveWorkbook().getActiveSheet().getRange(range);
          return cell.getFormula() !== "" || (cell.getValue() ?? "") !== "";
        }, address);
      // On a busy machine a late redraw can still close the editor, and the cell stays empty.
      for (let attempt = 0; attempt < 3; attempt++) {
        expect(await eventually(openEditor, Boolean, 2)).toBe(true);
        await page.keyboard.type(text, { delay: 15 });
        await page.keyboard.press("Enter");
        if (await eventually(isFilled, Boolean, 5)) return;
      }
    },
  };
}
