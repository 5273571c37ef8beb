import type { ReactNode } from "react";
import { Link, useParams } from "react-router";
import { useData } from "../../api/client.js";
import { Copyable, Facts, PageTabs, Status, Time } from "../../components/details.js";
import { useList } from "../../components/list-state.js";
import { Page, Panel, PendingPage } from "../../components/page.js";
import { PagedTable } from "../../components/paged-table.js";
import { descriptionOf } from "../../components/pickers.js";
import { PolicyDocument, PolicyGrantsDocument } from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import { ScopeName } from "../groups/scope-name.js";
import { SharesTab } from "../resources/shares.js";
import { formatDocument } from "./document.js";
import { KINDS, LEVELS, PolicyActions } from "./policy-actions.js";
import { Problems } from "./problems.js";
import { Statements } from "./statements.js";
import { Versions } from "./versions.js";

function WhereGranted({ id }: { id: string }): ReactNode {
  const list = useList();
  const query = useData(PolicyGrantsDocument, { id, ...list.cursor });
  return (
    <PagedTable
      list={list}
      query={query}
      page={query.data?.policy?.grants}
      empty={t("No group holds this policy. Grant it on a group's page, or in a project.")}
      columns={[
        {
          title: t("Group name"),
          render: (grant) => <Link to={`/groups/${grant.groupId}/permissions`}>{grant.groupName}</Link>,
        },
        { title: t("Scope"), render: (grant) => <ScopeName scope={grant.scope} /> },
      ]}
    />
  );
}

export function Policy(): ReactNode {
  const { id = "" } = useParams();
  const query = useData(PolicyDocument, { id });
  const policy = query.data?.policy;
  const parent = { to: "/policies", label: t("Policies") };
  if (!policy) return <PendingPage parent={parent} query={query} />;
  const isCustom = policy.kind === "CUSTOM";
  const content = (
    <div className="stack">
      <Statements document={policy.document} />
      {isCustom && <Problems problems={policy.diagnostics} />}
      <pre>{formatDocument(policy.document)}</pre>
    </div>
  );
  return (
    <Page
      title={policy.name}
      lead={descriptionOf(policy)}
      parent={parent}
      status={<Status tone="off">{t(KINDS[policy.kind])}</Status>}
      actions={<PolicyActions policy={policy} />}
    >
      <Panel>
        <Facts
          facts={[
            [t("Applies to"), t(LEVELS[policy.level])],
            [t("Changed"), isCustom && <Time at={policy.updatedAt} />],
            ["ID", <Copyable key="" text={policy.id} />],
          ]}
        />
      </Panel>
      <PageTabs
        base={`/policies/${id}`}
        tabs={[
          { key: "content", label: t("Policy content"), content },
          ...(isCustom ? [{ key: "versions", label: t("Versions"), content: <Versions policy={policy} /> }] : []),
          { key: "grants", label: t("Grants"), content: <WhereGranted id={id} /> },
          { key: "shares", label: t("Shares"), content: <SharesTab of={{ policyId: policy.id }} /> },
        ]}
      />
    </Page>
  );
}
