import { hash } from "node:crypto";
import { hashSecret } from "../../../src/core/identity/secrets.js";
import { type Account, type Named, resourceAt } from "./account.js";
import { catalog, documentOf } from "./policies.js";
import { at, Random } from "./random.js";

export type Row = Record<string, string | number | boolean | null>;

/** The first users have access keys, so that lists can be read as them. */
export const USERS_WITH_KEYS = 300;

/** Derived, so that a kept database opens again. `service` is the sub-user with Full Access who sends the load. */
export function accessKeyOf(account: Account, userName = "service"): string {
  return `tnk_${hash("sha256", `benchmark ${account.id} ${userName}`, "base64url")}`;
}

function fullAccessId(): string {
  const policy = [...catalog.systemPolicies.values()].find(({ name }) => name === "Full Access");
  if (!policy) throw new Error("The catalog has no Full Access policy.");
  return policy.id;
}

function namedRow({ id, name, createdAt }: Named): Row {
  return { id, name, name_key: name, created_at: new Date(createdAt).toISOString() };
}

function* resourceRows(account: Account): Generator<Row> {
  for (let index = 0; index < account.resourceCount; index++) {
    const resource = resourceAt(account, index);
    yield Object.assign(namedRow(resource), {
      type: resource.type,
      region: resource.region,
      project_id: resource.projectId,
      tags: `[{"key":"stage","value":"${resource.stage}"}]`,
      tag_values: `{"stage":"${resource.stage}"}`,
    });
  }
}

/** By table. Every table but `accounts` also has `account_id`, which is left out here. */
export function rowsOf(account: Account): Record<string, Iterable<Row>> {
  const random = new Random(account.seed);
  const newId = () => random.uuid(account.createdAt);
  const extra = (name: string): Named => ({ id: newId(), name, createdAt: account.createdAt });
  const [owner, service, services] = [extra(account.name), extra("service"), extra("services")];
  const documents = account.policies.map((policy) => JSON.stringify(documentOf(policy.statements)));
  return {
    accounts: [{ ...namedRow(account), stamp: newId() }],
    regions: account.regions.map((name) => ({ name, name_key: name })),
    projects: [extra("default"), ...account.projects].map((project, index) => {
      return { ...namedRow(project), is_default: index === 0 };
    }),
    policies: account.policies.map((policy, index) => ({ ...namedRow(policy), document: at(documents, index) })),
    policy_versions: account.policies.map(({ id }, index) => {
      return { policy_id: id, version: 1, document: at(documents, index) };
    }),
    groups: [services, ...account.groups].map((group) => ({ ...namedRow(group), description: "Seeded" })),
    users: [owner, service, ...account.users].map((user) => ({ ...namedRow(user), is_owner: user === owner })),
    memberships: [{ ...service, groups: [services] }, ...account.users].flatMap((user) =>
      user.groups.map((group) => ({ user_id: user.id, group_id: group.id })),
    ),
    credentials: [service, ...account.users.slice(0, USERS_WITH_KEYS)].map(({ id, name }) => {
      return { id: newId(), user_id: id, kind: "ACCESS_KEY", secret_hash: hashSecret(accessKeyOf(account, name)) };
    }),
    project_groups: account.groups.flatMap((group) =>
      [...new Set(group.grants.flatMap((grant) => grant.projectId ?? []))].map((projectId) => {
        return { id: newId(), project_id: projectId, group_id: group.id };
      }),
    ),
    grants: [
      ...account.groups.flatMap((group) =>
        group.grants.map(({ policy, region, projectId }) => ({
          id: newId(),
          group_id: group.id,
          policy_id: policy.id,
          custom_policy_id: policy.id,
          region,
          project_id: projectId,
        })),
      ),
      { id: newId(), group_id: services.id, policy_id: fullAccessId() },
    ],
    resources: { [Symbol.iterator]: () => resourceRows(account) },
  };
}
