// Takes the pictures for the docs. With a folder as its argument: every screen, light and dark.
import path from "node:path";
import { ROOT } from "../test/browser/support/browser";
import { startBrowsing } from "../test/browser/support/launch";
import { openInExcel } from "../test/browser/support/fakeExcel";
import { openTab } from "../test/browser/support/pane";
import { openPlayground } from "../test/browser/support/playground";
import { tour } from "../test/browser/support/tour";

const IN_DOCS = [
  "liste",
  "fassung",
  "kopie",
  "vergleich",
  "speichern",
  "import",
  "zuordnen",
  "dateien",
  "rechner",
  "budget",
  "abgrenzung",
  "zelle",
  "fehlerliste",
  "pruefung",
  "was-waere-wenn",
  "lastgang",
];
const EXAMPLES = ["Budget 2027", "Standorte", "Netzkosten", "Rechnungsprüfung", "Was wäre wenn"];
const SETTLE_MS = 600;

async function main(everythingTo?: string): Promise<void> {
  const folder = everythingTo ?? path.join(ROOT, "docs/images");
  const shared = await startBrowsing();
  try {
    for (const colorScheme of everythingTo ? ["light", "dark"] : ["light"]) {
      const viewport = { width: 320, height: everythingTo ? 1300 : 760 };
      const excel = await openInExcel(shared, undefined, { colorScheme, viewport });
      await tour(excel, async (name: string) => {
        if (!everythingTo && !IN_DOCS.includes(name)) return;
        await excel.page.evaluate(
          `document.querySelectorAll("[role=tabpanel]").forEach((panel) => panel.scrollTo(0, 0))`,
        );
        await excel.page.waitForTimeout(SETTLE_MS);
        await excel.page.screenshot({
          path: path.join(folder, `${name}${everythingTo ? `-${colorScheme}` : ""}.png`),
        });
      });
    }
    const { page, showSheet } = await openPlayground(shared, {
      viewport: { width: 2080, height: 1050 },
    });
    await openTab(page, "Budget");
    for (const [index, sheet] of EXAMPLES.slice(0, everythingTo ? undefined : 1).entries()) {
      await showSheet(sheet);
      await page.waitForTimeout(5 * SETTLE_MS);
      await page.screenshot({ path: path.join(folder, `spielwiese${index || ""}.png`) });
    }
  } finally {
    await shared.stop();
  }
}

void main(process.argv[2]);
