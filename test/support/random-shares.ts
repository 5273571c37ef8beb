import fc from "fast-check";
import { arbitraryDocument } from "./policy-arbitraries.js";
import type { randomAccount } from "./random-account.js";
import { endSoon, inHours } from "./sharing.js";

type Account = Awaited<ReturnType<typeof randomAccount>>;
type User = Awaited<ReturnType<Account["member"]>>;

/**
 * Gives the users and their groups random shares, and ends to some shares and memberships. Some of those ends have
 * passed when it returns the users, as the reference model takes them.
 */
export async function withSharesAndEnds(account: Account, users: User[], seed: number) {
  const documents = [true, false].flatMap((plain) =>
    fc.sample(arbitraryDocument(account.world, { effect: "Allow", plain }), { seed, numRuns: 4 }),
  );
  const policies = [];
  for (const document of documents) policies.push({ document, policyId: await account.policy(document.Statement) });
  const holders = users.flatMap(({ id, groupIds }) => [{ userId: id }, { groupId: groupIds[0] }]);
  const ends = ["never", "later", "never", "passed"];
  const drawn = fc.tuple(...[holders, policies, account.resources, ends].map((list) => fc.constantFrom(...list)));
  const all = fc.sample(drawn, { seed, numRuns: 60, unbiased: true }).map(([holder, policy, { id }, end]) => ({
    input: { ...holder, policyId: policy.policyId, resourceId: id },
    document: policy.document,
    end,
  }));
  const shares = [...new Map(all.map((share) => [JSON.stringify(share.input), share])).values()];
  const memberships = users
    .flatMap(({ id, groupIds }) => groupIds.map((groupId) => ({ userId: id, groupId })))
    .map((membership, index) => ({ ...membership, end: ends[index % ends.length] }));

  const times = { never: null, later: inHours(1), passed: "" };
  const apply = (...wanted: string[]) => {
    const isWanted = ({ end }) => wanted.includes(end);
    const changes = [
      ...shares.filter(isWanted).map(({ input, end }) => ({ shareResource: { ...input, expiresAt: times[end] } })),
      ...memberships.filter(isWanted).map(({ groupId, userId, end }) => ({
        addGroupMembers: { groupId, userIds: [userId], expiresAt: times[end] },
      })),
    ];
    return account.owner.call("applyChanges", { changes });
  };
  await apply("never", "later");
  await endSoon((end) => {
    times.passed = end;
    return apply("passed");
  });

  const timeOf = (end: string) => (times[end] ? Date.parse(times[end]) : Infinity);
  return users.map((user) => {
    const own = memberships.filter(({ userId }) => userId === user.id);
    const memberUntil = (id: string) => timeOf(own.find(({ groupId }) => groupId === id)?.end ?? "passed");
    const grants = account.groups
      .filter(({ id }) => user.groupIds.includes(id))
      .flatMap(({ id, grants }) => grants.map((grant) => ({ ...grant, expiresAt: memberUntil(id) })));
    const held = shares
      .filter(({ input }) => input.userId === user.id || user.groupIds.includes(input.groupId))
      .map(({ input, document, end }) => ({
        resourceId: input.resourceId,
        document,
        expiresAt: Math.min(timeOf(end), input.groupId ? memberUntil(input.groupId) : Infinity),
      }));
    return { ...user, grants, shares: held };
  });
}
