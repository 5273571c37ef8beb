import { Form, Segmented } from "antd";
import { type ReactNode, useState } from "react";
import { ask } from "../../api/client.js";
import { ChangeDialog } from "../../components/change-dialog.js";
import { type Choice, Picker, RegionPicker } from "../../components/pickers.js";
import { TransferList } from "../../components/transfer-list.js";
import { type Change, HeldPoliciesDocument, type ScopeFilter, type ScopeKind } from "../../generated/api.js";
import { t } from "../../texts/translate.js";

const MOST_IN_PROJECT = 25;
export const TRANSFER_WIDTH = 860;

export const GRANTING: Record<ScopeKind, string> = {
  ACCOUNT: "iam:permissions:grantRoleToGroupOnDomain",
  REGION: "iam:permissions:grantRoleToGroupOnProject",
  PROJECT: "iam:permissions:grantRoleToGroupOnEnterpriseProject",
};

export const idsOf = (choices: Choice[] = []): string[] => choices.map(({ id }) => id);

/** All of them, because the list is about to be replaced. */
export async function heldPolicies(id: string, scope: ScopeFilter, after?: string | null): Promise<Choice[]> {
  const grants = (await ask(HeldPoliciesDocument, { id, scope, after })).group?.grants;
  const rest = grants?.pageInfo.hasNextPage ? await heldPolicies(id, scope, grants.pageInfo.endCursor) : [];
  return [...(grants?.nodes ?? []), ...rest];
}

/** The field `policies`. */
export function PoliciesField({ inProject, required }: { inProject: boolean; required?: boolean }): ReactNode {
  const [kind, setKind] = useState("");
  return (
    <>
      <Segmented
        className="above"
        aria-label={t("Type")}
        value={kind}
        onChange={setKind}
        options={[
          { value: "", label: t("All policies") },
          { value: "SYSTEM", label: t("System") },
          { value: "CUSTOM", label: t("Custom") },
        ]}
      />
      <Form.Item name="policies" rules={[{ required, message: t("Tick at least one, and press Select.") }]}>
        <TransferList
          of="policy"
          filter={{ kind: kind || undefined }}
          titles={[t("Available policies"), t("Selected policies")]}
          {...(inProject && {
            most: MOST_IN_PROJECT,
            describeRoom: (room) => t("Room for {{room}} more policies", { room }),
          })}
        />
      </Form.Item>
    </>
  );
}

function replacing(groupId: string, { projectId, region }: ScopeFilter, policyIds: string[]): Change {
  if (projectId) return { setProjectGroupPolicies: { groupId, projectId, policyIds } };
  if (region) return { setRegionGroupPolicies: { groupId, region, policyIds } };
  return { setAccountGroupPolicies: { groupId, policyIds } };
}

/** Replaces the policies that a group holds in one scope. */
export function SetPolicies(props: { group: Choice; scope: ScopeFilter; held: Choice[]; where: ReactNode }): ReactNode {
  const { group, scope, held, where } = props;
  return (
    <ChangeDialog<{ policies: Choice[] }>
      title={t("Set the policies of {{name}}", { name: group.name })}
      width={TRANSFER_WIDTH}
      initialValues={{ policies: held }}
      fieldOf={{ policyIds: "policies" }}
      changes={({ policies }) => [replacing(group.id, scope, idsOf(policies))]}
    >
      <p>{where}</p>
      <PoliciesField inProject={Boolean(scope.projectId)} />
    </ChangeDialog>
  );
}

/** Adds policies to those that a group holds in a region or project. */
export function GrantIn({ group, kind }: { group: Choice; kind: "REGION" | "PROJECT" }): ReactNode {
  const changes = async ({ place, policies }: { place: string; policies: Choice[] }): Promise<Change[]> => {
    const policyIds = idsOf(policies);
    if (kind === "PROJECT")
      return [{ addProjectGroups: { projectId: place, groups: [{ groupId: group.id, policyIds }] } }];
    const held = await heldPolicies(group.id, { region: place });
    return [replacing(group.id, { region: place }, [...idsOf(held), ...policyIds])];
  };
  return (
    <ChangeDialog
      title={kind === "PROJECT" ? t("Grant in a project") : t("Grant in a region")}
      width={TRANSFER_WIDTH}
      fieldOf={{ policyIds: "policies", POLICIES_IN_PROJECT: "policies" }}
      changes={changes}
    >
      <Form.Item name="place" label={kind === "PROJECT" ? t("Project") : t("Region")} rules={[{ required: true }]}>
        {kind === "PROJECT" ? <Picker of="project" filter={{ status: "ENABLED" }} /> : <RegionPicker />}
      </Form.Item>
      <PoliciesField inProject={kind === "PROJECT"} required />
    </ChangeDialog>
  );
}
