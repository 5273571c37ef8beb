import { scimClient } from "../../../support/scim.js";
import type { Feature, Row, Turn } from "../types.js";

const ATTRIBUTES = { name: "userName", externalId: "externalId", enabled: "active" };

/** The same change as a directory would send it, where there is one. */
function requestFor({ rows, who }: Turn, field: string, args: Row): [string, string, object?] | undefined {
  const isSynced = (id: string) => id !== who.userId && rows.User.some((user) => user.id === id && !user.isOwner);
  const op = { addGroupMembers: "add", removeGroupMembers: "remove" }[field];
  if (op && args.userIds.every(isSynced) && args.expiresAt === undefined) {
    const value = args.userIds.map((id: string) => ({ value: id }));
    return ["PATCH", `Groups/${args.groupId}`, { Operations: [{ op, path: "members", value }] }];
  }
  if (field === "deleteUser" && isSynced(args.id)) return ["DELETE", `Users/${args.id}`];
  if (field !== "updateUser" || !isSynced(args.id)) return undefined;
  const changes = Object.entries(args.input).map(([name, value]) => ({ op: "replace", path: ATTRIBUTES[name], value }));
  return changes.every(({ path }) => path) ? ["PATCH", `Users/${args.id}`, { Operations: changes }] : undefined;
}

export const feature: Feature = {
  send(turn, field, args) {
    const request = requestFor(turn, field, args);
    if (!request || turn.random.chance(0.5)) return undefined;
    return scimClient(turn.who.client)
      .send(...request)
      .then(({ status, headers, body }) => {
        const extensions = { code: status >= 500 ? "INTERNAL_SERVER_ERROR" : "REFUSED" };
        const errors = status < 300 ? undefined : [{ message: body.detail, path: [field], extensions }];
        return { data: { [field]: null }, errors, status, headers };
      });
  },
};
