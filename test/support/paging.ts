/** Follows the cursors of a list to its end. `fetchPage` gives the connection that comes after a cursor. */
export async function allPages(fetchPage: (after: string | null) => Promise<object>) {
  const pages = [await fetchPage(null)];
  while (pages.at(-1).pageInfo.hasNextPage) pages.push(await fetchPage(pages.at(-1).pageInfo.endCursor));
  return pages;
}

export const PAGE = "{ totalCount nodes { id } pageInfo { hasNextPage hasPreviousPage endCursor } }";

export const idsOf = (...pages) => pages.flatMap((page) => page.nodes.map((node) => node.id));
