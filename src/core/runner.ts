import { isDeepStrictEqual } from "node:util";
import { ApiError, unauthenticated } from "../common/errors.js";
import { refusedToAgency } from "./authorization/assume.js";
import { nameEscalatingItem } from "./authorization/escalating-item.js";
import { refuseEscalation } from "./authorization/escalation-rule.js";
import type { ResultFilter } from "./authorization/hidden-results.js";
import { actingAs, type Caller, callerIn, type SystemActor } from "./identity/caller.js";
import type { RequestContext } from "./identity/request-context.js";
import { reconfirmRole } from "./identity/roles.js";
import { refuseUntilEnrolled } from "./identity/second-factor.js";
import type { Batch, Mutation, Operation, Query, SystemOperation } from "./operation.js";
import { withReferences } from "./references/resolve.js";
import type { AccountState } from "./state/account-state.js";
import { asOfNow } from "./state/as-of-now.js";
import { reloadChanged } from "./state/load-state.js";
import { isHeavy, pacedStep, queueHeavy } from "./state/pacing.js";
import { type AuditEntry, recordingRefusal } from "./write/audit-log.js";
import { commit, dryRun, type Effects, noEffects, type Transaction } from "./write/transaction.js";

/**
 * The whole of a request. `checkInput` is for a protocol's own limits, which count as a refusal of the operation.
 * `filter` takes out of a mutation's result what a Deny hides.
 */
export function runOperation<Input, Output>(
  request: RequestContext,
  operation: Operation<Input, Output>,
  input: Input,
  checkInput?: () => void,
  filter?: ResultFilter,
): Promise<Output> {
  if (operation.kind === "query") return runQuery(request, operation, input, checkInput);
  if (operation.kind === "system") return runAsSystem(request, operation, input);
  return runMutation(request, operation, input, checkInput, filter);
}

async function runQuery<Input, Output>(
  request: RequestContext,
  query: Query<Input, Output>,
  input: Input,
  checkInput?: () => void,
): Promise<Output> {
  const caller = await request.caller(query.prefetch?.(input));
  refuseUntilEnrolled(caller, query.name);
  checkInput?.();
  caller.server.heavyWork.noteRequest(caller.accountId);
  if (isHeavy(query, input)) return queueHeavy(caller, query.name, () => queryAs(caller, query, input));
  return queryAs(caller, query, input);
}

/** Runs a query, guard included. Another operation may call it too. */
export function queryAs<Input, Output>(
  caller: Caller,
  query: Query<Input, Output>,
  given: Input,
): Output | Promise<Output> {
  return withReferences(caller, query, given, (input) => {
    const run = () => query.run(query.guard.admit(caller), input);
    // Most guards need no read, and a check is too short to wait a turn for nothing.
    const reading = query.authorize(caller, input);
    return reading ? reading.then(run) : run();
  });
}

async function runMutation<Input, Output>(
  request: RequestContext,
  mutation: Mutation<Input, Output>,
  given: Input,
  checkInput?: () => void,
  filter?: ResultFilter,
): Promise<Output> {
  request.refresh();
  const caller = await request.caller();
  const { server, accountId, actor, origin } = caller;
  const byStep = mutation.kind === "batch" && mutation.auditsEachStep === true;
  const attempt = { accountId, operation: mutation.name, actor, origin, byStep };
  const input = await withReferences(caller, mutation, given, (resolved) => resolved);
  const change = async () => {
    const prepared = await mutation.prepare?.(caller, input);
    // A name may have passed to someone else during the wait for the lock.
    const prepare = (locked: Caller, now: Input) =>
      isDeepStrictEqual(now, input) ? prepared : mutation.prepare?.(locked, now);
    return commit(server, attempt, async (tx) => {
      const batch = await OpenBatch.open(caller, tx);
      const locked = batch.caller();
      const result = await batch.change(mutation, given, prepare).finally(() => {
        if (byStep) attempt.operation = batch.latestStep;
      });
      return filter ? (filter(locked, result) as Output) : result;
    });
  };
  const output = await recordingRefusal(server, attempt, input ?? {}, async () => {
    refuseUntilEnrolled(caller, mutation.name);
    await mutation.authorizeEarly(caller, input);
    checkInput?.();
    return isHeavy(mutation, input) ? queueHeavy(caller, mutation.name, change) : change();
  }).finally(() => request.refresh());
  if (mutation.kind === "mutation" && mutation.continuesAs) await request.continueAs(mutation.continuesAs(output));
  return output;
}

