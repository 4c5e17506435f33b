import { Button, Field, Textarea } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import { countOf } from "../../engine/german";
import { checksumOf } from "../../engine/sheet/checksum";
import { parseSheet, requireSheet } from "../../engine/sheet/parse";
import type { Work } from "../../engine/work";
import {
  MAX_SHEET_FILE_BYTES,
  readSource,
  type ImportInput,
  type Source,
} from "../../importer/importPriceSheet";
import { isOwnFormat } from "../../formats/sheetJson";
import { inSlices, pause, type SliceOptions } from "../../workbook/pause";
import type { Addition } from "../../workbook/store/directory";
import { readSelection } from "../cells";
import { FileButton } from "../components/inputs";
import { Hint, Screen, Section } from "../components/layout";
import { useJob } from "../components/useJob";
import { bytesOf } from "../files";
import { usePane, useWorkbook } from "../pane";
import { saveVersions } from "../saving/saveVersions";
import { ReviewScreen } from "./ReviewScreen";

function* checked(objects: readonly unknown[], name: string): Work<Addition[]> {
  const additions: Addition[] = [];
  for (const data of objects)
    yield (
      additions.push({ sheet: requireSheet(data), origin: { kind: "file", detail: name } }) /
      objects.length
    );
  return additions;
}

export function ImportScreen({
  onBack,
  onSaved,
}: {
  onBack: () => void;
  onSaved: (id: string) => void;
}): ReactNode {
  const pane = usePane();
  const { session } = pane;
  const { versions } = useWorkbook();
  const job = useJob("Das Preisblatt wird gelesen …");
  const [pasted, setPasted] = useState("");
  const [review, setReview] = useState<{ source?: Source; name: string }>();

  /** Our own files are stored as they are. One whose id is taken by other prices goes to the review. */
  const needsReview = (objects: readonly unknown[]): boolean => {
    const sheet = objects.length === 1 ? parseSheet(objects[0]).sheet : null;
    return (
      !!sheet &&
      versions.some(({ id, checksum }) => id === sheet.id && checksum !== checksumOf(sheet))
    );
  };
  const open = async (
    input: ImportInput,
    name: string,
    options: Required<SliceOptions>,
  ): Promise<string | undefined> => {
    const source = await readSource(input, {
      async onProgress(share) {
        options.onProgress(share);
        await pause();
        options.signal.throwIfAborted();
      },
    });
    if (!("objects" in source) || !source.objects.some(isOwnFormat) || needsReview(source.objects))
      return void setReview({ source, name });
    const additions = await inSlices(checked(source.objects, name), options);
    const aftermath = await saveVersions(pane, additions);
    if (aftermath === undefined) return undefined;
    if (additions[0] && additions.length === 1) onSaved(additions[0].sheet.id);
    else onBack();
    return `${countOf(additions.length, "Fassung", "Fassungen")} geladen.${aftermath}`;
  };

  if (review)
    return <ReviewScreen {...review} onBack={() => setReview(undefined)} onSaved={onSaved} />;
  const button = { disabledFocusable: job.busy };
  return (
    <Screen title="Preisblatt hinzufügen" onBack={onBack}>
      <Hint>
        Netzentgelt liest das Preisblatt auf diesem Rechner und zeigt Ihnen das Ergebnis, bevor
        etwas gespeichert wird.
      </Hint>
      {job.progress}
      <FileButton
        accept=".pdf,.txt,.md,.html,.htm,.csv,.tsv,.xlsx,.json"
        button={{ ...button, appearance: "primary" }}
        onFiles={([file]) =>
          file &&
          job.start(async (options) =>
            open(await bytesOf(file, MAX_SHEET_FILE_BYTES), file.name.slice(0, 120), options),
          )
        }
      >
        Datei wählen
      </FileButton>
      <Hint>
        PDF, Text, HTML, CSV, Excel, BO4E oder ein Export von Netzentgelt (JSON), bis 25 MB.
      </Hint>
      <Section title="Ohne Datei">
        <Field label="Text aus dem PDF oder der Webseite">
          <Textarea
            value={pasted}
            rows={5}
            resize="vertical"
            onChange={(_, { value }) => setPasted(value)}
          />
        </Field>
        <Button
          disabledFocusable={job.busy || pasted.trim() === ""}
          onClick={() => job.start((options) => open(pasted, "Eingefügter Text", options))}
        >
          Text lesen
        </Button>
        <Button
          {...button}
          onClick={() =>
            job.start(async (options) =>
              open((await readSelection(session.host)).cells, "Markierte Zellen", options),
            )
          }
        >
          Markierte Zellen lesen
        </Button>
        <Button {...button} onClick={() => setReview({ name: "Eigene Eingabe" })}>
          Mit leerem Preisblatt beginnen
        </Button>
      </Section>
    </Screen>
  );
}
