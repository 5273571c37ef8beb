import { Alert } from "antd";
import type { ReactNode } from "react";
import { useData } from "../../api/client.js";
import { Described, Facts, Status, Time } from "../../components/details.js";
import { useList } from "../../components/list-state.js";
import { Name } from "../../components/name.js";
import { Loaded } from "../../components/page.js";
import { Filter, PagedTable, Rows } from "../../components/paged-table.js";
import { ProviderEventsDocument, type ProviderFragment } from "../../generated/api.js";
import { t } from "../../texts/translate.js";

/** What the audit log holds of a sign-in or a trial. */
interface Details {
  why?: string;
  reason?: string;
  code?: string;
  after?: {
    subject?: string;
    why?: string;
    name?: string | null;
    userName?: string | null;
    groupIds?: string[];
    claims?: Record<string, string[]>;
  };
}

function TrialResult({ provider, details }: { provider: ProviderFragment; details: Details }): ReactNode {
  const { subject, name, userName, groupIds = [], claims = {}, why = details.why } = details.after ?? {};
  const created = provider.createUsers && name && t("{{name}}, to be created", { name });
  const groups = groupIds.map((id) => <Name key={id} id={id} />);
  return (
    <>
      {why ? (
        <Alert type="error" showIcon title={t("The trial failed.")} description={why} />
      ) : (
        <>
          <Alert type="success" showIcon title={t("The provider's answer was accepted. A trial signs no one in.")} />
          <Facts
            facts={[
              [t("Subject"), subject],
              [
                t("Would sign in as"),
                userName || created || t("No one: there is no linked user, and none would be created."),
              ],
              [
                t("Groups by the rules"),
                groups.length > 0 && (
                  <div className="chips" key="groups">
                    {groups}
                  </div>
                ),
              ],
            ]}
          />
        </>
      )}
      {details.after && (
        <Rows
          rowKey="claim"
          rows={Object.entries(claims).map(([claim, values]) => ({ claim, values }))}
          columns={[
            { title: t("Claim"), render: ({ claim }) => <span className="claim">{claim}</span> },
            { title: t("Values"), render: ({ values }) => <span className="claim">{values.join(", ")}</span> },
          ]}
          empty={t("The provider sent no claims.")}
        />
      )}
    </>
  );
}

export function LastTrial({ provider }: { provider: ProviderFragment }): ReactNode {
  const requestId = useList().get("trial");
  const query = useData(ProviderEventsDocument, {
    filter: { targetId: provider.id, operation: "finishProviderTrial" },
    first: 10,
  });
  return (
    <Loaded query={query} value={query.data?.auditEvents?.nodes}>
      {(trials) => {
        const trial = trials.find((one) => one.requestId === requestId) ?? trials[0];
        if (!trial) return <p className="muted">{t("It has not been tried yet.")}</p>;
        return (
          <div className="list">
            <Time at={trial.at} seconds />
            <TrialResult provider={provider} details={trial.details as Details} />
          </div>
        );
      }}
    </Loaded>
  );
}

export function SignIns({ provider }: { provider: ProviderFragment }): ReactNode {
  const list = useList();
  const operation = list.get("way") === "token" ? "signInWithIdToken" : "signInWithProvider";
  const query = useData(ProviderEventsDocument, { filter: { targetId: provider.id, operation }, ...list.cursor });
  const ways = [
    { value: "browser", label: t("In a browser") },
    { value: "token", label: t("With an ID token") },
  ];
  return (
    <PagedTable
      list={list}
      query={query}
      page={query.data?.auditEvents}
      filters={<Filter list={list} name="way" label={t("In a browser")} options={ways} />}
      empty={t("No one has signed in through it yet.")}
      columns={[
        { title: t("Time"), render: ({ at }) => <Time at={at} seconds /> },
        {
          title: t("Result"),
          render({ outcome, details }) {
            if (outcome === "SUCCEEDED") return <Status tone="good">{t("Signed in")}</Status>;
            if ((details as Details).reason === "MFA_REQUIRED")
              return <Status tone="waiting">{t("Asked for a code")}</Status>;
            return <Status tone="bad">{t("Refused")}</Status>;
          },
        },
        {
          title: t("Subject or cause"),
          render({ details, requestId }) {
            const { after, why, reason, code } = details as Details;
            return (
              <Described description={requestId}>
                <span className="claim">{after?.subject ?? why ?? reason ?? code}</span>
              </Described>
            );
          },
        },
        { title: t("Address"), render: ({ sourceIp }) => sourceIp },
      ]}
    />
  );
}
