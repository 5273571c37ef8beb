import { randomName } from "../scene.js";
import type { Feature, Turn } from "../types.js";

const namesOf = (rows: Turn["rows"][string]) => rows.map(({ name }) => name as string);

/** A stored user's name, or a new one. */
function someUser(turn: Turn): string {
  const stored = namesOf(turn.rows.User.filter(({ isOwner }) => !isOwner));
  return stored.length > 0 && turn.random.chance(0.7) ? turn.random.pick(stored) : randomName(turn);
}

/** The owner's export, with one thing changed and only its section kept. */
async function editedExport(turn: Turn) {
  const { random, rows, account, outside, nextNumber } = turn;
  const file = JSON.parse((await account.owner.call("exportAccount", { format: "JSON" })).file);
  const { name, members, grants } = random.pick(file.groups);
  const scope = random.pick([{}, { project: random.pick(namesOf(rows.Project)) }]);
  const [user, other] = [someUser(turn), random.pick(file.policies)];
  const agency = `agency-${nextNumber()}`;
  const edits = [
    { users: [{ name: user }], groups: [{ name, members: [...members.filter((one) => one !== user), user] }] },
    { groups: [{ name, members: members.slice(1) }] },
    { groups: [{ name, grants: [...grants, { policy: random.pick(namesOf(rows.Policy)), ...scope }] }] },
    { groups: [{ name, grants: grants.slice(1) }] },
    { users: [{ name: user, externalId: randomName(turn), tags: { team: randomName(turn) } }] },
    { policies: [{ name: random.pick(file.policies).name, document: other.document }] },
    {
      agencies: [{ name: agency, trustedAccount: outside.id }],
      groups: [{ name, members: [...members, { agency }] }],
    },
  ];
  if (random.chance(0.15)) return { file: JSON.stringify({ version: 1, groups: file.groups.slice(1) }), prune: true };
  return { file: JSON.stringify({ version: 1, ...random.pick(edits) }) };
}

export const feature: Feature = {
  args: {
    applyAccountFile: editedExport,
    importUsers(turn) {
      const { random, rows } = turn;
      const externalId = random.chance(0.3) ? randomName(turn) : "";
      const groups = random.sample(namesOf(rows.Group), random.below(3)).join(";");
      return {
        file: Buffer.from(`name,external id,groups\n${someUser(turn)},${externalId},${groups}\n`).toString("base64"),
      };
    },
  },
};
