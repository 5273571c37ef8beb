import { ArgsType, ID, Int } from "type-graphql";
import type { PolicyDocument } from "../../../engine/document.js";
import { connectionOf, Direction, NumberedArgs } from "../connections.js";
import { field, inputType, objectType, optional } from "../decorators.js";
import { enumType } from "../enums.js";
import { DateTime, PolicyDocumentScalar } from "../scalars.js";
import { Node } from "./node.js";

const PolicyKind = enumType("PolicyKind", "Where a policy comes from.", {
  SYSTEM: "The server's catalog. It is the same in every account, and cannot be changed.",
  CUSTOM: "The account itself.",
});

export const PolicyLevel = enumType("PolicyLevel", "What kind of services a policy's actions belong to.", {
  GLOBAL: "Global ones only, such as `iam`. It cannot be granted in a region.",
  REGIONAL: "Regional (project-level) ones only, such as `ecs`.",
  MIXED: "Both kinds, or a wildcard.",
});

@objectType("Policy", "A named set of Allow and Deny statements.", Node)
export class Policy {
  @field(() => ID, "The policy's id. A system policy has the same one on every server.") id!: string;
  @field(() => String, "Its name, unique in the account.") name!: string;
  @field(() => String, "What it is for.") description!: string;
  @field(() => PolicyKind, "Where it comes from.") kind!: keyof typeof PolicyKind;
  @field(() => PolicyLevel, "Follows from its actions.") level!: keyof typeof PolicyLevel;
  @field(() => PolicyDocumentScalar, "Its statements.") document!: PolicyDocument;
  @field(() => Int, "Starts at 1, and rises with each change of the document.") version!: number;
  @field(() => DateTime, "When it was created; the start of 1970 for a system policy.") createdAt!: Date;
  @field(() => DateTime, "When it last changed; the start of 1970 for a system policy.") updatedAt!: Date;
}

export const PolicyConnection = connectionOf("Policy", () => Policy);

@objectType("PolicyVersion", "A document that a policy has or once had.")
class PolicyVersion {
  @field(() => Int, "The version's number.") version!: number;
  @field(() => PolicyDocumentScalar, "Its statements.") document!: PolicyDocument;
  @field(() => DateTime, "When it was saved.") createdAt!: Date;
}

export const PolicyVersionConnection = connectionOf("PolicyVersion", () => PolicyVersion);

const PolicyOrderField = enumType("PolicyOrderField", "What policies are sorted by. Ties go by id.", {
  CREATED_AT: "When the policy was made, which puts system policies first.",
  NAME: "The name, ignoring letter case.",
  KIND: "System policies, then custom ones.",
  DESCRIPTION: "The description, ignoring letter case.",
});

@inputType("PolicyOrder", "How to sort policies.")
class PolicyOrder {
  @field(() => PolicyOrderField, "What to sort by.") field!: keyof typeof PolicyOrderField;
  @field(() => Direction, "Which way.", "ASC") direction!: keyof typeof Direction;
}

@ArgsType()
export class PoliciesArgs extends NumberedArgs {
  @optional(() => String, "Only policies whose name contains this, in any letter case.") search?: string | null;
  @optional(() => String, "Only the policy with this whole name, in any letter case.") name?: string | null;
  @optional(() => PolicyKind, "Only this kind.") kind?: keyof typeof PolicyKind | null;
  @optional(() => PolicyOrder, "The order; oldest first unless given.") orderBy?: PolicyOrder | null;
}

@inputType("CreatePolicyInput", "A new custom policy. Give either `document` or `templateId`.")
export class CreatePolicyInput {
  @field(() => String, "1 to 64 characters.") name!: string;
  @optional(() => String, "What it is for.") description?: string | null;
  @optional(() => PolicyLevel, "The level that you mean. An action that contradicts it is an error.") level?:
    | string
    | null;
  @optional(() => PolicyDocumentScalar, "Its statements.") document?: unknown;
  @optional(() => ID, "A policy whose document to copy. Needs `iam:roles:getRole`.") templateId?: string | null;
}

@inputType("UpdatePolicyInput", "Changes to a custom policy. What is left out stays.")
export class UpdatePolicyInput {
  @optional(() => String, "A new name.") name?: string | null;
  @optional(() => String, "A new description; null clears it.") description?: string | null;
  @optional(() => PolicyDocumentScalar, "New statements. If they differ, they become a new version.")
  document?: unknown;
  @optional(() => Int, "Refuse with CONFLICT unless the policy is still at this version.") ifVersion?: number | null;
}

const Severity = enumType("Severity", "How much a diagnostic matters.", {
  ERROR: "The policy is refused.",
  WARNING: "The policy is accepted, but may not do what was meant.",
});

@objectType("Diagnostic", "One problem in a policy.")
export class Diagnostic {
  @field(() => Severity, "How much it matters.") severity!: keyof typeof Severity;
  @field(() => String, "A stable name for this kind of problem.") code!: string;
  @field(() => String, "What is wrong, for people.") message!: string;
  @optional(() => String, "Where in the document, such as `Statement[0].Action[2]`.") path?: string;
  @optional(() => Int, "The line, from 1, if the policy was sent as text.") line?: number;
  @optional(() => Int, "The column, from 1, if the policy was sent as text.") column?: number;
  @optional(() => String, "What was probably meant.") suggestion?: string;
}

@objectType("PolicyValidation", "What reading a policy found.")
export class PolicyValidation {
  @field(() => Boolean, "Whether it could be saved.") valid!: boolean;
  @field(() => [Diagnostic], "All errors and warnings.") diagnostics!: Diagnostic[];
  @optional(() => PolicyDocumentScalar, "What would be saved, if it is valid.") document?: PolicyDocument | null;
  @optional(() => PolicyLevel, "Its level, if it is valid.") level?: string | null;
}
