import { limitExceeded } from "../../common/errors.js";
import type { QuotaKind } from "../../common/limits.js";
import type { AccountState } from "../state/account-state.js";
import type { Write } from "./transaction.js";

export function quotaUse(state: AccountState): Record<QuotaKind, number> {
  return {
    USERS: state.users.size - state.agencyCount,
    GROUPS: state.groups.size,
    CUSTOM_POLICIES: state.policies.size,
    PROJECTS: state.account.projectIds.size,
    REGIONS: state.regionCount,
    AGENCIES: state.agencyCount,
  };
}

export function requireQuota(write: Pick<Write, "server" | "state">, kind: QuotaKind, added = 1): void {
  const limit = write.server.rules.quotas[kind];
  if (quotaUse(write.state)[kind] + added <= limit) return;
  const things = kind.toLowerCase().replace("_", " ");
  throw limitExceeded(kind, `This account has reached its ${limit} ${things}. Ask the operator to raise the quota.`);
}
