import { expect, it } from "vitest";
import { allow, deny } from "../../support/api.js";
import { accountWithDirectory, ENTERPRISE, scimClient, USER } from "../../support/scim.js";

it("Entra ID disables a deleted user, whose userName it makes longer than a name may be", async () => {
  const { scim, owner } = await accountWithDirectory();
  const userName = "alexandra.featherstone@corp.example.com";
  const [id, retired] = [await scim.user(userName), `0123456789abcdef0123456789abcdef${userName}`];
  const set = (name: string, active: string) =>
    scim.patch(
      `Users/${id}`,
      { op: "Replace", path: "userName", value: name },
      { op: "Replace", path: "active", value: active },
    );
  expect(await set(retired, "False")).toMatchObject({ status: 200, body: { userName: retired, active: false } });
  expect((await owner.call("user", { id })).enabled).toBe(false);
  expect([
    await scim.find("Users", `userName eq "${retired}"`),
    await scim.find("Users", `userName eq "${userName}"`),
  ]).toEqual([[id], []]);
  expect((await set(retired, "True")).status).toBe(400);
  expect(await set(userName, "True")).toMatchObject({ status: 200, body: { userName, active: true } });
});

it("an attribute counts under its schema's name too, and no password is kept anywhere", async () => {
  const { scim } = await accountWithDirectory();
  const password = "planted-password";
  const spellings = [
    { [`${USER}:active`]: false, [`${USER}:password`]: password },
    { [USER]: { active: false, password } },
    { active: false, [ENTERPRISE]: { department: "ops", Password: password } },
  ];
  for (const [index, value] of spellings.entries()) {
    const [put, patch] = [await scim.user(`put${index}`), await scim.user(`patch${index}`)];
    await scim.user(`post${index}`, value);
    await scim.ok("PUT", `Users/${put}`, { userName: `put${index}`, ...value });
    await scim.patch(`Users/${patch}`, { op: "replace", value });
  }
  const { Resources } = await scim.ok("GET", "Users");
  expect(Resources.map(({ active }) => active)).toEqual(Array(9).fill(false));
  expect(JSON.stringify(Resources)).not.toContain(password);
});

it("a change answers without what its caller may not read, and does not pass for refused", async () => {
  const { scim, userWith } = await accountWithDirectory();
  const id = await scim.user("li", { title: "Secret agent" });
  const { client } = await userWith([
    [allow("iam:users:updateUser", "iam:groups:createGroup"), deny("iam:users:getUser")],
  ]);
  const blind = scimClient(client);
  expect(await blind.patch(`Users/${id}`)).toMatchObject({ status: 204, body: undefined });
  expect(await blind.send("PUT", `Users/${id}`, { userName: "li" })).toMatchObject({ status: 204, body: undefined });
  const created = await blind.send("POST", "Groups", { displayName: "new" });
  expect([created.status, created.body.displayName, created.body.members]).toEqual([201, "new", undefined]);
});
