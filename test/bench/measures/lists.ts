import { NAME_WORDS, type Resource } from "../account/account.js";
import { at } from "../account/random.js";
import { chooseReaders, KINDS, type Kind, visibility } from "../account/readers.js";
import { accessKeyOf } from "../account/rows.js";
import type { Service } from "../processes.js";
import { atMost, compare, type Line, type Target } from "../report.js";
import type { Measure, Stage } from "../stage.js";
import { operation, send } from "../tenantry.js";
import { inTurns } from "../turns.js";

export const PAGE = 50;
const PAGES = ["first page", "last page", "search for one name", "search for a common word"] as const;
const COUNT = "`totalCount`";

export const PAGE_QUERY = `query($filter:ResourceFilter,$after:String){resources(filter:$filter,after:$after,first:${PAGE})
  {nodes{id name type region projectId tags{key value} createdAt} pageInfo{hasNextPage endCursor}}}`;

type Page = { resources: { nodes?: { id: string }[]; totalCount?: number; pageInfo: { endCursor: string } } };
type ReadName = (typeof PAGES)[number] | typeof COUNT;
type Read = () => Promise<void>;

interface Reader {
  kind: Kind;
  seen: number;
  reads: Record<ReadName, Read>;
}

/** It throws unless it gets the expected ids or count. */
export function verifiedRead(server: Service, token: string, query: string, variables: object, expected: string): Read {
  const call = operation(token, query, variables);
  return async () => {
    const { nodes, totalCount } = (await send<Page>(server, call)).resources;
    if (String(totalCount ?? nodes?.map((node) => node.id)) === expected) return;
    throw new Error(`${server.name} gives a wrong answer to ${call.body}`);
  };
}

async function readsOf(server: Service, token: string, visible: Resource[]): Promise<Reader["reads"]> {
  const page = (variables: object, rows: Resource[]) => {
    const ids = rows.slice(0, PAGE).map((row) => row.id);
    return verifiedRead(server, token, PAGE_QUERY, variables, String(ids));
  };
  const search = (text: string) => {
    const found = visible.filter(({ name }) => name.includes(text));
    return page({ filter: { search: text } }, found);
  };
  // A cursor holds under any filter, so a search gets it without walking through all the pages before.
  const filter = { search: at(visible, visible.length - PAGE - 1).name };
  const beforeLast = await send<Page>(server, operation(token, PAGE_QUERY, { filter }));
  return {
    "first page": page({}, visible),
    "last page": page({ after: beforeLast.resources.pageInfo.endCursor }, visible.slice(-PAGE)),
    "search for one name": search(at(visible, visible.length >> 1).name.slice(-8)),
    "search for a common word": search(at(NAME_WORDS, 3)),
    [COUNT]: verifiedRead(server, token, "{resources{totalCount}}", {}, String(visible.length)),
  };
}

function readersOf(stage: Stage, size: "usual" | "large"): Promise<Reader[]> {
  return stage.once(`${size} readers`, async () => {
    const [server, account] = [await stage.server(size), stage.account(size)];
    const visibleTo = visibility(account);
    const readers: Reader[] = [];
    for (const { kind, position } of stage.once("readers", () => chooseReaders(stage.account("usual")))) {
      const user = at(account.users, position);
      const visible = visibleTo(user);
      const reads = await readsOf(server, accessKeyOf(account, user.name), visible);
      for (const name of PAGES) await reads[name]();
      readers.push({ kind, seen: visible.length, reads });
    }
    stage.notes.push(`Resources that the readers of "${size}" see: ${describeReaders(readers)}.`);
    return readers;
  });
}

function describeReaders(readers: Reader[]): string {
  const seenBy = (kind: Kind) => readers.filter((one) => one.kind === kind).map((one) => one.seen.toLocaleString("en"));
  return KINDS.map((kind) => `${seenBy(kind).join(" / ")} with ${kind}`).join("; ");
}

/** One at a time, in whole passes. Gives the mean milliseconds of one. */
export async function timeReads(reads: Read[], seconds: number): Promise<number> {
  const start = performance.now();
  let sent = 0;
  for (; sent === 0 || performance.now() - start < seconds * 1000; sent += reads.length) {
    for (const read of reads) await read();
  }
  return (performance.now() - start) / sent;
}

function readsAtBothSizes(names: readonly ReadName[], target?: Target): Measure {
  return async (stage) => {
    const readers = { usual: await readersOf(stage, "usual"), large: await readersOf(stage, "large") };
    return async () => {
      const lines: Line[] = [];
      for (const name of names) {
        for (const kind of KINDS) {
          const turn = (size: keyof typeof readers) => {
            const reads = readers[size].filter((reader) => reader.kind === kind).map((reader) => reader.reads[name]);
            return () => timeReads(reads, stage.options.seconds / 25);
          };
          const { usual, large } = await inTurns(stage.options.rounds, { usual: turn("usual"), large: turn("large") });
          const measure = `10× account: ${name}, with ${kind}`;
          lines.push(compare(measure, { unit: "ms", ours: large, peer: ["usual size", usual], target }));
        }
      }
      return lines;
    };
  };
}

export const lists = readsAtBothSizes(PAGES, atMost(2));

/** Without a target, since a count has to visit every row that it counts. */
export const counts = readsAtBothSizes([COUNT]);
