import type { ReactNode } from "react";
import { Link, useNavigate } from "react-router";
import { useData } from "../../api/client.js";
import { Action, RowAction } from "../../components/action.js";
import { Described, Enabled, Time } from "../../components/details.js";
import { openDialog } from "../../components/dialogs.js";
import { useList } from "../../components/list-state.js";
import { Page, Panel } from "../../components/page.js";
import { Filter, PagedTable, SearchBox } from "../../components/paged-table.js";
import { type ProjectStatus, ProjectsDocument } from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import { ProjectActions, ProjectDialog } from "./project-dialogs.js";

export function Projects(): ReactNode {
  const list = useList();
  const navigate = useNavigate();
  const status = list.get<ProjectStatus>("status");
  const query = useData(ProjectsDocument, { ...list.page, orderBy: list.orderBy, search: list.search, status });
  const statuses = [
    { value: "ENABLED", label: t("Enabled") },
    { value: "DISABLED", label: t("Disabled") },
  ];
  return (
    <Page
      title={t("Projects")}
      lead={t("A project holds resources, and the groups that may work with them.")}
      actions={
        <Action type="primary" needs="eps:enterpriseProjects:create" onClick={() => openDialog(<ProjectDialog />)}>
          {t("Create a project")}
        </Action>
      }
    >
      <Panel>
        <PagedTable
          list={list}
          query={query}
          page={query.data?.projects}
          empty={t("None of your groups is in a project yet.")}
          filters={
            <>
              <SearchBox list={list} label={t("Search by name")} />
              <Filter list={list} name="status" label={t("Status")} options={statuses} />
            </>
          }
          columns={[
            {
              title: t("Name"),
              sort: "NAME",
              render: ({ id, name, description }) => (
                <Described description={description}>
                  <Link to={`/projects/${id}`}>{name}</Link>
                </Described>
              ),
            },
            { title: t("Status"), render: (project) => <Enabled is={project.status === "ENABLED"} /> },
            { title: t("Created"), sort: "CREATED_AT", render: (project) => <Time at={project.createdAt} /> },
            {
              actions: (project) => (
                <>
                  <RowAction onClick={() => navigate(`/projects/${project.id}/resources`)}>
                    {t("View resources")}
                  </RowAction>
                  <RowAction
                    needs="iam:permissions:listGroupsOnEnterpriseProject"
                    onClick={() => navigate(`/projects/${project.id}/groups`)}
                  >
                    {t("View groups")}
                  </RowAction>
                  <ProjectActions project={project} inRow />
                </>
              ),
            },
          ]}
        />
      </Panel>
    </Page>
  );
}
