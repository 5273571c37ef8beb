import {
  DirectiveLocation,
  GraphQLBoolean,
  GraphQLDirective,
  GraphQLEnumType,
  GraphQLNonNull,
  GraphQLString,
} from "graphql";
import { Directive, Extensions } from "type-graphql";
import type { PolicyRule } from "../../core/authorization/guards.js";
import type { AnyOperation, Operation } from "../../core/operation.js";

const policyTarget = new GraphQLEnumType({
  name: "PolicyTarget",
  description: "Where a guard's action is needed.",
  values: {
    ACCOUNT: { description: "Across the account: a grant in a region or project does not help." },
    PROJECT: { description: "In one enterprise project." },
    RESOURCE: { description: "On every resource concerned, in its own project and region." },
    EACH_ROW: { description: "On each row. Rows without it are left out before paging and counting." },
    AGENCY: { description: "In the caller's own account, on the agency that another account has given it." },
  },
});

const text = (description: string) => ({ type: GraphQLString, description });
const locations = [DirectiveLocation.FIELD_DEFINITION];

export const policyDirective = new GraphQLDirective({
  name: "policy",
  description:
    "The caller must be allowed an action to use this field; of several, all apply. " +
    "A path names an argument (`input.userId`) or a field of the parent (`parent.id`).",
  locations,
  isRepeatable: true,
  args: {
    action: {
      type: new GraphQLNonNull(GraphQLString),
      description: "The action. `{type}` is replaced by the resource's type, such as `ecs:servers`.",
    },
    on: { type: new GraphQLNonNull(policyTarget), defaultValue: "ACCOUNT", description: "Where it is needed." },
    orSelf: {
      type: new GraphQLNonNull(GraphQLBoolean),
      defaultValue: false,
      description: "Users need no grant to do this to themselves. An explicit Deny still stops a mutation.",
    },
    user: text("For `orSelf`: the path to the users concerned."),
    accessKey: text("For `orSelf`: the path to an access key, whose user is the one concerned."),
    project: text("For `PROJECT`: the path to the project."),
    resources: text("For `RESOURCE`: the path to stored resources."),
    newResources: text("For `RESOURCE`: the path to resources that are to be created."),
    share: text("For `RESOURCE`: the path to a share, whose resource is the one concerned."),
    exceptIn: text("For `RESOURCE`: the path to a project whose resources need nothing."),
    fallback: text("An action that serves instead, where no statement matches `action`."),
  },
});

export const signedInDirective = new GraphQLDirective({
  name: "signedIn",
  description: "Open to every user of the account, and shows each only what they may see.",
  locations,
});

export const publicDirective = new GraphQLDirective({
  name: "public",
  description: "Open without a token.",
  locations,
});

function policyText({ action, on, orSelf, ...paths }: PolicyRule): string {
  const args = [
    `action: ${JSON.stringify(action)}`,
    ...(on === "ACCOUNT" ? [] : [`on: ${on}`]),
    ...(orSelf ? ["orSelf: true"] : []),
    ...Object.entries(paths).map(([name, value]) => `${name}: ${JSON.stringify(value)}`),
  ];
  return `@policy(${args.join(", ")})`;
}

function directivesFor(guard: AnyOperation["guard"]): string[] {
  if (guard.kind === "policy") return guard.rules.map(policyText);
  return guard.kind === "signedIn" || guard.kind === "public" ? [`@${guard.kind}`] : [];
}

/** What a resolver gets as its context: its own operation, bound to the request. It has no other way to data. */
export type Run<Op> = Op extends Operation<infer Input, infer Output> ? (input: Input) => Promise<Output> : never;

/** Binds a field to an operation. Its directives are written from the operation's guard, so the two cannot disagree. */
export function runs(operation: AnyOperation): MethodDecorator {
  // Decorators apply from the last to the first.
  const decorators = [
    Extensions({ operation }),
    ...directivesFor(operation.guard)
      .reverse()
      .map((text) => Directive(text)),
  ];
  return (prototype, name, descriptor) => {
    for (const decorate of decorators) decorate(prototype, name, descriptor);
  };
}
