import { afterAll, expect, it } from "vitest";
import { backUpToFile, restoreFromFile } from "../../src/cli/backup.js";
import { byToken, managedAccount } from "../support/agencies.js";
import { Client, newAccount } from "../support/api.js";
import { createPlaces, serving } from "./places.js";

const places = createPlaces();
afterAll(() => places.remove());

it("a backup keeps agencies, their tokens, and which account manages which", async () => {
  const [source, target, file] = [await places.empty(), await places.empty(), places.path()];
  const tokens = await serving(source, async (url) => {
    const manager = await newAccount(url);
    await managedAccount(manager, { name: "active" });
    const { id } = await managedAccount(manager, { name: "idle" });
    await manager.owner.call("updateManagedAccount", { id, input: { suspended: true } });
    return [manager.owner.token, (await byToken(manager.owner, { account: "active", agency: "manager" })).token];
  });
  await backUpToFile(source, file);
  await restoreFromFile(target, file);

  await serving(target, async (url) => {
    const [manager, visitor] = tokens.map((token) => new Client(url, token));
    const clients = [visitor, manager.as("active", "manager"), manager.as("idle", "manager")];
    const outcomes = await Promise.all(clients.map((client) => client.outcome("users")));
    expect(outcomes).toEqual(["OK", "OK", "FORBIDDEN/SUSPENDED"]);
    expect((await manager.call("managedAccounts")).nodes).toMatchObject([{ name: "active" }, { name: "idle" }]);
  });
});
