import PdfDocument from "pdfkit";

/** A PDF of tab-separated text. `draw` adds whatever else a test needs. */
export async function pdfOf(text, options = {}, draw = () => undefined) {
  const document = new PdfDocument({ size: "A4", layout: "landscape", ...options }).fontSize(8);
  text.split("\n").forEach((line, row) => {
    line
      .split("\t")
      .forEach((cell, column) =>
        document.text(cell, 30 + column * 125, 20 + row * 12, { lineBreak: false }),
      );
  });
  draw(document);
  document.end();
  return new Uint8Array(Buffer.concat(await document.toArray()));
}
