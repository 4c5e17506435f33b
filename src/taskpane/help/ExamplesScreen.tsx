import type { ReactNode } from "react";
import { AddSheetButton } from "../components/AddSheetButton";
import { Hint } from "../components/layout";
import { usePane } from "../pane";
import { EXAMPLE_SHEETS } from "../plans/examples";

export function ExamplesScreen(): ReactNode {
  const { host } = usePane().session;
  return (
    <>
      <Hint>
        Jedes kommt als neues Blatt in die Arbeitsmappe und rechnet mit den mitgelieferten
        Preisblättern.
      </Hint>
      {EXAMPLE_SHEETS.map(({ title, plan }) => (
        <AddSheetButton key={title} add={() => host.addSheet(plan())}>
          {title}
        </AddSheetButton>
      ))}
    </>
  );
}
