import { accountOf, Client, PASSWORD, type TestAccount, uniqueName } from "./api.js";

export const inMinutes = (minutes: number) => new Date(Date.now() + minutes * 60_000);

/** An agency of `account` for `trusted`, in a group of its own that holds these policies. */
export async function agencyFor(
  account: TestAccount,
  trusted: { id: string },
  policies: (string | object)[] = ["Full Access"],
  terms: object = {},
) {
  const groupId = await account.group();
  const policyIds = await account.grant(groupId, policies);
  const input = { name: uniqueName("agency"), trustedAccount: trusted.id, groupIds: [groupId], ...terms };
  const { id, name } = await account.owner.call("createAgency", { input }, "{ id name }");
  return { id: id as string, name: name as string, groupId, policyIds, role: { account: account.id, agency: id } };
}

export function managedAccount(manager: TestAccount, input: object = {}): Promise<{ id: string; name: string }> {
  return manager.owner.call("createManagedAccount", { input: { name: uniqueName("customer"), ...input } });
}

/** A managed account whose owner has signed in. */
export async function handedOverAccount(manager: TestAccount) {
  const { name } = await managedAccount(manager, { ownerPassword: PASSWORD });
  const input = { account: name, login: name, password: PASSWORD };
  const { url } = manager.owner;
  return accountOf(url, name, await new Client(url).call("signIn", { input }, "{ token user { id } }"));
}

type Role = { account: string; agency: string };

export const byHeader = async (client: Client, { account, agency }: Role) => client.as(account, agency);

export const byToken = async (client: Client, role: Role) =>
  new Client(client.url, (await client.call("switchRole", { input: role }, "{ token }")).token);

export const WAYS = [
  { way: "header", enter: byHeader, ended: "FORBIDDEN" },
  { way: "token", enter: byToken, ended: "UNAUTHENTICATED" },
];
