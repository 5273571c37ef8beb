import pLimit from "p-limit";
import { allow, Client, deny, documentOf, newAccount, PASSWORD, type TestAccount } from "../support/api.js";
import { on, type Pair, REBOOT } from "./support.js";

/** One kind of change, which gives some access and takes it away again. It begins taken away. */
interface Switch {
  set(owner: Client, allowed: boolean): Promise<unknown>;
  isAllowed(owner: Client): Promise<boolean>;
}

const asksAbout =
  (userId: string, target = {}) =>
  async (owner: Client) =>
    (await owner.call("check", { input: { userId, action: REBOOT, ...target } }, "{ allowed }")).allowed;

const allowWhen = (key: string, value: string) => ({
  ...allow(REBOOT),
  Condition: { StringEquals: { [key]: [value] } },
});

async function isSignedIn(url: string, token: string) {
  const outcome = await new Client(url, token).outcome("check", { input: { userId: "me", action: REBOOT } });
  if (outcome !== "OK" && outcome !== "UNAUTHENTICATED") throw new Error(`A check gave ${outcome}.`);
  return outcome === "OK";
}

const KINDS: Record<string, (account: TestAccount) => Promise<Switch>> = {
  async membership(account) {
    const [{ groupId }, { id }] = [await account.userWith([allow(REBOOT)]), await account.user()];
    return {
      set: (owner, allowed) =>
        owner.call(allowed ? "addGroupMembers" : "removeGroupMembers", { groupId, userIds: [id] }, "{ id }"),
      isAllowed: asksAbout(id),
    };
  },
  async grant(account) {
    const [{ id, groupId }, policyId] = [await account.userWith([]), await account.policy(allow(REBOOT))];
    return {
      set: (owner, allowed) =>
        owner.call("setAccountGroupPolicies", { groupId, policyIds: allowed ? [policyId] : [] }, "{ id }"),
      isAllowed: asksAbout(id),
    };
  },
  async "policy text"(account) {
    const { id, policyIds } = await account.userWith([deny(REBOOT)]);
    const inputFor = (allowed: boolean) => ({ document: documentOf((allowed ? allow : deny)(REBOOT)) });
    return {
      set: (owner, allowed) => owner.call("updatePolicy", { id: policyIds[0], input: inputFor(allowed) }, "{ id }"),
      isAllowed: asksAbout(id),
    };
  },
  async move(account) {
    const [projectId, resourceId] = [await account.project(), await account.resource()];
    const { id } = await account.userWith([allow(REBOOT)], { projectId });
    const moveTo = (toProjectId: string) => ({ input: { resourceIds: [resourceId], toProjectId } });
    return {
      set: (owner, allowed) =>
        owner.call("moveResources", moveTo(allowed ? projectId : account.defaultProjectId), "{ id }"),
      isAllowed: asksAbout(id, { resourceId }),
    };
  },
  async tag(account) {
    const resourceId = await account.resource();
    const { id } = await account.userWith([allowWhen("g:ResourceTag/stage", "test")]);
    const inputFor = (allowed: boolean) => ({ tags: [{ key: "stage", value: allowed ? "test" : "live" }] });
    return {
      set: (owner, allowed) => owner.call("updateResource", { id: resourceId, input: inputFor(allowed) }, "{ id }"),
      isAllowed: asksAbout(id, { resourceId }),
    };
  },
  async rename(account) {
    const { id } = await account.userWith([allowWhen("g:UserName", "on-call")]);
    return {
      set: (owner, allowed) => owner.call("updateUser", { id, input: { name: allowed ? "on-call" : "off" } }, "{ id }"),
      isAllowed: asksAbout(id),
    };
  },
  async "disabled user"(account) {
    const { id } = await account.userWith([allow(REBOOT)]);
    const set = (owner: Client, enabled: boolean) => owner.call("updateUser", { id, input: { enabled } }, "{ id }");
    await set(account.owner, false);
    return { set, isAllowed: asksAbout(id) };
  },
  async "deleted key"(account) {
    const { id: userId } = await account.user();
    let key = { secret: "", accessKey: { id: "" } };
    return {
      async set(owner, allowed) {
        if (allowed) key = await owner.call("createAccessKey", { input: { userId } });
        else await owner.call("deleteAccessKey", { id: key.accessKey.id });
      },
      isAllowed: ({ url }) => isSignedIn(url, key.secret),
    };
  },
  async "sign-out"(account) {
    const input = { account: account.name, login: account.name, password: PASSWORD };
    let token = "";
    return {
      async set({ url }, allowed) {
        if (allowed) ({ token } = await new Client(url).call("signIn", { input }, "{ token }"));
        else await new Client(url, token).call("signOut");
      },
      isAllowed: ({ url }) => isSignedIn(url, token),
    };
  },
};

export const KIND_COUNT = Object.keys(KINDS).length;

/**
 * Makes each kind of change on one server and asks the other at once, so many times, while both answer other checks.
 * Returns the kinds that got a stale answer. The kinds share one account, so their changes interleave.
 */
export async function staleKinds([first, second]: Pair, roundsOfEach: number, { kindsAtOnce = 3, headers = {} } = {}) {
  const account = await newAccount(first.url);
  const owner = new Client(first.url, account.owner.token, headers);
  const owners = [owner, on(second, owner)] as const;
  const switches: [string, Switch][] = [];
  for (const [kind, make] of Object.entries(KINDS)) switches.push([kind, await make(account)]);

  const stale = new Set<string>();
  async function flip([kind, { set, isAllowed }]: [string, Switch]) {
    for (let round = 0; round < roundsOfEach; round++) {
      const allowed = round % 2 === 0;
      const [changed, asked] = round % 4 < 2 ? owners : [owners[1], owners[0]];
      await set(changed, allowed);
      if ((await isAllowed(asked)) !== allowed) stale.add(kind);
    }
  }

  let flipping = true;
  const check = asksAbout(account.ownerId);
  async function keepChecking(owner: Client) {
    while (flipping) await check(owner);
  }
  await Promise.all(owners.map(check));
  const flipped = pLimit(kindsAtOnce)
    .map(switches, flip)
    .finally(() => {
      flipping = false;
    });
  await Promise.all([flipped, ...owners.map(keepChecking)]);
  return [...stale];
}
