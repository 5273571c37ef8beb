import { Form, Input } from "antd";
import type { ReactNode } from "react";
import { send } from "../../api/client.js";
import { useSession } from "../../api/session.js";
import { Action, RowAction } from "../../components/action.js";
import { openDialog } from "../../components/dialogs.js";
import { edited, REQUIRED } from "../../components/form.js";
import { FormDialog } from "../../components/form-dialog.js";
import {
  CreateProjectDocument,
  DeleteProjectDocument,
  DisableProjectDocument,
  EnableProjectDocument,
  type ProjectDetailsFragment as Project,
  UpdateProjectDocument,
} from "../../generated/api.js";
import { t } from "../../texts/translate.js";

/** Creates a project, or edits the given one. */
export function ProjectDialog({ project }: { project?: Project }): ReactNode {
  const hasRules = useSession().account.catalogProfile === "CLOUD";
  const rules = t("Up to 64 Chinese characters, letters, digits, _ and -, without the word default.");
  return (
    <FormDialog<{ name: string; description?: string }>
      title={project ? t("Edit {{name}}", { name: project.name }) : t("Create a project")}
      initialValues={project}
      onSubmit={(input) =>
        project
          ? send(UpdateProjectDocument, { id: project.id, input: edited(project, input) })
          : send(CreateProjectDocument, { input })
      }
    >
      <Form.Item name="name" label={t("Name")} rules={REQUIRED} extra={hasRules && rules}>
        <Input autoComplete="off" />
      </Form.Item>
      <Form.Item name="description" label={t("Description")}>
        <Input.TextArea rows={3} />
      </Form.Item>
    </FormDialog>
  );
}

function disable({ id, name }: Project): void {
  openDialog(
    <FormDialog
      title={t("Disable {{name}}?", { name })}
      submitText={t("Disable")}
      danger
      onSubmit={() => send(DisableProjectDocument, { id })}
    >
      <p>
        {t("It takes no new resources, groups or orders. What it has stays in force, and you can enable it again.")}
      </p>
    </FormDialog>,
  );
}

function remove({ id, name }: Project, onDeleted?: () => void): void {
  openDialog(
    <FormDialog
      title={t("Delete {{name}}?", { name })}
      submitText={t("Delete")}
      doneText={t("Deleted")}
      danger
      onSubmit={() => send(DeleteProjectDocument, { id }).then(onDeleted)}
    >
      <p>{t("It must have no resources or groups. Its finished orders go with it. This cannot be undone.")}</p>
    </FormDialog>,
  );
}

export function ProjectActions(props: { project: Project; inRow?: boolean; onDeleted?(): void }): ReactNode {
  const { project, inRow, onDeleted } = props;
  const Control = inRow ? RowAction : Action;
  const needs = (operation: string) => ({ action: `eps:enterpriseProjects:${operation}`, projectId: project.id });
  const blocked = project.isDefault && t("The default project cannot be edited or disabled.");
  if (project.status === "DISABLED") {
    return (
      <>
        <Control key="enable" needs={needs("enable")} onClick={() => send(EnableProjectDocument, { id: project.id })}>
          {t("Enable")}
        </Control>
        <Control key="delete" danger needs={needs("delete")} onClick={() => remove(project, onDeleted)}>
          {t("Delete")}
        </Control>
      </>
    );
  }
  return (
    <>
      <Control
        needs={needs("update")}
        blocked={blocked}
        onClick={() => openDialog(<ProjectDialog project={project} />)}
      >
        {t("Edit")}
      </Control>
      <Control needs={needs("disable")} blocked={blocked} onClick={() => disable(project)}>
        {t("Disable")}
      </Control>
    </>
  );
}
