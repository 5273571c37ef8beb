import { Form, Input, Select } from "antd";
import type { ReactNode } from "react";
import { send } from "../../api/client.js";
import { ChangeDialog } from "../../components/change-dialog.js";
import { TagsField } from "../../components/fields.js";
import { edited, orNull, REQUIRED } from "../../components/form.js";
import { FormDialog } from "../../components/form-dialog.js";
import { Picker, RegionPicker } from "../../components/pickers.js";
import {
  CreateResourceDocument,
  type CreateResourceInput,
  type ResourceRowFragment as Resource,
} from "../../generated/api.js";
import { catalogText, t } from "../../texts/translate.js";
import { useResourceTypes } from "./resource-table.js";

/** Serves in place of a type's own actions to create, update and delete. */
export const REGISTER = "iam:resources:register";
const MOST_TAGS = 10;

function AttachmentField({ type, region }: { type?: string; region?: string | null }): ReactNode {
  const host = useResourceTypes().find(({ name }) => name === type)?.attachesTo;
  if (!host) return null;
  return (
    <Form.Item name="attachedToId" label={t("Attached to")}>
      <Picker of="resource" filter={{ type: host, region }} />
    </Form.Item>
  );
}

function NewResourceFields(): ReactNode {
  const options = useResourceTypes().map(({ name, title }) => ({ value: name, label: catalogText(title) }));
  return (
    <>
      <Form.Item name="name" label={t("Resource name")} rules={REQUIRED}>
        <Input autoComplete="off" />
      </Form.Item>
      <div className="columns">
        <Form.Item name="type" label={t("Resource type")} rules={[{ required: true }]}>
          <Select showSearch={{ optionFilterProp: ["label", "value"] }} virtual={false} options={options} />
        </Form.Item>
        <Form.Item name="region" label={t("Region")}>
          <RegionPicker />
        </Form.Item>
      </div>
      <AttachmentField type={Form.useWatch("type")} region={Form.useWatch("region")} />
      <Form.Item name="id" label="ID" extra={t("Its id in the system that runs it. Leave it empty to get a new one.")}>
        <Input autoComplete="off" />
      </Form.Item>
      <TagsField most={MOST_TAGS} />
    </>
  );
}

export function RegisterResource({ projectId }: { projectId: string }): ReactNode {
  return (
    <FormDialog<CreateResourceInput>
      title={t("Register a resource")}
      width={600}
      onSubmit={(input) => send(CreateResourceDocument, { input: { ...input, id: orNull(input.id), projectId } })}
    >
      <NewResourceFields />
    </FormDialog>
  );
}

export function EditResource({ resource }: { resource: Resource }): ReactNode {
  const canAttach = useResourceTypes().some(({ name, attachesTo }) => name === resource.type && attachesTo);
  return (
    <ChangeDialog<Pick<Resource, "name" | "tags" | "attachedToId">>
      title={t("Edit {{name}}", { name: resource.name })}
      initialValues={resource}
      changes={({ name, tags, attachedToId = null }) => [
        {
          updateResource: {
            id: resource.id,
            input: edited(resource, { name, tags, ...(canAttach && { attachedToId }) }),
          },
        },
      ]}
    >
      <Form.Item name="name" label={t("Resource name")} rules={REQUIRED}>
        <Input autoComplete="off" />
      </Form.Item>
      <AttachmentField type={resource.type} region={resource.region} />
      <TagsField most={MOST_TAGS} />
    </ChangeDialog>
  );
}
