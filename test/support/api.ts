import { randomUUID } from "node:crypto";
import { inject } from "vitest";
import { Client } from "./client.js";

export { Client };

export const PASSWORD = "correct horse battery";

export const serverUrl = () => inject("serverUrl");

export const uniqueName = (prefix = "n") => `${prefix}-${randomUUID().slice(0, 13)}`;

export const allow = (...Action: string[]) => ({ Effect: "Allow", Action });
export const deny = (...Action: string[]) => ({ Effect: "Deny", Action });
export const documentOf = (...Statement: object[]) => ({ Version: "1.1", Statement });

/** A system policy's name, a policy's id, or the statement of a custom policy to be made. */
type PolicySpec = string | object;
type Scope = { region?: string; projectId?: string };

/** A new account, with short ways for its owner to set a scene. Each returns the new thing's id. */
export async function newAccount(url = serverUrl()) {
  const name = uniqueName("acme");
  const input = { account: name, email: "owner@example.com", password: PASSWORD };
  return accountOf(url, name, await new Client(url).call("signUp", { input }, "{ token user { id } }"));
}

/** The same for an account that exists, given its owner's session. */
export async function accountOf(url: string, name: string, session: { token: string; user: { id: string } }) {
  const owner = new Client(url, session.token);
  const { id, defaultProjectId } = await owner.call("account", {}, "{ id defaultProjectId }");
  const create = async (field: string, input: object) => (await owner.call(field, { input }, "{ id }")).id as string;

  const account = {
    id: id as string,
    name,
    owner,
    ownerId: session.user.id as string,
    defaultProjectId: defaultProjectId as string,
    group: (name = uniqueName("group")) => create("createGroup", { name, description: "For a test" }),
    project: (name = uniqueName("project")) => create("createProject", { name }),
    region: async (name: string, parent?: string) =>
      (await owner.call("createRegion", { input: { name, parent } })).name,
    revision: async () => (await owner.call("account", {}, "{ revision }")).revision as number,

    async policy(spec: PolicySpec): Promise<string> {
      if (typeof spec !== "string") {
        return create("createPolicy", { name: uniqueName("policy"), document: documentOf(...[spec].flat()) });
      }
      return (await owner.call("policies", { name: spec }, "{ nodes { id } }")).nodes[0]?.id ?? spec;
    },

    async resource(input: object = {}): Promise<string> {
      const inputs = [{ name: uniqueName("resource"), type: "ecs:servers", ...input }];
      return (await owner.call("createResources", { inputs }, "{ id }"))[0].id;
    },

    /** Account-wide and in a region this replaces the group's policies; in a project it adds to them. */
    async grant(groupId: string, policies: PolicySpec[], { region, projectId }: Scope = {}) {
      const policyIds: string[] = [];
      for (const spec of policies) policyIds.push(await account.policy(spec));
      if (projectId) await owner.call("addProjectGroups", { projectId, groups: [{ groupId, policyIds }] }, "{ id }");
      else if (region) await owner.call("setRegionGroupPolicies", { region, groupId, policyIds }, "{ id }");
      else await owner.call("setAccountGroupPolicies", { groupId, policyIds }, "{ id }");
      return policyIds;
    },

    /** A sub-user without a password, and a client that acts through their access key. */
    async user(input: object = {}) {
      const id = await create("createUser", { name: uniqueName("user"), ...input });
      const { secret } = await owner.call("createAccessKey", { input: { userId: id } }, "{ secret }");
      return { id, client: new Client(url, secret) };
    },

    /** A sub-user in a group of their own, which holds these policies. */
    async userWith(policies: PolicySpec[], scope: Scope = {}) {
      const groupId = await account.group();
      const policyIds = await account.grant(groupId, policies, scope);
      return { ...(await account.user({ groupIds: [groupId] })), groupId, policyIds };
    },

    /** The reason of one decision. */
    async reason(userId: string, action: string, target: object = {}): Promise<string> {
      return (await owner.call("check", { input: { userId, action, ...target } }, "{ reason }")).reason;
    },
  };
  return account;
}

export type TestAccount = Awaited<ReturnType<typeof newAccount>>;
