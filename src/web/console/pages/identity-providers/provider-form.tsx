import { DeleteOutlined, PlusOutlined } from "@ant-design/icons";
import { Button, Checkbox, Form, type FormRule, Input, Radio } from "antd";
import type { ReactNode } from "react";
import { useNavigate } from "react-router";
import { send, useData } from "../../api/client.js";
import { Copyable } from "../../components/details.js";
import { orNull, REQUIRED } from "../../components/form.js";
import { FormDialog } from "../../components/form-dialog.js";
import { Picker } from "../../components/pickers.js";
import { useSettled } from "../../components/use-settled.js";
import {
  CreateProviderDocument,
  type ProviderFragment,
  ProviderUrlsDocument,
  UpdateProviderDocument,
} from "../../generated/api.js";
import { t } from "../../texts/translate.js";

type Texts = Partial<
  Record<"clientId" | "clientSecret" | "scopes" | "jwks" | "metadata" | "subjectClaim" | "nameClaim", string | null>
>;
type Values = Texts &
  Pick<ProviderFragment, "name" | "protocol" | "issuer" | "createUsers" | "linkByExternalId" | "groupRules">;

export const PROTOCOLS = { OIDC: "OpenID Connect", SAML: "SAML 2.0" };

/** What to register at the provider, under the names that providers use. */
export function Addresses(
  props: Pick<ProviderFragment, "protocol" | "signInUrl" | "callbackUrl" | "metadataUrl">,
): ReactNode {
  const isSaml = props.protocol === "SAML";
  const addresses = [
    [isSaml ? t("Assertion consumer service (reply URL)") : t("Redirect URI"), props.callbackUrl],
    [t("Entity id and metadata"), isSaml && props.metadataUrl],
    [t("Sign-in address"), props.signInUrl],
  ] as const;
  return addresses.map(
    ([label, url]) =>
      url && (
        <p key={label}>
          <span className="muted small">{label}</span>
          <br />
          <Copyable text={url} />
        </p>
      ),
  );
}

function FutureAddresses({ protocol }: Pick<Values, "protocol">): ReactNode {
  const name = useSettled(orNull(Form.useWatch<string>("name")));
  const { data, loading } = useData(ProviderUrlsDocument, name ? { name } : null);
  const urls = name && !loading && data?.identityProviderUrls;
  return urls ? <Addresses protocol={protocol} {...urls} /> : null;
}

const isJson: FormRule = {
  async validator(_rule, text?: string) {
    try {
      JSON.parse(orNull(text) ?? "null");
    } catch {
      throw new Error(t("This is not JSON."));
    }
  },
};

function OidcFields({ provider }: { provider?: ProviderFragment }): ReactNode {
  const stays = t("Left empty, it stays as long as the issuer does.");
  return (
    <>
      <Form.Item name="issuer" label={t("Issuer")} rules={REQUIRED}>
        <Input inputMode="url" placeholder="https://login.example.com" />
      </Form.Item>
      <Form.Item name="clientId" label={t("Client id")} rules={REQUIRED}>
        <Input autoComplete="off" />
      </Form.Item>
      <Form.Item name="clientSecret" label={t("Client secret")} extra={provider?.hasClientSecret && stays}>
        <Input type="password" autoComplete="new-password" />
      </Form.Item>
      <Form.Item name="scopes" label={t("Scopes")}>
        <Input placeholder="openid profile email" />
      </Form.Item>
      <Form.Item
        name="jwks"
        label={t("Public keys (JWKS)")}
        rules={[isJson]}
        extra={provider?.hasJwks ? stays : t("Only for a provider that the server cannot reach.")}
      >
        <Input.TextArea rows={1} spellCheck={false} />
      </Form.Item>
    </>
  );
}

function GroupRules(): ReactNode {
  return (
    <Form.List name="groupRules">
      {(rules, { add, remove }) => (
        <>
          {rules.map(({ key, name }) => (
            <div key={key} className="group-rule">
              <Form.Item name={[name, "claim"]} label={t("Claim")} rules={REQUIRED}>
                <Input />
              </Form.Item>
              <Form.Item name={[name, "equals"]} label={t("Has the value")} rules={REQUIRED}>
                <Input />
              </Form.Item>
              <Form.Item name={[name, "groupId"]} label={t("Puts them in")} rules={[{ required: true }]}>
                <Picker of="group" />
              </Form.Item>
              <Button
                aria-label={t("Remove this rule")}
                icon={<DeleteOutlined aria-hidden />}
                onClick={() => remove(name)}
              />
            </div>
          ))}
          <Button icon={<PlusOutlined aria-hidden />} onClick={() => add({ claim: "groups" })}>
            {t("Add a group rule")}
          </Button>
        </>
      )}
    </Form.List>
  );
}

