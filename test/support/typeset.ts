import PdfDocument from "pdfkit";

/**
 * Whole lines in a typewriter's font, or each cell in its place in a narrower proportional one. Lengths are
 * in points. Every PDF reader knows these fonts, so those of the machine do not matter.
 */
export const SETTINGS = {
  typewriter: { font: "Courier", size: 6, pitch: 3.6, leading: 6.75, runs: /.+/g },
  proportional: { font: "Helvetica", size: 7.5, pitch: 4, leading: 9, runs: /\S+( \S+)*/g },
};
const PAGE = { size: [740, 1020], margin: 40 };
/** Signs that only the font Symbol has, with their codes there. */
const SYMBOLS = { "≤": "\xa3", "≥": "\xb3" };

/** Layout text, set as a PDF without rules. */
export async function asPdf(text, setting) {
  const { font, size, pitch, leading, runs } = SETTINGS[setting];
  const pdf = new PdfDocument({ ...PAGE, autoFirstPage: false }).fontSize(size);
  const linesPerPage = Math.floor((PAGE.size[1] - 2 * PAGE.margin) / leading);
  for (const page of text.split("\f")) {
    for (const [number, line] of page.split("\n").entries()) {
      if (number % linesPerPage === 0) pdf.addPage();
      pdf.y = PAGE.margin + (number % linesPerPage) * leading;
      for (const { 0: run, index } of line.matchAll(runs)) {
        pdf.x = PAGE.margin + index * pitch;
        for (const part of run.split(/([≤≥])/))
          pdf
            .font(SYMBOLS[part] ? "Symbol" : font)
            .text(SYMBOLS[part] ?? part, { lineBreak: false, baseline: "alphabetic" });
      }
    }
  }
  pdf.end();
  return new Uint8Array(Buffer.concat(await pdf.toArray()));
}
