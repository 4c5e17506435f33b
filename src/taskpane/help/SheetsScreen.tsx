import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { Hint, Section } from "../components/layout";
import { useAction, usePane } from "../pane";
import { EXAMPLE_SHEETS } from "../plans/examples";

export function SheetsScreen(): ReactNode {
  const { host } = usePane().session;
  const [run, busy] = useAction();
  const button = (label: string, add: () => Promise<string>): ReactNode => (
    <Button
      key={label}
      disabledFocusable={busy}
      onClick={() => run(async () => `Das Blatt „${await add()}“ ist angelegt.`)}
    >
      {label}
    </Button>
  );
  return (
    <>
      <Section title="Beispielblätter">
        <Hint>
          Jedes kommt als neues Blatt in die Arbeitsmappe und rechnet mit den mitgelieferten
          Preisblättern.
        </Hint>
        {EXAMPLE_SHEETS.map(({ title, plan }) => button(title, () => host.addSheet(plan())))}
      </Section>
      <Section title="Weitergabe ohne Add-in">
        <Hint>
          Ohne das Add-in zeigen die Formeln #NAME?. Geben Sie deshalb eine Kopie mit festen Werten
          weiter.
        </Hint>
        {button("Aktives Blatt als Werte kopieren", () => host.copyActiveSheetAsValues())}
        <Hint>
          Soll der Empfänger selbst rechnen, öffnen Sie ein Preisblatt und wählen Sie „Exportieren“
          und „Als Excel-Rechner ohne Add-in“.
        </Hint>
      </Section>
    </>
  );
}
