import { Form, Input, InputNumber } from "antd";
import type { ReactNode } from "react";
import { Action, RowAction } from "../../components/action.js";
import { ChangeDialog } from "../../components/change-dialog.js";
import { Status } from "../../components/details.js";
import { openDialog } from "../../components/dialogs.js";
import { type Expiry, ExpiryField, toExpiry, toInstant } from "../../components/fields.js";
import { edited, REQUIRED } from "../../components/form.js";
import type { AgencyDetailsFragment as Agency, CreateAgencyInput } from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import { GroupsField } from "../users/user-dialogs.js";

export function TrustedAccount({ agency }: { agency: Agency }): ReactNode {
  return (
    <span>
      {agency.trustedAccountName} {agency.trustedAccountId === null && <Status tone="off">{t("Deleted")}</Status>}
    </span>
  );
}

function TermFields(): ReactNode {
  return (
    <>
      <Form.Item name="description" label={t("Description")}>
        <Input.TextArea rows={2} />
      </Form.Item>
      <div className="columns">
        <ExpiryField />
        <Form.Item name="maxSessionMinutes" label={t("Longest token, in minutes")} rules={[{ required: true }]}>
          <InputNumber className="wide" precision={0} controls={false} />
        </Form.Item>
      </div>
    </>
  );
}

export function CreateAgency(): ReactNode {
  return (
    <ChangeDialog<Omit<CreateAgencyInput, "expiresAt"> & { expiresAt?: Expiry }>
      title={t("Create an agency")}
      initialValues={{ maxSessionMinutes: 60 }}
      changes={({ expiresAt, ...agency }) => [{ createAgency: { ...agency, expiresAt: toInstant(expiresAt) } }]}
    >
      <div className="columns">
        <Form.Item name="name" label={t("Agency name")} rules={REQUIRED}>
          <Input autoComplete="off" />
        </Form.Item>
        <Form.Item name="trustedAccount" label={t("Trusted account")} rules={REQUIRED}>
          <Input autoComplete="off" placeholder={t("Its name or id")} />
        </Form.Item>
      </div>
      <GroupsField />
      <TermFields />
    </ChangeDialog>
  );
}

function EditAgency({ agency }: { agency: Agency }): ReactNode {
  return (
    <ChangeDialog<{ description: string; maxSessionMinutes: number; expiresAt: Expiry }>
      title={t("Edit {{name}}", { name: agency.name })}
      initialValues={{ ...agency, expiresAt: toExpiry(agency.expiresAt) }}
      changes={(terms) => [
        { updateAgency: { id: agency.id, input: edited(agency, { ...terms, expiresAt: toInstant(terms.expiresAt) }) } },
      ]}
    >
      <TermFields />
    </ChangeDialog>
  );
}

export function AgencyActions(props: { agency: Agency; inRow?: boolean; onDeleted?(): void }): ReactNode {
  const { agency, inRow, onDeleted } = props;
  const Control = inRow ? RowAction : Action;
  const remove = () =>
    openDialog(
      <ChangeDialog
        title={t("Delete {{name}}?", { name: agency.name })}
        question={t("The trusted account loses its access at once. The agency's memberships and shares go with it.")}
        submitText={t("Delete")}
        doneText={t("Deleted")}
        danger
        changes={() => [{ deleteAgency: { id: agency.id } }]}
        onDone={onDeleted}
      />,
    );
  return (
    <>
      <Control needs="iam:agencies:updateAgency" onClick={() => openDialog(<EditAgency agency={agency} />)}>
        {t("Edit")}
      </Control>
      <Control danger needs="iam:agencies:deleteAgency" onClick={remove}>
        {t("Delete")}
      </Control>
    </>
  );
}
