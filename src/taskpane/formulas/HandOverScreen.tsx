import type { ReactNode } from "react";
import { AddSheetButton } from "../components/AddSheetButton";
import { Hint } from "../components/layout";
import { usePane } from "../pane";

export function HandOverScreen(): ReactNode {
  const { host } = usePane().session;
  return (
    <>
      <Hint>
        Ohne das Add-in zeigen die Formeln #NAME?. Geben Sie deshalb eine Kopie mit festen Werten
        weiter.
      </Hint>
      <AddSheetButton add={() => host.copyActiveSheetAsValues()}>
        Aktives Blatt als Werte kopieren
      </AddSheetButton>
      <Hint>
        Soll der Empfänger selbst rechnen, öffnen Sie ein Preisblatt und wählen Sie „Exportieren“
        und „Als Excel-Rechner ohne Add-in“.
      </Hint>
    </>
  );
}
