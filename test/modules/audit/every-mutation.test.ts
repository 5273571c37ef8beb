import { expect, test } from "vitest";
import { Client, newAccount, PASSWORD, serverUrl, uniqueName } from "../../support/api.js";
import { ARGUMENTS } from "../../support/mutation-samples.js";
import { operationFor, schema } from "../../support/operations.js";
import { NEW_PASSWORD } from "../../support/samples/basics.js";

const mutations = Object.values(schema.getMutationType()?.getFields() ?? {});
const isGuarded = (field: (typeof mutations)[number]) =>
  field.astNode?.directives?.some((directive) => directive.name.value === "policy");

/** No event comes before signUp, and none outlasts deleteAccount. */
const ENDS_OF_THE_LOG = ["signUp", "signUpWithCookie", "deleteAccount"];

test.each(mutations.filter(({ name }) => !ENDS_OF_THE_LOG.includes(name)))(
  "$name leaves one event each time, with who, what and from where, and no secret",
  async (field) => {
    const account = await newAccount();
    const args = await ARGUMENTS[field.name]?.(account);
    if (!args) throw new Error(`Add ${field.name} to ARGUMENTS.`);
    const auditor = new Client(
      serverUrl(),
      (await account.owner.call("createAccessKey", { input: { userId: "me" } })).secret,
    );
    // The owner is never a provider's user.
    const linked = field.name === "signInWithIdToken" && (await auditor.call("user", { id: "name:ci" }, "{ id }"));
    const owner = { id: linked ? linked.id : account.ownerId, client: account.owner };
    const attempts = [
      ...(isGuarded(field) ? [{ ...(await account.user()), outcome: "DENIED" }] : []),
      { ...owner, outcome: "SUCCEEDED" },
    ];

    let { totalCount } = await auditor.call("auditEvents", {}, "{ totalCount }");
    for (const { id, client, outcome } of attempts) {
      const response = await client.from("192.0.2.7").send(operationFor(field.name, Object.keys(args)), args);
      const log = await auditor.call("auditEvents", { first: 1 });
      const requestId = response.headers.get("x-request-id");
      expect(log).toMatchObject({
        totalCount: ++totalCount,
        nodes: [
          { operation: field.name.replace("WithCookie", ""), outcome, actorId: id, sourceIp: "192.0.2.7", requestId },
        ],
      });
      if (outcome === "SUCCEEDED") expect(log.nodes[0].targetIds).not.toEqual([]);
      expect(JSON.stringify(log)).not.toMatch(new RegExp(`${PASSWORD}|${NEW_PASSWORD}|tn[tk]_|argon2`));
    }
  },
);

test("signUp leaves the first event, and a refused deleteAccount leaves one too", async () => {
  const { id, name, owner, ownerId } = await newAccount();
  const password = uniqueName("guess");
  await owner.error("deleteAccount", { password });
  const { nodes } = await owner.call("auditEvents");
  expect(nodes).toMatchObject([
    { operation: "deleteAccount", outcome: "FAILED", details: { reason: "WRONG_PASSWORD" } },
    { operation: "signUp", outcome: "SUCCEEDED", actorId: ownerId, actorName: name, targetIds: [id, ownerId] },
  ]);
  expect(JSON.stringify(nodes)).not.toContain(password);
});
