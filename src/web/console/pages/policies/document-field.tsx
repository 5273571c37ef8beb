import { Alert, Segmented } from "antd";
import { lazy, type ReactNode, Suspense, useState } from "react";
import { ask, useData } from "../../api/client.js";
import { Action } from "../../components/action.js";
import { Loading } from "../../components/page.js";
import { useSettled } from "../../components/use-settled.js";
import { ValidatePolicyDocument } from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import { newStatement, type Statement, statementsOf, textOf } from "./document.js";
import { Problems } from "./problems.js";
import { VisualEditor } from "./visual-editor.js";

const JsonEditor = lazy(async () => ({ default: (await import("./json-editor.js")).JsonEditor }));

const BLANK_TEXT = textOf([newStatement()]);

interface Props {
  /** The rows that the first text stands for. Without them, it opens as JSON. */
  initial: Statement[] | null;
  onChooseTemplate(): void;
  value?: string;
  onChange?(text: string): void;
}

/** A policy's text as a form's field, with two editors for it. The text is what counts, and what is saved. */
export function DocumentField({ initial, onChooseTemplate, value: text = "", onChange }: Props): ReactNode {
  const [statements, setStatements] = useState(initial ?? [newStatement()]);
  const [mode, setMode] = useState(initial ? "visual" : "json");
  const [unreadable, setUnreadable] = useState<string>();
  const settled = useSettled(text, 300);
  const query = useData(ValidatePolicyDocument, settled === BLANK_TEXT ? null : { document: settled });
  const problems = settled === BLANK_TEXT ? [] : query.data?.validatePolicy?.diagnostics;
  const isCurrent = settled === text && !query.loading;

  // Only the server's reader knows all that JSON may hold here, so the rows are made from what it would store.
  const switchTo = async (wanted: string) => {
    if (wanted === "visual" && text !== textOf(statements)) {
      const read = await ask(ValidatePolicyDocument, { document: text }).catch(() => null);
      if (!read?.validatePolicy?.valid) return setUnreadable(text);
      setStatements(statementsOf(read.validatePolicy.document));
    }
    setMode(wanted);
  };
  const editRows = (rows: Statement[]) => {
    setStatements(rows);
    onChange?.(textOf(rows));
  };
  const modes = [
    { value: "visual", label: t("Visual editor") },
    { value: "json", label: "JSON" },
  ];
  return (
    <div className="stack" aria-busy={!isCurrent}>
      <div className="row spread">
        <Segmented aria-label={t("Editor")} options={modes} value={mode} onChange={switchTo} />
        <Action needs={["iam:roles:listRoles", "iam:roles:getRole"]} onClick={onChooseTemplate}>
          {t("Choose a template")}
        </Action>
      </div>
      {unreadable === text && (
        <Alert type="warning" showIcon title={t("Mend the errors first, so that the visual editor loses nothing.")} />
      )}
      {mode === "visual" ? (
        <VisualEditor value={statements} onChange={editRows} problems={problems ?? []} />
      ) : (
        <Suspense fallback={<Loading />}>
          <JsonEditor
            value={text}
            onChange={(typed) => onChange?.(typed)}
            problems={isCurrent ? problems : undefined}
          />
          <Problems problems={problems ?? []} />
        </Suspense>
      )}
    </div>
  );
}
