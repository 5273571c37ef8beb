import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ERROR_CODES } from "../../../src/common/errors.js";
import { DEFAULT_QUOTAS } from "../../../src/common/limits.js";
import { newAccount } from "../../support/api.js";
import { outcomeOf } from "../../support/socket-client.js";

const read = (path: string) => readFileSync(new URL(`../../../${path}`, import.meta.url), "utf8");
const manual = read("docs/errors.md");
const namesIn = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1]);

function listedUnder(heading: string) {
  const section = manual.split(`\n## ${heading}\n`)[1]?.split("\n#")[0] ?? "";
  return namesIn(section, /^\| `([A-Z_]+)` \|/gm).sort();
}

/** The policy core's reasons are those of decisions, not of errors. */
const source = readdirSync(new URL("../../../src", import.meta.url), { recursive: true, encoding: "utf8" })
  .filter((path) => path.endsWith(".ts") && !/^(engine|web|cli)\W/.test(path))
  .map((path) => read(`src/${path}`))
  .join("\n");
const inSource = (...patterns: RegExp[]) => patterns.flatMap((pattern) => namesIn(source, pattern));
const distinct = (names: unknown[]) => [...new Set(names)].sort();

test("the manual lists every code", () => {
  expect(listedUnder("Codes")).toEqual(ERROR_CODES.toSorted());
});

test("the manual lists every limit's reason, and no other", () => {
  const reasons = inSource(/limitExceeded\(\s*"([A-Z_]+)"/g, /"LIMIT_EXCEEDED",[^;]*?reason: "([A-Z_]+)"/g);
  expect(listedUnder("Limits")).toEqual(distinct([...reasons, ...Object.keys(DEFAULT_QUOTAS)]));
});

test("the manual lists every other reason, and no more", () => {
  const reasons = inSource(
    /conflict\(\s*"([A-Z_]+)"/g,
    /(?:ApiError|Refusal)\(\s*"(?:FORBIDDEN|BAD_USER_INPUT|CONFLICT|UNAUTHENTICATED|UNAVAILABLE)",[^;]*?reason: "([A-Z_]+)"/g,
    /\["([A-Z]+_TAKEN)", /g,
    /\bcode (?:\?\?)?= "([A-Z_]+)"/g,
  );
  const fromApollo = ["PERSISTED_QUERY_NOT_SUPPORTED", "GRAPHQL_PARSE_FAILED"];
  expect(listedUnder("Reasons")).toEqual(distinct([...reasons, ...fromApollo]));
});

test("the manual's queries end as it says", async () => {
  const { owner } = await newAccount();
  const [tooMany = "", paging = ""] = namesIn(manual, /```graphql\n([^`]+)```/g);
  expect(outcomeOf(await owner.send(tooMany))).toBe("LIMIT_EXCEEDED/ROWS");
  expect(outcomeOf(await owner.send(tooMany.replace("members", "members(first: 49)")))).toBe("OK");
  expect(outcomeOf(await owner.send(paging))).toBe("OK");
});
