import type { ReactNode } from "react";
import { Link } from "react-router";
import { batchedHook } from "../api/batched.js";
import { client } from "../api/client.js";

interface Found {
  __typename: "User" | "Group" | "Policy" | "Project" | "Resource";
  name: string;
}

const NODE_NAME = ["User", "Group", "Policy", "Project"].map((type) => `... on ${type} { name }`).join(" ");
const FOLDERS = { User: "users", Group: "groups", Policy: "policies", Project: "projects" };

/** What is deleted, or hidden from this user, comes back as null. */
async function lookUp(field: string, selection: string, ids: string[]): Promise<Map<string, Found | null>> {
  if (ids.length === 0) return new Map();
  const variables = ids.map((_, index) => `$id${index}: ID!`).join(" ");
  const fields = ids.map((_, index) => `id${index}: ${field}(id: $id${index}) { __typename ${selection} }`).join(" ");
  const values = Object.fromEntries(ids.map((id, index) => [`id${index}`, id]));
  const { data, error } = await client.query<Record<string, Found | null>>(
    `query (${variables}) { ${fields} }`,
    values,
  );
  if (!data) throw error;
  return new Map(ids.map((id, index) => [id, data[`id${index}`] ?? null]));
}

export const useNames = batchedHook(async (keys: readonly { id: string; isResource: boolean }[]) => {
  const others = keys.filter(({ isResource }) => !isResource).map(({ id }) => id);
  const nodes = await lookUp("node", NODE_NAME, others);
  const rest = keys.filter(({ id, isResource }) => isResource || !nodes.get(id)).map(({ id }) => id);
  const resources = await lookUp("resource", "name", rest);
  return keys.map(({ id, isResource }) => (isResource ? null : nodes.get(id)) ?? resources.get(id) ?? null);
});

export function resourcePath(id: string): string {
  return `/resources/details?${new URLSearchParams({ id })}`;
}

interface Props {
  id: string;
  isResource?: boolean;
  /** Without a link. */
  plain?: boolean;
  /** Shown in place of the id, if that names nothing that the user can see. */
  fallback?: string;
}

/** The name of the user, group, policy, project or resource that has this id. */
export function Name({ id, isResource = false, plain = false, fallback }: Props): ReactNode {
  const found = useNames([{ id, isResource }])?.[0];
  if (found === undefined) return <span aria-busy="true">…</span>;
  if (found === null) return <span title={id}>{fallback ?? id.replace(/^[\da-f-]{28}([\da-f]{8})$/, "…$1")}</span>;
  if (plain) return <span className="name">{found.name}</span>;
  const path = found.__typename === "Resource" ? resourcePath(id) : `/${FOLDERS[found.__typename]}/${id}`;
  return <Link to={path}>{found.name}</Link>;
}
