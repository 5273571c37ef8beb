import { Form } from "antd";
import { type ReactNode, useState } from "react";
import { Link } from "react-router";
import { useData } from "../../api/client.js";
import { Action, RowAction } from "../../components/action.js";
import { ChangeDialog } from "../../components/change-dialog.js";
import { Chips, Described, Time } from "../../components/details.js";
import { openDialog } from "../../components/dialogs.js";
import { useList } from "../../components/list-state.js";
import { PagedTable, SearchBox } from "../../components/paged-table.js";
import type { Choice } from "../../components/pickers.js";
import { TransferList } from "../../components/transfer-list.js";
import { type ProjectDetailsFragment as Project, ProjectGroupsDocument } from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import { GRANTING, idsOf, PoliciesField, SetPolicies, TRANSFER_WIDTH } from "../groups/grant-dialogs.js";

const MOST_AT_ONCE = 10;
const REVOKING = "iam:permissions:revokeRoleFromGroupOnEnterpriseProject";

function AddGroups({ project }: { project: Project }): ReactNode {
  const groupsField = (
    <Form.Item name="groups" rules={[{ required: true, message: t("Tick at least one, and press Select.") }]}>
      <TransferList
        of="group"
        titles={[t("Available groups"), t("Selected groups")]}
        most={MOST_AT_ONCE}
        describeRoom={(room) => t("Room for {{room}} more groups", { room })}
      />
    </Form.Item>
  );
  return (
    <ChangeDialog<{ groups: Choice[]; policies?: Choice[] }>
      title={t("Add groups to {{name}}", { name: project.name })}
      width={TRANSFER_WIDTH}
      fieldOf={{ POLICIES_IN_PROJECT: "policies" }}
      steps={[
        { title: t("Groups"), field: "groups", content: groupsField },
        { title: t("Policies"), field: "policies", content: <PoliciesField inProject /> },
      ]}
      changes={({ groups, policies }) => [
        {
          addProjectGroups: {
            projectId: project.id,
            groups: groups.map(({ id }) => ({ groupId: id, policyIds: idsOf(policies) })),
          },
        },
      ]}
    />
  );
}

function removeGroups(projectId: string, groups: Choice[], onDone: () => void): void {
  const question = t("{{names}} will leave the project, and lose the policies held in it.", {
    names: groups.map(({ name }) => name).join(", "),
  });
  openDialog(
    <ChangeDialog
      title={t("Remove these groups?")}
      question={question}
      submitText={t("Remove")}
      danger
      changes={() => [{ removeProjectGroups: { projectId, groupIds: idsOf(groups) } }]}
      onDone={onDone}
    />,
  );
}

export function ProjectGroups({ project }: { project: Project }): ReactNode {
  const list = useList();
  const query = useData(ProjectGroupsDocument, {
    id: project.id,
    ...list.page,
    orderBy: list.orderBy,
    search: list.search,
  });
  const page = query.data?.project?.groups;
  const [chosen, setChosen] = useState<NonNullable<typeof page>["nodes"]>([]);
  const remove = (groups: Choice[]) => removeGroups(project.id, groups, () => setChosen([]));
  const blocked = project.status === "DISABLED" && t("The project is disabled. Enable it first.");
  const setPolicies = (group: Choice, held: Choice[]) =>
    openDialog(
      <SetPolicies
        group={group}
        scope={{ projectId: project.id }}
        held={held}
        where={`${t("Project")} ${project.name}`}
      />,
    );
  return (
    <PagedTable
      list={list}
      query={query}
      page={page}
      empty={t("No group is in this project yet. Add one, and choose what it may do here.")}
      selection={{ rows: chosen, onChange: setChosen, nameOf: ({ group }) => group.name }}
      filters={<SearchBox list={list} label={t("Search by name")} />}
      actions={
        <>
          <Action
            needs={REVOKING}
            blocked={chosen.length === 0 && t("Tick some rows first.")}
            onClick={() => remove(chosen.map(({ group }) => group))}
          >
            {t("Remove selected")}
          </Action>
          <Action
            type="primary"
            needs={GRANTING.PROJECT}
            blocked={blocked}
            onClick={() => openDialog(<AddGroups project={project} />)}
          >
            {t("Add groups")}
          </Action>
        </>
      }
      columns={[
        {
          title: t("Group name"),
          sort: "NAME",
          render: ({ group }) => (
            <Described description={group.description}>
              <Link to={`/groups/${group.id}`}>{group.name}</Link>
            </Described>
          ),
        },
        { title: t("Members"), render: ({ group }) => group.memberCount },
        {
          title: t("Policies"),
          render: ({ policies }) => <Chips texts={policies?.map(({ name }) => name) ?? []} most={4} />,
        },
        { title: t("Added"), sort: "CREATED_AT", render: ({ addedAt }) => <Time at={addedAt} /> },
        {
          actions: ({ group, policies }) => (
            <>
              <RowAction
                needs={[GRANTING.PROJECT, "iam:permissions:listRolesForGroupOnEnterpriseProject"]}
                onClick={() => setPolicies(group, policies ?? [])}
              >
                {t("Set policies")}
              </RowAction>
              <RowAction danger needs={REVOKING} onClick={() => remove([group])}>
                {t("Remove")}
              </RowAction>
            </>
          ),
        },
      ]}
    />
  );
}
