import { Field, Radio, RadioGroup } from "@fluentui/react-components";
import { Fragment, useMemo, useState, type ReactNode } from "react";
import { valueAt } from "../../engine/sheet/prices";
import { TABLE_LABELS, TABLE_NAMES } from "../../engine/terms";
import { checkDraft, EMPTY_SHEET } from "../../importer/assembly/draft";
import { interpret, type ImportResult, type Source } from "../../importer/importPriceSheet";
import type { Answers, ImportFinding } from "../../importer/report";
import { Hint, Message, Screen, Section, Stack } from "../components/layout";
import { Findings } from "../editor/Findings";
import { SaveButton } from "../editor/SaveButton";
import { HEAD_TITLE } from "../editor/parts";
import { SheetEditor } from "../editor/SheetEditor";
import { useDraft } from "../editor/useDraft";
import { useWorkbook } from "../pane";
import { SourceLines } from "./SourceLines";

const BLANK: ImportResult = {
  sheet: null,
  draft: {
    ...EMPTY_SHEET,
    tables: {
      slp: {
        model: "step",
        fixedUnit: "€/Jahr",
        priceUnit: "ct/kWh",
        tiers: [{ from: "0", to: null, fixed: "0.00", price: "?" }],
      },
    },
  },
  findings: [],
  lines: [],
  origins: {},
  account: [],
  tables: [],
};

interface ReviewScreenProps {
  /** Undefined: start from an empty sheet. */
  readonly source?: Source;
  readonly name: string;
  readonly onBack: () => void;
  readonly onSaved: (id: string) => void;
}

export function ReviewScreen({ source, name, onBack, onSaved }: ReviewScreenProps): ReactNode {
  const [known] = useState(useWorkbook().versions);
  const [answers, setAnswers] = useState<Answers>({});
  const result = useMemo(
    () => (source ? interpret(source, name, { answers, known }) : BLANK),
    [source, name, answers, known],
  );
  const editing = useDraft(result.draft ?? EMPTY_SHEET);
  const checked = useMemo(() => checkDraft(editing.draft), [editing.draft]);

  // Operator and date are asked for by the editor's own fields; a proof lapses when its table is edited.
  const isEdited = ({ path }: ImportFinding): boolean =>
    JSON.stringify(valueAt(editing.draft, path)) !== JSON.stringify(valueAt(result.draft, path));
  const read = result.findings.filter(
    (finding) =>
      !finding.fromCheck &&
      (!finding.question || finding.question.choices) &&
      !(finding.severity === "info" && isEdited(finding)),
  );
  const findings = [...read, ...checked.findings];
  const questions = findings.filter(({ question }) => question);
  const [errors = [], warnings = [], infos = []] = ["error", "warning", "info"].map((kind) =>
    findings.filter(({ severity, question }) => severity === kind && !question),
  );
  const proofs = infos.filter(({ code }) => code !== "status");
  const withLines = (list: readonly ImportFinding[]): ReactNode =>
    list.map((finding, index) => (
      <Fragment key={index}>
        <Findings findings={[finding]} />
        <SourceLines lines={result.lines} indexes={finding.lines ?? []} />
      </Fragment>
    ));

  if (!result.draft) {
    return (
      <Screen title="Kein Preisblatt gelesen" onBack={onBack}>
        {withLines(result.findings)}
      </Screen>
    );
  }
  const firstTable = TABLE_NAMES.filter((table) => result.draft?.tables[table]).slice(0, 1);
  const isReady = findings.every(({ severity }) => severity !== "error");
  return (
    <Screen
      title={source ? "Gelesenes prüfen" : "Neues Preisblatt"}
      onBack={() => editing.leave(onBack)}
    >
      {source && (
        <Hint>
          Aus „{name}“. Jeder Abschnitt zeigt die Zeilen der Quelle und was daraus gelesen ist. Sie
          können jeden Wert ändern.
        </Hint>
      )}
      {questions.length > 0 && (
        <Section title="Fragen">
          {questions.map(({ message, question, lines = [] }) => (
            <Stack key={question?.key}>
              <Message intent={question?.answer ? "info" : "warning"}>{message}</Message>
              <SourceLines lines={result.lines} indexes={lines} />
              <Field
                label="Ihre Antwort"
                hint={
                  question?.choices?.length === 1
                    ? "Oder korrigieren Sie den Wert weiter unten."
                    : undefined
                }
              >
                <RadioGroup
                  value={question?.answer ?? ""}
                  onChange={(_, { value }) =>
                    setAnswers({ ...answers, [question?.key ?? ""]: value })
                  }
                >
                  {question?.choices?.map(({ value, label }) => (
                    <Radio key={value} value={value} label={label} />
                  ))}
                </RadioGroup>
              </Field>
            </Stack>
          ))}
        </Section>
      )}
      {proofs.length > 0 && (
        <Section title="Bestätigt">
          <Message intent="success">
            {proofs.map(({ message }, index) => (
              <div key={index} style={{ marginTop: index && 4, fontSize: 12, lineHeight: "16px" }}>
                {message}
              </div>
            ))}
          </Message>
        </Section>
      )}
      {warnings.length > 0 && (
        <Section title="Nicht bestätigt oder nicht übernommen">{withLines(warnings)}</Section>
      )}
      {infos
        .filter(({ code }) => code === "status")
        .map(({ message }) => (
          <Hint key={message}>{message}</Hint>
        ))}
      {source && (
        <Hint>
          Mess- und Abrechnungsentgelte kann ein Preisblatt nicht selbst bestätigen. Vergleichen Sie
          sie mit der Quelle.
        </Hint>
      )}
      <SheetEditor
        editing={editing}
        findings={findings}
        open={[HEAD_TITLE, ...firstTable.map((table) => TABLE_LABELS[table])]}
      />
      <Findings findings={errors} />
      <SaveButton
        sheet={isReady ? checked.sheet : null}
        origin={{ kind: "import", detail: name }}
        onSaved={onSaved}
      />
    </Screen>
  );
}
