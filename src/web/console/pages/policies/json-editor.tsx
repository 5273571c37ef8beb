import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { json, jsonLanguage } from "@codemirror/lang-json";
import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import { unifiedMergeView } from "@codemirror/merge";
import { EditorState, type Text } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { basicSetup, minimalSetup } from "codemirror";
import { type ReactNode, useEffect, useEffectEvent, useRef } from "react";
import type { ProblemFragment as Problem } from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import { CONDITION_KEYS, OPERATORS } from "./operators.js";
import { describeProblem } from "./problems.js";
import { useActions } from "./vocabulary.js";

const MEMBERS = ["Version", "Statement", "Sid", "Effect", "Action", "Resource", "Condition"];
const words = (labels: string[]): Completion[] => labels.map((label) => ({ label }));

/** Offers what fits the member in which the cursor stands, inside a string. */
function complete(context: CompletionContext, actions: Completion[]): CompletionResult | null {
  const typed = context.matchBefore(/"[\w:*/.-]*/);
  if (!typed) return null;
  const before = context.state.sliceDoc(0, typed.from);
  if (!/[[{,:]\s*$/.test(before)) return null;
  const [, member, rest = ""] = /.*"(Action|Effect|Condition)"\s*:(.*)$/s.exec(before) ?? [];
  const depth = rest.split("{").length - rest.split("}").length;
  let options = words(MEMBERS);
  if (member === "Action" && /^\s*(\[[^\]]*)?$/.test(rest)) options = actions;
  else if (member === "Effect" && rest.trim() === "") options = words(["Allow", "Deny"]);
  else if (/\[[^\]{]*$|:\s*$/.test(before)) return null;
  else if (member === "Condition" && depth > 0) options = words(depth === 1 ? OPERATORS : CONDITION_KEYS);
  return { from: typed.from + 1, options, validFor: /^[\w:*/.-]*$/ };
}

/** The server counts columns in code points, and marks only where a problem starts. */
function locate(doc: Text, problem: Problem): Diagnostic {
  const line = doc.line(Math.min(problem.line ?? 1, doc.lines));
  const start = [...line.text].slice(0, (problem.column ?? 1) - 1).join("").length;
  const token = /^("[^"]*"|\S)?/.exec(line.text.slice(start))?.[0] ?? "";
  const severity = problem.severity === "ERROR" ? "error" : "warning";
  return { from: line.from + start, to: line.from + start + token.length, severity, message: describeProblem(problem) };
}

interface Props {
  value: string;
  onChange(text: string): void;
  /** Those of `value`; undefined while they are not known. */
  problems: Problem[] | undefined;
}

export function JsonEditor({ value, onChange, problems }: Props): ReactNode {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const services = useActions({ patterns: true });
  const changed = useEffectEvent(onChange);
  const autocomplete = useEffectEvent((context: CompletionContext) => {
    const actions = services.flatMap((service) => service.actions);
    return complete(
      context,
      actions.map(({ value, description }) => ({ label: value, detail: description })),
    );
  });

  // From here on the editor owns the text. To set another, mount a new one.
  useEffect(() => {
    const editor = new EditorView({
      parent: parent.current as HTMLElement,
      doc: value,
      extensions: [
        basicSetup,
        json(),
        jsonLanguage.data.of({ autocomplete }),
        lintGutter(),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": t("Policy content") }),
        EditorView.updateListener.of((update) => update.docChanged && changed(update.state.doc.toString())),
      ],
    });
    view.current = editor;
    return () => editor.destroy();
  }, []);

  useEffect(() => {
    const editor = view.current;
    if (!editor || !problems) return;
    editor.dispatch(
      setDiagnostics(
        editor.state,
        problems.map((problem) => locate(editor.state.doc, problem)),
      ),
    );
  }, [problems]);

  return <div className="code-editor" ref={parent} />;
}

/** Two texts in one, with what went in red and what came in green. */
export function Difference({ before, after }: { before: string; after: string }): ReactNode {
  const parent = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const editor = new EditorView({
      parent: parent.current as HTMLElement,
      doc: after,
      extensions: [
        minimalSetup,
        EditorView.lineWrapping,
        EditorState.readOnly.of(true),
        EditorView.contentAttributes.of({ "aria-label": t("Difference") }),
        unifiedMergeView({ original: before, mergeControls: false }),
      ],
    });
    return () => editor.destroy();
  }, [before, after]);
  return <div className="code-editor" ref={parent} />;
}
