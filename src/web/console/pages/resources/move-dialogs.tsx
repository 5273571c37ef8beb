import { Form, Radio } from "antd";
import { type ReactNode, useEffect } from "react";
import { useSession } from "../../api/session.js";
import { ChangeDialog } from "../../components/change-dialog.js";
import { Chips } from "../../components/details.js";
import { useLocalList } from "../../components/list-state.js";
import { type Choice, Picker } from "../../components/pickers.js";
import type { MoveMode, ResourceRowFragment as Resource } from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import { ResourceTable, useResourceTypes } from "./resource-table.js";

/** The types to which others can be attached. */
function useHostTypes(): string[] {
  return [...new Set(useResourceTypes().flatMap(({ attachesTo }) => attachesTo ?? []))];
}

function ModeField({ single, attached }: { single: string; attached: string }): ReactNode {
  const isSingle = Form.useWatch("mode") !== "WITH_ATTACHED";
  const extra = isSingle
    ? t("Moves only what is ticked. An attached disk or address can go only where its server is.")
    : t("Moves servers, with the disks and addresses that are attached to them.");
  const options = [
    { value: "SINGLE", label: single },
    { value: "WITH_ATTACHED", label: attached },
  ];
  return (
    <Form.Item name="mode" label={t("Mode")} extra={extra} hidden={useHostTypes().length === 0}>
      <Radio.Group aria-label={t("Mode")} options={options} />
    </Form.Item>
  );
}

function Candidates({ value, onChange }: { value?: Resource[]; onChange?(chosen: Resource[]): void }): ReactNode {
  const list = useLocalList();
  const from = Form.useWatch("from");
  const hosts = useHostTypes();
  const type = Form.useWatch("mode") === "WITH_ATTACHED" && hosts.length === 1 ? hosts[0] : undefined;
  if (!from) return null;
  const empty = t("This project has nothing to move.");
  return (
    <ResourceTable brief list={list} projectId={from} type={type} chosen={value} onChoose={onChange} empty={empty} />
  );
}

function MoveInFields({ project }: { project: Choice }): ReactNode {
  const form = Form.useFormInstance();
  const [mode, from] = [Form.useWatch("mode"), Form.useWatch("from")];
  // What is ticked but no longer shown must not move unseen.
  useEffect(() => form.resetFields(["resources"]), [form, mode, from]);
  return (
    <>
      <div className="columns">
        <ModeField single={t("Move in one by one")} attached={t("Move in servers with attachments")} />
        <Form.Item name="from" label={t("From the project")} rules={[{ required: true }]}>
          <Picker of="project" allowClear={false} exclude={({ id }) => id === project.id} />
        </Form.Item>
      </div>
      <Form.Item name="resources" rules={[{ required: true, message: t("Tick some rows first.") }]}>
        <Candidates />
      </Form.Item>
    </>
  );
}

export function MoveIn({ project }: { project: Choice }): ReactNode {
  const { defaultProjectId } = useSession().account;
  return (
    <ChangeDialog<{ mode: MoveMode; from: string; resources: Resource[] }>
      title={t("Move resources into {{name}}", { name: project.name })}
      width={860}
      initialValues={{ mode: "SINGLE", from: project.id === defaultProjectId ? undefined : defaultProjectId }}
      fieldOf={{ resourceIds: "resources", ATTACHED_ELSEWHERE: "mode" }}
      changes={({ mode, resources }) => [
        { moveResources: { mode, toProjectId: project.id, resourceIds: resources.map(({ id }) => id) } },
      ]}
    >
      <MoveInFields project={project} />
    </ChangeDialog>
  );
}

export function MoveOut({ resources, onDone }: { resources: Resource[]; onDone?(): void }): ReactNode {
  return (
    <ChangeDialog<{ mode: MoveMode; toProjectId: string }>
      title={t("Move resources out")}
      initialValues={{ mode: "SINGLE" }}
      fieldOf={{ resourceIds: "mode", ATTACHED_ELSEWHERE: "mode" }}
      changes={(move) => [{ moveResources: { ...move, resourceIds: resources.map(({ id }) => id) } }]}
      onDone={onDone}
    >
      <Form.Item label={t("Resources")}>
        <Chips texts={resources.map(({ name }) => name)} most={20} />
      </Form.Item>
      <ModeField single={t("Move out one by one")} attached={t("Move out servers with attachments")} />
      <Form.Item name="toProjectId" label={t("To the project")} rules={[{ required: true }]}>
        <Picker of="project" filter={{ status: "ENABLED" }} exclude={({ id }) => id === resources[0]?.projectId} />
      </Form.Item>
    </ChangeDialog>
  );
}
