import { Checkbox, Form, Input } from "antd";
import type { ReactNode } from "react";
import { send } from "../../api/client.js";
import { describeMissing } from "../../api/errors.js";
import { useMissingAction } from "../../api/rights.js";
import { useSession } from "../../api/session.js";
import { Action, RowAction } from "../../components/action.js";
import { ChangeDialog } from "../../components/change-dialog.js";
import { openDialog } from "../../components/dialogs.js";
import { TagsField } from "../../components/fields.js";
import { edited, NewPassword, orNull, REQUIRED } from "../../components/form.js";
import { FormDialog } from "../../components/form-dialog.js";
import { Picker } from "../../components/pickers.js";
import { ResetPasswordDocument, type TagInput, type UserDetailsFragment as User } from "../../generated/api.js";
import { t } from "../../texts/translate.js";

const MOST_TAGS = 20;

interface Details {
  name: string;
  email?: string | null;
  phone?: string | null;
  externalId?: string | null;
  tags?: TagInput[];
}

function detailsOf({ name, email, phone, externalId, tags = [] }: Details): Details {
  return { name, email: orNull(email), phone: orNull(phone), externalId: orNull(externalId), tags };
}

function DetailFields(): ReactNode {
  return (
    <div className="columns">
      <Form.Item name="name" label={t("User name")} rules={REQUIRED}>
        <Input autoComplete="off" />
      </Form.Item>
      <Form.Item name="email" label={t("E-mail")}>
        <Input inputMode="email" autoComplete="off" />
      </Form.Item>
      <Form.Item name="phone" label={t("Phone")}>
        <Input inputMode="tel" autoComplete="off" />
      </Form.Item>
      <Form.Item name="externalId" label={t("External id")}>
        <Input autoComplete="off" />
      </Form.Item>
    </div>
  );
}

/** The field `groupIds`, for someone who is about to be created. */
export function GroupsField(): ReactNode {
  const missing = useMissingAction("iam:permissions:addUserToGroup");
  return (
    <Form.Item name="groupIds" label={t("Groups")} extra={missing && describeMissing(missing)}>
      <Picker of="group" mode="multiple" disabled={Boolean(missing)} />
    </Form.Item>
  );
}

export function CreateUser(): ReactNode {
  const { account } = useSession();
  return (
    <ChangeDialog<Details & { password?: string; groupIds?: string[] }>
      title={t("Add a sub-user")}
      changes={({ password, groupIds, ...details }) => [
        { createUser: { ...detailsOf(details), password: password || null, groupIds } },
      ]}
    >
      <p className="muted">
        {account.catalogProfile === "CLOUD"
          ? t(
              "Someone who signs in needs a password, an e-mail address, a phone number and a group. A program needs only a name.",
            )
          : t("Someone who signs in needs a password and an e-mail address. A program needs only a name.")}
      </p>
      <DetailFields />
      <GroupsField />
      <div className="columns">
        <NewPassword label={t("Password")} minLength={account.settings.minPasswordLength} optional />
      </div>
      <TagsField most={MOST_TAGS} />
    </ChangeDialog>
  );
}

function EditUser({ user }: { user: User }): ReactNode {
  return (
    <ChangeDialog<Details>
      title={t("Edit {{name}}", { name: user.name })}
      initialValues={detailsOf(user)}
      changes={(values) => [{ updateUser: { id: user.id, input: edited(detailsOf(user), detailsOf(values)) } }]}
    >
      <DetailFields />
      <TagsField most={MOST_TAGS} />
    </ChangeDialog>
  );
}

function ResetPassword({ user }: { user: User }): ReactNode {
  const { account } = useSession();
  return (
    <FormDialog<{ password: string; revokeKeys: boolean }>
      title={t("Reset the password of {{name}}", { name: user.name })}
      initialValues={{ revokeKeys: true }}
      onSubmit={({ password, revokeKeys }) => send(ResetPasswordDocument, { userId: user.id, password, revokeKeys })}
    >
      <p className="muted">{t("This ends their sign-ins, and lifts a lockout.")}</p>
      <NewPassword label={t("New password")} minLength={account.settings.minPasswordLength} />
      <Form.Item name="revokeKeys" valuePropName="checked">
        <Checkbox>{t("Also delete their access keys")}</Checkbox>
      </Form.Item>
    </FormDialog>
  );
}

function toggleUser({ id, name, enabled }: User): void {
  openDialog(
    <ChangeDialog
      title={enabled ? t("Disable {{name}}?", { name }) : t("Enable {{name}}?", { name })}
      question={
        enabled
          ? t("Their sign-ins end, and their access keys stop working until they are enabled again.")
          : t("They can sign in and use their access keys again.")
      }
      submitText={enabled ? t("Disable") : t("Enable")}
      danger={enabled}
      changes={() => [{ updateUser: { id, input: { enabled: !enabled } } }]}
    />,
  );
}

function deleteUser({ id, name }: User, onDone?: () => void): void {
  openDialog(
    <ChangeDialog
      title={t("Delete {{name}}?", { name })}
      question={t("Their memberships, shares, sign-ins and access keys go with them. This cannot be undone.")}
      submitText={t("Delete")}
      doneText={t("Deleted")}
      danger
      changes={() => [{ deleteUser: { id } }]}
      onDone={onDone}
    />,
  );
}

export function EditUserAction({ user, inRow }: { user: User; inRow?: boolean }): ReactNode {
  const { viewer } = useSession();
  const Control = inRow ? RowAction : Action;
  return (
    <Control
      needs="iam:users:updateUser"
      blocked={user.isOwner && !viewer.isOwner && t("Only the owner can change the owner.")}
      onClick={() => openDialog(<EditUser user={user} />)}
    >
      {t("Edit")}
    </Control>
  );
}

export function UserActions(props: { user: User; inRow?: boolean; onDeleted?(): void }): ReactNode {
  const { user, inRow, onDeleted } = props;
  const Control = inRow ? RowAction : Action;
  if (user.isOwner) return <EditUserAction user={user} inRow={inRow} />;
  return (
    <>
      <EditUserAction user={user} inRow={inRow} />
      {!inRow && (
        <Action needs="iam:users:resetUserPassword" onClick={() => openDialog(<ResetPassword user={user} />)}>
          {t("Reset password")}
        </Action>
      )}
      <Control needs="iam:users:updateUser" onClick={() => toggleUser(user)}>
        {user.enabled ? t("Disable") : t("Enable")}
      </Control>
      <Control danger needs="iam:users:deleteUser" onClick={() => deleteUser(user, onDeleted)}>
        {t("Delete")}
      </Control>
    </>
  );
}
