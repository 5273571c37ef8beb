import { Form, Input, Select } from "antd";
import type { ReactNode } from "react";
import { send, useData } from "../../api/client.js";
import { Action, RowAction } from "../../components/action.js";
import { NONE } from "../../components/details.js";
import { openDialog } from "../../components/dialogs.js";
import { REQUIRED } from "../../components/form.js";
import { FormDialog } from "../../components/form-dialog.js";
import { Loaded, Page, Panel } from "../../components/page.js";
import { Rows } from "../../components/paged-table.js";
import {
  CreateRegionDocument,
  type CreateRegionInput,
  DeleteRegionDocument,
  RegionsDocument,
} from "../../generated/api.js";
import { t } from "../../texts/translate.js";

function CreateRegion({ parents }: { parents: string[] }): ReactNode {
  return (
    <FormDialog<CreateRegionInput>
      title={t("Add a region")}
      onSubmit={(input) => send(CreateRegionDocument, { input })}
    >
      <Form.Item name="name" label={t("Name")} rules={REQUIRED} extra={t("It cannot be changed later.")}>
        <Input autoComplete="off" />
      </Form.Item>
      <Form.Item name="description" label={t("Description")}>
        <Input />
      </Form.Item>
      <Form.Item name="parent" label={t("Sub-project of")} hidden={parents.length === 0}>
        <Select allowClear virtual={false} placeholder={t("Optional")} options={parents.map((value) => ({ value }))} />
      </Form.Item>
    </FormDialog>
  );
}

function remove(name: string): void {
  openDialog(
    <FormDialog
      title={t("Delete {{name}}?", { name })}
      submitText={t("Delete")}
      doneText={t("Deleted")}
      danger
      onSubmit={() => send(DeleteRegionDocument, { name })}
    >
      <p>{t("It must have no resources, grants or sub-projects, so nothing else goes with it.")}</p>
    </FormDialog>,
  );
}

export function Regions(): ReactNode {
  const query = useData(RegionsDocument, {});
  const parents = query.data?.regions?.flatMap(({ name, parent }) => (parent ? [] : name)) ?? [];
  return (
    <Page
      title={t("Regions")}
      lead={t("Where resources run. A group can hold policies in one region alone.")}
      actions={
        <Action
          type="primary"
          needs="iam:projects:createProject"
          onClick={() => openDialog(<CreateRegion parents={parents} />)}
        >
          {t("Add a region")}
        </Action>
      }
    >
      <Panel>
        <Loaded query={query} value={query.data?.regions}>
          {(regions) => (
            <Rows
              rows={regions}
              rowKey="name"
              empty={t("There are no regions. Once there is one, regional resources must name theirs.")}
              columns={[
                { title: t("Name"), render: (region) => region.name },
                { title: t("Description"), render: (region) => region.description || NONE },
                { title: t("Sub-project of"), render: (region) => region.parent ?? NONE },
                {
                  actions: ({ name }) => (
                    <RowAction danger needs="iam:projects:deleteProject" onClick={() => remove(name)}>
                      {t("Delete")}
                    </RowAction>
                  ),
                },
              ]}
            />
          )}
        </Loaded>
      </Panel>
    </Page>
  );
}
