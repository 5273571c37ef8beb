import type { ReactNode } from "react";
import { Link } from "react-router";
import { useData } from "../../api/client.js";
import { Action } from "../../components/action.js";
import { Chips, Described, Ends } from "../../components/details.js";
import { openDialog } from "../../components/dialogs.js";
import { useList } from "../../components/list-state.js";
import { Page, Panel } from "../../components/page.js";
import { PagedTable, SearchBox } from "../../components/paged-table.js";
import { AgenciesDocument } from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import { AgencyActions, CreateAgency, TrustedAccount } from "./agency-dialogs.js";

export function Agencies(): ReactNode {
  const list = useList();
  const query = useData(AgenciesDocument, { ...list.page, orderBy: list.orderBy, search: list.search });
  return (
    <Page
      title={t("Agencies")}
      lead={t("An agency lets another account act in this one, with the permissions of the agency's groups.")}
      actions={
        <Action type="primary" needs="iam:agencies:createAgency" onClick={() => openDialog(<CreateAgency />)}>
          {t("Create an agency")}
        </Action>
      }
    >
      <Panel>
        <PagedTable
          list={list}
          query={query}
          page={query.data?.agencies}
          empty={t("No other account may act in this one.")}
          filters={<SearchBox list={list} label={t("Search by name")} />}
          columns={[
            {
              title: t("Agency name"),
              sort: "NAME",
              render: ({ id, name, description }) => (
                <Described description={description}>
                  <Link to={`/agencies/${id}`}>{name}</Link>
                </Described>
              ),
            },
            { title: t("Trusted account"), render: (agency) => <TrustedAccount agency={agency} /> },
            {
              title: t("Groups"),
              render: ({ groups }) => <Chips texts={groups?.map(({ name }) => name) ?? []} most={3} />,
            },
            { title: t("Ends"), render: (agency) => <Ends at={agency.expiresAt} /> },
            { actions: (agency) => <AgencyActions agency={agency} inRow /> },
          ]}
        />
      </Panel>
    </Page>
  );
}
