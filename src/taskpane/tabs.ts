import type { ComponentType } from "react";
import { AccrualScreen } from "./budget/AccrualScreen";
import { BudgetScreen } from "./budget/BudgetScreen";
import { CalculatorScreen } from "./calculator/CalculatorScreen";
import { CellScreen } from "./formulas/CellScreen";
import { ErrorsScreen } from "./formulas/ErrorsScreen";
import { HandOverScreen } from "./formulas/HandOverScreen";
import { ExamplesScreen } from "./help/ExamplesScreen";
import { FunctionsScreen } from "./help/FunctionsScreen";
import { SelfTestScreen } from "./help/SelfTestScreen";
import { InvoiceScreen } from "./invoices/InvoiceScreen";
import { ProfileScreen } from "./profile/ProfileScreen";
import { VersionsTab } from "./versions/VersionsTab";
import { WhatIfScreen } from "./whatIf/WhatIfScreen";

export interface Page {
  readonly name: string;
  readonly Content: ComponentType;
  /** The heading of a page that does not bring its own. */
  readonly title?: string;
  /** It follows the workbook, so it is mounted only while it is shown. */
  readonly isLive?: boolean;
}

export interface PaneTab {
  readonly name: string;
  readonly pages: readonly [Page, ...Page[]];
}

/** In the order of the work: get the prices, calculate, plan, understand the cells, check invoices. */
export const TABS: readonly [PaneTab, ...PaneTab[]] = [
  { name: "Preisblätter", pages: [{ name: "Preisblätter", Content: VersionsTab }] },
  {
    name: "Rechner",
    pages: [
      { name: "Netzkosten", Content: CalculatorScreen, title: "Netzkosten berechnen" },
      { name: "Was wäre wenn", Content: WhatIfScreen, title: "Grenzkosten und Lastspitze" },
      { name: "Lastgang", Content: ProfileScreen, title: "Lastgang einlesen" },
    ],
  },
  {
    name: "Budget",
    pages: [
      { name: "Standorte", Content: BudgetScreen, title: "Budget Ihrer Standorte", isLive: true },
      {
        name: "Abgrenzung",
        Content: AccrualScreen,
        title: "Abgrenzung zum Monatsende",
        isLive: true,
      },
    ],
  },
  {
    name: "Formeln",
    pages: [
      { name: "Diese Zelle", Content: CellScreen, title: "Woher kommt der Wert?", isLive: true },
      { name: "Fehlerliste", Content: ErrorsScreen, title: "Fehler und Auffälliges", isLive: true },
      { name: "Weitergeben", Content: HandOverScreen, title: "Weitergabe ohne Add-in" },
    ],
  },
  { name: "Prüfung", pages: [{ name: "Prüfung", Content: InvoiceScreen }] },
  {
    name: "Hilfe",
    pages: [
      { name: "Funktionen", Content: FunctionsScreen, title: "Alle Funktionen" },
      { name: "Beispiele", Content: ExamplesScreen, title: "Beispielblätter" },
      { name: "Selbsttest", Content: SelfTestScreen, title: "Arbeitet das Add-in hier?" },
    ],
  },
];
