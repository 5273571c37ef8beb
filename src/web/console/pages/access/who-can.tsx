import type { ReactNode } from "react";
import { useNavigate, useSearchParams } from "react-router";
import { useData } from "../../api/client.js";
import { RowAction } from "../../components/action.js";
import { Chips } from "../../components/details.js";
import { useList } from "../../components/list-state.js";
import { Page, Panel } from "../../components/page.js";
import { PagedTable } from "../../components/paged-table.js";
import { WhoCanDocument } from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import { UserLink } from "../users/user-link.js";
import { QuestionForm, questionOf } from "./question.js";

export function WhoCan(): ReactNode {
  const list = useList();
  const [params] = useSearchParams();
  const navigate = useNavigate();
  const input = questionOf(list);
  const query = useData(WhoCanDocument, input && { input, ...list.page, orderBy: list.orderBy });
  const explain = (userId: string) =>
    navigate(`/check?${new URLSearchParams({ ...Object.fromEntries(params), userId })}`);
  return (
    <Page
      title={t("Who can")}
      lead={t("Everyone who may do an action: on a resource, in a project or region, or account-wide.")}
    >
      <QuestionForm list={list} />
      {input && (
        <Panel>
          <PagedTable
            list={list}
            query={query}
            page={query.data?.whoCan}
            empty={t("No records")}
            columns={[
              { title: t("User name"), sort: "NAME", render: (user) => <UserLink user={user} /> },
              {
                title: t("Groups"),
                render: (user) => <Chips texts={user.memberships?.map(({ groupName }) => groupName) ?? []} most={4} />,
              },
              { actions: ({ id }) => <RowAction onClick={() => explain(id)}>{t("Why?")}</RowAction> },
            ]}
          />
        </Panel>
      )}
    </Page>
  );
}
