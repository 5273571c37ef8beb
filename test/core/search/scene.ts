import type { RunningServer } from "../../../src/server/server.js";
import { Random, times } from "../../bench/account/random.js";
import { allow, Client, newAccount, PASSWORD, type TestAccount } from "../../support/api.js";
import { GUARDED_ACTIONS, REGIONS, randomStatements, WORDS } from "./policies.js";
import type { Identity, Scene } from "./types.js";

const HOUR = 3_600_000;

/** Whatever is given an end ends in one hour or in three. Access is looked at now, and between the two. */
export const LATER = 2 * HOUR;
export const randomEnd = (random: Random) => new Date(Date.now() + random.pick([1, 3]) * HOUR).toISOString();

export const randomTags = (random: Random) => (random.chance(0.8) ? [{ key: "env", value: random.pick(WORDS) }] : []);
export const randomName = ({ random, nextNumber }: Scene) => `${random.pick(WORDS)}-${nextNumber()}`;

async function groupWith(scene: Scene, account: TestAccount, statements: object[], scope = {}) {
  const id = await account.group(randomName(scene));
  await account.grant(id, [statements], scope);
  return id;
}

async function populate(scene: Scene, account: TestAccount, size: number) {
  const { random } = scene;
  const projectIds = [account.defaultProjectId, await account.project()];
  for (const name of REGIONS) await account.region(name);
  const inputs = times(size, (index) => ({
    id: randomName(scene),
    name: "thing",
    type: index === 1 ? "evs:volumes" : "ecs:servers",
    region: index < 2 ? REGIONS[0] : random.pick(REGIONS),
    projectId: random.pick(projectIds),
    tags: randomTags(random),
  }));
  await account.owner.call("createResources", { inputs: inputs.with(1, { ...inputs[1], attachedToId: inputs[0].id }) });

  const groupIds: string[] = [];
  for (let index = 0; index < size; index++) {
    const scope = random.pick([{}, {}, { projectId: random.pick(projectIds) }, { region: random.pick(REGIONS) }]);
    // A policy without a regional action cannot be granted in a region.
    const regional = "region" in scope ? [allow("ims:images:get")] : [];
    groupIds.push(
      await groupWith(scene, account, [...randomStatements(random, index % 2 ? 0.8 : 0.1), ...regional], scope),
    );
  }
  await account.policy(randomStatements(random, 0));
  const admins = await groupWith(scene, account, [allow("*")]);
  for (const groups of [[admins], random.sample(groupIds, 2), []]) {
    const input = { name: randomName(scene), tags: randomTags(random), groupIds: groups };
    await account.owner.call("createUser", { input }, "{ id }");
  }
  return groupIds;
}

/** The groups of a user who may call most mutations, holds some more, and may not escalate. */
export async function limitedGroups(scene: Scene, account: TestAccount): Promise<string[]> {
  const { random, remembered } = scene;
  const more = ["iam:resources:register", "eps:resources:list", "iam:roles:getRole", "ecs:*:*", "evs:*:*"];
  const actions = [
    ...GUARDED_ACTIONS.filter(() => random.chance(0.97)),
    ...more.filter((_, at) => random.chance(at < 3 ? 0.75 : 0.5)),
  ];
  if (random.chance(0.15)) actions.push("iam:directory:sync");
  const managers = await groupWith(scene, account, [allow(...actions)]);
  const left = (await account.owner.call("groups", {}, "{ nodes { id } }")).nodes.map(({ id }) => id);
  const others = remembered[`groups of ${account.id}`].filter((id) => left.includes(id));
  return [managers, ...random.sample(others, random.between(1, 3))];
}

/** With a password, or with a key that lasts or ends. */
export async function newLimitedUser(scene: Scene): Promise<Identity> {
  const { random, home } = scene;
  const input = { name: randomName(scene), tags: randomTags(random), groupIds: await limitedGroups(scene, home) };
  const { id: userId } = await home.owner.call("createUser", { input }, "{ id }");
  if (random.chance(0.3)) {
    await home.owner.call("resetPassword", { userId, password: PASSWORD }, "{ id }");
    const login = { account: home.name, login: input.name, password: PASSWORD };
    const session = await new Client(home.owner.url).call("signIn", { input: login }, "{ token }").catch(() => null);
    const client = new Client(home.owner.url, session?.token);
    if (session) return { client, accountId: home.id, userId, end: Infinity, password: PASSWORD };
  }
  const expiresAt = random.chance(0.5) ? randomEnd(random) : null;
  const { secret } = await home.owner.call("createAccessKey", { input: { userId, expiresAt } }, "{ secret }");
  const end = expiresAt ? Date.parse(expiresAt) : Infinity;
  return { client: new Client(home.owner.url, secret), accountId: home.id, userId, end };
}

export async function randomScene({ url, context }: RunningServer, seed: number): Promise<Scene> {
  const [home, partner, outside] = await Promise.all(times(3, () => newAccount(url)));
  let count = 0;
  const remembered: Scene["remembered"] = {};
  const scene = {
    random: new Random(seed),
    server: context,
    home,
    partner,
    outside,
    remembered,
    nextNumber: () => ++count,
  };
  remembered[`groups of ${home.id}`] = await populate(scene, home, 4);
  remembered[`groups of ${partner.id}`] = await populate(scene, partner, 3);
  return scene;
}
