import { Alert, Form, type FormInstance, type FormProps, type FormRule, Input } from "antd";
import { type ReactNode, useId, useState } from "react";
import { describeFailure, describeMessage, type Failure, failureOf } from "../api/errors.js";
import { t } from "../texts/translate.js";

export const REQUIRED: FormRule[] = [{ required: true, whitespace: true }];

export interface SubmitOptions {
  /** The field at which an error stands, by its reason or the last part of its path, where the names differ. */
  fieldOf?: Record<string, string>;
  /** A text of the form's own for some errors. */
  describe?(error: unknown): string | undefined;
  /** Takes the errors instead, where the fields belong to another form. */
  onError?(error: unknown): void;
}

export interface Submit<Values> {
  form: FormInstance<Values>;
  formProps: Omit<FormProps<Values>, "children">;
  /** The error that belongs to no field. */
  alert: ReactNode;
  isBusy: boolean;
  /** Runs other work with the same handling of errors. */
  attempt(work: () => Promise<unknown>): Promise<void>;
}

type FieldPath = (string | number)[];

function fieldErrors(form: FormInstance, failure: Failure, fieldOf: Record<string, string> = {}) {
  const fields = form.getFieldsError().map(({ name }) => name as FieldPath);
  // The server's path starts at the argument, and may go on into a value that is one field here.
  const find = (path: string) => {
    const parts = path.split(/[.[\]]+/).filter(Boolean);
    const renamed = `.${parts.map((part) => fieldOf[part] ?? part).join(".")}.`;
    return fields.filter((name) => renamed.includes(`.${name.join(".")}.`)).sort((a, b) => b.length - a.length)[0];
  };
  if (failure.issues) {
    return failure.issues.map(({ path, message }) => ({ name: find(path), errors: [describeMessage(message)] }));
  }
  const { reason = "", message } = failure;
  const [, path, rest = ""] = /^(input\.\w+): (.*)/.exec(message) ?? [];
  if (path) return [{ name: find(path), errors: [describeMessage(rest)] }];
  const usual: Record<string, string> = {
    NAME_TAKEN: message.includes("with this e-mail") ? "email" : "name",
    ID_TAKEN: find("externalId") ? "externalId" : "id",
    GROUPS_OF_USER: "groupIds",
  };
  return [{ name: find(fieldOf[reason] ?? usual[reason] ?? ""), errors: [describeFailure(failure)] }];
}

/** Submits a form, and puts each error at its field. What was typed always stays. */
export function useSubmit<Values>(
  onSubmit: (values: Values) => Promise<unknown>,
  { fieldOf, describe, onError }: SubmitOptions = {},
): Submit<Values> {
  const [form] = Form.useForm<Values>();
  const name = useId();
  const [problem, setProblem] = useState<string>();
  const [isBusy, setBusy] = useState(false);

  const show = (error: unknown) => {
    const own = describe?.(error);
    const found = own ? [{ name: undefined, errors: [own] }] : fieldErrors(form, failureOf(error), fieldOf);
    const placed = found.filter((entry) => entry.name);
    (form as FormInstance).setFields(placed);
    setProblem(found.find((entry) => !entry.name)?.errors[0]);
    // After the field, which a preview may have hidden, is shown again.
    if (placed[0]) setTimeout(() => (form as FormInstance).focusField(placed[0]?.name));
  };
  const attempt = async (work: () => Promise<unknown>) => {
    setBusy(true);
    setProblem(undefined);
    (form as FormInstance).setFields(form.getFieldsError().map((field) => ({ name: field.name, errors: [] })));
    await work().catch(onError ?? show);
    setBusy(false);
  };
  const formProps: Submit<Values>["formProps"] = {
    form,
    name,
    layout: "vertical",
    noValidate: true,
    scrollToFirstError: { focus: true, block: "nearest" },
    onFinish: (values) => !isBusy && attempt(() => onSubmit(values)),
    // A field without rules would keep the server's error for good.
    onValuesChange: (changed) =>
      (form as FormInstance).setFields(Object.keys(changed).map((field) => ({ name: field, errors: [] }))),
  };
  return { form, formProps, alert: problem && <Alert type="error" showIcon title={problem} />, isBusy, attempt };
}

/** An optional text as the API takes it. */
export function orNull(text: string | null | undefined): string | null {
  return text?.trim() ? text : null;
}

/** A new password, typed twice. */
export function NewPassword(props: { label: string; minLength: number; name?: string; optional?: boolean }): ReactNode {
  const { label, minLength, name = "password", optional = false } = props;
  const isRepeated: FormRule = ({ getFieldValue }) => ({
    async validator(_rule, value = "") {
      if (value !== (getFieldValue(name) ?? "")) throw new Error(t("The two passwords differ."));
    },
  });
  const hint = t("At least {{count}} characters", { count: minLength });
  return (
    <>
      <Form.Item name={name} label={label} rules={[{ required: !optional }]}>
        <Input type="password" autoComplete="new-password" placeholder={hint} />
      </Form.Item>
      <Form.Item
        name="repeated"
        label={t("Confirm password")}
        required={!optional}
        rules={[isRepeated]}
        validateTrigger={[]}
      >
        <Input type="password" autoComplete="new-password" />
      </Form.Item>
    </>
  );
}

/** Only what was edited, so that saving does not undo what someone else has changed meanwhile. */
export function edited<Values extends object>(before: NoInfer<Partial<Values>>, after: Values): Partial<Values> {
  const differs = ([name, value]: [string, unknown]) =>
    JSON.stringify(value) !== JSON.stringify(before[name as keyof Values]);
  return Object.fromEntries(Object.entries(after).filter(differs)) as Partial<Values>;
}

/** Asks for an account's name before it is deleted. */
export function RepeatName({ name }: { name: string }): ReactNode {
  const message = t("Type {{name}} to confirm", { name });
  return (
    <Form.Item name="confirmation" label={message} rules={[{ required: true, type: "enum", enum: [name], message }]}>
      <Input autoComplete="off" />
    </Form.Item>
  );
}
