import { CheckOutlined } from "@ant-design/icons";
import { Button } from "antd";
import type { ReactNode } from "react";
import { Link, useNavigate } from "react-router";
import { useData } from "../../api/client.js";
import { useSession } from "../../api/session.js";
import { Loaded, Page, Panel } from "../../components/page.js";
import { MyPlacesDocument, ProgressDocument, type ProgressQuery } from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import "./home.css";

function FirstSteps({ progress: { groups, users, projects } }: { progress: ProgressQuery }): ReactNode {
  const navigate = useNavigate();
  const own = projects?.nodes.filter(({ isDefault }) => !isDefault) ?? [];
  const inProject = (tab: string) => (own[0] ? `/projects/${own[0].id}/${tab}` : "/projects");
  const steps = [
    {
      title: t("Create a group"),
      text: t("Permissions are given to groups, and their members inherit them."),
      isDone: Boolean(groups?.totalCount),
      to: "/groups",
    },
    {
      title: t("Add a sub-user to the group"),
      text: t("Each person signs in with a name and password of their own."),
      isDone: (users?.totalCount ?? 0) > 1,
      to: "/users",
    },
    {
      title: t("Create a project"),
      text: t("A project holds resources, and the groups that may work with them."),
      isDone: own.length > 0,
      to: "/projects",
    },
    {
      title: t("Move resources in"),
      text: t("Resources start in the default project. Move them in, or register new ones."),
      isDone: own.some(({ resources }) => resources?.nodes.length),
      to: inProject("resources"),
    },
    {
      title: t("Assign the group to the project"),
      text: t("Choose its policies there. Its members then see this project, and no other."),
      isDone: own.some((project) => project.groups?.nodes.length),
      to: inProject("groups"),
    },
  ];
  const next = steps.find(({ isDone }) => !isDone);
  const done = t("{{done}} of 5 done", { done: steps.filter(({ isDone }) => isDone).length });
  return (
    <Panel title={t("Get started")} actions={<span className="muted">{done}</span>}>
      <ol className="first-steps">
        {steps.map((step, index) => (
          <li key={step.title}>
            <span className={step.isDone ? "mark done" : "mark"}>
              {step.isDone ? <CheckOutlined aria-label={t("Done")} /> : index + 1}
            </span>
            <div>
              <strong>{step.title}</strong>
              <p className="muted">{step.text}</p>
            </div>
            <Button type={step === next ? "primary" : "default"} onClick={() => navigate(step.to)}>
              {step === next ? t("Start") : t("Open")}
            </Button>
          </li>
        ))}
      </ol>
    </Panel>
  );
}

function OwnerHome(): ReactNode {
  const query = useData(ProgressDocument, {});
  const labels = { users: t("Users"), groups: t("Groups"), policies: t("Custom policies"), projects: t("Projects") };
  return (
    <Loaded query={query} value={query.data}>
      {(progress) => (
        <>
          <div className="tiles">
            {(["users", "groups", "policies", "projects"] as const).map((list) => (
              <Link key={list} className="panel" to={list === "policies" ? "/policies?kind=CUSTOM" : `/${list}`}>
                <span className="muted">{labels[list]}</span>
                <span className="figure">{progress[list]?.totalCount.toLocaleString("en")}</span>
              </Link>
            ))}
          </div>
          <FirstSteps progress={progress} />
        </>
      )}
    </Loaded>
  );
}

function MemberHome(): ReactNode {
  const query = useData(MyPlacesDocument, {});
  const groups = query.data?.viewer?.groups ?? [];
  return (
    <Loaded query={query} value={query.data?.projects}>
      {({ nodes, totalCount }) => (
        <>
          <Panel
            title={t("My projects")}
            actions={totalCount > nodes.length && <Link to="/projects">{t("Show more")}</Link>}
          >
            {nodes.length === 0 && <p className="muted">{t("None of your groups is in a project yet.")}</p>}
            <div className="tiles">
              {nodes.map(({ id, name, description }) => (
                <Link key={id} className="panel" to={`/projects/${id}`}>
                  <strong>{name}</strong>
                  <span className="muted">{description}</span>
                </Link>
              ))}
            </div>
          </Panel>
          <Panel title={t("My groups")}>
            {groups.length === 0 && <p className="muted">{t("You are in no group. Ask an administrator.")}</p>}
            <div className="chips">
              {groups.map(({ id, name, description }) => (
                <span key={id} className="chip" title={description}>
                  {name}
                </span>
              ))}
            </div>
          </Panel>
        </>
      )}
    </Loaded>
  );
}

export function Home(): ReactNode {
  const { viewer } = useSession();
  return <Page title={t("Overview")}>{viewer.isOwner ? <OwnerHome /> : <MemberHome />}</Page>;
}
