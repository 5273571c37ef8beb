import type { ReactNode } from "react";
import { Link } from "react-router";
import { useData } from "../../api/client.js";
import { Action, RowAction } from "../../components/action.js";
import { Described } from "../../components/details.js";
import { openDialog } from "../../components/dialogs.js";
import { type ListState, useList } from "../../components/list-state.js";
import { Filter, PagedTable } from "../../components/paged-table.js";
import { type Choice, descriptionOf } from "../../components/pickers.js";
import { GroupGrantsDocument, type GroupGrantsQuery, type ScopeKind } from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import { Statements } from "../policies/statements.js";
import { GRANTING, GrantIn, heldPolicies, SetPolicies } from "./grant-dialogs.js";
import { type Scope, ScopeName } from "./scope-name.js";

type Grant = NonNullable<NonNullable<GroupGrantsQuery["group"]>["grants"]>["nodes"][number];

async function setPolicies(group: Choice, scope: Scope): Promise<void> {
  const held = await heldPolicies(group.id, scope);
  openDialog(<SetPolicies group={group} scope={scope} held={held} where={<ScopeName scope={scope} plain />} />);
}

/** With `actions` the grants can also be changed. */
export function GrantsTable(props: {
  group: Choice;
  list: ListState;
  filters?: ReactNode;
  actions?: ReactNode;
}): ReactNode {
  const { group, list, ...toolbar } = props;
  const query = useData(GroupGrantsDocument, {
    id: group.id,
    ...list.cursor,
    scope: { kind: list.get<ScopeKind>("scope") },
  });
  const change = ({ scope }: { scope: Scope }) => (
    <RowAction needs={GRANTING[scope.kind]} onClick={() => setPolicies(group, scope)}>
      {t("Set policies")}
    </RowAction>
  );
  return (
    <PagedTable<Grant>
      {...toolbar}
      list={list}
      query={query}
      page={query.data?.group?.grants}
      empty={t("The group holds no policies yet.")}
      expandable={{
        columnTitle: <span className="unseen">{t("Policy content")}</span>,
        rowExpandable: ({ policy }) => policy !== null,
        expandedRowRender: ({ policy }) => <Statements document={policy?.document} />,
      }}
      columns={[
        {
          title: t("Policy"),
          width: "55%",
          render: ({ policyId, policyName, policy }) => (
            <Described description={policy && descriptionOf(policy)}>
              <Link to={`/policies/${policyId}`}>{policyName}</Link>
            </Described>
          ),
        },
        { title: t("Scope"), render: ({ scope }) => <ScopeName scope={scope} /> },
        ...(toolbar.actions ? [{ actions: change }] : []),
      ]}
    />
  );
}

export function Grants({ group }: { group: Choice }): ReactNode {
  const list = useList();
  const scopes = [
    { value: "ACCOUNT", label: t("Account-wide") },
    { value: "REGION", label: t("Region") },
    { value: "PROJECT", label: t("Project") },
  ];
  const actions = (
    <>
      <Action
        needs={GRANTING.ACCOUNT}
        onClick={() => setPolicies(group, { kind: "ACCOUNT", region: null, projectId: null })}
      >
        {t("Grant account-wide")}
      </Action>
      <Action needs={GRANTING.REGION} onClick={() => openDialog(<GrantIn group={group} kind="REGION" />)}>
        {t("Grant in a region")}
      </Action>
      <Action
        type="primary"
        needs={GRANTING.PROJECT}
        onClick={() => openDialog(<GrantIn group={group} kind="PROJECT" />)}
      >
        {t("Grant in a project")}
      </Action>
    </>
  );
  const filters = <Filter list={list} name="scope" label={t("Scope")} options={scopes} />;
  return <GrantsTable group={group} list={list} filters={filters} actions={actions} />;
}