async function runAsSystem<Input, Output>(
  request: RequestContext,
  { guard, run }: SystemOperation<Input, Output>,
  input: Input,
): Promise<Output> {
  if (guard.kind === "system" && request.system !== guard.actor) {
    throw new ApiError("FORBIDDEN", "Only the server itself runs this operation.");
  }
  const { server, origin, token } = request;
  const actor: SystemActor = { kind: "SYSTEM", name: guard.actor, user: null };
  return run({ server, origin, token, actor, continueAs: (issued) => request.continueAs(issued) }, input);
}

class OpenBatch implements Batch {
  readonly effects: Effects[] = [];
  /** The name of the change that began last. */
  latestStep = "";

  private constructor(
    private readonly opener: Caller,
    readonly tx: Transaction,
    readonly before: AccountState,
  ) {}

  static async open(caller: Caller, tx: Transaction): Promise<OpenBatch> {
    // It may have expired during the wait for the lock.
    if ((caller.actor.credential.expiresAt ?? Infinity) <= Date.now()) throw unauthenticated();
    const opener = await reconfirmRole(tx.db, caller);
    return new OpenBatch(opener, tx, await caller.server.states.seenBy(tx.db, tx.accountId, tx.version.stamp));
  }

  get state(): AccountState {
    return asOfNow(this.tx.state ?? this.before);
  }

  caller(): Caller {
    const { server, origin, actor } = this.opener;
    if (actor.role) return actingAs(this.opener, this.state, this.tx.db);
    return callerIn(this.state, actor.credential, { server, origin, db: this.tx.db });
  }

  async run<Input, Output>(operation: Query<Input, Output> | Mutation<Input, Output>, input: Input): Promise<Output> {
    if (operation.kind === "query") return queryAs(this.caller(), operation, input);
    const prepare = (caller: Caller, resolved: Input) => operation.prepare?.(caller, resolved);
    return pacedStep(this.opener, () => this.change(operation, input, prepare));
  }

  /** Makes one change, with its references resolved as the account is now. */
  async change<Input, Output>(
    mutation: Mutation<Input, Output>,
    given: Input,
    prepare: (caller: Caller, input: Input) => unknown,
  ): Promise<Output> {
    const caller = this.caller();
    return withReferences(caller, mutation, given, (input) => this.apply(caller, mutation, input, prepare));
  }

  /** Decides the guard, makes the change, and holds what its stores recorded to the rule against escalation. */
  private async apply<Input, Output>(
    caller: Caller,
    mutation: Mutation<Input, Output>,
    input: Input,
    prepare: (caller: Caller, input: Input) => unknown,
  ): Promise<Output> {
    const { tx } = this;
    this.latestStep = mutation.name;
    await mutation.authorize(caller, input);
    const prepared = await prepare(caller, input);
    if (mutation.kind === "batch") {
      const result = await mutation.run(this, input, prepared);
      // A batch that has disabled or deleted its own caller is refused, as a further step of it would be.
      await mutation.authorize(this.caller(), input);
      // It may have taken seconds, and the actor's own account was not locked meanwhile.
      await reconfirmRole(tx.db, caller);
      return result;
    }

    const effects = noEffects();
    tx.effects = effects;
    const audit = (entry: AuditEntry) => void tx.audit.push({ operation: mutation.name, ...entry });
    const result = await mutation.run({ ...caller, tx, audit }, input, prepared);

    const { touched } = effects;
    const agencyId = caller.actor.role?.agency.id;
    if (agencyId && touched.some(({ users }) => users?.includes(agencyId))) throw refusedToAgency("change itself");
    if (touched.length > 0) tx.state = await reloadChanged(tx.db, caller.server.catalog, caller.state, touched);
    const judge = (part: Effects) => refuseEscalation(caller, this.state, part, mutation.exemptingAction);
    await judge(effects).catch(async (error: unknown) => {
      const userIds = mutation.usersOfItems?.(result);
      throw userIds ? await nameEscalatingItem(error, userIds, effects, judge) : error;
    });
    this.effects.push(effects);
    return result;
  }
}

/** Runs a batch and rolls it back. Its states and effects remain to be looked at. */
export function dryRunBatch(caller: Caller, work: (batch: Batch) => Promise<unknown>): Promise<Batch> {
  return dryRun(caller, async (tx) => {
    const batch = await OpenBatch.open(caller, tx);
    await work(batch);
    return batch;
  });
}
