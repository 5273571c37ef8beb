import { badInput, limitExceeded } from "./errors.js";
import { isStorable } from "./input.js";
import { LIMITS } from "./limits.js";

export interface PageArgs {
  first?: number | null | undefined;
  after?: string | null | undefined;
  offset?: number | null | undefined;
}

export interface ListOrder<Field extends string = "CREATED_AT" | "NAME"> {
  field: Field;
  direction: "ASC" | "DESC";
}

export interface OrderedPageArgs extends PageArgs {
  orderBy?: ListOrder | null | undefined;
}

/** A row's place in an order. Unlike an offset, it stays right while other rows come and go. */
export type Position = readonly [key: string, id: string];

export interface PageWindow {
  first: number;
  offset: number;
  after: Position | null;
  /** Names the order, so that a cursor from another one is refused. */
  order: string;
}

export interface Edge<Node> {
  node: Node;
  cursor: string;
}

/** Its members are functions, so that only what a query selects is read. */
export interface Page<Node> {
  nodes(): Promise<Node[]>;
  edges(): Promise<Edge<Node>[]>;
  pageInfo(): Promise<{
    hasNextPage: boolean;
    hasPreviousPage: boolean;
    startCursor: string | null;
    endCursor: string | null;
  }>;
  totalCount(): Promise<number>;
}

export interface Placed<Node> {
  node: Node;
  position: Position;
}

export function badCursor(): Error {
  return badInput("after", "Pass a cursor that this list returned, under the same order.");
}

function decodeCursor(cursor: string, order: string): Position {
  const [cursorOrder, key, id, ...rest] = Buffer.from(cursor, "base64url").toString().split("\0");
  if (cursorOrder !== order || key === undefined || id === undefined || rest.length > 0) throw badCursor();
  if (!isStorable(key + id)) throw badCursor();
  return [key, id];
}

export function readWindow({ first, after, offset }: PageArgs, order: string): PageWindow {
  const window = { first: first ?? LIMITS.defaultPage, offset: offset ?? 0, order };
  if (window.first < 0) throw badInput("first", "Use 0 or more.");
  if (window.first > LIMITS.rowsInPage) {
    throw limitExceeded("PAGE_SIZE", `A page holds at most ${LIMITS.rowsInPage} rows. Continue with "after".`);
  }
  if (window.offset < 0) throw badInput("offset", "Use 0 or more.");
  if (typeof after !== "string") return { ...window, after: null };
  if (typeof offset === "number") throw badInput("offset", 'Give "offset" or "after", not both.');
  return { ...window, after: decodeCursor(after, order) };
}

/** `fetch` gives the window's rows and, if there is one, the row after them. */
export function toPage<Node>(
  window: PageWindow,
  fetch: () => Promise<Placed<Node>[]>,
  totalCount: () => Promise<number>,
): Page<Node> {
  let fetched: Promise<Placed<Node>[]> | undefined;
  const withNext = () => (fetched ??= fetch());
  const rows = async () => (await withNext()).slice(0, window.first);
  const cursorOf = ({ position }: Placed<Node>) =>
    Buffer.from([window.order, ...position].join("\0")).toString("base64url");
  return {
    nodes: async () => (await rows()).map((row) => row.node),
    edges: async () => (await rows()).map((row) => ({ node: row.node, cursor: cursorOf(row) })),
    pageInfo: async () => {
      const page = await rows();
      const [start, end] = [page[0], page.at(-1)];
      return {
        hasNextPage: (await withNext()).length > window.first,
        hasPreviousPage: window.after !== null || window.offset > 0,
        startCursor: start ? cursorOf(start) : null,
        endCursor: end ? cursorOf(end) : null,
      };
    },
    totalCount,
  };
}

/** A page of a short list that is already in memory, sorted by each position's texts. */
export function pageInMemory<Node>(rows: Placed<Node>[], args: PageArgs, order: ListOrder<string>): Page<Node> {
  const window = readWindow(args, `${order.field} ${order.direction}`);
  const sign = order.direction === "ASC" ? 1 : -1;
  const compareText = (a: string, b: string) => Number(a > b) - Number(a < b);
  const compare = (a: Position, b: Position) => sign * (compareText(a[0], b[0]) || compareText(a[1], b[1]));
  const { after, offset, first } = window;
  const remaining = rows
    .filter((row) => after === null || compare(row.position, after) > 0)
    .sort((a, b) => compare(a.position, b.position));
  return toPage(
    window,
    async () => remaining.slice(offset, offset + first + 1),
    async () => rows.length,
  );
}

export function mapPage<From, To>(page: Page<From>, map: (node: From) => Promise<To>): Page<To> {
  return {
    ...page,
    nodes: async () => Promise.all((await page.nodes()).map(map)),
    edges: async () => Promise.all((await page.edges()).map(async (edge) => ({ ...edge, node: await map(edge.node) }))),
  };
}
