import { CompoundButton } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import { Screen } from "../components/layout";
import { ErrorsScreen } from "../formulas/ErrorsScreen";
import { FunctionsScreen } from "./FunctionsScreen";
import { ProfileScreen } from "../profile/ProfileScreen";
import { SelfTestScreen } from "./SelfTestScreen";
import { SheetsScreen } from "./SheetsScreen";
import { WhatIfScreen } from "../whatIf/WhatIfScreen";

const SCREENS = [
  {
    title: "Was wäre wenn",
    text: "Grenzkosten, nächste Stufe, Lastspitze kappen",
    Content: WhatIfScreen,
  },
  {
    title: "Lastgang",
    text: "Stundenwerte aus CSV, Excel oder MSCONS lesen",
    Content: ProfileScreen,
  },
  { title: "Funktionen", text: "Alle Formeln mit Beispiel", Content: FunctionsScreen },
  { title: "Formelfehler", text: "Warum eine Zelle #NV oder #WERT! zeigt", Content: ErrorsScreen },
  {
    title: "Beispiele und Weitergabe",
    text: "Beispielblätter einfügen, Blatt als Werte kopieren",
    Content: SheetsScreen,
  },
  {
    title: "Selbsttest",
    text: "Prüft, ob das Add-in in diesem Excel arbeitet",
    Content: SelfTestScreen,
  },
];

export function MoreTab(): ReactNode {
  const [screen, setScreen] = useState<(typeof SCREENS)[number]>();
  if (screen) {
    return (
      <Screen key={screen.title} title={screen.title} onBack={() => setScreen(undefined)}>
        <screen.Content />
      </Screen>
    );
  }
  return (
    <Screen title="Mehr">
      {SCREENS.map((one) => (
        <CompoundButton
          key={one.title}
          size="small"
          secondaryContent={one.text}
          style={{ justifyContent: "flex-start", fontWeight: 600 }}
          onClick={() => setScreen(one)}
        >
          {one.title}
        </CompoundButton>
      ))}
    </Screen>
  );
}
