import { LIMITS } from "../../common/limits.js";
import type { RequestContext } from "../../core/identity/request-context.js";
import { CORE_SCHEMA, ENTERPRISE_USER } from "./attributes.js";
import { locationOf } from "./resources.js";

// What a directory reads to learn what this server takes: RFC 7643, sections 5 to 7.

function attribute(name: string, traits: object = {}): object {
  const usual = { multiValued: false, required: false, caseExact: false, mutability: "readWrite" };
  return { name, type: "string", ...usual, returned: "default", uniqueness: "none", ...traits };
}

const texts = (names: string) => names.split(" ").map((name) => attribute(name));
const complex = (name: string, subAttributes: object[], multiValued = false) =>
  attribute(name, { type: "complex", subAttributes, multiValued });
const several = (name: string, parts = "value display") =>
  complex(name, [...texts(`${parts} type`), attribute("primary", { type: "boolean" })], true);
const UNIQUE = { required: true, uniqueness: "server" };

const SCHEMAS = [
  {
    id: `${CORE_SCHEMA}User`,
    name: "User",
    attributes: [
      attribute("userName", UNIQUE),
      attribute("active", { type: "boolean" }),
      complex("name", texts("formatted familyName givenName middleName honorificPrefix honorificSuffix")),
      ...texts("displayName nickName title userType preferredLanguage locale timezone"),
      several("emails"),
      several("phoneNumbers"),
      several("roles"),
      several("addresses", "formatted streetAddress locality region postalCode country"),
    ],
  },
  {
    id: `${CORE_SCHEMA}Group`,
    name: "Group",
    attributes: [
      attribute("displayName", UNIQUE),
      complex(
        "members",
        [attribute("value", { mutability: "immutable" }), attribute("display", { mutability: "readOnly" })],
        true,
      ),
    ],
  },
  {
    id: ENTERPRISE_USER,
    name: "EnterpriseUser",
    attributes: [
      ...texts("employeeNumber costCenter organization division department"),
      complex("manager", texts("value")),
    ],
  },
];

const RESOURCE_TYPES = ["User", "Group"].map((name) => ({
  id: name,
  name,
  endpoint: `/${name}s`,
  schema: CORE_SCHEMA + name,
  schemaExtensions: name === "User" ? [{ schema: ENTERPRISE_USER, required: false }] : [],
}));

const UNSUPPORTED = { supported: false };

const CONFIGURATION = {
  patch: { supported: true },
  filter: { supported: true, maxResults: LIMITS.rowsInPage },
  bulk: { ...UNSUPPORTED, maxOperations: 0, maxPayloadSize: 0 },
  changePassword: UNSUPPORTED,
  sort: UNSUPPORTED,
  etag: UNSUPPORTED,
  authenticationSchemes: [
    { type: "oauthbearertoken", name: "Access key", description: "The key of a user who holds Directory Sync." },
  ],
};

function described<T extends object>(request: RequestContext, resourceType: string, path: string, body: T): T {
  const meta = { resourceType, location: locationOf(request, path) };
  return { schemas: [CORE_SCHEMA + resourceType], ...body, meta };
}

export function configuration(request: RequestContext): object {
  return described(request, "ServiceProviderConfig", "ServiceProviderConfig", CONFIGURATION);
}

export function definitions(request: RequestContext, type: "Schema" | "ResourceType"): { id: string }[] {
  const all: { id: string }[] = type === "Schema" ? SCHEMAS : RESOURCE_TYPES;
  return all.map((one) => described(request, type, `${type}s/${one.id}`, one));
}
