import type { ReactNode } from "react";
import { useData } from "../../api/client.js";
import { Action } from "../../components/action.js";
import { Chips, Enabled, NONE, Time } from "../../components/details.js";
import { openDialog } from "../../components/dialogs.js";
import { useList } from "../../components/list-state.js";
import { Page, Panel } from "../../components/page.js";
import { Filter, PagedTable, SearchBox } from "../../components/paged-table.js";
import { UsersDocument } from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import { UserFileActions } from "../files/user-files.js";
import { CreateUser, UserActions } from "./user-dialogs.js";
import { UserLink } from "./user-link.js";

export function Users(): ReactNode {
  const list = useList();
  const status = list.get("status");
  const enabled = status ? status === "enabled" : undefined;
  const query = useData(UsersDocument, { ...list.page, orderBy: list.orderBy, search: list.search, enabled });
  const statuses = [
    { value: "enabled", label: t("Enabled") },
    { value: "disabled", label: t("Disabled") },
  ];
  return (
    <Page
      title={t("Users")}
      lead={t("The people and programs of this account. They get their permissions from groups.")}
      actions={
        <>
          <UserFileActions />
          <Action type="primary" needs="iam:users:createUser" onClick={() => openDialog(<CreateUser />)}>
            {t("Add a sub-user")}
          </Action>
        </>
      }
    >
      <Panel>
        <PagedTable
          list={list}
          query={query}
          page={query.data?.users}
          empty={t("No records")}
          filters={
            <>
              <SearchBox list={list} label={t("Search by name or e-mail")} />
              <Filter list={list} name="status" label={t("Status")} options={statuses} />
            </>
          }
          columns={[
            { title: t("User name"), sort: "NAME", render: (user) => <UserLink user={user} /> },
            {
              title: t("Groups"),
              render: (user) => <Chips texts={user.memberships?.map(({ groupName }) => groupName) ?? []} most={3} />,
            },
            { title: t("Status"), render: (user) => <Enabled is={user.enabled} /> },
            {
              title: t("Last sign-in"),
              render: (user) => (user.lastSignInAt ? <Time at={user.lastSignInAt} /> : NONE),
            },
            { title: t("Created"), sort: "CREATED_AT", render: (user) => <Time at={user.createdAt} /> },
            { actions: (user) => <UserActions user={user} inRow /> },
          ]}
        />
      </Panel>
    </Page>
  );
}
