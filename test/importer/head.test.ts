import { messages, read, START } from "../support/importing";

const TABLE = START.slice(START.indexOf("1. Kunden"));
const readHead = (head) => read(`${head}\n\n${TABLE}`);

test.each([
  "Preisstand:      12.12.2023\nAnzuwenden ab:   01.01.2024",
  "Wir berechnen mit Wirkung zum 1.1.2024 in unserem gesamten Netzgebiet die hier\ngenannten Entgelte. Das Preisblatt vom 1.1.2023 tritt außer Kraft.",
  "Die Preise werden ab dem Gastag 1. Januar 2024 angewendet. Sie weichen von dem\nvorläufigen Preisblatt vom 10. Oktober 2023 ab.",
  "Preisstand 01.01.2024",
])("the first day is not that of the print or of an earlier sheet: %j", async (text) => {
  const { sheet } = await readHead(`Talwerk Netz GmbH\n\n${text}`);
  expect(sheet.validFrom).toBe("2024-01-01");
});

test("a first day in the middle of a month is pointed out", async () => {
  const result = await readHead("Talwerk Netz GmbH\ngültig ab 15.10.2023");
  expect(messages(result, "warning")).toContain("kein Monatserster");
});

test.each([
  ["Ein Unternehmen der Bergland AG\nPreisblatt der Talwerk Netz GmbH", "Talwerk Netz GmbH"],
  ["Ein Unternehmen der\nStadtwerke Berg\nTalwerk Netz GmbH", "Talwerk Netz GmbH"],
  [
    "Technische Werke        Preisblatt Gas\nGrüntal GmbH            Anlage 1",
    "Technische Werke Grüntal GmbH",
  ],
  ["STADTWERKE GRÜNTAL", "Stadtwerke Grüntal"],
  ["GASWERK DER STADT GRÜNTAL", "Gaswerk der Stadt Grüntal"],
])("the operator of %j", async (text, name) => {
  const { sheet } = await readHead(`${text}\ngültig ab 01.01.2024`);
  expect(sheet.operator.name).toBe(name);
});

test("a sheet that publishes the final prices is final", async () => {
  const { sheet } = await readHead(
    "Talwerk Netz GmbH\ngültig ab 01.01.2024\n\nHiermit veröffentlichen wir die endgültigen Entgelte, die für das ganze Netz gelten.",
  );
  expect(sheet.status).toBe("endgültig");
});
