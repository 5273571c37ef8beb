import type { ReactNode } from "react";
import { Link } from "react-router";
import { useData } from "../../api/client.js";
import { Action } from "../../components/action.js";
import { NONE, Time } from "../../components/details.js";
import { openDialog } from "../../components/dialogs.js";
import { useList } from "../../components/list-state.js";
import { Page, Panel } from "../../components/page.js";
import { PagedTable, SearchBox } from "../../components/paged-table.js";
import { GroupsDocument } from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import { GroupActions, GroupDialog } from "./group-dialogs.js";

export function Groups(): ReactNode {
  const list = useList();
  const query = useData(GroupsDocument, { ...list.page, orderBy: list.orderBy, search: list.search });
  return (
    <Page
      title={t("Groups")}
      lead={t("Permissions are given to groups, and their members inherit them.")}
      actions={
        <Action type="primary" needs="iam:groups:createGroup" onClick={() => openDialog(<GroupDialog />)}>
          {t("Add a group")}
        </Action>
      }
    >
      <Panel>
        <PagedTable
          list={list}
          query={query}
          page={query.data?.groups}
          empty={t("No groups yet. Add one for each kind of work, such as developers.")}
          filters={<SearchBox list={list} label={t("Search by name")} />}
          columns={[
            {
              title: t("Group name"),
              sort: "NAME",
              render: ({ id, name }) => <Link to={`/groups/${id}`}>{name}</Link>,
            },
            { title: t("Description"), render: (group) => group.description || NONE },
            { title: t("Members"), render: (group) => group.memberCount },
            { title: t("Created"), sort: "CREATED_AT", render: (group) => <Time at={group.createdAt} /> },
            { actions: (group) => <GroupActions group={group} inRow /> },
          ]}
        />
      </Panel>
    </Page>
  );
}
