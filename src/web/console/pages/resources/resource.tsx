import type { ReactNode } from "react";
import { useNavigate, useSearchParams } from "react-router";
import { send, useData } from "../../api/client.js";
import { Action } from "../../components/action.js";
import { Copyable, Facts, Tags, Time } from "../../components/details.js";
import { openDialog } from "../../components/dialogs.js";
import { FormDialog } from "../../components/form-dialog.js";
import { useList } from "../../components/list-state.js";
import { Name } from "../../components/name.js";
import { Page, Panel, PendingPage } from "../../components/page.js";
import { DeleteResourceDocument, ResourceDocument } from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import { MoveOut } from "./move-dialogs.js";
import { EditResource, REGISTER } from "./resource-dialogs.js";
import { typeTitle, useResourceTypes } from "./resource-table.js";
import { SHARING, ShareResource, SharesTable } from "./shares.js";

export function Resource(): ReactNode {
  const id = useSearchParams()[0].get("id") ?? "";
  const navigate = useNavigate();
  const list = useList();
  const types = useResourceTypes();
  const query = useData(ResourceDocument, { id });
  const resource = query.loading ? null : query.data?.resource;
  const parent = { to: "/resources", label: t("Resources") };
  if (!resource) return <PendingPage parent={parent} query={query} />;

  const needs = (operation: string) => ({
    action: `${resource.type}:${operation}`,
    resourceId: id,
    fallback: REGISTER,
  });
  const remove = () =>
    openDialog(
      <FormDialog
        title={t("Delete {{name}}?", { name: resource.name })}
        submitText={t("Delete")}
        doneText={t("Deleted")}
        danger
        onSubmit={() => send(DeleteResourceDocument, { id }).then(() => navigate("/resources"))}
      >
        <p>{t("Its record, tags and shares go, and what is attached to it is detached. This cannot be undone.")}</p>
      </FormDialog>,
    );
  const actions = (
    <>
      <Action needs={needs("update")} onClick={() => openDialog(<EditResource resource={resource} />)}>
        {t("Edit")}
      </Action>
      <Action
        needs={{ action: "eps:resources:remove", resourceId: id }}
        onClick={() => openDialog(<MoveOut resources={[resource]} />)}
      >
        {t("Move out")}
      </Action>
      <Action danger needs={needs("delete")} onClick={remove}>
        {t("Delete")}
      </Action>
    </>
  );
  const share = (
    <Action
      type="primary"
      needs={{ action: SHARING, resourceId: id }}
      onClick={() => openDialog(<ShareResource resource={resource} />)}
    >
      {t("Share")}
    </Action>
  );
  return (
    <Page title={resource.name} lead={typeTitle(types, resource.type)} parent={parent} actions={actions}>
      <Panel>
        <Facts
          facts={[
            [t("Project"), <Name key="" id={resource.projectId} />],
            [t("Region"), resource.region],
            [t("Attached to"), resource.attachedToId && <Name id={resource.attachedToId} isResource />],
            [t("Tags"), <Tags key="" tags={resource.tags} />],
            [t("Created"), <Time key="" at={resource.createdAt} />],
            ["ID", <Copyable key="" text={resource.id} />],
            ["URN", <Copyable key="" text={resource.urn} />, "long"],
          ]}
        />
      </Panel>
      <Panel title={t("Shares")} actions={share}>
        <SharesTable of={{ resourceId: id }} list={list} />
      </Panel>
    </Page>
  );
}
