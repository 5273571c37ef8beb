import type { ReactNode } from "react";
import { useNavigate } from "react-router";
import { send } from "../../api/client.js";
import { Action, RowAction } from "../../components/action.js";
import { openDialog } from "../../components/dialogs.js";
import { FormDialog } from "../../components/form-dialog.js";
import {
  DeletePolicyDocument,
  type PolicyKind,
  type PolicyLevel,
  type PolicyRowFragment,
} from "../../generated/api.js";
import { type Text, t } from "../../texts/translate.js";

export const KINDS: Record<PolicyKind, Text> = { SYSTEM: "System", CUSTOM: "Custom" };
export const LEVELS: Record<PolicyLevel, Text> = {
  GLOBAL: "Global services",
  REGIONAL: "Regional services",
  MIXED: "Global and regional",
};

export function PolicyActions({ policy, inRow }: { policy: PolicyRowFragment; inRow?: boolean }): ReactNode {
  const { id, name, kind } = policy;
  const navigate = useNavigate();
  const Control = inRow ? RowAction : Action;
  const remove = () =>
    openDialog(
      <FormDialog
        title={t("Delete {{name}}?", { name })}
        submitText={t("Delete")}
        doneText={t("Deleted")}
        danger
        onSubmit={() => send(DeletePolicyDocument, { id }).then(() => inRow || navigate("/policies"))}
      >
        <p>{t("All its versions go with it. It must be granted and shared nowhere. This cannot be undone.")}</p>
      </FormDialog>,
    );
  return (
    <>
      <Control
        needs={["iam:roles:createRole", "iam:roles:getRole"]}
        onClick={() => navigate(`/policies/new?template=${id}`)}
      >
        {inRow ? t("Copy") : t("Use as a template")}
      </Control>
      {kind === "CUSTOM" && (
        <>
          <Control needs="iam:roles:updateRole" onClick={() => navigate(`/policies/${id}/edit`)}>
            {t("Edit")}
          </Control>
          <Control danger needs="iam:roles:deleteRole" onClick={remove}>
            {t("Delete")}
          </Control>
        </>
      )}
    </>
  );
}
