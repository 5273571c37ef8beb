import { Alert, App, Button, Flex, Spin } from "antd";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { ask, send } from "../../api/client.js";
import { describeFailure, failureOf } from "../../api/errors.js";
import { Action } from "../../components/action.js";
import { Dialog, openDialog, useCloseDialog } from "../../components/dialogs.js";
import { ExportUsersDocument, ImportUsersDocument, PreviewUserImportDocument } from "../../generated/api.js";
import { type Text, t } from "../../texts/translate.js";
import { downloadCsv } from "./download.js";
import { describeCounts, Faults, type ImportPreview, RowsToImport } from "./import-preview.js";

const MAX_BYTES = 8 * 2 ** 20;
const HEADINGS = ["User name", "E-mail", "Phone", "External id", "Groups"] as const;

interface State {
  fileName?: string;
  doing?: Text;
  ready?: { file: string; preview: ImportPreview };
  error?: unknown;
  notice?: Text;
}

function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split("base64,")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}

/** The server does it all in one transaction, so there is a step and a time to show, but no percentage. */
function Working({ doing }: { doing: Text }): ReactNode {
  const [seconds, setSeconds] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setSeconds((past) => past + 1), 1000);
    return () => clearInterval(timer);
  }, []);
  return (
    <div className="row" role="status" aria-busy="true">
      <Spin size="small" /> {t(doing)} <span aria-hidden>{t("{{seconds}} s", { seconds })}</span>
    </div>
  );
}

function Refusal({ error }: { error: unknown }): ReactNode {
  const failure = failureOf(error);
  if (failure.issues && failure.code !== "FORBIDDEN") return <Faults faults={failure.issues} />;
  return <Alert type="error" showIcon title={describeFailure(failure)} />;
}

function ImportUsers(): ReactNode {
  const [close, { message }] = [useCloseDialog(), App.useApp()];
  const input = useRef<HTMLInputElement>(null);
  const [{ fileName, doing, ready, error, notice }, setState] = useState<State>({});

  async function check(name: string | undefined, content: Promise<string> | string, notice?: Text) {
    setState({ fileName: name, doing: "Checking the rows…" });
    try {
      const file = await content;
      const preview = (await ask(PreviewUserImportDocument, { file })).previewUserImport as ImportPreview;
      setState({ fileName: name, ready: { file, preview }, notice });
    } catch (error) {
      setState({ fileName: name, error });
    }
  }

  function choose(file: File | undefined) {
    if (!file) return;
    if (file.size > MAX_BYTES) setState({ fileName: file.name, notice: "The file is larger than 8 MiB. Split it." });
    else void check(file.name, base64Of(file));
  }

  async function save({ file, preview }: NonNullable<State["ready"]>) {
    setState({ fileName, ready, doing: "Saving the users…" });
    try {
      const { importUsers } = await send(ImportUsersDocument, { file, ifRevision: preview.revision });
      void message.success(describeCounts(importUsers ?? preview));
      close();
    } catch (error) {
      if (failureOf(error).reason !== "STALE") setState({ fileName, ready, error });
      else await check(fileName, file, "Someone else has changed this in the meantime.");
    }
  }

  const hasChanges = ready !== undefined && ready.preview.createdCount + ready.preview.updatedCount > 0;
  const template = `${HEADINGS.map((heading) => t(heading)).join()}\r\n`;
  return (
    <Dialog
      title={t("Import users")}
      width={960}
      okText={t("Import")}
      cancelText={t("Cancel")}
      okButtonProps={{ disabled: !hasChanges || doing !== undefined }}
      onOk={() => ready && save(ready)}
    >
      <Flex vertical gap={12}>
        <span className="muted">
          {t("CSV or XLSX, with a row for each user. An empty cell changes nothing, and groups are only added.")}
        </span>
        <div className="row">
          <Button disabled={doing !== undefined} onClick={() => input.current?.click()}>
            {t("Choose a file")}
          </Button>
          <span>{fileName}</span>
          <Button type="link" onClick={() => downloadCsv("users-template.csv", [template])}>
            {t("Download a template")}
          </Button>
        </div>
        <input
          ref={input}
          type="file"
          accept=".csv,.tsv,.txt,.xlsx"
          style={{ display: "none" }}
          onChange={({ target }) => {
            choose(target.files?.[0]);
            // So that the same file can be chosen again once it is corrected.
            target.value = "";
          }}
        />
        {doing && <Working key={doing} doing={doing} />}
        {notice && <Alert type="warning" showIcon title={t(notice)} />}
        {error !== undefined && <Refusal error={error} />}
        {ready && <RowsToImport preview={ready.preview} />}
      </Flex>
    </Dialog>
  );
}

async function exportUsers(): Promise<void> {
  downloadCsv("users.csv", [(await ask(ExportUsersDocument, {})).exportUsers ?? ""]);
}

/** The buttons that move users in and out as a spreadsheet. */
export function UserFileActions(): ReactNode {
  return (
    <>
      <Action needs="iam:users:listUsers" onClick={exportUsers}>
        {t("Export")}
      </Action>
      <Action needs={["iam:users:listUsers", "iam:users:createUser"]} onClick={() => openDialog(<ImportUsers />)}>
        {t("Import")}
      </Action>
    </>
  );
}
