import { ID, Int } from "type-graphql";
import { field, inputType, objectType, optional } from "../decorators.js";
import { enumType } from "../enums.js";
import { Json, Revision } from "../scalars.js";
import { Grant } from "./groups.js";
import { TagInput } from "./resources.js";
import { Share } from "./shares.js";

@inputType("ResourceInput", "A resource that need not be stored. If one of this type and id is, its record counts.")
class ResourceInput {
  @field(() => String, "A resource type of the catalog, such as `ecs:servers`.") type!: string;
  @field(() => ID, "Its id in your own system.") id!: string;
  @optional(() => ID, "Its project. Left out, that is the stored one's, or else `default`.") projectId?: string | null;
  @optional(() => String, "Its region, if it has one.") region?: string | null;
  @optional(() => [TagInput], "Up to 100 tags, which replace stored ones of the same keys.") tags?: TagInput[] | null;
}

@inputType("WhoCanInput", "An action and its target: a resource, or any of project, region and URN, or nothing.")
export class WhoCanInput {
  @field(() => String, "One action without wildcards, such as `ecs:servers:reboot`.") action!: string;
  @optional(() => ID, "A stored resource, which brings its own project, region, URN and tags.") resourceId?:
    | string
    | null;
  @optional(() => ResourceInput, "A resource that you describe, in place of `resourceId` or `urn`.")
  resource?: ResourceInput | null;
  @optional(() => ID, "The enterprise project.") projectId?: string | null;
  @optional(() => String, "The region or sub-project.") region?: string | null;
  @optional(() => String, "What `Resource` patterns are matched against.") urn?: string | null;
  @optional(() => Json, "Values for the Condition keys that the server does not set itself.") context?: unknown;
}

@inputType("CheckInput", "May this user do this action there? The target is as in `WhoCanInput`.")
export class CheckInput extends WhoCanInput {
  @field(
    () => ID,
    'The user: an id, `name:NAME`, `external:ID` or "me". Required, so that forgetting it never asks about the caller.',
  )
  userId!: string;
  @optional(() => ID, "The account that you know the target to be in. Another gives UNKNOWN_TARGET.")
  accountId?: string | null;
}

const DecisionReason = enumType("DecisionReason", "Why a decision came out as it did.", {
  OWNER: "Allowed: the owner may do everything.",
  ALLOWED: "Allowed: an Allow matches, and no Deny does.",
  EXPLICIT_DENY: "Denied: a Deny matches.",
  NO_MATCH: "Denied: nothing allows it.",
  USER_DISABLED: "Denied: the user is disabled.",
  UNKNOWN_TARGET: "Denied: the account has no such user, resource, project or region.",
  INVALID_INPUT: "Denied: this entry of `checkMany` is malformed.",
  ERROR: "Denied: a Condition could not be evaluated.",
});

@objectType("Decision", "The answer to a check.")
export class Decision {
  @field(() => Boolean, "Whether the user may do it.") allowed!: boolean;
  @field(() => DecisionReason, "Why.") reason!: keyof typeof DecisionReason;
  @optional(() => String, "The details, for UNKNOWN_TARGET, INVALID_INPUT and ERROR.") message!: string | null;
  @field(() => ID, "The account in which it was decided.") accountId!: string;
  @optional(() => ID, "The user it is about, if there is such a user.") userId!: string | null;
  @field(() => Revision, "The revision at which it was decided.") revision!: number;
}

const TraceOutcome = enumType("TraceOutcome", "What part a statement played in a decision.", {
  DECIDED: "It applies, and gives the result.",
  OVERRIDDEN: "It applies, but something stronger gives the result.",
  OTHER_SCOPE: "It is granted in another project or region than the target's.",
  NEEDS_ACCOUNT_GRANT: "It is granted in a kind of scope that never counts for this action.",
  RESOURCE_MISMATCH: "Its `Resource` does not match the target.",
  CONDITION_FALSE: "Its `Condition` does not hold.",
});

const Effect = enumType("Effect", "What a statement does.", { ALLOW: "It permits.", DENY: "It forbids." });

@objectType("StatementTrace", "One statement, held through one grant, that names the action.")
class StatementTrace {
  @field(() => Grant, "How the user holds it.") grant!: Grant;
  @field(() => Int, "Its place in the policy, from 0.") statementIndex!: number;
  @field(() => Effect, "What it does.") effect!: keyof typeof Effect;
  @field(() => String, "The pattern that names the action, as it is written.") pattern!: string;
  @field(() => TraceOutcome, "Why it counted, or did not.") outcome!: keyof typeof TraceOutcome;
}

@objectType("Explanation", "A decision with its reasons.")
export class Explanation {
  @field(() => Decision, "What `check` answers.") decision!: Decision;
  @field(() => String, "The cause in a sentence or two, with what to do about it.") summary!: string;
  @field(() => [StatementTrace], "The user's statements that name the action, applying or not.")
  statements!: StatementTrace[];
  @field(() => [Share], "The shares of the target, to the user or their groups, whose policy names the action.")
  shares!: Share[];
}

@objectType("Permissions", "What the SDK needs in order to decide for one user in process.")
export class Permissions {
  @field(() => ID, "The user.") userId!: string;
  @field(() => Revision, "The revision that it shows.") revision!: number;
  @field(() => Json, "Versioned JSON for the SDK's `createAccess`. Its shape is not part of the API.") data!: unknown;
}

@inputType("ResourcePlanInput", "To which resources of this type may this user do this action?")
export class ResourcePlanInput {
  @field(() => ID, 'The user, or "me".') userId!: string;
  @field(() => String, "One action without wildcards.") action!: string;
  @field(() => String, "One of the catalog's resource types.") type!: string;
  @optional(() => Json, "Values for the Condition keys that the server does not set itself.") context?: unknown;
}

const ResourcePlanKind = enumType("ResourcePlanKind", "Which resources a plan takes in.", {
  ALWAYS: "All of them.",
  NEVER: "None.",
  CONDITIONAL: "Those for which its `condition` holds.",
});

@objectType("ResourcePlan", "What `check` would allow, as a filter for your own database.")
export class ResourcePlan {
  @field(() => ResourcePlanKind, "Whether there is a condition at all.") kind!: keyof typeof ResourcePlanKind;
  @optional(() => Json, "For `CONDITIONAL`: a tree of and, or and not over id, project, region and tags.")
  condition!: unknown;
  @field(() => Revision, "The revision at which it was made.") revision!: number;
}
