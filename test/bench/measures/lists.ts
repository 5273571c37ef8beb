import { type Account, NAME_WORDS, type Resource, resourceAt, type User } from "../account/account.js";
import { RESOURCE_TYPES } from "../account/policies.js";
import { at, times } from "../account/random.js";
import { allows, rulesOf } from "../account/reference.js";
import { accessKeyOf, USERS_WITH_KEYS } from "../account/rows.js";
import type { Call } from "../http.js";
import type { Service } from "../processes.js";
import { atMost, compare, type Line } from "../report.js";
import type { Measure, Stage } from "../stage.js";
import { operation, send } from "../tenantry.js";
import { inTurns } from "../turns.js";

const PAGE = 50;
const USERS_OF_KIND = 3;
const KINDS = ["project grants only", "a region's grant", "an account-wide grant"] as const;
const READS = ["first page", "last page", "search for one name", "search for a common word", "`totalCount`"] as const;

export const PAGE_QUERY = `query($filter:ResourceFilter,$after:String){resources(filter:$filter,after:$after,first:${PAGE})
  {nodes{id name type region projectId tags{key value} createdAt} pageInfo{hasNextPage endCursor}}}`;
const CURSOR_QUERY = "query($offset:Int){resources(offset:$offset,first:1){pageInfo{endCursor}}}";

type Page = { resources: { nodes?: { id: string }[]; totalCount?: number; pageInfo: { endCursor: string } } };
type Reads = Record<(typeof READS)[number], Call>;

/** By the widest grant that lets the user list some type. */
function kindOf(user: User): (typeof KINDS)[number] | null {
  const listing = RESOURCE_TYPES.flatMap((type) => rulesOf(user, `${type}:list`)).filter(
    (rule) => rule.effect === "Allow",
  );
  if (listing.length === 0) return null;
  if (listing.every((rule) => rule.projectId)) return KINDS[0];
  return listing.every((rule) => rule.projectId || rule.region) ? KINDS[1] : KINDS[2];
}

/** Gives the resources that a user should see, in their listed order. */
function visibility(account: Account): (user: User) => Resource[] {
  const resources = times(account.resourceCount, (index) => resourceAt(account, index));
  return (user) => {
    const rules = new Map(RESOURCE_TYPES.map((type) => [type, rulesOf(user, `${type}:list`)]));
    return resources.filter((resource) => allows(rules.get(resource.type) ?? [], resource));
  };
}

/** The user's reads, each verified against the resources that they should see. */
async function verifiedReads(server: Service, token: string, user: User, visible: Resource[]): Promise<Reads> {
  const verified = async (call: Call, expected: unknown) => {
    const { nodes, totalCount } = (await send<Page>(server, call)).resources;
    if (String(totalCount ?? nodes?.map((node) => node.id)) === String(expected)) return call;
    throw new Error(`${server.name} gives ${user.name} a wrong answer to ${call.body}`);
  };
  const page = (variables: object, rows: Resource[]) =>
    verified(
      operation(token, PAGE_QUERY, variables),
      rows.slice(0, PAGE).map((row) => row.id),
    );
  const search = (text: string) =>
    page(
      { filter: { search: text } },
      visible.filter(({ name }) => name.includes(text)),
    );

  const beforeLast = await send<Page>(server, operation(token, CURSOR_QUERY, { offset: visible.length - PAGE - 1 }));
  return {
    "first page": await page({}, visible),
    "last page": await page({ after: beforeLast.resources.pageInfo.endCursor }, visible.slice(-PAGE)),
    "search for one name": await search(at(visible, visible.length >> 1).name.slice(-8)),
    "search for a common word": await search(at(NAME_WORDS, 3)),
    "`totalCount`": await verified(operation(token, "{resources{totalCount}}"), visible.length),
  };
}

/** The positions, among an account's users, of those who read lists: the first of each kind who see several pages. */
function chooseReaders(account: Account): number[][] {
  const visibleTo = visibility(account);
  return KINDS.map((kind) => {
    const chosen: number[] = [];
    for (const [index, user] of account.users.slice(0, USERS_WITH_KEYS).entries()) {
      if (kindOf(user) === kind && visibleTo(user).length >= 10 * PAGE) chosen.push(index);
      if (chosen.length === USERS_OF_KIND) return chosen;
    }
    throw new Error(`Too few of the seeded users have ${kind}.`);
  });
}

/** By kind and reader. */
async function prepareReads(stage: Stage, size: "usual" | "large", readers: number[][]): Promise<Reads[][]> {
  const [server, account] = [await stage.server(size), stage.account(size)];
  const visibleTo = visibility(account);
  const byKind: Reads[][] = [];
  const seen: string[] = [];
  for (const [kind, indexes] of readers.entries()) {
    const [reads, counts]: [Reads[], string[]] = [[], []];
    for (const user of indexes.map((index) => at(account.users, index))) {
      const visible = visibleTo(user);
      reads.push(await verifiedReads(server, accessKeyOf(account, user.name), user, visible));
      counts.push(visible.length.toLocaleString("en"));
    }
    byKind.push(reads);
    seen.push(`${counts.join(" / ")} with ${KINDS[kind]}`);
  }
  stage.notes.push(`Resources that the readers of "${size}" see: ${seen.join("; ")}.`);
  return byKind;
}

/** Sends the calls one at a time, in whole passes, and gives the mean milliseconds of one. */
async function timeCalls(server: Service, calls: Call[], seconds: number): Promise<number> {
  const start = performance.now();
  let sent = 0;
  for (; sent === 0 || performance.now() - start < seconds * 1000; sent += calls.length) {
    for (const call of calls) await send(server, call);
  }
  return (performance.now() - start) / sent;
}

export const lists: Measure = async (stage) => {
  const readers = chooseReaders(stage.account("usual"));
  const servers = { usual: await stage.server("usual"), large: await stage.server("large") };
  const reads = {
    usual: await prepareReads(stage, "usual", readers),
    large: await prepareReads(stage, "large", readers),
  };
  return async () => {
    const lines: Line[] = [];
    for (const read of READS) {
      for (const [index, kind] of KINDS.entries()) {
        const turn = (size: "usual" | "large") => () => {
          const calls = at(reads[size], index).map((ofReader) => ofReader[read]);
          return timeCalls(servers[size], calls, stage.options.seconds / 25);
        };
        const { usual, large } = await inTurns(stage.options.rounds, { usual: turn("usual"), large: turn("large") });
        // A count has to visit every row that it counts.
        const target = read === "`totalCount`" ? undefined : atMost(2);
        lines.push(
          compare(`10× account: ${read}, with ${kind}`, {
            unit: "ms",
            ours: large,
            peer: ["usual size", usual],
            target,
          }),
        );
      }
    }
    return lines;
  };
};
