import { Alert, App, Button, Form, Input } from "antd";
import { type ReactNode, useEffect, useState } from "react";
import { useNavigate, useParams, useSearchParams } from "react-router";
import { ask, send, useData } from "../../api/client.js";
import { failureOf } from "../../api/errors.js";
import { useSession } from "../../api/session.js";
import { Action } from "../../components/action.js";
import { ChangeDialog } from "../../components/change-dialog.js";
import { openDialog, useCloseDialog } from "../../components/dialogs.js";
import { edited, REQUIRED, useSubmit } from "../../components/form.js";
import { FormDialog } from "../../components/form-dialog.js";
import { Loaded, Page, Panel, PendingPage } from "../../components/page.js";
import { Picker } from "../../components/pickers.js";
import {
  CreatePolicyDocument,
  type PolicyChange,
  PolicyDocument,
  type PolicyQuery,
  ValidatePolicyDocument,
} from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import { formatDocument, newStatement, type Statement, statementsOf, textOf } from "./document.js";
import { DocumentField } from "./document-field.js";
import { Statements } from "./statements.js";

type Policy = NonNullable<PolicyQuery["policy"]>;

interface Values {
  name: string;
  description: string;
  document: string;
}

/** What was typed and not saved, for whoever comes back from another page. */
const drafts = new Map<string, { values: Values; version: number | undefined }>();

function TemplateContent(): ReactNode {
  const id = Form.useWatch("templateId");
  const query = useData(PolicyDocument, id ? { id } : null);
  if (!id) return null;
  return (
    <Loaded query={query} value={query.data?.policy}>
      {({ document }) => <Statements document={document} />}
    </Loaded>
  );
}

function ChooseTemplate({ onChoose }: { onChoose(document: unknown): void }): ReactNode {
  return (
    <FormDialog<{ templateId: string }>
      title={t("Choose a template")}
      doneText={t("The template is copied in")}
      submitText={t("Use it")}
      width={680}
      onSubmit={async ({ templateId }) => onChoose((await ask(PolicyDocument, { id: templateId })).policy?.document)}
    >
      <Form.Item
        name="templateId"
        label={t("Policy")}
        rules={[{ required: true }]}
        extra={t("Its statements replace those in the editor.")}
      >
        <Picker of="policy" />
      </Form.Item>
      <TemplateContent />
    </FormDialog>
  );
}

function SavePolicy(props: { change: PolicyChange; onDone(): void; onError(error: unknown): void }): ReactNode {
  const close = useCloseDialog();
  return (
    <ChangeDialog
      title={t("Save the policy?")}
      question={t("It changes at once for all who hold it. Earlier versions are kept.")}
      changes={() => [{ updatePolicy: props.change }]}
      onDone={props.onDone}
      onError={(error) => {
        close();
        props.onError(error);
      }}
    />
  );
}

