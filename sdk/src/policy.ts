import type { KnownAction } from "./generated/actions.js";

/** `service:resourceType:operation`. The built-in ones complete in an editor, and any other string is accepted. */
export type ActionName = KnownAction | (string & {});

type Value = string | number | boolean;
type OneOrMore<T> = T | readonly T[];

/** The values that a policy's conditions read, by key. */
export type CheckContext = Readonly<Record<string, OneOrMore<Value> | null | undefined>>;

/** One rule of a stored policy. */
export interface Statement {
  Sid?: string;
  Effect: "Allow" | "Deny";
  /** Actions, in which `*` stands for any run of characters within one part. */
  Action: ActionName[];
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
    Action: OneOrMore<ActionName>;
    /** `{ uri: ["/iam/agencies/ID"] }` is stored as `iam:*:*:agency:ID`. */
    Resource?: OneOrMore<string | { uri: OneOrMore<string> }>;
    Condition?: Record<string, Record<string, OneOrMore<Value>>>;
  }[];
}
