import { Form, Input } from "antd";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { CONSOLE_URL, send, useData } from "../../api/client.js";
import { Action, RowAction } from "../../components/action.js";
import { ChangeDialog } from "../../components/change-dialog.js";
import { Copyable } from "../../components/details.js";
import { openDialog } from "../../components/dialogs.js";
import { REQUIRED } from "../../components/form.js";
import { FormDialog } from "../../components/form-dialog.js";
import { useList } from "../../components/list-state.js";
import { Loaded, Page, Panel } from "../../components/page.js";
import { PagedTable, SearchBox } from "../../components/paged-table.js";
import { Picker } from "../../components/pickers.js";
import {
  DirectoryGroupsDocument,
  DirectorySyncPolicyDocument,
  DirectoryUsersDocument,
  MarkDirectoryGroupDocument,
} from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import { AccessKeys } from "../users/access-keys.js";

const SCIM_URL = new URL("../scim/v2", CONSOLE_URL).href;
const UPDATE_GROUP = "iam:groups:updateGroup";
const SET_UP = [
  "iam:groups:createGroup",
  "iam:permissions:grantRoleToGroupOnDomain",
  "iam:users:createUser",
  "iam:permissions:addUserToGroup",
];

function SetUp({ policyId }: { policyId: string }): ReactNode {
  return (
    <ChangeDialog<{ name: string }>
      title={t("Set up directory sync")}
      initialValues={{ name: "directory-sync" }}
      changes={({ name }) => [
        { createGroup: { name, description: t("The user through whom the directory syncs.") } },
        { setAccountGroupPolicies: { groupId: `name:${name}`, policyIds: [policyId] } },
        { createUser: { name, groupIds: [`name:${name}`] } },
      ]}
    >
      <p>{t("This makes a user for the directory, in a new group that holds the policy Directory Sync.")}</p>
      <Form.Item name="name" label={t("Name of the user and the group")} rules={REQUIRED}>
        <Input autoComplete="off" />
      </Form.Item>
    </ChangeDialog>
  );
}

function KeysOfMembers({ groupId }: { groupId: string }): ReactNode {
  const query = useData(DirectoryUsersDocument, { groupId });
  return (
    <Loaded query={query} value={query.data?.group?.members?.nodes}>
      {(users) =>
        users.map((user) => (
          <Panel key={user.id} title={t("Keys of {{name}}", { name: user.name })}>
            <AccessKeys user={user} />
          </Panel>
        ))
      }
    </Loaded>
  );
}

function MarkGroup(): ReactNode {
  return (
    <FormDialog<{ id: string }>
      title={t("Hand a group to the directory")}
      onSubmit={({ id }) => send(MarkDirectoryGroupDocument, { id, isDirectoryGroup: true })}
    >
      <p>{t("The directory can then put any user into it, and so hand out all that it holds.")}</p>
      <Form.Item name="id" label={t("Group name")} rules={REQUIRED}>
        <Picker of="group" />
      </Form.Item>
    </FormDialog>
  );
}

function DirectoryGroups(): ReactNode {
  const list = useList();
  const query = useData(DirectoryGroupsDocument, { ...list.page, search: list.search });
  const mark = (
    <Action needs={[UPDATE_GROUP, "iam:permissions:escalate"]} onClick={() => openDialog(<MarkGroup />)}>
      {t("Hand a group to the directory")}
    </Action>
  );
  return (
    <Panel title={t("Directory groups")} actions={mark}>
      <PagedTable
        list={list}
        query={query}
        page={query.data?.groups}
        empty={t("The groups that the directory makes appear here. Grant policies to them.")}
        filters={<SearchBox list={list} label={t("Search by name")} />}
        columns={[
          { title: t("Group name"), render: ({ id, name }) => <Link to={`/groups/${id}`}>{name}</Link> },
          { title: t("Members"), render: (group) => group.memberCount },
          {
            actions: ({ id }) => (
              <RowAction
                needs={UPDATE_GROUP}
                onClick={() => send(MarkDirectoryGroupDocument, { id, isDirectoryGroup: false })}
              >
                {t("Take back")}
              </RowAction>
            ),
          },
        ]}
      />
    </Panel>
  );
}

export function Directory(): ReactNode {
  const query = useData(DirectorySyncPolicyDocument, {});
  const policy = query.data?.policies?.nodes[0];
  const groupIds = policy?.grants?.nodes.map((grant) => grant.groupId);
  const setUp = policy && (
    <Action
      type={groupIds?.length ? "default" : "primary"}
      needs={SET_UP}
      onClick={() => openDialog(<SetUp policyId={policy.id} />)}
    >
      {t("Set up directory sync")}
    </Action>
  );
  return (
    <Page
      title={t("Directory sync")}
      lead={t("A directory such as Entra ID or Okta keeps users and groups up to date, by SCIM.")}
      actions={setUp}
    >
      <Panel title={t("What to enter in the directory")}>
        <p>
          <span className="muted small">{t("SCIM address")}</span>
          <br />
          <Copyable text={SCIM_URL} />
        </p>
        <p className="muted">
          {groupIds?.length
            ? t("Its token is an access key. Create one below.")
            : t("Its token is an access key. Set up directory sync to get one.")}
        </p>
      </Panel>
      <Loaded query={query} value={groupIds}>
        {(ids) => [...new Set(ids)].map((id) => <KeysOfMembers key={id} groupId={id} />)}
      </Loaded>
      <DirectoryGroups />
    </Page>
  );
}
