import { Form, Input } from "antd";
import type { ReactNode } from "react";
import { send, useData } from "../../api/client.js";
import { useSession } from "../../api/session.js";
import { Action } from "../../components/action.js";
import { openDialog } from "../../components/dialogs.js";
import { NewPassword } from "../../components/form.js";
import { FormDialog } from "../../components/form-dialog.js";
import { Page, PendingPage } from "../../components/page.js";
import { ChangePasswordDocument, UserDocument } from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import { OwnFactor } from "../second-factor/second-factor.js";
import { UserDetails } from "./user.js";
import { EditUserAction } from "./user-dialogs.js";

function ChangePassword(): ReactNode {
  const { account } = useSession();
  return (
    <FormDialog<{ currentPassword: string; newPassword: string }>
      title={t("Change password")}
      onSubmit={({ currentPassword, newPassword }) => send(ChangePasswordDocument, { currentPassword, newPassword })}
    >
      <p className="muted">{t("This ends your other sign-ins.")}</p>
      <Form.Item name="currentPassword" label={t("Current password")} rules={[{ required: true }]}>
        <Input type="password" autoComplete="current-password" />
      </Form.Item>
      <NewPassword name="newPassword" label={t("New password")} minLength={account.settings.minPasswordLength} />
    </FormDialog>
  );
}

export function Profile(): ReactNode {
  const query = useData(UserDocument, { id: "me" });
  const user = query.data?.user;
  if (!user) return <PendingPage parent={{ to: "/", label: t("Overview") }} query={query} />;
  const actions = (
    <>
      <EditUserAction user={user} />
      <Action onClick={() => openDialog(<ChangePassword />)}>{t("Change password")}</Action>
    </>
  );
  return (
    <Page title={t("My profile")} lead={user.name} actions={actions}>
      <UserDetails user={user} base="/profile" />
      <OwnFactor />
    </Page>
  );
}
