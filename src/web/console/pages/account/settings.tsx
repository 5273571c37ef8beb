import { Checkbox, Form, Input, InputNumber, Progress } from "antd";
import type { ReactNode } from "react";
import { send, useData } from "../../api/client.js";
import { useSession } from "../../api/session.js";
import { Action } from "../../components/action.js";
import { Copyable, Facts, Time } from "../../components/details.js";
import { openDialog } from "../../components/dialogs.js";
import { edited, RepeatName } from "../../components/form.js";
import { FormDialog } from "../../components/form-dialog.js";
import { Loaded, Page, Panel } from "../../components/page.js";
import {
  DeleteAccountDocument,
  type QuotaKind,
  QuotasDocument,
  SettingsDocument,
  UpdateSettingsDocument,
} from "../../generated/api.js";
import { leave } from "../../shell/sign-out.js";
import { type Text, t } from "../../texts/translate.js";
import "./account.css";

const RULES = [
  ["minPasswordLength", "Shortest password, in characters"],
  ["sessionMinutes", "A sign-in lasts, in minutes"],
  ["lockoutAttempts", "Wrong passwords before a lockout"],
  ["lockoutMinutes", "A lockout lasts, in minutes"],
] as const;

const SWITCHES = [
  ["requireMfa", "A second factor is required"],
  ["requireSso", "Sub-users sign in only through providers"],
] as const;

type Rules = Record<(typeof RULES)[number][0], number> & Record<(typeof SWITCHES)[number][0], boolean>;

const QUOTAS: Record<QuotaKind, Text> = {
  USERS: "Users",
  GROUPS: "Groups",
  CUSTOM_POLICIES: "Custom policies",
  PROJECTS: "Projects",
  REGIONS: "Regions",
  AGENCIES: "Agencies",
};

function describeRule(value: number | boolean): string {
  if (typeof value === "number") return value.toLocaleString("en");
  return value ? t("Yes") : t("No");
}

function EditRules({ rules }: { rules: Rules }): ReactNode {
  return (
    <FormDialog<Rules>
      title={t("Passwords and signing in")}
      initialValues={rules}
      onSubmit={(values) => send(UpdateSettingsDocument, { input: edited(rules, values) })}
    >
      {RULES.map(([name, label]) => (
        <Form.Item key={name} name={name} label={t(label)} rules={[{ required: true }]}>
          <InputNumber className="wide" precision={0} controls={false} />
        </Form.Item>
      ))}
      {SWITCHES.map(([name, label]) => (
        <Form.Item key={name} name={name} valuePropName="checked" className="last">
          <Checkbox>{t(label)}</Checkbox>
        </Form.Item>
      ))}
    </FormDialog>
  );
}

function DeleteAccount({ name }: { name: string }): ReactNode {
  return (
    <FormDialog<{ password: string }>
      title={t("Delete {{name}}?", { name })}
      submitText={t("Delete")}
      doneText={t("Deleted")}
      danger
      onSubmit={({ password }) => send(DeleteAccountDocument, { password }).then(leave)}
    >
      <p>{t("Its users, groups, policies, projects, resources and audit log go with it. This cannot be undone.")}</p>
      <RepeatName name={name} />
      <Form.Item name="password" label={t("Current password")} rules={[{ required: true }]}>
        <Input type="password" autoComplete="current-password" />
      </Form.Item>
    </FormDialog>
  );
}

function Quotas(): ReactNode {
  const query = useData(QuotasDocument, {});
  return (
    <Loaded query={query} value={query.data?.account?.quotas}>
      {(quotas) => (
        <div className="quotas">
          {quotas.map(({ kind, used, limit }) => (
            <div key={kind}>
              <div className="row spread">
                {t(QUOTAS[kind])}
                <span className="muted">{`${used.toLocaleString("en")} / ${limit.toLocaleString("en")}`}</span>
              </div>
              <Progress
                aria-label={t(QUOTAS[kind])}
                percent={(100 * used) / limit}
                showInfo={false}
                status={used < limit ? "normal" : "exception"}
              />
            </div>
          ))}
        </div>
      )}
    </Loaded>
  );
}

export function Settings(): ReactNode {
  const { viewer } = useSession();
  const query = useData(SettingsDocument, {});
  return (
    <Page title={t("Settings")}>
      <Loaded query={query} value={query.data?.account}>
        {({ id, name, createdAt, settings }) => (
          <>
            <Panel
              title={t("Basic information")}
              actions={
                <Action
                  danger
                  blocked={!viewer.isOwner && t("Only the owner may delete the account.")}
                  onClick={() => openDialog(<DeleteAccount name={name} />)}
                >
                  {t("Delete the account")}
                </Action>
              }
            >
              <Facts
                facts={[
                  [t("Account"), name],
                  [t("Created"), <Time key="" at={createdAt} />],
                  ["ID", <Copyable key="" text={id} />],
                ]}
              />
            </Panel>
            <Panel
              title={t("Passwords and signing in")}
              actions={
                <Action
                  needs="iam:securitypolicies:updateLoginPolicy"
                  onClick={() => openDialog(<EditRules rules={settings} />)}
                >
                  {t("Edit")}
                </Action>
              }
            >
              <Facts facts={[...RULES, ...SWITCHES].map(([rule, label]) => [t(label), describeRule(settings[rule])])} />
            </Panel>
            <Panel title={t("Quotas")}>
              <Quotas />
            </Panel>
          </>
        )}
      </Loaded>
    </Page>
  );
}
