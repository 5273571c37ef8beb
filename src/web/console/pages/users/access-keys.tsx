import { Alert, Button, Form, Input } from "antd";
import type { ReactNode } from "react";
import { send, useData } from "../../api/client.js";
import { useSession } from "../../api/session.js";
import { Action, RowAction } from "../../components/action.js";
import { Copyable, Ends, Time } from "../../components/details.js";
import { Dialog, openDialog, useCloseDialog } from "../../components/dialogs.js";
import { type Expiry, ExpiryField, toInstant } from "../../components/fields.js";
import { FormDialog } from "../../components/form-dialog.js";
import { Loaded } from "../../components/page.js";
import { Rows } from "../../components/paged-table.js";
import { AccessKeysDocument, CreateAccessKeyDocument, DeleteAccessKeyDocument } from "../../generated/api.js";
import { t } from "../../texts/translate.js";

function Secret({ secret }: { secret: string }): ReactNode {
  const close = useCloseDialog();
  const footer = (
    <Button type="primary" onClick={close}>
      {t("Done")}
    </Button>
  );
  return (
    <Dialog title={t("The new access key")} footer={footer} keyboard={false}>
      <Alert type="warning" showIcon title={t("Copy it now. It is never shown again.")} />
      <pre>
        <Copyable text={secret} />
      </pre>
    </Dialog>
  );
}

function CreateKey({ userId }: { userId: string }): ReactNode {
  return (
    <FormDialog<{ description?: string; expiresAt?: Expiry }>
      title={t("Create an access key")}
      onSubmit={async ({ description, expiresAt }) => {
        const input = { userId, description, expiresAt: toInstant(expiresAt) };
        const { createAccessKey } = await send(CreateAccessKeyDocument, { input });
        openDialog(<Secret secret={createAccessKey?.secret ?? ""} />);
      }}
    >
      <Form.Item name="description" label={t("Description")}>
        <Input />
      </Form.Item>
      <ExpiryField />
    </FormDialog>
  );
}

function deleteKey(id: string): void {
  openDialog(
    <FormDialog
      title={t("Delete this access key?")}
      submitText={t("Delete")}
      doneText={t("Deleted")}
      danger
      onSubmit={() => send(DeleteAccessKeyDocument, { id })}
    >
      <p>{t("Programs that use it stop working at once. This cannot be undone.")}</p>
    </FormDialog>,
  );
}

export function AccessKeys({ user }: { user: { id: string; isOwner: boolean } }): ReactNode {
  const isOwn = useSession().viewer.id === user.id;
  const query = useData(AccessKeysDocument, { id: user.id });
  const blocked = user.isOwner && !isOwn && t("Only the owner can change the owner.");
  return (
    <div className="list">
      <div className="toolbar">
        <p className="muted">{t("With a key, a program acts as this user.")}</p>
        <Action
          type="primary"
          needs={isOwn ? [] : "iam:credentials:createCredential"}
          blocked={blocked}
          onClick={() => openDialog(<CreateKey userId={user.id} />)}
        >
          {t("Create an access key")}
        </Action>
      </div>
      <Loaded query={query} value={query.data?.user?.accessKeys}>
        {(keys) => (
          <Rows
            rows={keys}
            empty={t("There are no access keys.")}
            columns={[
              { title: t("Description"), render: (key) => key.description || <code>{key.id}</code> },
              { title: t("Created"), render: (key) => <Time at={key.createdAt} /> },
              { title: t("Ends"), render: (key) => <Ends at={key.expiresAt} /> },
              {
                actions: ({ id }) => (
                  <RowAction
                    danger
                    needs={isOwn ? [] : "iam:credentials:deleteCredential"}
                    blocked={blocked}
                    onClick={() => deleteKey(id)}
                  >
                    {t("Delete")}
                  </RowAction>
                ),
              },
            ]}
          />
        )}
      </Loaded>
    </div>
  );
}
