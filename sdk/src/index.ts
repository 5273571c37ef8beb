export { type Client, createClient } from "./client.js";
export { type ErrorCode, TenantryError } from "./errors.js";
export type * from "./generated/public-types.js";
export type { CallOptions, ClientOptions, Role } from "./options.js";
export { paginate } from "./paginate.js";
export { planToSql } from "./plan/to-sql.js";
export type { PlanColumns } from "./plan/types.js";
export type { ActionName, CheckContext, PolicyDocument, PolicyDocumentInput, Statement } from "./policy.js";
