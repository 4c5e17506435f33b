import { Button, Card, Field, Textarea } from "@fluentui/react-components";
import { useMemo, useState, type ReactNode } from "react";
import type { Decimal } from "../../engine/decimal";
import { formatEuros, formatNumber } from "../../engine/german";
import { describeTolerance } from "../../engine/invoices/check";
import { objectionTo } from "../../invoices/report/objection";
import { excessOf, summarise, type Total } from "../../invoices/report/summary";
import type { AccountText } from "../../invoices/report/accountText";
import type { SourcedResult } from "../../invoices/sources/files";
import { reportPlan } from "../../invoices/report/report";
import type { Area } from "../../formats/spreadsheet/plan";
import { DataTable } from "../components/DataTable";
import { SelectField } from "../components/inputs";
import { Hint, Message, Row, Section } from "../components/layout";
import { copyText } from "../files";
import { useAction, usePane } from "../pane";

const PAGE = 20;

function Totals({ title, totals }: { title: string; totals: readonly Total[] }): ReactNode {
  const rows = totals
    .slice(0, 50)
    .map(({ name, count, overcharged, undercharged }) => [
      name,
      formatNumber(count),
      formatNumber(overcharged, 2),
      formatNumber(undercharged, 2),
    ]);
  return (
    <DataTable
      label={`Abweichungen nach ${title}`}
      header={[title, "Anzahl", "Zu viel", "Zu wenig"]}
      rows={rows}
    />
  );
}

function ResultCard({ result, area }: { result: SourcedResult; area?: Area }): ReactNode {
  const { host } = usePane().session;
  const [run] = useAction();
  const [isWriting, setWriting] = useState(false);
  const { source, place, number, status, reason } = result;
  const excess = excessOf(result);
  return (
    <Card size="small" appearance="outline">
      <strong>
        {[
          number || "Ohne Nummer",
          excess !== 0 && status !== "OK"
            ? `${formatEuros(Math.abs(excess))} zu ${excess > 0 ? "viel" : "wenig"}`
            : status,
        ].join(": ")}
      </strong>
      <Hint>
        {[
          `${source.name}, ${"table" in source ? "Zeile" : "Nachricht"} ${place}`,
          result.location,
          result.period,
        ]
          .filter(Boolean)
          .join(" · ")}
      </Hint>
      {reason && <div>{reason}</div>}
      <Row>
        {area && (
          <Button
            size="small"
            onClick={() => run(() => host.select({ ...area, row: place - 1, rows: 1 }))}
          >
            Zur Zeile
          </Button>
        )}
        {status === "Abweichung" && (
          <Button size="small" aria-expanded={isWriting} onClick={() => setWriting(!isWriting)}>
            Widerspruch
          </Button>
        )}
      </Row>
      {isWriting && (
        <>
          <Field label="Text für den Netzbetreiber">
            <Textarea readOnly rows={10} value={objectionTo(result)} />
          </Field>
          <Button size="small" onClick={() => run(() => copyText(objectionTo(result)))}>
            Text kopieren
          </Button>
        </>
      )}
    </Card>
  );
}

export function Results({
  results,
  account,
  tolerance,
  area,
}: {
  results: readonly SourcedResult[];
  account: AccountText;
  tolerance?: Decimal;
  area?: Area;
}): ReactNode {
  const { host } = usePane().session;
  const [run, busy] = useAction();
  const rows = useMemo(() => results.filter(({ place }) => place > 0), [results]);
  const { counts, total, byOperator, byCause } = useMemo(() => summarise(rows), [rows]);
  const [status, setStatus] = useState<string>(
    counts.Abweichung > 0 || counts["Nicht prüfbar"] === 0 ? "Abweichung" : "Nicht prüfbar",
  );
  const [limit, setLimit] = useState(PAGE);
  const listed = useMemo(() => rows.filter((result) => result.status === status), [rows, status]);
  const failures = results
    .filter(({ place }) => place === 0)
    .map(({ source, reason }, index) => (
      <Message key={index} intent="error">
        {source.name}: {reason}
      </Message>
    ));
  if (rows.length === 0)
    return failures.length > 0 ? (
      failures
    ) : (
      <Message intent="info">Unter der Kopfzeile steht keine Rechnung.</Message>
    );
  const tally = Object.entries(counts).map(([name, count]) => `${name}: ${formatNumber(count)}`);
  return (
    <Section title="Ergebnis">
      {failures}
      <Message intent={counts.OK === results.length ? "success" : "warning"}>
        {tally.map((text) => text.replaceAll(" ", "\u00a0")).join(" · ")}
        {total.count > 0 && (
          <div>
            <strong>{formatEuros(total.overcharged)} zu viel</strong>,{" "}
            {formatEuros(total.undercharged)} zu wenig berechnet
          </div>
        )}
      </Message>
      <Hint>{account.summary}</Hint>
      {total.count > 0 && (
        <>
          <Totals title="Netzbetreiber" totals={byOperator} />
          <Totals title="Ursache" totals={byCause} />
        </>
      )}
      <Button
        disabledFocusable={busy}
        onClick={() =>
          run(
            async () =>
              `Der Bericht steht auf dem Blatt „${await host.addSheet(reportPlan(results, describeTolerance(tolerance), account))}“.`,
          )
        }
      >
        Prüfbericht als Blatt anlegen
      </Button>
      <SelectField
        label="Anzeigen"
        value={status}
        choices={Object.keys(counts).map((name, index) => [name, tally[index] ?? name])}
        onChange={setStatus}
      />
      {listed.slice(0, limit).map((result) => (
        <ResultCard key={`${result.source.name} ${result.place}`} result={result} area={area} />
      ))}
      {listed.length > limit && (
        <Button onClick={() => setLimit(limit + PAGE)}>Weitere anzeigen</Button>
      )}
    </Section>
  );
}
