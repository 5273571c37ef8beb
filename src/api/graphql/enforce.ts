import { defaultFieldResolver, type GraphQLResolveInfo, type GraphQLSchema, isObjectType } from "graphql";
import { recordingRefusal } from "../../core/write/audit-log.js";
import type { Caller, Visit } from "../../core/identity/caller.js";
import { narrowedTo } from "../../core/authorization/resource-filter.js";
import { commit } from "../../core/write/transaction.js";
import { type Change, type Step, takeSteps } from "../../core/write/write.js";
import type { Catalog } from "../../catalog/catalog.js";
import { type Args, authorizerFor } from "../../core/authorization/guards.js";
import type { AnyField } from "./limits/cost.js";
import { type FieldGuard, readGuard } from "./field-guard.js";
import { checkOfFields } from "./limits/input-limits.js";
import { meterField } from "./limits/meter.js";

export interface RequestContext {
  visit: Visit;
}

type Resolver = (parent: unknown, args: Args, context: unknown, info: GraphQLResolveInfo) => unknown;
type StepMaker = (args: Args, info: GraphQLResolveInfo) => Step<unknown>;

/** A change that is made of other mutations. They run first, each under its own guard. */
export interface Batch<T> {
  /** Runs inside the lock, before any step. */
  begin: Change<void>;
  steps: Step<unknown>[];
  result: Change<T>;
}

const visitOf = (context: unknown) => (context as RequestContext).visit;

/** The mutation of this name, with its guard, as one step of a larger write. */
export function mutationStep(name: string, args: Args, info: GraphQLResolveInfo): Step<unknown> {
  const field = info.schema.getMutationType()?.getFields()[name];
  if (!field) throw new Error(`There is no mutation ${name}.`);
  return (field.extensions.asStep as StepMaker)(args, info);
}

function guardRead(field: AnyField, { rules }: FieldGuard, resolve: Resolver): Resolver {
  const authorize = authorizerFor(rules, false);
  const checkLists = checkOfFields(field.args);
  const resourceIdsIn = field.extensions.resourceIdsIn as ((args: Args) => string[]) | undefined;
  const eachRow = rules.find((rule) => rule.on === "EACH_ROW");
  const narrow = (caller: Caller) => (eachRow ? narrowedTo(caller, eachRow.action, eachRow.fallback) : caller);

  return async (parent, args, context, info) => {
    const caller = await visitOf(context).caller(resourceIdsIn?.(args));
    checkLists?.(args);
    const reading = authorize(caller, args, parent);
    if (reading) await reading;
    return resolve(parent, args, narrow(caller), info);
  };
}

function guardMutation(field: AnyField, { rules }: FieldGuard, resolve: Resolver): Resolver {
  const authorize = authorizerFor(rules, true);
  const accountRules = rules.filter((rule) => rule.on === "ACCOUNT");
  const authorizeEarly = authorizerFor(accountRules, true);
  const checkLists = checkOfFields(field.args);
  const stepFor = (args: Args, change: Change<unknown>): Step<unknown> => ({
    operation: field.name,
    authorize: (locked) => authorize(locked, args, undefined),
    change,
  });
  const asStep: StepMaker = (args, info) =>
    stepFor(args, async (write) => ((await resolve(undefined, args, write, info)) as Change<unknown>)(write));
  field.extensions = { ...field.extensions, asStep };

  return async (_parent, args, context, info) => {
    const visit = visitOf(context);
    visit.refresh();
    const caller = await visit.caller();
    const { services, accountId, origin } = caller;
    const attempt = {
      accountId,
      operation: field.name,
      actor: caller.user,
      credentialId: caller.credential.id,
      origin,
    };
    return recordingRefusal(services, attempt, args, async () => {
      // The guard that counts runs inside the lock. This one spares a refused caller's hashing and waiting.
      await authorizeEarly(caller, args, undefined);
      checkLists?.(args);
      const work = (await resolve(undefined, args, caller, info)) as Change<unknown> | Batch<unknown>;
      const steps =
        typeof work === "function"
          ? [stepFor(args, work)]
          : [stepFor(args, work.begin), ...work.steps, stepFor(args, work.result)];
      const { results } = await commit(services, attempt, (tx) => takeSteps(caller, tx, steps));
      return results.at(-1);
    }).finally(() => visit.refresh());
  };
}

function guardField(
  schema: GraphQLSchema,
  typeName: string,
  field: AnyField,
  guard: FieldGuard,
  isRoot: boolean,
): void {
  const resolve = (field.extensions.resolve as Resolver | undefined) ?? field.resolve ?? defaultFieldResolver;
  if (guard.note) field.description = `${field.description ?? ""}\n\n${guard.note}`.trim();

  if (guard.isPublic) {
    field.resolve = (parent, args, context, info) => resolve(parent, args, visitOf(context), info);
  } else if (typeName === schema.getMutationType()?.name) {
    field.resolve = guardMutation(field, guard, resolve);
  } else if (field.resolve || guard.note) {
    field.resolve = guardRead(field, guard, resolve);
  }
  meterField(field, isRoot, visitOf);
  const { subscribe } = field;
  if (subscribe) {
    const authorize = guardRead(field, guard, () => null);
    field.subscribe = async (parent, args, context, info) => {
      await authorize(parent, args, context, info);
      return subscribe(parent, args, visitOf(context), info);
    };
  }
}

/**
 * The one place where `@policy`, `@signedIn` and `@public` are enforced. A resolver is handed its `Caller` only
 * once the guard has passed, and a mutation gets a transaction only through the write path.
 */
export function enforceGuards(schema: GraphQLSchema, catalog: Catalog): GraphQLSchema {
  const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    if (type.name.startsWith("__")) continue;
    const parent = { isRoot: roots.includes(type), fields: Object.keys(type.getFields()) };
    for (const field of Object.values(type.getFields())) {
      try {
        guardField(schema, type.name, field, readGuard(field, parent, catalog), parent.isRoot);
      } catch (error) {
        throw new Error(`${type.name}.${field.name} is not guarded: ${(error as Error).message}.`);
      }
    }
  }
  return schema;
}
