import { LockOutlined, QuestionCircleOutlined, WarningOutlined } from "@ant-design/icons";
import { Button, Skeleton } from "antd";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { type Query, refresh } from "../api/client.js";
import { describeFailure, failureOf } from "../api/errors.js";
import { t } from "../texts/translate.js";

interface PageProps {
  title: string;
  /** One sentence on what the page is for. */
  lead?: ReactNode;
  /** The list that the page belongs to. */
  parent?: { to: string; label: string };
  /** Stands beside the title. */
  status?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

export function Page({ title, lead, parent, status, actions, children }: PageProps): ReactNode {
  return (
    <div className="page">
      <title>{`${title} · Tenantry`}</title>
      <div className="page-head">
        <div>
          {parent && <Link to={parent.to}>‹ {parent.label}</Link>}
          <div className="row">
            <h1>{title}</h1>
            {status}
          </div>
          {lead && <p className="muted">{lead}</p>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </div>
      {children}
    </div>
  );
}

export function Panel(props: { title?: string; actions?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <section className="panel">
      {props.title && (
        <div className="row spread panel-head">
          <h2>{props.title}</h2>
          {props.actions}
        </div>
      )}
      {props.children}
    </section>
  );
}

export function Loading(): ReactNode {
  return (
    <div role="status" aria-busy="true" aria-label={t("Loading")}>
      <Skeleton title={false} paragraph={{ rows: 4 }} />
    </div>
  );
}

/** Stands in for what could not be read. */
export function Failed({ error }: { error: unknown }): ReactNode {
  const failure = failureOf(error);
  const Icon = { FORBIDDEN: LockOutlined, NOT_FOUND: QuestionCircleOutlined }[failure.code];
  return (
    <div className="notice" role="status">
      {Icon ? <Icon aria-hidden /> : <WarningOutlined aria-hidden />}
      {failure.code === "FORBIDDEN" && <strong>{t("You may not see this")}</strong>}
      <span>{describeFailure(failure)}</span>
      {!Icon && failure.code !== "BAD_USER_INPUT" && <Button onClick={refresh}>{t("Try again")}</Button>}
    </div>
  );
}

/** Shows `children` once `value`, a part of the query's data, is there, and otherwise why it is not. */
export function Loaded<Value>(props: {
  query: Query<unknown>;
  value: Value | null | undefined;
  children(value: Value): ReactNode;
}): ReactNode {
  if (props.value !== null && props.value !== undefined) return props.children(props.value);
  return props.query.error && !props.query.loading ? <Failed error={props.query.error} /> : <Loading />;
}

/** The page of one thing while that is loading, or could not be read. */
export function PendingPage({
  parent,
  query,
}: {
  parent: { to: string; label: string };
  query: Query<unknown>;
}): ReactNode {
  if (!query.error || query.loading) return <Loading />;
  return (
    <Page title={t("This page could not be shown")} parent={parent}>
      <Panel>
        <Failed error={query.error} />
      </Panel>
    </Page>
  );
}
