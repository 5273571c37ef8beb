import { type ReactNode, useState } from "react";
import { describeMissing } from "../../api/errors.js";
import { useMissingAction } from "../../api/rights.js";
import { Action } from "../../components/action.js";
import { openDialog } from "../../components/dialogs.js";
import { useList } from "../../components/list-state.js";
import type { ProjectDetailsFragment, ResourceRowFragment } from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import { MoveIn, MoveOut } from "./move-dialogs.js";
import { REGISTER, RegisterResource } from "./resource-dialogs.js";
import { ResourceTable, useResourceTypes } from "./resource-table.js";

export function ProjectResources({ project }: { project: ProjectDetailsFragment }): ReactNode {
  const projectId = project.id;
  const [chosen, setChosen] = useState<ResourceRowFragment[]>([]);
  const blocked = project.status === "DISABLED" && t("The project is disabled. Enable it first.");
  const creating = useResourceTypes().map(({ name }) => ({ action: `${name}:create`, projectId, fallback: REGISTER }));
  const mayCreateNone = useMissingAction(creating, "any");
  const actions = (
    <>
      <Action
        blocked={mayCreateNone ? describeMissing(REGISTER) : blocked}
        onClick={() => openDialog(<RegisterResource projectId={projectId} />)}
      >
        {t("Register a resource")}
      </Action>
      <Action
        needs={chosen.map(({ id }) => ({ action: "eps:resources:remove", resourceId: id }))}
        blocked={chosen.length === 0 && t("Tick some rows first.")}
        onClick={() => openDialog(<MoveOut resources={chosen} onDone={() => setChosen([])} />)}
      >
        {t("Move out")}
      </Action>
      <Action
        type="primary"
        needs={{ action: "eps:resources:add", projectId }}
        blocked={blocked}
        onClick={() => openDialog(<MoveIn project={project} />)}
      >
        {t("Move in")}
      </Action>
    </>
  );
  return (
    <ResourceTable
      list={useList()}
      projectId={projectId}
      chosen={chosen}
      onChoose={setChosen}
      actions={actions}
      empty={t("No resources here yet. Move some in, or register one.")}
    />
  );
}
