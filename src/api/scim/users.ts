import { nameKey } from "../../common/names.js";
import { runOperation } from "../../core/operation.js";
import * as directory from "../../modules/directory/operations.js";
import { type Attributes, booleanOf, getAttribute, isComplex, listOf } from "./attributes.js";
import { ScimError } from "./errors.js";
import { requiredText } from "./filter.js";
import { patched } from "./patch.js";
import { attributesToKeep, type Endpoint, requiredTextIn, resourceOf, textIn } from "./resources.js";

type User = Awaited<ReturnType<typeof directory.getSyncedUser.run>>;
type Details = Parameters<typeof directory.createSyncedUser.run>[1]["details"];

/** The one of several addresses or numbers that becomes the user's own. */
function mainItem(items: unknown[]): unknown {
  const filled = items.filter((item) => getAttribute(item, "value"));
  const having = (name: string, value: unknown) => filled.find((item) => getAttribute(item, name) === value);
  return having("primary", true) ?? having("type", "work") ?? filled[0];
}

function mainValue(attributes: Attributes, name: string): string | null {
  const items = listOf(attributes[name]);
  if (!items.every(isComplex))
    throw new ScimError("invalidValue", `${name}: Give a list of objects, each with a value.`);
  return textIn(mainItem(items), "value");
}

/** What was sent, unless an administrator has changed it since. */
function current(sent: unknown, own: string): string {
  return typeof sent === "string" && nameKey(sent) === nameKey(own) ? sent : own;
}

function withMainValue(sent: unknown, own: string | null): unknown {
  if (own === null) return sent;
  const items = listOf(sent);
  const main = mainItem(items) as Attributes | undefined;
  if (!main) return [{ value: own, type: "work", primary: true }, ...items];
  return items.map((item) => (item === main ? { ...main, value: current(main.value, own) } : item));
}

function attributesOf(user: User): Attributes {
  const sent = user.directoryAttributes ?? {};
  return {
    ...sent,
    userName: current(sent.userName, user.name),
    externalId: user.externalId ?? undefined,
    active: user.enabled,
    emails: withMainValue(sent.emails, user.email),
    phoneNumbers: withMainValue(sent.phoneNumbers, user.phone),
  };
}

function detailsOf(sent: Attributes, id?: string): Details {
  const { active, ...attributes } = attributesToKeep(sent, id);
  return {
    name: requiredTextIn(attributes, "userName"),
    externalId: textIn(attributes, "externalId"),
    email: mainValue(attributes, "emails"),
    phone: mainValue(attributes, "phoneNumbers"),
    enabled: active === undefined ? undefined : booleanOf(active, "active"),
    attributes,
  };
}

export const USERS: Endpoint<User> = {
  type: "User",
  candidates(request, filter, args) {
    const narrowing = filter && {
      userId: requiredText(filter, "id"),
      name: requiredText(filter, "userName"),
      externalId: requiredText(filter, "externalId"),
      address: requiredText(filter, "emails", "emails.value"),
    };
    return runOperation(request, directory.listSyncedUsers, { ...args, ...narrowing });
  },
  present: async (request, users) => users.map((user) => resourceOf(request, "User", user, attributesOf(user))),
  get: (request, id) => runOperation(request, directory.getSyncedUser, { id }),
  create: (request, body) => runOperation(request, directory.createSyncedUser, { details: detailsOf(body) }),
  replace: (request, id, body) =>
    runOperation(request, directory.updateSyncedUser, { id, edit: (user) => detailsOf(body, user.id) }),
  patch: (request, id, steps) =>
    runOperation(request, directory.updateSyncedUser, {
      id,
      edit: (user) => detailsOf(patched(attributesOf(user), steps), user.id),
    }),
  remove: (request, id) => runOperation(request, directory.deleteSyncedUser, { id }),
};
