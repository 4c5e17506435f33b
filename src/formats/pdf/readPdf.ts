import { invalid } from "../../engine/errors";
import { formatNumber } from "../../engine/german";
import { rulesOf } from "./drawing";
import { failureOf, loadPdfJs } from "./library";
import type { Page, Run } from "./page";

const MAX_PAGES = 200;
/** Ten times what 200 dense pages of tables hold. */
const MAX_RUNS = 1_000_000;
/** Fewer characters than this are a stamp or a page number on a scan. */
const MIN_CHARACTERS = 40;

type Progress = (share: number) => void | Promise<void>;

async function readPages(bytes: Uint8Array, onProgress?: Progress): Promise<Page[]> {
  const { getDocument, Util, OPS } = await loadPdfJs();
  // pdf.js takes the buffer away from its owner, so it gets a copy.
  const open = (options: object): ReturnType<typeof getDocument> =>
    getDocument({
      data: new Uint8Array(bytes),
      isEvalSupported: false,
      disableFontFace: true,
      useSystemFonts: true,
      verbosity: 0,
      ...options,
    });
  // Text must be whole. Lines are read apart, since pdf.js skips pictures only where it forgives errors.
  const [forText, forLines] = [open({ stopAtErrors: true }), open({ maxImageSize: 0 })];
  try {
    const [pdf, drawn] = await Promise.all([forText.promise, forLines.promise]);
    if (pdf.numPages > MAX_PAGES) {
      throw invalid(
        `Das PDF hat ${pdf.numPages} Seiten; erlaubt sind ${MAX_PAGES}. Speichern Sie die Seiten des Preisblatts einzeln.`,
      );
    }
    const pages: Page[] = [];
    for (let number = 1, count = 0; number <= pdf.numPages; number++) {
      const page = await pdf.getPage(number);
      const { transform, width, height } = page.getViewport({ scale: 1 });
      const runs = (await page.getTextContent()).items.flatMap((item): Run[] => {
        if (!("str" in item) || item.str.trim() === "") return [];
        const [along = 0, slant = 0, , size = 0, left = 0, bottom = 0] = Util.transform(
          transform,
          item.transform,
        ) as number[];
        const isUpright = along > Math.abs(slant) * 10;
        const top = bottom - Math.abs(size);
        return isUpright ? [{ text: item.str, left, right: left + item.width, top, bottom }] : [];
      });
      if ((count += runs.length) > MAX_RUNS)
        throw invalid(`Das PDF hat mehr als ${formatNumber(MAX_RUNS)} Textstücke.`);
      const hasFigures = runs.some(({ text }) => /\d/.test(text));
      const operators = hasFigures && (await (await drawn.getPage(number)).getOperatorList());
      const rules = operators ? rulesOf(operators, OPS, transform) : [];
      pages.push({ number, width, height, runs, rules });
      await onProgress?.(number / pdf.numPages);
    }
    return pages;
  } finally {
    await Promise.all([forText.destroy(), forLines.destroy()]);
  }
}

/** The text and ruling lines of each page. Throws a ChargeError that names why there are none. */
export async function readPdf(bytes: Uint8Array, onProgress?: Progress): Promise<Page[]> {
  const pages = await readPages(bytes, onProgress).catch((error: unknown) => {
    throw failureOf(error, "Öffnen Sie es mit dem Kennwort und drucken Sie es in ein neues PDF.");
  });
  const characters = pages
    .flatMap(({ runs }) => runs)
    .reduce((sum, { text }) => sum + text.length, 0);
  if (characters >= MIN_CHARACTERS) return pages;
  throw invalid(
    "Das PDF enthält keinen Text; vermutlich ist es gescannt. Verwenden Sie die Webseite des Netzbetreibers oder tippen Sie die Tabelle ab.",
  );
}
