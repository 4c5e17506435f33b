import type { ReactNode } from "react";
import { countOf } from "../../engine/german";
import type { AccountText } from "../../invoices/report/accountText";
import { Hint } from "../components/layout";

/** The report lists them all. */
const MAX_SHOWN = 100;

/** For each table or file: how many rows were read, which were set aside and why, which columns were not used. */
export function AccountList({ sources }: Pick<AccountText, "sources">): ReactNode {
  return (
    <>
      {sources.slice(0, MAX_SHOWN).map(({ name, lines }, index) => (
        <div key={index}>
          <strong>{name}</strong>
          {lines.map((line) => (
            <Hint key={line}>{line}</Hint>
          ))}
        </div>
      ))}
      {sources.length > MAX_SHOWN && (
        <Hint>
          Der Prüfbericht nennt{" "}
          {countOf(sources.length - MAX_SHOWN, "weitere Quelle", "weitere Quellen")}.
        </Hint>
      )}
    </>
  );
}