function PolicyForm({ policy, template }: { policy?: Policy; template?: unknown }): ReactNode {
  const navigate = useNavigate();
  const { message } = App.useApp();
  const draftKey = `${useSession().viewer.id} ${policy?.id ?? JSON.stringify(template)}`;
  const [start] = useState(() => {
    const source = policy?.document ?? template;
    const rows = source ? statementsOf(source) : [newStatement()];
    const saved = { name: policy?.name ?? "", description: policy?.description ?? "", document: textOf(rows) };
    return { saved, rows, draft: drafts.get(draftKey) };
  });
  const isOwnText = start.draft && start.draft.values.document !== start.saved.document;
  const [editor, setEditor] = useState<{ key: number; rows: Statement[] | null }>({
    key: 0,
    rows: isOwnText ? null : start.rows,
  });
  const [version, setVersion] = useState(start.draft?.version ?? policy?.version);

  const leave = (id = policy?.id) => {
    drafts.delete(draftKey);
    navigate(id ? `/policies/${id}` : "/policies");
  };
  const refused = async (error: unknown) => {
    if (policy && failureOf(error).reason === "STALE")
      setVersion((await ask(PolicyDocument, { id: policy.id })).policy?.version);
    throw error;
  };
  const save = async (values: Values): Promise<void> => {
    const { validatePolicy } = await ask(ValidatePolicyDocument, { document: values.document });
    if (!validatePolicy?.valid) {
      return form.setFields([{ name: "document", errors: [t("The policy is not complete, or has errors.")] }]);
    }
    if (!policy) {
      const { createPolicy } = await send(CreatePolicyDocument, { input: values });
      message.success(t("Saved"));
      return leave(createPolicy?.id);
    }
    const change = { ...edited(start.saved, values), document: values.document, id: policy.id, ifVersion: version };
    openDialog(<SavePolicy change={change} onDone={leave} onError={(error) => attempt(() => refused(error))} />);
  };
  const describe = (error: unknown) =>
    failureOf(error).reason === "STALE"
      ? t("Someone else has saved another version. Yours is kept here, and saving again replaces theirs.")
      : undefined;
  const { form, formProps, alert, isBusy, attempt } = useSubmit<Values>(save, { describe });

  const values = Form.useWatch((all: Values) => all, form);
  const isEdited = values?.document !== undefined && Object.keys(edited(start.saved, values)).length > 0;
  useEffect(() => {
    if (!isEdited) return;
    drafts.set(draftKey, { values, version });
    const warn = (event: Event) => event.preventDefault();
    addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, [isEdited, values, version, draftKey]);

  const copyIn = (document: unknown) => {
    form.setFieldValue("document", formatDocument(document));
    setEditor({ key: editor.key + 1, rows: statementsOf(document) });
  };
  return (
    <Page
      title={policy ? t("Edit {{name}}", { name: policy.name }) : t("Create a custom policy")}
      parent={{ to: "/policies", label: t("Policies") }}
    >
      {start.draft && (
        <Alert type="info" showIcon title={t("This is what you typed earlier and did not save. Cancel discards it.")} />
      )}
      <Form {...formProps} className="stack" initialValues={start.draft?.values ?? start.saved}>
        <Panel title={t("Basic information")}>
          <div className="columns last">
            <Form.Item name="name" label={t("Policy name")} rules={REQUIRED}>
              <Input autoComplete="off" />
            </Form.Item>
            <Form.Item name="description" label={t("Description")}>
              <Input.TextArea autoSize />
            </Form.Item>
          </div>
        </Panel>
        <Panel title={t("Policy content")}>
          <Form.Item name="document" className="last">
            <DocumentField
              key={editor.key}
              initial={editor.rows}
              onChooseTemplate={() => openDialog(<ChooseTemplate onChoose={copyIn} />)}
            />
          </Form.Item>
        </Panel>
        {alert}
        <div className="row">
          <Action
            type="primary"
            needs={policy ? "iam:roles:updateRole" : "iam:roles:createRole"}
            loading={isBusy}
            onClick={form.submit}
          >
            {policy ? t("Preview") : t("Save")}
          </Action>
          <Button onClick={() => leave()}>{t("Cancel")}</Button>
        </div>
      </Form>
    </Page>
  );
}

export function NewPolicy(): ReactNode {
  const id = useSearchParams()[0].get("template");
  const query = useData(PolicyDocument, id ? { id } : null);
  if (id && !query.data?.policy)
    return <PendingPage parent={{ to: "/policies", label: t("Policies") }} query={query} />;
  return <PolicyForm template={query.data?.policy?.document} />;
}

export function EditPolicy(): ReactNode {
  const { id = "" } = useParams();
  const query = useData(PolicyDocument, { id });
  const policy = query.data?.policy;
  return policy ? (
    <PolicyForm policy={policy} />
  ) : (
    <PendingPage parent={{ to: "/policies", label: t("Policies") }} query={query} />
  );
}
