import { once } from "node:events";
import { request } from "node:http";
import { json } from "node:stream/consumers";
import { expect, it, onTestFinished } from "vitest";
import { type Client, newAccount } from "../support/api.js";

const MIB = 2 ** 20;

/** Announces 4 MiB and sends only their start, so that an answer shows that the rest was not needed. */
function unfinished({ url, token }: Client, start: string) {
  const headers = { "content-type": "application/json", "content-length": 4 * MIB, authorization: `Bearer ${token}` };
  const sent = request(url, { method: "POST", agent: false, headers }).on("error", () => {});
  onTestFinished(() => void sent.destroy());
  sent.write(start);
  const refusal = once(sent, "response").then(async ([response]) => {
    return { status: response.statusCode, ...(await json(response)).errors[0].extensions };
  });
  refusal.catch(() => {});
  return { refusal, abort: () => sent.destroy() };
}

const applyLarge = (client: Client, filling = "x") =>
  client.outcome("applyAccountFile", { file: `version: 1\n#${filling.repeat((2 * MIB) / filling.length)}` });

it("a large request is refused before it is parsed, unless it is large for its text", async () => {
  const { owner } = await newAccount();
  const start = '{"variables":{"file":"\\"\\\\","more":[';
  const { refusal } = unfinished(owner, start + "{},".repeat(2 * MIB).slice(0, 2 * MIB));
  expect(await refusal).toMatchObject({ status: 413, reason: "REQUEST_SIZE" });
  expect(await applyLarge(owner, '"{},{},\\')).toBe("OK");
});

it("an account has two large requests under way at most, and holds up no other account's", async () => {
  const [{ owner, user }, other] = [await newAccount(), await newAccount()];
  const { client } = await user();
  const requests = [1, 2, 3].map(() => unfinished(client, "{"));
  const refused = await Promise.race(requests.map(({ refusal }) => refusal));
  expect(refused).toMatchObject({ status: 429, code: "RATE_LIMITED", reason: "BUSY" });
  expect(await owner.outcome("account")).toBe("OK");
  expect(await applyLarge(other.owner)).toBe("OK");

  for (const { abort } of requests) abort();
  await expect.poll(() => applyLarge(owner), { timeout: 20_000 }).toBe("OK");
  expect([await applyLarge(owner), await applyLarge(owner)]).toEqual(["OK", "OK"]);
});
