import { Form, Input } from "antd";
import type { ReactNode } from "react";
import { send } from "../../api/client.js";
import { useSession } from "../../api/session.js";
import { Action, RowAction } from "../../components/action.js";
import { ChangeDialog } from "../../components/change-dialog.js";
import { openDialog } from "../../components/dialogs.js";
import { edited, REQUIRED } from "../../components/form.js";
import { FormDialog } from "../../components/form-dialog.js";
import { CreateGroupDocument, type GroupDetailsFragment as Group, UpdateGroupDocument } from "../../generated/api.js";
import { t } from "../../texts/translate.js";

/** Creates a group, or edits the given one. */
export function GroupDialog({ group }: { group?: Group }): ReactNode {
  const needsDescription = useSession().account.catalogProfile === "CLOUD" && !group?.isDirectoryGroup;
  return (
    <FormDialog<{ name: string; description?: string }>
      title={group ? t("Edit {{name}}", { name: group.name }) : t("Add a group")}
      initialValues={group}
      onSubmit={(input) =>
        group
          ? send(UpdateGroupDocument, { id: group.id, input: edited(group, input) })
          : send(CreateGroupDocument, { input })
      }
    >
      <Form.Item name="name" label={t("Group name")} rules={REQUIRED}>
        <Input autoComplete="off" />
      </Form.Item>
      <Form.Item name="description" label={t("Group description")} rules={needsDescription ? REQUIRED : []}>
        <Input.TextArea rows={3} />
      </Form.Item>
    </FormDialog>
  );
}

export function GroupActions(props: { group: Group; inRow?: boolean; onDeleted?(): void }): ReactNode {
  const { group, inRow, onDeleted } = props;
  const Control = inRow ? RowAction : Action;
  const remove = () =>
    openDialog(
      <ChangeDialog
        title={t("Delete {{name}}?", { name: group.name })}
        question={t("Its grants, its shares and its places in projects go with it. This cannot be undone.")}
        submitText={t("Delete")}
        doneText={t("Deleted")}
        danger
        changes={() => [{ deleteGroup: { id: group.id } }]}
        onDone={onDeleted}
      />,
    );
  return (
    <>
      <Control needs="iam:groups:updateGroup" onClick={() => openDialog(<GroupDialog group={group} />)}>
        {t("Edit")}
      </Control>
      <Control
        danger
        needs="iam:groups:deleteGroup"
        blocked={group.memberCount > 0 && t("The group still has members. Remove them first.")}
        onClick={remove}
      >
        {t("Delete")}
      </Control>
    </>
  );
}
