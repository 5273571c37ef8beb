import { AutoComplete, Button, Form, type FormRule, Input } from "antd";
import { type ReactNode, useEffect } from "react";
import { refresh } from "../../api/client.js";
import { describeMissing } from "../../api/errors.js";
import { useMissingAction } from "../../api/rights.js";
import { useSession } from "../../api/session.js";
import { Described } from "../../components/details.js";
import { REQUIRED, useSubmit } from "../../components/form.js";
import type { ListState } from "../../components/list-state.js";
import { Panel } from "../../components/page.js";
import { Picker, RegionPicker } from "../../components/pickers.js";
import type { WhoCanInput } from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import { useActions } from "../policies/vocabulary.js";
import "./access.css";

const FIELDS = ["userId", "action", "resourceId", "projectId", "region", "context"] as const;
const MOST_OFFERED = 50;

type Values = Partial<Record<(typeof FIELDS)[number], string>>;

/** Null if the text is no JSON object. */
function readContext(text: string | undefined): object | null {
  try {
    const context: unknown = JSON.parse(text?.trim() || "{}");
    return typeof context === "object" && !Array.isArray(context) ? context : null;
  } catch {
    return null;
  }
}

/** The question that the address holds, once there is one. */
export function questionOf(list: ListState): WhoCanInput | null {
  const [action, context] = [list.get("action"), readContext(list.get("context"))];
  if (!action || !context) return null;
  return {
    action,
    context,
    resourceId: list.get("resourceId"),
    projectId: list.get("projectId"),
    region: list.get("region"),
  };
}

function Fields({ withUser }: { withUser: boolean }): ReactNode {
  const typed: string = Form.useWatch("action") ?? "";
  const hasResource = Boolean(Form.useWatch("resourceId"));
  const missing = useMissingAction("iam:permissions:check");
  const actions = useActions({ patterns: false })
    .flatMap((service) => service.actions)
    .filter(({ value }) => value.toLowerCase().includes(typed.toLowerCase()));
  const oneAction: FormRule = {
    pattern: /^\s*[\w.-]+:[\w.-]+:[\w.-]+\s*$/,
    message: t("Name one action, such as ecs:servers:reboot, without wildcards."),
  };
  const isObject: FormRule = {
    async validator(_rule, text) {
      if (!readContext(text)) throw new Error(t("Write a JSON object, with a value for each condition key."));
    },
  };
  const ownPlace = hasResource ? t("The resource's own") : t("Optional");
  return (
    <div className="question">
      {withUser && (
        <Form.Item
          name="userId"
          label={t("User")}
          rules={[{ required: true }]}
          extra={missing && describeMissing(missing)}
        >
          <Picker of="user" disabled={Boolean(missing)} />
        </Form.Item>
      )}
      <Form.Item name="action" label={t("Action")} rules={[...REQUIRED, oneAction]} validateFirst validateTrigger={[]}>
        <AutoComplete
          virtual={false}
          placeholder="ecs:servers:reboot"
          options={actions.slice(0, MOST_OFFERED)}
          optionRender={({ data }) => <Described description={data.description}>{data.value}</Described>}
        />
      </Form.Item>
      <Form.Item name="resourceId" label={t("Resource")}>
        <Picker of="resource" placeholder={t("Optional")} />
      </Form.Item>
      <Form.Item name="projectId" label={t("Project")}>
        <Picker of="project" placeholder={ownPlace} disabled={hasResource} />
      </Form.Item>
      <Form.Item name="region" label={t("Region")}>
        <RegionPicker placeholder={ownPlace} disabled={hasResource} />
      </Form.Item>
      <Form.Item name="context" label={t("Context")} rules={[isObject]} validateTrigger={[]}>
        <Input placeholder={'{"g:SourceIp": "192.0.2.1"}'} />
      </Form.Item>
    </div>
  );
}

/** Asks about an action on a target. The question is kept in the address, so that it can be passed on. */
export function QuestionForm({ list, withUser = false }: { list: ListState; withUser?: boolean }): ReactNode {
  const { viewer } = useSession();
  const { form, formProps } = useSubmit<Values>(async (values) => {
    list.set({ ...values, action: values.action?.trim() });
    refresh();
  });
  const asked = FIELDS.map((field) => [field, list.get(field) ?? (field === "userId" ? viewer.id : undefined)]);
  useEffect(() => form.setFieldsValue(Object.fromEntries(asked)), [form, JSON.stringify(asked)]);
  // A resource brings its own project and region.
  const onValuesChange = (changed: Values, all: Values) => {
    formProps.onValuesChange?.(changed, all);
    if (changed.resourceId) form.setFieldsValue({ projectId: undefined, region: undefined });
  };
  return (
    <Panel>
      <Form {...formProps} onValuesChange={onValuesChange}>
        <Fields withUser={withUser} />
        <Button type="primary" htmlType="submit">
          {t("Check")}
        </Button>
      </Form>
    </Panel>
  );
}
