import type { KnownAction } from "./generated/actions.js";

declare global {
  /** The actions of your own catalog. The output of `tenantry catalog types` fills it in. */
  interface TenantryActions {}
}

/**
 * `service:resourceType:operation`. Once `TenantryActions` is filled in, only its actions are accepted. Until then the
 * built-in ones complete in an editor, and any other string is accepted.
 */
export type ActionName = [keyof TenantryActions] extends [never] ? KnownAction | (string & {}) : keyof TenantryActions;

type ActionPattern = ActionName | `${string}*${string}`;

type Value = string | number | boolean;
type OneOrMore<T> = T | readonly T[];

/** The values that a policy's conditions read, by key. */
export type CheckContext = Readonly<Record<string, OneOrMore<Value> | null | undefined>>;

/** One rule of a stored policy. */
export interface Statement {
  Sid?: string;
  Effect: "Allow" | "Deny";
  /** Actions, in which `*` stands for any run of characters within one part. */
  Action: ActionPattern[];
  /** Patterns `service:region:accountId:type:path`, or `"*"`. */
  Resource?: string[];
  /** Operator, then key, then the values of which any one will do. */
  Condition?: Record<string, Record<string, string[]>>;
}

/** A policy as the server stores and returns it. */
export interface PolicyDocument {
  Version: "1.1";
  Statement: Statement[];
}

/** A policy as it may be sent: one value can stand for a list, and a condition's values need not be strings. */
export interface PolicyDocumentInput {
  Version: "1.1";
  Statement: readonly {
    Sid?: string;
    Effect: "Allow" | "Deny";
    Action: OneOrMore<ActionPattern>;
    /** `{ uri: ["/iam/agencies/ID"] }` is stored as `iam:*:*:agency:ID`. */
    Resource?: OneOrMore<string | { uri: OneOrMore<string> }>;
    Condition?: Record<string, Record<string, OneOrMore<Value>>>;
  }[];
}
