import { useMemo, useState } from "react";
import type { SheetPath } from "../../engine/sheet/finding";
import { freeId } from "../../engine/sheet/identity";
import { withValue } from "../../engine/sheet/prices";
import type { PriceSheet } from "../../engine/sheet/schema";
import { usePane, useWorkbook } from "../pane";

type Edit = (draft: PriceSheet) => PriceSheet;

/** A sheet being edited. It may hold anything the user has typed, and is not valid until checked. */
export interface Editing {
  readonly draft: PriceSheet;
  edit(change: Edit): void;
  set(path: SheetPath, value: unknown): void;
  /** Asks before unsaved edits are lost. */
  leave(go: () => void): void;
}

/** Edits are kept apart from the base, so they survive when an answer changes what was imported. */
export function useDraft(base: PriceSheet): Editing {
  const { confirm } = usePane();
  const { versions } = useWorkbook();
  const [edits, setEdits] = useState<readonly Edit[]>([]);
  const draft = useMemo(() => {
    // The id follows operator, year and status until the user types one.
    const edited = edits.reduce(
      (sheet, change) => change(sheet),
      withValue(base, ["id"], undefined),
    );
    const id =
      (edited.id as string | undefined) ??
      freeId(
        edited,
        versions.map((version) => version.id),
      );
    return JSON.parse(JSON.stringify({ ...edited, id })) as PriceSheet;
  }, [base, edits, versions]);
  const edit = (change: Edit): void => setEdits((earlier) => [...earlier, change]);
  const question = {
    title: "Änderungen verwerfen?",
    text: "Diese Fassung ist noch nicht gespeichert.",
    confirmLabel: "Verwerfen",
  };
  return {
    draft,
    edit,
    set: (path, value) => edit((sheet) => withValue(sheet, path, value)),
    leave: (go) =>
      edits.length === 0 ? go() : void confirm(question).then((isConfirmed) => isConfirmed && go()),
  };
}
