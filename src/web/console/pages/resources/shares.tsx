import { Form, Radio } from "antd";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { useData } from "../../api/client.js";
import { RowAction } from "../../components/action.js";
import { ChangeDialog } from "../../components/change-dialog.js";
import { Ends } from "../../components/details.js";
import { openDialog } from "../../components/dialogs.js";
import { type Expiry, ExpiryField, toInstant } from "../../components/fields.js";
import { type ListState, useList } from "../../components/list-state.js";
import { Name } from "../../components/name.js";
import { type Column, PagedTable } from "../../components/paged-table.js";
import { type Choice, Picker } from "../../components/pickers.js";
import { ResourceSharesDocument, type SharePageFragment, SharesDocument } from "../../generated/api.js";
import { t } from "../../texts/translate.js";

export const SHARING = "eps:resources:share";

type Share = SharePageFragment["nodes"][number];
type Subject = Partial<Record<"resourceId" | "userId" | "groupId" | "policyId", string>>;

function RecipientField(): ReactNode {
  return Form.useWatch("to") === "group" ? (
    <Form.Item key="group" name="groupId" label={t("Group name")} rules={[{ required: true }]}>
      <Picker of="group" />
    </Form.Item>
  ) : (
    <Form.Item key="user" name="userId" label={t("User name")} rules={[{ required: true }]}>
      <Picker of="user" exclude={(user) => user.isOwner === true} />
    </Form.Item>
  );
}

export function ShareResource({ resource }: { resource: Choice }): ReactNode {
  const recipients = [
    { value: "user", label: t("User") },
    { value: "group", label: t("Group") },
  ];
  return (
    <ChangeDialog<{ to: string; userId?: string; groupId?: string; policyId: string; expiresAt?: Expiry }>
      title={t("Share {{name}}", { name: resource.name })}
      initialValues={{ to: "user" }}
      changes={({ userId, groupId, policyId, expiresAt }) => [
        { shareResource: { resourceId: resource.id, userId, groupId, policyId, expiresAt: toInstant(expiresAt) } },
      ]}
    >
      <Form.Item name="to" label={t("Shared with")}>
        <Radio.Group aria-label={t("Shared with")} optionType="button" options={recipients} />
      </Form.Item>
      <RecipientField />
      <Form.Item
        name="policyId"
        label={t("Policy")}
        rules={[{ required: true }]}
        extra={t("It applies to this resource alone, and may have no Deny.")}
      >
        <Picker of="policy" />
      </Form.Item>
      <ExpiryField />
    </ChangeDialog>
  );
}

function unshare({ id, policyName }: Share): void {
  openDialog(
    <ChangeDialog
      title={t("Remove this share?")}
      question={t("Its holder loses {{policy}} on this resource.", { policy: policyName })}
      submitText={t("Remove")}
      danger
      changes={() => [{ unshareResource: { id } }]}
    />,
  );
}

/** The shares of one resource, user, group or policy. */
export function SharesTable({ of: { resourceId, ...of }, list }: { of: Subject; list: ListState }): ReactNode {
  const ofResource = useData(ResourceSharesDocument, resourceId ? { id: resourceId, ...list.cursor } : null);
  const ofOther = useData(SharesDocument, resourceId ? null : { ...of, ...list.cursor });
  const columns: (Column<Share> | false)[] = [
    !resourceId && { title: t("Resource"), render: (share) => <Name id={share.resourceId} isResource /> },
    !of.userId &&
      !of.groupId && {
        title: t("Shared with"),
        render: ({ userId, groupId }) => (
          <>
            <span className="muted">{userId ? t("User") : t("Group")}</span> <Name id={userId ?? groupId ?? ""} />
          </>
        ),
      },
    !of.policyId && {
      title: t("Policy"),
      render: (share) => <Link to={`/policies/${share.policyId}`}>{share.policyName}</Link>,
    },
    { title: t("Ends"), render: (share) => <Ends at={share.expiresAt} /> },
    {
      actions: (share) => (
        <RowAction danger needs={{ action: SHARING, resourceId: share.resourceId }} onClick={() => unshare(share)}>
          {t("Remove")}
        </RowAction>
      ),
    },
  ];
  return (
    <PagedTable
      list={list}
      query={resourceId ? ofResource : ofOther}
      page={resourceId ? ofResource.data?.resource?.shares : ofOther.data?.shares}
      empty={t("No shares. A share gives one policy on one resource.")}
      columns={columns.filter((column) => column !== false)}
    />
  );
}

export function SharesTab({ of }: { of: Subject }): ReactNode {
  return <SharesTable of={of} list={useList()} />;
}
