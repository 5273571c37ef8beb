import { Form, Input } from "antd";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { send, useData } from "../../api/client.js";
import { Action, RowAction } from "../../components/action.js";
import { Status, Time } from "../../components/details.js";
import { openDialog } from "../../components/dialogs.js";
import { NewPassword, orNull, REQUIRED, RepeatName } from "../../components/form.js";
import { FormDialog } from "../../components/form-dialog.js";
import { useList } from "../../components/list-state.js";
import { Page, Panel } from "../../components/page.js";
import { PagedTable, SearchBox } from "../../components/paged-table.js";
import {
  CreateManagedAccountDocument,
  DeleteManagedAccountDocument,
  ManagedAccountsDocument,
  UpdateManagedAccountDocument,
} from "../../generated/api.js";
import { t } from "../../texts/translate.js";

interface Account {
  id: string;
  name: string;
  suspended: boolean;
}

/** Creates an account, or sets up the owner of the given one. */
function OwnerDialog({ account }: { account?: Account }): ReactNode {
  return (
    <FormDialog<{ name: string; ownerEmail?: string; ownerPassword?: string }>
      title={account ? t("Set up the owner of {{name}}", { name: account.name }) : t("Create a managed account")}
      onSubmit={({ name, ownerEmail, ownerPassword }) => {
        const input = { ownerEmail: orNull(ownerEmail) ?? undefined, ownerPassword: ownerPassword || undefined };
        return account
          ? send(UpdateManagedAccountDocument, { id: account.id, input })
          : send(CreateManagedAccountDocument, { input: { name, ...input } });
      }}
    >
      <p className="muted">
        {t("Its owner can sign in once they have a password. From then on only they can change it, or their address.")}
      </p>
      {!account && (
        <Form.Item name="name" label={t("Account")} rules={REQUIRED}>
          <Input autoComplete="off" />
        </Form.Item>
      )}
      <Form.Item name="ownerEmail" label={t("E-mail")}>
        <Input inputMode="email" autoComplete="off" />
      </Form.Item>
      <NewPassword name="ownerPassword" label={t("Password")} minLength={8} optional />
    </FormDialog>
  );
}

function toggle({ id, name, suspended }: Account): unknown {
  const change = () => send(UpdateManagedAccountDocument, { id, input: { suspended: !suspended } });
  if (suspended) return change();
  return openDialog(
    <FormDialog title={t("Suspend {{name}}?", { name })} submitText={t("Suspend")} danger onSubmit={change}>
      <p>{t("All its users lose all access until you resume it. Nothing in it is lost.")}</p>
    </FormDialog>,
  );
}

function remove({ id, name }: Account): void {
  openDialog(
    <FormDialog
      title={t("Delete {{name}}?", { name })}
      submitText={t("Delete")}
      doneText={t("Deleted")}
      danger
      onSubmit={() => send(DeleteManagedAccountDocument, { id })}
    >
      <p>{t("Its users, groups, policies, projects, resources and audit log go with it. This cannot be undone.")}</p>
      <RepeatName name={name} />
    </FormDialog>,
  );
}

export function ManagedAccounts(): ReactNode {
  const list = useList();
  const query = useData(ManagedAccountsDocument, { ...list.page, orderBy: list.orderBy, search: list.search });
  return (
    <Page
      title={t("Managed accounts")}
      lead={t("Accounts that this one has made, such as one for each customer. Enter one by switching role.")}
      actions={
        <Action type="primary" needs="iam:accounts:create" onClick={() => openDialog(<OwnerDialog />)}>
          {t("Create a managed account")}
        </Action>
      }
    >
      <Panel>
        <PagedTable
          list={list}
          query={query}
          page={query.data?.managedAccounts}
          empty={t("This account manages no other.")}
          filters={<SearchBox list={list} label={t("Search by name")} />}
          columns={[
            {
              title: t("Account"),
              sort: "NAME",
              render: ({ name }) => <Link to={`/switch-role?${new URLSearchParams({ search: name })}`}>{name}</Link>,
            },
            {
              title: t("Status"),
              render: ({ suspended }) =>
                suspended ? (
                  <Status tone="waiting">{t("Suspended")}</Status>
                ) : (
                  <Status tone="good">{t("Active")}</Status>
                ),
            },
            { title: t("Created"), sort: "CREATED_AT", render: (account) => <Time at={account.createdAt} /> },
            {
              actions: (account) => (
                <>
                  <RowAction needs="iam:accounts:update" onClick={() => openDialog(<OwnerDialog account={account} />)}>
                    {t("Set up the owner")}
                  </RowAction>
                  <RowAction needs="iam:accounts:update" onClick={() => toggle(account)}>
                    {account.suspended ? t("Resume") : t("Suspend")}
                  </RowAction>
                  <RowAction danger needs="iam:accounts:delete" onClick={() => remove(account)}>
                    {t("Delete")}
                  </RowAction>
                </>
              ),
            },
          ]}
        />
      </Panel>
    </Page>
  );
}
