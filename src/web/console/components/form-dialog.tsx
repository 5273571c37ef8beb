import { App, Button, Form } from "antd";
import type { ReactNode } from "react";
import { t } from "../texts/translate.js";
import { Dialog, useCloseDialog } from "./dialogs.js";
import { type SubmitOptions, useSubmit } from "./form.js";

export interface FormDialogProps<Values> extends SubmitOptions {
  title: string;
  /** The main button's text. */
  submitText?: string;
  /** What is said once it has worked. */
  doneText?: string;
  danger?: boolean;
  width?: number;
  initialValues?: Partial<Values>;
  /** Fields, or only the text of a question. */
  children?: ReactNode;
}

/** Puts the cursor in a dialog's first field. */
export function focusFirstField(formName: string | undefined): void {
  const form = document.getElementById(formName ?? "");
  if (!form?.contains(document.activeElement)) form?.querySelector<HTMLElement>("input:enabled, textarea")?.focus();
}

/** A form or a question, for what changes no one's access. For what does, there is `ChangeDialog`. */
export function FormDialog<Values = object>(
  props: FormDialogProps<Values> & { onSubmit(values: Values): Promise<unknown> },
): ReactNode {
  const close = useCloseDialog();
  const { message } = App.useApp();
  const { formProps, alert, isBusy } = useSubmit<Values>(async (values) => {
    await props.onSubmit(values);
    close();
    message.success(props.doneText ?? t("Saved"));
  }, props);
  const footer = (
    <>
      <Button onClick={close}>{t("Cancel")}</Button>
      <Button type="primary" htmlType="submit" form={formProps.name} danger={props.danger} loading={isBusy}>
        {props.submitText ?? t("Save")}
      </Button>
    </>
  );
  return (
    <Dialog
      title={props.title}
      width={props.width ?? 520}
      footer={footer}
      afterOpenChange={() => focusFirstField(formProps.name)}
    >
      {alert}
      <Form {...formProps} initialValues={props.initialValues}>
        {props.children}
      </Form>
    </Dialog>
  );
}
