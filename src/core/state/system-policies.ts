import { freeName } from "../../catalog/built-in.js";
import type { Catalog, SystemPolicy } from "../../catalog/catalog.js";
import { nameKey } from "../../common/names.js";
import type { AccountState, PolicyState } from "./account-state.js";

const byName = (policy: PolicyState) => nameKey(policy.name);

/** A system policy as one account knows it: a built-in one leaves its name to a custom policy that had it first. */
export function asKnownIn(state: AccountState, policy: SystemPolicy): SystemPolicy {
  if (!policy.yieldsName) return policy;
  return { ...policy, name: freeName(policy.name, (name) => state.policies.findAll(byName, nameKey(name)).length > 0) };
}

export function systemPoliciesIn(state: AccountState, catalog: Catalog): SystemPolicy[] {
  return Array.from(catalog.systemPolicies.values(), (policy) => asKnownIn(state, policy));
}

/** The name of a custom or system policy. Undefined for one that only another server's catalog has. */
export function policyNameIn(state: AccountState, catalog: Catalog, id: string): string | undefined {
  const system = catalog.systemPolicies.get(id);
  return (state.policies.get(id) ?? (system && asKnownIn(state, system)))?.name;
}
