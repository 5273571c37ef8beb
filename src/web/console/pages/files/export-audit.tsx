import { Alert, Progress } from "antd";
import { type ReactNode, useEffect, useState } from "react";
import { ask } from "../../api/client.js";
import { describeFailure, failureOf } from "../../api/errors.js";
import { Action } from "../../components/action.js";
import { Dialog, openDialog, useCloseDialog } from "../../components/dialogs.js";
import { AuditCountDocument, AuditDocument, type AuditFilter, type AuditQuery } from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import { downloadCsv } from "./download.js";

const COLUMNS = [
  "at",
  "operation",
  "outcome",
  "actorName",
  "actorAccountName",
  "agencyId",
  "systemActor",
  "sourceIp",
  "requestId",
  "targetIds",
  "details",
] as const;

/** After a separator too: a spreadsheet that expects another one starts a cell there, and drops its quotes. */
const BEFORE_FORMULA = /(^|[,;\t\r\n])(?=['"]*\s*[=+\-@＝＋－＠])/g;

function cellOf(value: unknown): string {
  const text = Array.isArray(value)
    ? value.join(" ")
    : value && typeof value === "object"
      ? JSON.stringify(value)
      : value;
  return String(text ?? "").replace(BEFORE_FORMULA, "$1'");
}

/** The events as CSV, page by page. A page of very large events is asked for again in smaller parts. */
async function* pagesOf(filter: AuditFilter): AsyncGenerator<{ csv: string; count: number }> {
  const { stringify } = await import("csv-stringify/browser/esm/sync");
  const csvOf = (rows: string[][]) => stringify(rows, { record_delimiter: "\r\n", quoted_match: /[;\t\r\n]/ });
  yield { csv: csvOf([[...COLUMNS]]), count: 0 };
  let [first, after]: [number, string | null | undefined] = [1000, undefined];
  for (;;) {
    try {
      const page: AuditQuery = await ask(AuditDocument, { first, after, filter });
      const { nodes = [], pageInfo } = page.auditEvents ?? {};
      yield { csv: csvOf(nodes.map((event) => COLUMNS.map((column) => cellOf(event[column])))), count: nodes.length };
      if (!pageInfo?.hasNextPage) return;
      [first, after] = [Math.min(2 * first, 1000), pageInfo.endCursor as string];
    } catch (error) {
      if (first === 1 || failureOf(error).reason !== "RESPONSE_SIZE") throw error;
      first = Math.ceil(first / 4);
    }
  }
}

function Exporting({ filter }: { filter: AuditFilter }): ReactNode {
  const [close] = useState({ run: useCloseDialog() });
  const [{ done, total }, setProgress] = useState({ done: 0, total: 0 });
  const [error, setError] = useState<unknown>();
  useEffect(() => {
    let isCancelled = false;
    const run = async () => {
      const total = (await ask(AuditCountDocument, { filter })).auditEvents?.totalCount ?? 0;
      const parts: string[] = [];
      let done = 0;
      for await (const { csv, count } of pagesOf(filter)) {
        if (isCancelled) return;
        parts.push(csv);
        done += count;
        setProgress({ done, total: Math.max(done, total) });
      }
      downloadCsv("audit-events.csv", parts);
      close.run();
    };
    run().catch(setError);
    return () => {
      isCancelled = true;
    };
  }, [filter, close]);
  return (
    <Dialog title={t("Export")} footer={(_buttons, { CancelBtn }) => <CancelBtn />}>
      <p role="status">{t("{{done}} of {{total}} events", { done, total })}</p>
      <Progress aria-label={t("Export")} percent={Math.floor((100 * done) / (total || 1))} />
      {error !== undefined && <Alert type="error" showIcon title={describeFailure(failureOf(error))} />}
    </Dialog>
  );
}

/** Saves all the events that match the filter, not just those on the page. */
export function ExportAudit({ filter }: { filter: AuditFilter }): ReactNode {
  return (
    <Action needs="iam:auditEvents:list" onClick={() => openDialog(<Exporting filter={filter} />)}>
      {t("Export")}
    </Action>
  );
}
