import type { ReactNode } from "react";
import { useNavigate, useParams } from "react-router";
import { useData } from "../../api/client.js";
import { Copyable, Enabled, Facts, PageTabs, Time } from "../../components/details.js";
import { Page, Panel, PendingPage } from "../../components/page.js";
import { ProjectDocument } from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import { ProjectResources } from "../resources/project-resources.js";
import { Orders } from "./orders.js";
import { ProjectActions } from "./project-dialogs.js";
import { ProjectGroups } from "./project-groups.js";

export function Project(): ReactNode {
  const { id = "" } = useParams();
  const navigate = useNavigate();
  const query = useData(ProjectDocument, { id });
  const project = query.data?.project;
  const parent = { to: "/projects", label: t("Projects") };
  if (!project) return <PendingPage parent={parent} query={query} />;
  return (
    <Page
      title={project.name}
      lead={project.description}
      parent={parent}
      status={<Enabled is={project.status === "ENABLED"} />}
      actions={<ProjectActions project={project} onDeleted={() => navigate("/projects")} />}
    >
      <Panel>
        <Facts
          facts={[
            ["ID", <Copyable key="" text={project.id} />],
            [t("Created"), <Time key="" at={project.createdAt} />],
            [t("Changed"), <Time key="" at={project.updatedAt} />],
          ]}
        />
      </Panel>
      <PageTabs
        base={`/projects/${id}`}
        tabs={[
          { key: "resources", label: t("Resources"), content: <ProjectResources project={project} /> },
          { key: "groups", label: t("Groups"), content: <ProjectGroups project={project} /> },
          { key: "orders", label: t("Orders"), content: <Orders projectId={project.id} /> },
        ]}
      />
    </Page>
  );
}
