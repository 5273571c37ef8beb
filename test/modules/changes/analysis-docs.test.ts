import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { allow, deny, documentOf, newAccount } from "../../support/api.js";
import { schema } from "../../support/operations.js";

const page = readFileSync(new URL("../../../docs/analysis.md", import.meta.url), "utf8");
const examples = [...page.matchAll(/```graphql(?: as=(\w+))?\n([^`]+)```\n\n```json( error)?\n([^`]+)```/g)];

/** The account that the page's first section describes. */
async function setScene() {
  const account = await newAccount();
  await account.owner.call("updateUser", { id: "me", input: { name: "acme" } });
  const custom = async (name, statement) =>
    (await account.owner.call("createPolicy", { input: { name, document: documentOf(statement) } })).id;
  const ids = { web: await account.project("web"), ecsAdmin: await account.policy("ECS Admin") };
  const clients = {};
  const manageMembers = allow("iam:permissions:addUserToGroup", "iam:permissions:removeUserFromGroup");
  for (const [group, member, policies, projectId] of [
    ["developers", "li", ["ECS Admin", await custom("Keep servers", deny("ecs:servers:delete"))], ids.web],
    ["leads", "wang", ["EPS Admin"], ids.web],
    ["helpdesk", "zhao", ["ECS Viewer", await custom("Manage members", manageMembers)]],
    ["viewers", null, ["ECS Viewer"]],
  ]) {
    ids[group] = await account.group(group);
    await account.grant(ids[group], policies, { projectId });
    if (member)
      ({ id: ids[member], client: clients[member] } = await account.user({ name: member, groupIds: [ids[group]] }));
  }
  const revision = await account.revision();
  return { owner: account.owner, clients, variables: { ...ids, revision, nextRevision: revision + 1 } };
}

it("answers each example as the page shows", async () => {
  expect(examples).toHaveLength(page.split("```graphql").length - 1);
  const { owner, clients, variables } = await setScene();
  for (const [, sender, query, isError, answer] of examples) {
    const shown = JSON.parse(answer, (_key, value) => (/^\$\w+$/.test(value) ? variables[value.slice(1)] : value));
    const { data, errors } = await (clients[sender] ?? owner).send(query, variables);
    if (isError) expect(errors?.[0].extensions).toMatchObject(shown);
    else expect({ data, errors }).toEqual({ data: shown });
  }
});

it("names every outcome of a trace, relation of policies and kind of change", () => {
  const values = ["TraceOutcome", "PolicyRelation"].flatMap((name) => schema.getType(name).getValues());
  const names = [...values.map(({ name }) => name), ...Object.keys(schema.getType("Change").getFields())];
  expect(names.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});
