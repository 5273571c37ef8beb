import type { ArgsAndOptions } from "./client.js";
import { badInput, TenantryError } from "./errors.js";
import type { CallOptions } from "./options.js";

interface PageArgs {
  first?: number | null | undefined;
  after?: string | null | undefined;
  offset?: number | null | undefined;
}

interface Page<Node> {
  nodes: readonly Node[];
  pageInfo: { hasNextPage: boolean; endCursor?: string | null };
}

const PAGE_SIZE = 200;

/**
 * Every row of a list, fetched a page at a time as it is read. `first` sets the size of a page, 200 by default;
 * `after` or `offset` sets where to start.
 */
export async function* paginate<Args extends object | undefined, Node>(
  list: (args: Args, options?: CallOptions) => Promise<Page<Node>>,
  ...[given, options]: ArgsAndOptions<NoInfer<NonNullable<Args>>>
): AsyncGenerator<Node, void> {
  if (typeof list !== "function") throw badInput("paginate takes the method itself: paginate(iam.users, { search }).");
  let args: PageArgs = { ...given, first: (given as PageArgs | undefined)?.first ?? PAGE_SIZE };
  if (args.first === 0) throw badInput("paginate needs pages of at least one row. Raise first, or leave it out.");
  for (;;) {
    const { nodes, pageInfo } = await list(args as Args, options);
    yield* nodes;
    if (!pageInfo.hasNextPage) return;
    if (!pageInfo.endCursor || pageInfo.endCursor === args.after) {
      throw new TenantryError("BAD_RESPONSE", "The list has more rows, but gave no cursor that leads to them.");
    }
    const { offset: _start, ...rest } = args;
    args = { ...rest, after: pageInfo.endCursor };
  }
}
