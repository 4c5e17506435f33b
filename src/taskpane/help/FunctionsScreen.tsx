import type { ReactNode } from "react";
import { exampleOf, signatureOf } from "../../functions/metadata";
import { FUNCTIONS } from "../../functions/registry";
import { Fold, Folds } from "../components/Folds";
import { Code, Hint } from "../components/layout";

export function FunctionsScreen(): ReactNode {
  return (
    <>
      <Hint>
        Argumente in [ ] dürfen fehlen. Funktionen, die einen Wert liefern, nehmen auch ganze
        Bereiche.
      </Hint>
      <Folds open={[FUNCTIONS.NETZENTGELT_SLP.name]}>
        {Object.values(FUNCTIONS).map((definition) => (
          <Fold key={definition.name} title={definition.name}>
            <div>{definition.help}</div>
            <Code>{exampleOf(definition)}</Code>
            <Hint>{signatureOf(definition)}</Hint>
            {definition.parameters.map(({ name, help }) => (
              <Hint key={name}>
                <strong>{name}:</strong> {help}
              </Hint>
            ))}
          </Fold>
        ))}
      </Folds>
    </>
  );
}
