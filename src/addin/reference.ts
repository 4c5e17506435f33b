// The page that Excel's "Hilfe für diese Funktion" opens. The build writes it.
import type { AnyParameter, FunctionDefinition } from "../functions/definition";
import { exampleOf, signatureOf } from "../functions/metadata";
import { FUNCTIONS } from "../functions/registry";

function escaped(text: string): string {
  return text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function rowOf({ name, help, optional }: AnyParameter): string {
  return `<tr><th scope="row">${optional ? `[${name}]` : name}</th><td>${escaped(help)}</td></tr>`;
}

function sectionOf(definition: FunctionDefinition): string {
  const { name, help, parameters } = definition;
  return `<section id="${name}">
<h2>${name}</h2>
<p>${escaped(help)}</p>
<p><code>${signatureOf(definition)}</code></p>
${parameters.length > 0 ? `<table>${parameters.map(rowOf).join("\n")}</table>` : ""}
<p>Beispiel: <code>${escaped(exampleOf(definition))}</code></p>
</section>`;
}

export function referencePage(): string {
  const definitions = Object.values(FUNCTIONS);
  return `<!doctype html>
<html lang="de">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'self'; img-src 'self'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Netzentgelt – Funktionen</title>
<link rel="icon" href="icon-32.png">
<link rel="stylesheet" href="page.css">
</head>
<body>
<main class="reference">
<h1>Netzentgelt: Funktionen</h1>
<p>Beträge sind netto in Euro im Jahr, wenn kein Zeitraum angegeben ist. Argumente in [ ] dürfen fehlen.
#WERT! heißt, dass ein Argument falsch ist; #NV, dass das Preisblatt den Preis nicht nennt. Den Grund
zeigt der Aufgabenbereich unter „Formeln“.</p>
<nav>${definitions.map(({ name }) => `<a href="#${name}">${name}</a>`).join("\n")}</nav>
${definitions.map(sectionOf).join("\n")}
</main>
</body>
</html>
`;
}
