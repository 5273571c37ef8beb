// Each form of evaluation that is written apart from `decide` must agree with the reference model.
// To cover a new feature, let test/support/random-account.ts generate it and teach it to the reference model.
// To cover a new form, add it to FORMS. Plans need a table, and are held to `check` in test/sdk/plan.test.ts.
import { describe, expect, it } from "vitest";
import { createAccess } from "../../sdk/src/local.js";
import { modelTarget } from "../support/policy-arbitraries.js";
import { combinations, randomAccount, reasonsOf } from "../support/random-account.js";
import { withSharesAndEnds } from "../support/random-shares.js";
import { referenceDecision } from "../support/reference-model.js";

type Account = Awaited<ReturnType<typeof randomAccount>>;
type User = Awaited<ReturnType<typeof withSharesAndEnds>>[number];
type Resource = Account["resources"][number];

interface Question {
  action: string;
  resource: Resource;
}

/** One answer for each question. Null is no answer, from a form that cannot always tell. */
type Form = (account: Account, user: User, questions: Question[]) => Promise<(boolean | null)[]>;

const ACTIONS = ["ecs:servers:get", "ecs:servers:delete", "evs:volumes:list", "iam:users:getUser"];

/** A list is asked for by its user, whose address the server sees. The other forms are told of it. */
const context = { "g:SourceIp": "10.1.2.3" };

const sharesOf = (user: User, { id }: Resource) => user.shares.filter(({ resourceId }) => resourceId === id);

function modelReason(account: Account, user: User, { action, resource }: Question) {
  const shares = sharesOf(user, resource);
  return referenceDecision(user, user.grants, { action, context, shares, ...modelTarget(account.id, resource) });
}

/** Asks one field once for each input, in one request. */
async function askEach(account: Account, field: string, type: string, inputs: object[], selection: string) {
  const variables = Object.fromEntries(inputs.map((input, index) => [`i${index}`, input]));
  const names = Object.keys(variables);
  const fields = names.map((name) => `${name}: ${field}(input: $${name}) ${selection}`);
  return Object.values(
    await account.owner.data(`query (${names.map((name) => `$${name}: ${type}!`)}) { ${fields} }`, variables),
  );
}

/** For a form that needs a field for each question: it is asked every fifth. */
async function sampled(questions: Question[], ask: (inputs: object[]) => Promise<boolean[]>) {
  const chosen = questions.filter((_, index) => index % 5 === 0);
  const answers = await ask(chosen.map(({ action, resource }) => ({ action, context, resourceId: resource.id })));
  return questions.map((question) => answers[chosen.indexOf(question)] ?? null);
}

const FORMS: Record<string, Form> = {
  async check({ owner }, user, questions) {
    const inputs = questions.map(({ action, resource }) => ({
      userId: user.id,
      action,
      context,
      resourceId: resource.id,
    }));
    return (await reasonsOf(owner, inputs)).map((reason) => reason === "ALLOWED");
  },

  explain: (account, user, questions) =>
    sampled(questions, async (inputs) => {
      const about = combinations(inputs, [{ userId: user.id }]);
      const explained = await askEach(account, "explain", "CheckInput", about, "{ decision { allowed } }");
      return explained.map(({ decision }) => decision.allowed);
    }),

  whoCan: (account, user, questions) =>
    sampled(questions, async (inputs) => {
      const lists = await askEach(account, "whoCan", "WhoCanInput", inputs, "{ nodes { id } }");
      return lists.map(({ nodes }) => nodes.some(({ id }) => id === user.id));
    }),

  // A list says nothing of a resource that the user may not list.
  async "the SQL filter"(_account, { client }, questions) {
    const lists = new Map<string | undefined, string[]>();
    for (const action of [undefined, ...ACTIONS]) {
      const { nodes } = await client
        .from(context["g:SourceIp"])
        .call("resources", { filter: { action } }, "{ nodes { id } }");
      lists.set(
        action,
        nodes.map(({ id }) => id),
      );
    }
    return questions.map(({ action, resource: { id } }) =>
      lists.get(undefined).includes(id) ? lists.get(action).includes(id) : null,
    );
  },

  // The analysis may overstate, but what a user would not lose with all their groups and shares, they do not have.
  async "the analysis"({ owner }, user, questions) {
    const changes = user.groupIds.map((groupId) => ({ removeGroupMembers: { groupId, userIds: [user.id] } }));
    const shares = (await owner.call("shares", { userId: user.id }, "{ nodes { id } }")).nodes;
    changes.push(...shares.map((unshareResource) => ({ unshareResource })));
    const selection = "{ changes(first: 1000) { nodes { projectId region resourceId lost { known } } } }";
    const entries = (await owner.call("previewChanges", { changes }, selection)).changes.nodes;
    const at = (projectId, region) =>
      entries.find((each) => !each.resourceId && each.projectId === projectId && each.region === region);
    return questions.map(({ action, resource: { id, projectId, region } }) => {
      const entry =
        entries.find(({ resourceId }) => resourceId === id) ??
        at(projectId, region) ??
        at(projectId, null) ??
        at(null, region) ??
        at(null, null);
      return entry?.lost.known.includes(action) ? null : false;
    });
  },

  async "the local SDK"({ owner }, user, questions) {
    const { can } = createAccess(await owner.call("permissions", { userId: user.id }));
    // It does not see shares, so only its yes holds where there is one.
    return questions.map(
      ({ action, resource }) => can(action, { resource, context }) || (sharesOf(user, resource).length > 0 && null),
    );
  },
};

describe.each([21, 22])("in random account %i", (seed) => {
  it("every form of evaluation agrees with the reference model", async () => {
    const account = await randomAccount(seed);
    const questions = ACTIONS.flatMap((action) => account.resources.map((resource) => ({ action, resource })));
    const [wrong, answered] = [[], new Set<string>()];
    for (const user of await withSharesAndEnds(account, await account.members(10), seed)) {
      const expected = questions.map((question) => modelReason(account, user, question) === "ALLOWED");
      for (const [form, ask] of Object.entries(FORMS)) {
        const answers = await ask(account, user, questions);
        for (const [index, question] of questions.entries()) {
          if (answers[index] === null) continue;
          answered.add(`${form}: ${answers[index]}`);
          if (answers[index] !== expected[index]) wrong.push({ form, ...question, grants: user.grants });
        }
      }
    }
    expect(JSON.stringify(wrong.slice(0, 1))).toBe("[]");
    const possible = Object.keys(FORMS).flatMap((form) => [`${form}: true`, `${form}: false`]);
    expect(possible.filter((answer) => !answered.has(answer))).toEqual(["the analysis: true"]);
  });
});
