import { isDeepStrictEqual } from "node:util";
import { pick } from "../../common/collections.js";
import { conflict, found, limitExceeded } from "../../common/errors.js";
import { isUuid, newId } from "../../common/ids.js";
import { type Given, parseInput, text } from "../../common/input.js";
import { LIMITS } from "../../common/limits.js";
import { requireLastingEscalate } from "../../core/authorization/escalation-rule.js";
import { allPolicies, PUBLIC, policy } from "../../core/authorization/guards.js";
import type { Caller } from "../../core/identity/caller.js";
import { requireLastingAccess } from "../../core/identity/lasting-access.js";
import { defineMutation, defineQuery, defineSystemOperation } from "../../core/operation.js";
import type { GroupRule, ProviderRow } from "../../db/tables/identity-providers.js";
import { findLogin } from "../accounts/store.js";
import { hasSignInPage, urlsOf } from "./protocol.js";
import { newProvider, providerChanges, providerName, readConnection } from "./rules.js";
import * as store from "./store.js";
import { audited, viewOf } from "./view.js";

const LIST = policy("iam:identityProviders:listIdentityProviders");

/** Whoever configures a provider can sign in as its users, in any group. */
const configuring = (action: string) => allPolicies(policy(action), policy("iam:permissions:escalate"));

function requireGroups({ state }: Caller, rules: GroupRule[] = []): void {
  for (const { groupId } of rules) found(state.groups.get(groupId), "group");
}

export const listIdentityProviders = defineQuery({
  name: "listIdentityProviders",
  guard: LIST,
  run: async (caller) => (await store.providersOf(caller.db, caller.accountId)).map((row) => viewOf(caller, row)),
});

export const getProviderUrls = defineQuery({
  name: "getProviderUrls",
  guard: LIST,
  run: ({ server, accountId }, { name }: { name: string }) =>
    urlsOf(server, { accountId, name: parseInput(providerName, name, "name") }),
});

export const createIdentityProvider = defineMutation({
  name: "createIdentityProvider",
  guard: configuring("iam:identityProviders:createIdentityProvider"),
  async prepare(caller, { input }: { input: Given<typeof newProvider> }) {
    requireLastingAccess(caller, "add an identity provider");
    requireLastingEscalate(caller);
    const [id, { oidc, saml, ...settings }] = [newId(), parseInput(newProvider, input)];
    return { id, ...settings, ...(await readConnection(caller.server, id, { oidc, saml })) };
  },
  async run(write, _input, provider) {
    requireGroups(write, provider.groupRules);
    if ((await store.providersOf(write.db, write.accountId)).length >= LIMITS.identityProviders) {
      const message = `An account has at most ${LIMITS.identityProviders} identity providers. Delete one first.`;
      throw limitExceeded("IDENTITY_PROVIDERS", message);
    }
    const row = await store.insertProvider(write.tx, provider);
    write.audit({ targetIds: [row.id], after: audited(row) });
    return viewOf(write, row);
  },
});

const connectionOf = (row: ProviderRow) => pick(row, "config", "encryptedSecret");

export const updateIdentityProvider = defineMutation({
  name: "updateIdentityProvider",
  guard: configuring("iam:identityProviders:updateIdentityProvider"),
  async prepare(caller, { id, input }: { id: string; input: Given<typeof providerChanges> }) {
    const { oidc, saml, ...settings } = parseInput(providerChanges, input);
    const onlyDisables =
      input.enabled === false && Object.values(input).filter((one) => one !== undefined).length === 1;
    if (!onlyDisables) {
      requireLastingAccess(caller, "change an identity provider");
      requireLastingEscalate(caller);
    }
    const read = connectionOf(await store.getProvider(caller, id));
    const connection = oidc || saml ? await readConnection(caller.server, id, { oidc, saml }, read) : null;
    return { settings, read, connection };
  },
  async run(write, { id }, { settings, read, connection }) {
    const before = await store.getProvider(write, id);
    // What was left out has been filled in from what was read before the lock.
    if (connection && !isDeepStrictEqual(connectionOf(before), read)) {
      throw conflict("STALE", "Someone else has just changed this provider. Try again.");
    }
    requireGroups(write, settings.groupRules);
    const after = await store.updateProvider(write.tx, id, { ...settings, ...connection });
    const isSecretNew = after.encryptedSecret !== before.encryptedSecret;
    const changed = { ...audited(after), ...(isSecretNew && { clientSecretChanged: true }) };
    write.audit({ targetIds: [id], before: audited(before), after: changed });
    return viewOf(write, after);
  },
});

export const deleteIdentityProvider = defineMutation({
  name: "deleteIdentityProvider",
  guard: policy("iam:identityProviders:deleteIdentityProvider"),
  async run(write, { id }: { id: string }) {
    const before = await store.getProvider(write, id);
    await store.deleteProvider(write.tx, before.id);
    write.audit({ targetIds: [before.id], before: audited(before) });
    return before.id;
  },
});

export const listSignInOptions = defineSystemOperation({
  name: "listSignInOptions",
  guard: PUBLIC,
  async run({ server }, { account }: { account: string }) {
    const { authPool } = server.database;
    const login = await findLogin(authPool, parseInput(text(0, 1000), account, "account"), null);
    // Read for an unknown account too, so that it takes as long.
    const providers = await store.providersOf(authPool, login?.account.id ?? newId());
    const offered = providers.filter((row) => row.enabled && hasSignInPage(row));
    return offered.map((row) => ({ name: row.name, signInUrl: urlsOf(server, row).signInUrl }));
  },
});

/** It follows from the address alone, so a provider can read it before it has been saved here. */
export const getSamlMetadata = defineSystemOperation({
  name: "getSamlMetadata",
  guard: PUBLIC,
  async run({ server }, { accountId, name }: { accountId: string; name: string }) {
    const known = found(isUuid(accountId) ? providerName.safeParse(name).data : null, "identity provider");
    return (await import("./saml.js")).ownMetadata(urlsOf(server, { accountId, name: known }));
  },
});
