import type { ReactNode } from "react";
import { Link, useNavigate } from "react-router";
import { useData } from "../../api/client.js";
import { Action } from "../../components/action.js";
import { NONE } from "../../components/details.js";
import { useList } from "../../components/list-state.js";
import { Page, Panel } from "../../components/page.js";
import { Filter, PagedTable, SearchBox } from "../../components/paged-table.js";
import { descriptionOf } from "../../components/pickers.js";
import { PoliciesDocument, type PolicyKind, type PolicyOrderField, QuotasDocument } from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import { KINDS, PolicyActions } from "./policy-actions.js";

export function Policies(): ReactNode {
  const list = useList<PolicyOrderField>();
  const navigate = useNavigate();
  const orderBy = list.orderBy ?? { field: "NAME", direction: "ASC" };
  const query = useData(PoliciesDocument, {
    ...list.page,
    orderBy,
    search: list.search,
    kind: list.get<PolicyKind>("kind"),
  });
  const quota = useData(QuotasDocument, {}).data?.account?.quotas?.find(({ kind }) => kind === "CUSTOM_POLICIES");
  const kinds = Object.entries(KINDS).map(([value, label]) => ({ value, label: t(label) }));
  return (
    <Page
      title={t("Policies")}
      lead={t("A policy allows or denies actions. It takes effect once a group holds it.")}
      actions={
        <Action type="primary" needs="iam:roles:createRole" onClick={() => navigate("/policies/new")}>
          {t("Create a custom policy")}
        </Action>
      }
    >
      <Panel>
        <PagedTable
          list={list}
          query={query}
          page={query.data?.policies}
          empty={t("No records")}
          filters={
            <>
              <SearchBox list={list} label={t("Search by name")} />
              <Filter list={list} name="kind" label={t("Type")} options={kinds} />
              {quota && (
                <span className="muted">
                  {t("Room for {{room}} more custom policies", { room: Math.max(quota.limit - quota.used, 0) })}
                </span>
              )}
            </>
          }
          columns={[
            {
              title: t("Policy name"),
              sort: "NAME",
              width: "22%",
              render: ({ id, name }) => <Link to={`/policies/${id}`}>{name}</Link>,
            },
            { title: t("Type"), sort: "KIND", width: 110, render: ({ kind }) => t(KINDS[kind]) },
            { title: t("Description"), sort: "DESCRIPTION", render: (policy) => descriptionOf(policy) || NONE },
            { actions: (policy) => <PolicyActions policy={policy} inRow /> },
          ]}
        />
      </Panel>
    </Page>
  );
}
