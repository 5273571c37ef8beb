/** One rule of a policy, in the form in which it is stored. */
export interface Statement {
  Sid?: string;
  Effect: "Allow" | "Deny";
  /** Patterns `service:resourceType:operation`, or `"*"`. */
  Action: string[];
  /** Patterns `service:region:accountId:type:path`, or `"*"`. */
  Resource?: string[];
  /** Operator, then key, then the values of which any one will do. */
  Condition?: Record<string, Record<string, string[]>>;
}

/** A policy in the form in which it is stored and returned. */
export interface PolicyDocument {
  Version: "1.1";
  Statement: Statement[];
}

export type PolicyLevel = "GLOBAL" | "REGIONAL" | "MIXED";

export interface Diagnostic {
  severity: "ERROR" | "WARNING";
  code: string;
  message: string;
  /** Reads like `Statement[0].Action[2]`. */
  path?: string;
  line?: number;
  column?: number;
  suggestion?: string;
}
