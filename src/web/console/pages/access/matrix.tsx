import { Pagination } from "antd";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { useData } from "../../api/client.js";
import { useSession } from "../../api/session.js";
import { Chips } from "../../components/details.js";
import { useList } from "../../components/list-state.js";
import { Failed, Page, Panel } from "../../components/page.js";
import { PagedTable, SearchBox } from "../../components/paged-table.js";
import { type CellFragment, MatrixDocument, MatrixProjectsDocument } from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import "./access.css";

/** The query has one field for each column of a project. */
const SLOTS = ["a", "b", "c", "d"] as const;

function Cell({ grants }: { grants: CellFragment | null }): ReactNode {
  const { nodes = [], totalCount = 0 } = grants ?? {};
  return (
    <>
      <Chips
        texts={nodes.map(({ policyName, scope }) => (scope.region ? `${scope.region}: ${policyName}` : policyName))}
      />
      {totalCount > nodes.length && `+${totalCount - nodes.length}`}
    </>
  );
}

export function Matrix(): ReactNode {
  const list = useList();
  const { defaultProjectId } = useSession().account;
  const projectSearch = list.get("project");
  const screen = Math.max(Math.trunc(Number(list.get("columns"))) || 1, 1);
  const columns = useData(MatrixProjectsDocument, {
    first: SLOTS.length,
    offset: (screen - 1) * SLOTS.length,
    search: projectSearch,
  });
  const projects = columns.data?.projects?.nodes ?? [];
  const ids = Object.fromEntries(SLOTS.map((slot, index) => [slot, projects[index]?.id ?? defaultProjectId]));
  const query = useData(MatrixDocument, columns.data ? { ...list.page, search: list.search, ...ids } : null);
  const page = query.loading || columns.loading ? null : query.data?.groups;
  const column = (title: string, field: "account" | "regions" | (typeof SLOTS)[number]) => ({
    title,
    className: "matrix-column",
    width: "14%",
    render: (group: NonNullable<typeof page>["nodes"][number]) => <Cell grants={group[field]} />,
  });
  const projectPages = (
    <div className="row">
      <span className="muted">{t("Projects")}</span>
      <Pagination
        size="small"
        simple={{ readOnly: true }}
        showSizeChanger={false}
        current={screen}
        pageSize={SLOTS.length}
        total={Math.max(columns.data?.projects?.totalCount ?? 0, 1)}
        onChange={(next) => list.set({ columns: next, page: list.get("page") })}
      />
    </div>
  );
  return (
    <Page title={t("Groups by projects")} lead={t("Which policies each group holds, and where.")}>
      <Panel>
        {query.error && page ? (
          <Failed error={query.error} />
        ) : (
          <PagedTable
            list={list}
            query={query}
            page={page}
            empty={t("No groups yet. Add one for each kind of work, such as developers.")}
            filters={
              <>
                <SearchBox list={list} label={t("Search groups")} />
                <SearchBox
                  list={{ ...list, set: (values, options) => list.set({ ...values, columns: null }, options) }}
                  name="project"
                  label={t("Search projects")}
                />
              </>
            }
            actions={projectPages}
            columns={[
              {
                title: t("Group name"),
                render: ({ id, name }) => <Link to={`/groups/${id}/permissions`}>{name}</Link>,
              },
              column(t("Account-wide"), "account"),
              column(t("Regions"), "regions"),
              ...projects.map(({ name }, index) => column(name, SLOTS[index] ?? "a")),
            ]}
          />
        )}
      </Panel>
    </Page>
  );
}
