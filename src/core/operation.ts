import { type Authorizer, authorizerFor, type Guard, type SystemGuard } from "./authorization/guards.js";
import type { Caller, SystemCaller } from "./identity/caller.js";
import type { TakesIds } from "./references/resolve.js";
import type { AccountState } from "./state/account-state.js";
import type { MayBeHeavy } from "./state/pacing.js";
import type { Effects, Transaction, Write } from "./write/transaction.js";

// An operation is the only way into a module, for every protocol, command and job.

interface QueryDeclaration<Input, Output, Admitted extends Caller> extends TakesIds, MayBeHeavy {
  name: string;
  guard: Guard<Admitted>;
  /** The resources that it will need, so that the read which confirms its caller can bring them along. */
  prefetch?(input: Input): string[];
  run(caller: Admitted, input: Input): Output | Promise<Output>;
}

interface ChangeDeclaration<Input, Output, Prepared, Access> extends TakesIds, MayBeHeavy {
  /** Also its name in the audit log. */
  name: string;
  guard: Guard;
  /** Slow work, such as hashing. It runs before the lock is taken, unless the operation is part of a batch. */
  prepare?(caller: Caller, input: Input): Prepared | Promise<Prepared>;
  run(access: Access, input: Input, prepared: Prepared): Promise<Output>;
}

interface MutationDeclaration<Input, Output, Prepared> extends ChangeDeclaration<Input, Output, Prepared, Write> {
  /** An action whose holder is exempt from the rule against escalation in this operation. */
  exemptingAction?: string;
  /** The user of each item of `inputs`, so that the rule against escalation can name the item that it refuses. */
  usersOfItems?(output: Output): string[];
  /** The token as whose holder the result's fields are read. */
  continuesAs?(output: Output): string;
}

/** Operations inside an account's lock. Each sees the account as the ones before it have left it. */
export interface Batch {
  readonly tx: Transaction;
  readonly before: AccountState;
  readonly state: AccountState;
  /** One entry for each change so far. */
  readonly effects: readonly Effects[];
  /** The caller as of now. */
  caller(): Caller;
  /** Runs one more operation under its own guard. Await each before the next. */
  run<Input, Output>(operation: Query<Input, Output> | Mutation<Input, Output>, input: Input): Promise<Output>;
}

interface BatchDeclaration<Input, Output, Prepared> extends ChangeDeclaration<Input, Output, Prepared, Batch> {
  /** The audit log then shows its steps, as if each had been called by itself. */
  auditsEachStep?: true;
}

interface SystemDeclaration<Input, Output> {
  name: string;
  guard: SystemGuard;
  run(caller: SystemCaller, input: Input): Promise<Output>;
}

interface Authorizers {
  authorize: Authorizer;
  /** The account-wide rules alone. They spare a refused caller's hashing and waiting. */
  authorizeEarly: Authorizer;
}

export type Query<Input, Output> = QueryDeclaration<Input, Output, Caller> & { kind: "query"; authorize: Authorizer };

export type Mutation<Input, Output> = Authorizers &
  (
    | (MutationDeclaration<Input, Output, unknown> & { kind: "mutation" })
    | (BatchDeclaration<Input, Output, unknown> & { kind: "batch" })
  );

export type SystemOperation<Input, Output> = SystemDeclaration<Input, Output> & { kind: "system" };

export type Operation<Input, Output> = Query<Input, Output> | Mutation<Input, Output> | SystemOperation<Input, Output>;

export type AnyOperation = Operation<never, unknown>;

/** The input of a query about a row that another operation has returned. */
export interface OfParent<Row = { id: string }> {
  parent: Row;
}

export function defineQuery<Output, Admitted extends Caller, Input = void>(
  declaration: QueryDeclaration<Input, Output, Admitted>,
): Query<Input, Output> {
  return { ...declaration, kind: "query", authorize: authorizerFor(declaration.guard.rules, false) };
}

function authorizersFor({ rules }: Guard): Authorizers {
  const accountRules = rules.filter((rule) => rule.on === "ACCOUNT");
  return { authorize: authorizerFor(rules, true), authorizeEarly: authorizerFor(accountRules, true) };
}

export function defineMutation<Output, Prepared, Input = void>(
  declaration: MutationDeclaration<Input, Output, Prepared>,
): Mutation<Input, Output> {
  return { ...declaration, kind: "mutation", ...authorizersFor(declaration.guard) };
}

/** A change that is made of other operations, each under its own guard, in one transaction and one revision. */
export function defineBatch<Output, Prepared, Input = void>(
  declaration: BatchDeclaration<Input, Output, Prepared>,
): Mutation<Input, Output> {
  return { ...declaration, kind: "batch", ...authorizersFor(declaration.guard) };
}

export function defineSystemOperation<Output, Input = void>(
  declaration: SystemDeclaration<Input, Output>,
): SystemOperation<Input, Output> {
  return { ...declaration, kind: "system" };
}
