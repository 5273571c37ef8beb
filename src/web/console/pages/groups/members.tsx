import { Form } from "antd";
import type { ReactNode } from "react";
import { useData } from "../../api/client.js";
import { Action, RowAction } from "../../components/action.js";
import { ChangeDialog } from "../../components/change-dialog.js";
import { Enabled, Ends, NONE } from "../../components/details.js";
import { openDialog } from "../../components/dialogs.js";
import { type Expiry, ExpiryField, toExpiry, toInstant } from "../../components/fields.js";
import { useList } from "../../components/list-state.js";
import { PagedTable, SearchBox } from "../../components/paged-table.js";
import { type Choice, Picker } from "../../components/pickers.js";
import { MembersDocument } from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import { UserLink } from "../users/user-link.js";

const ADD = "iam:permissions:addUserToGroup";

export function MembershipActions(props: { user: Choice; group: Choice; expiresAt?: string | null }): ReactNode {
  const membership = { groupId: props.group.id, userIds: [props.user.id] };
  const names = { user: props.user.name, group: props.group.name };
  const setEnd = () =>
    openDialog(
      <ChangeDialog<{ expiresAt: Expiry }>
        title={t("When {{user}} leaves {{group}}", names)}
        initialValues={{ expiresAt: toExpiry(props.expiresAt) }}
        changes={({ expiresAt }) => [{ addGroupMembers: { ...membership, expiresAt: toInstant(expiresAt) } }]}
      >
        <ExpiryField />
      </ChangeDialog>,
    );
  const remove = () =>
    openDialog(
      <ChangeDialog
        title={t("Remove {{user}} from {{group}}?", names)}
        question={t("They lose what they hold only through this group.")}
        submitText={t("Remove")}
        danger
        changes={() => [{ removeGroupMembers: membership }]}
      />,
    );
  return (
    <>
      <RowAction needs={ADD} onClick={setEnd}>
        {t("Set an end")}
      </RowAction>
      <RowAction danger needs="iam:permissions:removeUserFromGroup" onClick={remove}>
        {t("Remove")}
      </RowAction>
    </>
  );
}

function AddMembers({ group }: { group: Choice }): ReactNode {
  return (
    <ChangeDialog<{ userIds: string[]; expiresAt?: Expiry }>
      title={t("Add members to {{name}}", { name: group.name })}
      changes={({ userIds, expiresAt }) => [
        { addGroupMembers: { groupId: group.id, userIds, expiresAt: toInstant(expiresAt) ?? undefined } },
      ]}
    >
      <Form.Item name="userIds" label={t("Users")} rules={[{ required: true }]}>
        <Picker of="user" mode="multiple" exclude={(user) => user.isOwner === true} />
      </Form.Item>
      <ExpiryField />
    </ChangeDialog>
  );
}

export function Members({ group }: { group: Choice }): ReactNode {
  const list = useList();
  const query = useData(MembersDocument, { id: group.id, ...list.page, orderBy: list.orderBy, search: list.search });
  const endOf = ({ memberships }: { memberships: { groupId: string; expiresAt: string | null }[] | null }) =>
    memberships?.find(({ groupId }) => groupId === group.id)?.expiresAt;
  return (
    <PagedTable
      list={list}
      query={query}
      page={query.data?.group?.members}
      empty={t("The group has no members yet.")}
      filters={<SearchBox list={list} label={t("Search by name or e-mail")} />}
      actions={
        <Action type="primary" needs={ADD} onClick={() => openDialog(<AddMembers group={group} />)}>
          {t("Add members")}
        </Action>
      }
      columns={[
        { title: t("User name"), sort: "NAME", render: (user) => <UserLink user={user} /> },
        { title: t("Status"), render: (user) => <Enabled is={user.enabled} /> },
        { title: t("Ends"), render: (user) => (user.memberships ? <Ends at={endOf(user)} /> : NONE) },
        { actions: (user) => <MembershipActions user={user} group={group} expiresAt={endOf(user)} /> },
      ]}
    />
  );
}
