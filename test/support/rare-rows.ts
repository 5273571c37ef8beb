import { Client, PASSWORD, type TestAccount } from "./api.js";
import { tokenProvider } from "./id-tokens.js";
import { SAMPLE_METADATA } from "./saml-keys.js";
import { enrol } from "./totp.js";

/** Gives the account rows in the tables of identity providers, second factors and shares. */
export async function addRareRows(owner: Client, accountName: string): Promise<void> {
  const create = async (field: string, input: object) => (await owner.call(field, { input }, "{ id }")).id as string;

  const groupId = await create("createGroup", { name: "federated", description: "Filled by a provider" });
  const settings = { createUsers: true, groupRules: [{ claim: "sub", equals: "job-1", groupId }] };
  const provider = await tokenProvider({ owner, name: accountName } as TestAccount, settings);
  await provider.signIn({ sub: "job-1" });
  const id = await create("createIdentityProvider", { name: "corp", saml: { metadata: SAMPLE_METADATA } });
  await owner.call("tryIdentityProvider", { id });

  await create("createUser", {
    name: "careful",
    email: "careful@example.com",
    phone: "13800138001",
    password: PASSWORD,
    groupIds: [groupId],
  });
  const input = { account: accountName, login: "careful", password: PASSWORD };
  await enrol(new Client(owner.url, (await new Client(owner.url).call("signIn", { input }, "{ token }")).token));

  const [resource] = (await owner.call("resources", { filter: { type: "ecs:servers" } }, "{ nodes { id } }")).nodes;
  await create("shareResource", { resourceId: resource.id, groupId, policyId: "name:ECS Viewer" });
}
