import { Collapse, Form } from "antd";
import type { ReactNode } from "react";
import { Link, useNavigate } from "react-router";
import { useData } from "../../api/client.js";
import { Action } from "../../components/action.js";
import { ChangeDialog } from "../../components/change-dialog.js";
import { Ends } from "../../components/details.js";
import { openDialog } from "../../components/dialogs.js";
import { type Expiry, ExpiryField, toInstant } from "../../components/fields.js";
import { useLocalList } from "../../components/list-state.js";
import { Loaded } from "../../components/page.js";
import { Rows } from "../../components/paged-table.js";
import { Picker } from "../../components/pickers.js";
import { MembershipsDocument } from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import { GrantsTable } from "../groups/grants.js";
import { MembershipActions } from "../groups/members.js";
import { SharesTable } from "../resources/shares.js";

/** A user or an agency. */
interface Member {
  id: string;
  name: string;
}

function useMemberships({ id }: Member) {
  const query = useData(MembershipsDocument, { id });
  const found = query.data?.user;
  return { query, value: found && "memberships" in found ? found.memberships : null };
}

function JoinGroups({ user }: { user: Member }): ReactNode {
  return (
    <ChangeDialog<{ groupIds: string[]; expiresAt?: Expiry }>
      title={t("Add {{name}} to groups", { name: user.name })}
      changes={({ groupIds, expiresAt }) =>
        groupIds.map((groupId) => ({
          addGroupMembers: { groupId, userIds: [user.id], expiresAt: toInstant(expiresAt) ?? undefined },
        }))
      }
    >
      <Form.Item name="groupIds" label={t("Groups")} rules={[{ required: true }]}>
        <Picker of="group" mode="multiple" />
      </Form.Item>
      <ExpiryField />
    </ChangeDialog>
  );
}

export function Memberships({ user }: { user: Member }): ReactNode {
  return (
    <div className="list">
      <div className="toolbar">
        <p className="muted">{t("A membership can end by itself, at a time that you set.")}</p>
        <Action
          type="primary"
          needs="iam:permissions:addUserToGroup"
          onClick={() => openDialog(<JoinGroups user={user} />)}
        >
          {t("Add to groups")}
        </Action>
      </div>
      <Loaded {...useMemberships(user)}>
        {(memberships) => (
          <Rows
            rows={memberships}
            rowKey="groupId"
            empty={t("No groups yet, and so no permissions from them.")}
            columns={[
              { title: t("Group name"), render: (row) => <Link to={`/groups/${row.groupId}`}>{row.groupName}</Link> },
              { title: t("Ends"), render: (row) => <Ends at={row.expiresAt} /> },
              {
                actions: ({ groupId, groupName, expiresAt }) => (
                  <MembershipActions user={user} group={{ id: groupId, name: groupName }} expiresAt={expiresAt} />
                ),
              },
            ]}
          />
        )}
      </Loaded>
    </div>
  );
}

function GroupGrants({ id, name }: Member): ReactNode {
  return <GrantsTable group={{ id, name }} list={useLocalList()} />;
}

function OwnShares({ userId }: { userId: string }): ReactNode {
  return <SharesTable of={{ userId }} list={useLocalList()} />;
}

/** What a user can do, grant by grant. */
export function Permissions({ user }: { user: Member }): ReactNode {
  const navigate = useNavigate();
  return (
    <div className="list">
      <div className="toolbar">
        <p className="muted">
          {t("Every grant that applies, by the group that it comes through. A Deny always wins.")}
        </p>
        <Action onClick={() => navigate(`/check?userId=${user.id}`)}>{t("Check access")}</Action>
      </div>
      <Loaded {...useMemberships(user)}>
        {(memberships) => (
          <Collapse
            className="by-group"
            defaultActiveKey={memberships.slice(0, 3).map(({ groupId }) => groupId)}
            items={[
              ...memberships.map(({ groupId, groupName }) => ({
                key: groupId,
                label: t("Through the group {{name}}", { name: groupName }),
                children: <GroupGrants id={groupId} name={groupName} />,
              })),
              { key: "shares", label: t("Shared directly"), children: <OwnShares userId={user.id} /> },
            ]}
          />
        )}
      </Loaded>
    </div>
  );
}
