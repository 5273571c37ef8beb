import { hash } from "node:crypto";
import { MAX_NAME_LENGTH } from "../../common/input.js";
import { cleanName, nameKey } from "../../common/names.js";
import { resultFilterFor } from "../../core/authorization/hidden-results.js";
import type { RequestContext } from "../../core/identity/request-context.js";
import { runOperation } from "../../core/runner.js";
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

/**
 * Entra ID puts 32 characters before the userName of a user whom it deletes, in the request that disables them. Were
 * that refused as too long, they would keep their access.
 */
function shortened(userName: string): string {
  const characters = [...cleanName(userName)];
  if (characters.length <= MAX_NAME_LENGTH) return userName;
  const ending = `~${hash("sha256", nameKey(userName)).slice(0, 12)}`;
  return characters.slice(0, MAX_NAME_LENGTH - ending.length).join("") + ending;
}

/** What was sent, unless an administrator has changed it since. */
function current(sent: unknown, own: string, asStored = (text: string) => text): string {
  return typeof sent === "string" && nameKey(asStored(sent)) === nameKey(own) ? sent : own;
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
    userName: current(sent.userName, user.name, shortened),
    externalId: user.externalId ?? undefined,
    active: user.enabled,
    emails: withMainValue(sent.emails, user.email),
    phoneNumbers: withMainValue(sent.phoneNumbers, user.phone),
  };
}

function detailsOf(sent: Attributes, id?: string): Details {
  const { active, ...attributes } = attributesToKeep(sent, id);
  const userName = requiredTextIn(attributes, "userName");
  const enabled = active === undefined ? undefined : booleanOf(active, "active");
  return {
    name: enabled === false && id !== undefined ? shortened(userName) : userName,
    externalId: textIn(attributes, "externalId"),
    email: mainValue(attributes, "emails"),
    phone: mainValue(attributes, "phoneNumbers"),
    enabled,
    attributes,
  };
}

function update(request: RequestContext, id: string, sentFor: (user: User) => Attributes): Promise<User | null> {
  const edit = (user: User) => detailsOf(sentFor(user), user.id);
  return runOperation(request, directory.updateSyncedUser, { id, edit }, undefined, resultFilterFor("User"));
}

export const USERS: Endpoint<User> = {
  type: "User",
  candidates(request, filter, args) {
    const userName = filter ? requiredText(filter, "userName") : undefined;
    const narrowing = filter && {
      userId: requiredText(filter, "id"),
      name: userName && shortened(userName),
      externalId: requiredText(filter, "externalId"),
      address: requiredText(filter, "emails", "emails.value"),
    };
    return runOperation(request, directory.listSyncedUsers, { ...args, ...narrowing });
  },
  present: async (request, users) => users.map((user) => resourceOf(request, "User", user, attributesOf(user))),
  get: (request, id) => runOperation(request, directory.getSyncedUser, { id }),
  create: (request, body) => runOperation(request, directory.createSyncedUser, { details: detailsOf(body) }),
  replace: (request, id, body) => update(request, id, () => body),
  patch: (request, id, steps) => update(request, id, (user) => patched(attributesOf(user), steps)),
  remove: (request, id) => runOperation(request, directory.deleteSyncedUser, { id }),
};