function Fields({ provider }: { provider?: ProviderFragment }): ReactNode {
  const chosen = Form.useWatch<Values["protocol"]>("protocol");
  const protocol = provider?.protocol ?? chosen ?? "OIDC";
  return (
    <>
      {!provider && (
        <>
          <Form.Item name="protocol" label={t("Protocol")}>
            <Radio.Group options={Object.entries(PROTOCOLS).map(([value, label]) => ({ value, label }))} />
          </Form.Item>
          <Form.Item
            name="name"
            label={t("Name")}
            rules={REQUIRED}
            extra={t("It is shown at sign-in and gives the addresses to register, so it cannot be changed.")}
          >
            <Input autoComplete="off" />
          </Form.Item>
          <FutureAddresses protocol={protocol} />
        </>
      )}
      {protocol === "OIDC" ? (
        <OidcFields provider={provider} />
      ) : (
        <Form.Item
          name="metadata"
          label={t("The provider's metadata (XML)")}
          rules={provider ? [] : REQUIRED}
          extra={provider && t("Left empty, it stays.")}
        >
          <Input.TextArea rows={5} spellCheck={false} />
        </Form.Item>
      )}
      {!provider && (
        <Form.Item
          name="subjectClaim"
          label={t("Claim that identifies a person")}
          extra={t("By default sub, or the NameID. It cannot be changed.")}
        >
          <Input />
        </Form.Item>
      )}
      <Form.Item name="nameClaim" label={t("Claim for a new user's name")}>
        <Input placeholder="preferred_username" />
      </Form.Item>
      <Form.Item name="linkByExternalId" valuePropName="checked">
        <Checkbox>{t("Link people to users by external id")}</Checkbox>
      </Form.Item>
      <Form.Item name="createUsers" valuePropName="checked">
        <Checkbox>{t("Create a user at a person's first sign-in")}</Checkbox>
      </Form.Item>
      <GroupRules />
    </>
  );
}

function connectionOf(
  protocol: Values["protocol"],
  { issuer, clientId, clientSecret, scopes, jwks, metadata }: Values,
) {
  if (protocol === "SAML") return metadata?.trim() ? { saml: { metadata } } : {};
  const oidc = {
    issuer,
    clientId: clientId ?? "",
    clientSecret: orNull(clientSecret) ?? undefined,
    scopes: scopes?.match(/[^\s,]+/g) ?? null,
    jwks: jwks?.trim() ? JSON.parse(jwks) : undefined,
  };
  return { oidc };
}

export function ProviderDialog({ provider }: { provider?: ProviderFragment }): ReactNode {
  const navigate = useNavigate();
  const save = async (values: Values) => {
    const { name, protocol, createUsers, linkByExternalId } = values;
    const input = {
      ...connectionOf(provider?.protocol ?? protocol, values),
      nameClaim: orNull(values.nameClaim),
      createUsers,
      linkByExternalId,
      groupRules: values.groupRules.map(({ claim, equals, groupId }) => ({ claim, equals, groupId })),
    };
    if (provider) return send(UpdateProviderDocument, { id: provider.id, input });
    const created = await send(CreateProviderDocument, {
      input: { ...input, name, subjectClaim: orNull(values.subjectClaim) },
    });
    return navigate(`/identity-providers/${created.createIdentityProvider?.id}`);
  };
  return (
    <FormDialog<Values>
      title={provider ? t("Edit the identity provider") : t("Add an identity provider")}
      width={720}
      initialValues={
        provider ? { ...provider, scopes: provider.scopes?.join(" ") } : { protocol: "OIDC", groupRules: [] }
      }
      fieldOf={{ SECRET_KEY: "clientSecret" }}
      onSubmit={save}
    >
      <Fields provider={provider} />
    </FormDialog>
  );
}
