import { Client, PASSWORD, type TestAccount, uniqueName } from "./api.js";

/** Signs in at the account's server, from an address of the caller's choice. */
export function signInDesk(account: TestAccount, login: string, address = "203.0.113.1") {
  const anyone = new Client(account.owner.url).from(address);
  const args = (password: string) => ({ input: { account: account.name, login, password } });
  return {
    outcome: (password = PASSWORD) => anyone.outcome("signIn", args(password), "{ token }"),
    async session(password = PASSWORD) {
      return new Client(anyone.url, (await anyone.call("signIn", args(password), "{ token }")).token);
    },
    async fail(times: number) {
      for (let attempt = 0; attempt < times; attempt++) await anyone.error("signIn", args("wrong"), "{ token }");
    },
  };
}

/** A sub-user who has a password as well as an access key. */
export async function userWithPassword(account: TestAccount) {
  const name = uniqueName("Person");
  const email = `${name}@Example.com`;
  const groupIds = [await account.group()];
  const user = await account.user({ name, email, phone: "13800138000", password: PASSWORD, groupIds });
  return { ...user, name, email, desk: signInDesk(account, name) };
}
