import { documentOf } from "../../../support/api.js";
import { REGIONS, randomStatements } from "../policies.js";
import { randomEnd, randomName, randomTags } from "../scene.js";
import type { Feature, Turn } from "../types.js";

const idOf = ({ random, who }: Turn, rows) => (rows.length > 0 ? random.pick<{ id: string }>(rows).id : who.userId);
const sometimes = (chance: number, make: (turn: Turn) => unknown) => (turn: Turn) =>
  turn.random.chance(chance) ? make(turn) : undefined;
const never = () => undefined;

const document = ({ random }: Turn) => documentOf(...randomStatements(random));
const region = ({ random }: Turn) => random.pick(REGIONS);

function user(turn: Turn) {
  const { random, who, rows } = turn;
  if (random.chance(0.3)) return random.pick(["me", who.userId]);
  return idOf(turn, [...rows.User, ...rows.Agency]);
}

/** Mostly a custom policy: system policies are many, and too wide to hand out. */
function policy(turn: Turn) {
  const wantsCustom = turn.random.chance(0.9);
  return idOf(
    turn,
    turn.rows.Policy.filter(({ kind }) => (kind === "CUSTOM") === wantsCustom),
  );
}

/** Mostly the newest, which nothing uses yet. */
const unused = (kind: string) => (turn: Turn) =>
  idOf(turn, turn.random.chance(0.6) ? turn.rows[kind].slice(-1) : turn.rows[kind]);

async function ofOwnGroup(turn: Turn) {
  const { viewer } = (await turn.who.client.send("{ viewer { groups { id } } }")).data;
  return turn.random.chance(0.5) ? { groupId: idOf(turn, viewer?.groups ?? []), userIds: ["me"] } : undefined;
}

async function ofProjectGroup(turn: Turn) {
  const { projects } = await turn.account.owner.data("{ projects { nodes { id groups { nodes { group { id } } } } } }");
  const pairs = projects.nodes.flatMap(({ id, groups }) =>
    groups.nodes.map(({ group }) => ({ projectId: id, groupId: group.id })),
  );
  return pairs.length > 0 ? { ...turn.random.pick<object>(pairs), policyIds: [policy(turn)] } : undefined;
}

export const feature: Feature = {
  values: {
    User: user,
    Policy: policy,
    PolicyDocument: document,
    DateTime: ({ random }) => (random.chance(0.8) ? randomEnd(random) : null),
    tags: ({ random }) => randomTags(random),
    region,
    type: ({ random }) => random.pick(["ecs:servers", "ecs:servers", "evs:volumes"]),
    email: (turn) => `${randomName(turn)}@example.com`,
    phone: () => "12345678",
    enabled: ({ random }) => random.chance(0.7),
    version: () => 1,
    attachedToId: sometimes(0.3, (turn) => idOf(turn, turn.rows.Resource)),
    ifRevision: never,
    ifVersion: never,
    level: never,
    templateId: never,
    parent: never,
    "CreatePolicyInput.document": document,
    "UpdatePolicyInput.document": document,
    "CreateResourceInput.id": sometimes(0.5, randomName),
    "CreateResourceInput.region": region,
    "removeGroupMembers.expiresAt": never,
    "deleteGroup.id": unused("Group"),
    "deleteProject.id": (turn) =>
      turn.random.chance(0.7) ? turn.remembered.spareProject[0] : idOf(turn, turn.rows.Project),
    "deleteRegion.name": ({ remembered, random }) => random.pick([...REGIONS, ...remembered.spareRegion]),
    "AccountSettingsInput.minPasswordLength": sometimes(0.5, () => 10),
    "AccountSettingsInput.lockoutAttempts": sometimes(0.5, () => 5),
    "AccountSettingsInput.sessionMinutes": sometimes(0.5, () => 60),
  },
  args: { removeGroupMembers: ofOwnGroup, setProjectGroupPolicies: ofProjectGroup },
  neverSucceeds: { deleteAccount: "It is the owner's alone." },
  async prepare({ home, remembered }) {
    remembered.spareRegion = [await home.region("west")];
    remembered.spareProject = [await home.project()];
    await home.owner.call("disableProject", { id: remembered.spareProject[0] }, "{ id }");
    await home.group("spare");
  },
};
