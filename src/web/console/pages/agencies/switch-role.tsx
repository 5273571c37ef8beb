import type { ReactNode } from "react";
import { useNavigate } from "react-router";
import { useData } from "../../api/client.js";
import { type Role, setRole } from "../../api/role.js";
import { RowAction } from "../../components/action.js";
import { useList } from "../../components/list-state.js";
import { Page, Panel } from "../../components/page.js";
import { PagedTable, SearchBox } from "../../components/paged-table.js";
import { AssumableAgenciesDocument } from "../../generated/api.js";
import { t } from "../../texts/translate.js";

export function SwitchRole(): ReactNode {
  const list = useList();
  const navigate = useNavigate();
  const query = useData(AssumableAgenciesDocument, { ...list.cursor, search: list.search });
  const switchTo = (role: Role) => {
    navigate("/");
    setRole(role);
  };
  return (
    <Page
      title={t("Switch role")}
      lead={t("Act in an account that trusts yours. You then hold its agency's permissions, and none of your own.")}
    >
      <Panel>
        <PagedTable
          list={list}
          query={query}
          page={query.data?.assumableAgencies}
          rowKey="agencyId"
          empty={t(
            "No agency is open to you. Another account must trust this one, and a sub-user needs iam:agencies:assume.",
          )}
          filters={<SearchBox list={list} label={t("Search by name")} />}
          columns={[
            { title: t("Account"), render: (role) => role.accountName },
            { title: t("Agency name"), render: (role) => role.agencyName },
            { actions: (role) => <RowAction onClick={() => switchTo(role)}>{t("Switch")}</RowAction> },
          ]}
        />
      </Panel>
    </Page>
  );
}
