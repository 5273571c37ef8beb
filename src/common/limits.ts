/** The limits that no setting changes. */
export const LIMITS = {
  groupsOfUser: 100,
  accessKeysOfUser: 10,
  identityProviders: 10,
  policiesInProject: 25,
  groupsAddedAtOnce: 10,
  tagsOfResource: 10,
  tagsOfUser: 20,
  sharesOfResource: 1000,
  sharedIdsInPlan: 10_000,
  itemsInCall: 1000,
  rowsInPage: 1000,
  defaultPage: 50,
  requestBytes: 2 * 1024 * 1024,
  fileBytes: 8 * 1024 * 1024,
  /** A file grows in JSON, or in base64. */
  fileRequestBytes: 16 * 1024 * 1024,
  requestDepth: 12,
  requestRows: 50_000,
  responseValues: 1_000_000,
  responseBytes: 32 * 1024 * 1024,
} as const;

export const DEFAULT_QUOTAS = {
  USERS: 100_000,
  GROUPS: 5000,
  CUSTOM_POLICIES: 128,
  PROJECTS: 1000,
  REGIONS: 100,
  AGENCIES: 50,
};

export type QuotaKind = keyof typeof DEFAULT_QUOTAS;
export type Quotas = Record<QuotaKind, number>;
