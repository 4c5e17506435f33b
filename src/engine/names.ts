const UMLAUTS: Readonly<Record<string, string>> = { ä: "ae", ö: "oe", ü: "ue", ß: "ss" };
const LEGAL_FORM = /^(g?gmbh|mbh|ag|kg|kgaa|ohg|eg|se|ug|aoer|co|und)$/;

const IS_ASCII = /^[ -~]*$/;

function plainLowerCase(text: string): string {
  if (IS_ASCII.test(text)) return text.toLowerCase();
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[äöüß]/g, (letter) => UMLAUTS[letter] ?? letter)
    .normalize("NFD")
    .replace(/\p{M}/gu, "");
}

/** The words of a text in lower case ASCII, umlauts spelt out: "Groß-Gerau" is gross, gerau. */
export function wordsOf(text: string): string[] {
  return plainLowerCase(text).match(/[a-z0-9]+/g) ?? [];
}

/** Equal for texts that differ only in case, spacing, punctuation or umlaut spelling (ö, oe, o). */
export function fold(text: string): string {
  return wordsOf(text)
    .join("")
    .replace(/([aou])e/g, "$1");
}

/** The words of a company's name without the legal form at its end. */
export function nameWords(name: string): string[] {
  const words = wordsOf(name.replace(/\b(\p{L})\.(?=\s?\p{L}\b)\s?/gu, "$1"));
  while (words.length > 1 && LEGAL_FORM.test(words.at(-1) ?? "")) words.pop();
  return words;
}

/** Like `fold`, and blind to the legal form. */
export function nameKey(name: string): string {
  return fold(nameWords(name).join(""));
}
