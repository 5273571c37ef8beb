import type { ReactNode } from "react";
import { Link, useNavigate, useParams } from "react-router";
import { send, useData } from "../../api/client.js";
import { Action } from "../../components/action.js";
import { Facts, PageTabs, Status } from "../../components/details.js";
import { openDialog } from "../../components/dialogs.js";
import { FormDialog } from "../../components/form-dialog.js";
import { Name } from "../../components/name.js";
import { Loaded, Page, Panel } from "../../components/page.js";
import { Rows } from "../../components/paged-table.js";
import {
  DeleteProviderDocument,
  IdentityProvidersDocument,
  type ProviderFragment,
  TryProviderDocument,
  UpdateProviderDocument,
} from "../../generated/api.js";
import { t } from "../../texts/translate.js";
import { Addresses, PROTOCOLS, ProviderDialog } from "./provider-form.js";
import { LastTrial, SignIns } from "./sign-ins.js";
import "./identity-providers.css";

const PATH = "/identity-providers";
const ESCALATE = "iam:permissions:escalate";
const UPDATE = "iam:identityProviders:updateIdentityProvider";

const statusOf = ({ enabled }: ProviderFragment) => (
  <Status tone={enabled ? "good" : "off"}>{enabled ? t("Enabled") : t("Disabled")}</Status>
);

export function IdentityProviders(): ReactNode {
  const query = useData(IdentityProvidersDocument, {});
  const add = (
    <Action
      type="primary"
      needs={["iam:identityProviders:createIdentityProvider", ESCALATE]}
      onClick={() => openDialog(<ProviderDialog />)}
    >
      {t("Add an identity provider")}
    </Action>
  );
  return (
    <Page
      title={t("Identity providers")}
      lead={t("People sign in with their company login, by OpenID Connect or SAML.")}
      actions={add}
    >
      <Panel>
        <Loaded query={query} value={query.data?.identityProviders}>
          {(providers) => (
            <Rows
              rows={providers}
              empty={t("There is no identity provider yet.")}
              columns={[
                { title: t("Name"), render: ({ id, name }) => <Link to={`${PATH}/${id}`}>{name}</Link> },
                { title: t("Protocol"), render: ({ protocol }) => PROTOCOLS[protocol] },
                { title: t("Issuer"), render: ({ issuer }) => <span className="claim">{issuer}</span> },
                { title: t("Status"), render: statusOf },
              ]}
            />
          )}
        </Loaded>
      </Panel>
    </Page>
  );
}

function Actions({ provider }: { provider: ProviderFragment }): ReactNode {
  const { id, enabled } = provider;
  const navigate = useNavigate();
  const setEnabled = () => send(UpdateProviderDocument, { id, input: { enabled: !enabled } });
  const remove = () => send(DeleteProviderDocument, { id }).then(() => navigate(PATH));
  const confirm = (title: string, submitText: string, onSubmit: () => Promise<unknown>) =>
    openDialog(
      <FormDialog title={title} submitText={submitText} danger onSubmit={onSubmit}>
        <p>{t("Its sign-ins end, and so do the access keys that were made from them. Its users stay.")}</p>
      </FormDialog>,
    );
  const tryIt = async () => location.assign((await send(TryProviderDocument, { id })).tryIdentityProvider ?? "");
  return (
    <>
      <Action type="primary" needs={[UPDATE, "iam:auditEvents:list"]} onClick={tryIt}>
        {t("Try it")}
      </Action>
      <Action needs={[UPDATE, ESCALATE]} onClick={() => openDialog(<ProviderDialog provider={provider} />)}>
        {t("Edit")}
      </Action>
      <Action
        needs={[UPDATE, ESCALATE]}
        onClick={() => (enabled ? confirm(t("Disable the identity provider"), t("Disable"), setEnabled) : setEnabled())}
      >
        {enabled ? t("Disable") : t("Enable")}
      </Action>
      <Action
        danger
        needs="iam:identityProviders:deleteIdentityProvider"
        onClick={() => confirm(t("Delete the identity provider"), t("Delete"), remove)}
      >
        {t("Delete")}
      </Action>
    </>
  );
}

function Overview({ provider }: { provider: ProviderFragment }): ReactNode {
  const yesOrNo = (value: boolean) => (value ? t("Yes") : t("No"));
  return (
    <div className="list">
      <Addresses {...provider} />
      <Facts
        facts={[
          [t("Issuer"), provider.issuer],
          [t("Client id"), provider.clientId],
          [
            t("Claim that identifies a person"),
            provider.subjectClaim ?? (provider.protocol === "OIDC" ? "sub" : "NameID"),
          ],
          [t("Claim for a new user's name"), provider.nameClaim],
          [t("Link people to users by external id"), yesOrNo(provider.linkByExternalId)],
          [t("Create a user at a person's first sign-in"), yesOrNo(provider.createUsers)],
        ]}
      />
      <Rows
        rows={provider.groupRules.map((rule, index) => ({ ...rule, id: index }))}
        empty={t("It has no group rules.")}
        columns={[
          { title: t("Claim"), render: ({ claim }) => <span className="claim">{claim}</span> },
          { title: t("Has the value"), render: ({ equals }) => <span className="claim">{equals}</span> },
          { title: t("Puts them in"), render: ({ groupId }) => <Name id={groupId} /> },
        ]}
      />
    </div>
  );
}

export function IdentityProviderDetails(): ReactNode {
  const { id } = useParams();
  const query = useData(IdentityProvidersDocument, {});
  const parent = { to: PATH, label: t("Identity providers") };
  return (
    <Loaded query={query} value={query.data?.identityProviders}>
      {(providers) => {
        const provider = providers.find((one) => one.id === id);
        if (!provider)
          return (
            <Page title={t("Identity providers")} parent={parent}>
              {t("This does not exist, or no longer does.")}
            </Page>
          );
        const tabs = [
          { key: "settings", label: t("Settings"), content: <Overview provider={provider} /> },
          { key: "sign-ins", label: t("Sign-ins"), content: <SignIns provider={provider} /> },
          { key: "trial", label: t("Last trial"), content: <LastTrial provider={provider} /> },
        ];
        return (
          <Page
            title={provider.name}
            lead={PROTOCOLS[provider.protocol]}
            parent={parent}
            status={statusOf(provider)}
            actions={<Actions provider={provider} />}
          >
            <PageTabs base={`${PATH}/${provider.id}`} tabs={tabs} />
          </Page>
        );
      }}
    </Loaded>
  );
}
