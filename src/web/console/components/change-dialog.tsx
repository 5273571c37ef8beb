import { Alert, App, Button, Form, Steps } from "antd";
import { type ReactNode, useEffect, useState } from "react";
import { ask, send } from "../api/client.js";
import { describeMissing, failureOf } from "../api/errors.js";
import { useMissingAction } from "../api/rights.js";
import { ApplyDocument, type Change, PreviewDocument } from "../generated/api.js";
import { t } from "../texts/translate.js";
import { Dialog, useCloseDialog } from "./dialogs.js";
import { useSubmit } from "./form.js";
import { type FormDialogProps, focusFirstField } from "./form-dialog.js";
import { type Impact, ImpactView } from "./impact.js";
import { Loading } from "./page.js";

interface Props<Values> extends FormDialogProps<Values> {
  changes(values: Values): Change[] | Promise<Change[]>;
  /** A form in several steps, in place of `children`. Each must have its `field` filled in before the next. */
  steps?: { title: string; field: string; content: ReactNode }[];
  /** What is about to happen, for a dialog without a form. Its preview is shown at once. */
  question?: ReactNode;
  onDone?(): void;
}

interface Review {
  changes: Change[];
  /** Null when the change is too large to analyse. */
  impact: Impact | null;
  isRepeated: boolean;
}

async function preview(changes: Change[], after?: string | null): Promise<Impact | null> {
  try {
    return (await ask(PreviewDocument, { changes, after })).previewChanges;
  } catch (error) {
    if (failureOf(error).reason === "ANALYSIS") return null;
    throw error;
  }
}

/** A change of access: its form, then who gains and loses what, and then saving exactly what was shown. */
export function ChangeDialog<Values = object>(props: Props<Values>): ReactNode {
  const { steps = [], question } = props;
  const close = useCloseDialog();
  const { message } = App.useApp();
  const missing = useMissingAction(["iam:users:listUsers", "iam:permissions:check"]);
  const [step, setStep] = useState(0);
  const [review, setReview] = useState<Review>();

  const showPreview = async (changes: Change[], isRepeated = false) =>
    setReview({ changes, impact: await preview(changes), isRepeated });
  const apply = async (changes: Change[], ifRevision?: number) => {
    await send(ApplyDocument, { changes, ifRevision });
    close();
    message.success(props.doneText ?? t("Saved"));
    props.onDone?.();
  };
  const { form, formProps, alert, isBusy, attempt } = useSubmit<Values>(async (values) => {
    const changes = await props.changes(values);
    await (missing ? apply(changes) : showPreview(changes));
  }, props);

  // An error leads back to the form, where it stands at its field.
  const fromReview = (work: (shown: Review) => Promise<void>) => () =>
    attempt(() =>
      work(review as Review).catch((error) => {
        setReview(undefined);
        throw error;
      }),
    );
  const save = fromReview(({ changes, impact }) =>
    apply(changes, impact?.revision).catch((error) => {
      if (failureOf(error).reason !== "STALE") throw error;
      return showPreview(changes, true);
    }),
  );
  const showMore = fromReview(async (shown) => {
    const next = await preview(shown.changes, shown.impact?.changes.pageInfo.endCursor);
    if (!next || next.revision !== shown.impact?.revision) return showPreview(shown.changes, true);
    const nodes = [...shown.impact.changes.nodes, ...next.changes.nodes];
    setReview({ ...shown, impact: { ...next, changes: { ...next.changes, nodes } } });
  });

  const previewsAtOnce = question !== undefined && missing === null;
  useEffect(() => {
    if (previewsAtOnce) form.submit();
  }, [previewsAtOnce, form]);

  const saveText = props.submitText ?? t("Save");
  const next = () =>
    form.validateFields([steps[step]?.field]).then(
      () => setStep(step + 1),
      () => {},
    );
  const mainButton = () => {
    const shared = { type: "primary", loading: isBusy || missing === undefined } as const;
    if (review) {
      return (
        <Button key="save" {...shared} danger={props.danger} autoFocus={!props.danger} onClick={save}>
          {saveText}
        </Button>
      );
    }
    if (step < steps.length - 1) {
      return (
        <Button key="next" {...shared} onClick={next}>
          {t("Next")}
        </Button>
      );
    }
    return (
      <Button
        key="submit"
        {...shared}
        htmlType="submit"
        form={formProps.name}
        danger={Boolean(missing) && props.danger}
      >
        {missing ? saveText : t("Preview")}
      </Button>
    );
  };
  const back = () => (review ? setReview(undefined) : setStep(step - 1));
  const footer = (
    <>
      <Button onClick={close}>{t("Cancel")}</Button>
      {question === undefined && (review || step > 0) && <Button onClick={back}>{t("Back")}</Button>}
      {mainButton()}
    </>
  );

  return (
    <Dialog
      title={props.title}
      width={props.width ?? 600}
      footer={footer}
      afterOpenChange={() => focusFirstField(formProps.name)}
    >
      {steps.length > 0 && (
        <Steps
          size="small"
          responsive={false}
          current={review ? steps.length : step}
          items={[...steps.map(({ title }) => ({ title })), ...(missing ? [] : [{ title: t("Preview") }])]}
        />
      )}
      {alert}
      {question && <p>{question}</p>}
      <Form {...formProps} initialValues={props.initialValues} hidden={review !== undefined}>
        {props.children}
        {steps.map(({ field, content }, index) => (
          <div key={field} hidden={index !== step}>
            {content}
          </div>
        ))}
      </Form>
      {missing && <p className="muted">{`${t("There is no preview.")} ${describeMissing(missing)}`}</p>}
      {previewsAtOnce && !review && isBusy && <Loading />}
      {review?.isRepeated && (
        <Alert
          type="warning"
          showIcon
          title={t("The account changed in the meantime, so nothing was saved. Here is the new preview.")}
        />
      )}
      {review && <ImpactView impact={review.impact} onMore={showMore} />}
    </Dialog>
  );
}
