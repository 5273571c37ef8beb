import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { WebSocket } from "ws";
import { Client, newAccount, PASSWORD, serverUrl } from "../../support/api.js";
import { times } from "../../support/large-requests.js";
import { outcomeOf, socketOf, socketUrl } from "../../support/socket-client.js";

const query = "subscription { revisionChanged }";

function subscribe(client: Client, socket = socketOf(client)) {
  const results = socket.iterate<{ revisionChanged: number }>({ query });
  onTestFinished(async () => void (await results.return?.()));
  return {
    next: async () => (await results.next()).value?.data?.revisionChanged,
    /** What the stream says last before it ends. */
    async ending() {
      let last = "nothing";
      for await (const result of results) last = outcomeOf(result);
      return last;
    },
  };
}

test("a subscription without a valid token is refused", async () => {
  expect(await subscribe(new Client(serverUrl())).ending()).toBe("UNAUTHENTICATED");
  expect(await subscribe(new Client(serverUrl(), "tnt_wrong")).ending()).toBe("UNAUTHENTICATED");
});

test("a subscription sends the revision at once and after each change to its own account", async () => {
  const [account, other] = await Promise.all([newAccount(), newAccount()]);
  const stream = subscribe(account.owner);
  expect(await stream.next()).toBe(await account.revision());
  for (let change = 0; change < 2; change++) {
    await other.group();
    await account.group();
    expect(await stream.next()).toBe(await account.revision());
  }
});

test("signing out ends the stream", async () => {
  const { owner } = await newAccount();
  const stream = subscribe(owner);
  await stream.next();
  await owner.call("signOut");
  expect(await stream.ending()).toBe("UNAUTHENTICATED");
});

test.each(["deleteAccessKey", "updateUser", "deleteUser", "deleteAccount"] as const)(
  "%s ends the stream",
  async (field) => {
    const account = await newAccount();
    const { id, client } = await account.user();
    const stream = subscribe(client);
    expect(await stream.next()).toBeTypeOf("number");
    const [key] = (await client.call("viewer", {}, "{ accessKeys { id } }")).accessKeys;
    const args = {
      deleteAccessKey: key,
      updateUser: { id, input: { enabled: false } },
      deleteUser: { id },
      deleteAccount: { password: PASSWORD },
    };
    await account.owner.call(field, args[field]);
    expect(await stream.ending()).toBe("UNAUTHENTICATED");
  },
);

test("over HTTP a subscription is told to use a WebSocket", async () => {
  const { errors } = await new Client(serverUrl()).send(query);
  expect(errors[0]).toMatchObject({
    message: expect.stringContaining("WebSocket"),
    extensions: { code: "BAD_USER_INPUT" },
  });
});

test("one connection runs 100 operations at once and no more", async () => {
  const { owner } = await newAccount();
  const socket = socketOf(owner);
  expect(await Promise.all(times(100, () => subscribe(owner, socket).next()))).not.toContain(undefined);
  await expect(subscribe(owner, socket).next()).rejects.toMatchObject([{ extensions: { reason: "OPERATIONS" } }]);
});

test("a client that offers several protocols gets graphql-ws, and a broken message closes only its connection", async () => {
  const socket = new WebSocket(socketUrl(serverUrl()), ["graphql-ws", "graphql-transport-ws"]);
  await once(socket, "open");
  expect(socket.protocol).toBe("graphql-transport-ws");
  socket.send("{broken");
  expect((await once(socket, "close"))[0]).toBe(4400);
  expect(await new Client(serverUrl()).data("{ __typename }")).toEqual({ __typename: "Query" });
});
