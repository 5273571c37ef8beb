import { LRUCache } from "lru-cache";
import type { Catalog } from "../../catalog/catalog.js";
import { inSnapshot, type Reader } from "../../db/database.js";
import type { AccountState } from "./account-state.js";
import { asOfNow } from "./as-of-now.js";
import { loadState } from "./load-state.js";

/** The factors were measured on the heap, with the benchmark's accounts. */
function estimateBytes(state: AccountState): number {
  let bytes = 2000 + 260 * state.users.size + 200 * state.account.projectIds.size;
  for (const group of state.groups.values()) bytes += 400 + 260 * group.grants.all.length;
  for (const policy of state.policies.values()) bytes += 1200 + 4 * policy.length;
  return bytes;
}

/** The latest known state of recently used accounts. A state is trusted only when its stamp was just read. */
export class StateCache {
  readonly counts = { hits: 0, misses: 0 };
  private readonly states: LRUCache<string, AccountState>;
  private readonly loading = new Map<string, Promise<AccountState>>();
  /**
   * By stamp, states that are committing or were just replaced. Requests around a change read those stamps, and would
   * all wait for a load. A stamp names one state for ever, and cannot be read unless that was committed.
   */
  private readonly recent = new LRUCache<string, AccountState>({ max: 32, ttl: 1000, ttlAutopurge: true });

  constructor(
    private readonly db: Reader,
    private readonly catalog: Catalog,
    maxBytes: number,
  ) {
    // Capped, since an account larger than the whole cache would otherwise be read anew for each request.
    const sizeCalculation = (state: AccountState) => Math.min(estimateBytes(state), maxBytes);
    this.states = new LRUCache({ maxSize: maxBytes, sizeCalculation });
  }

  get usage(): { accounts: number; bytes: number } {
    return { accounts: this.states.size, bytes: this.states.calculatedSize };
  }

  /** The state with this stamp, or else one that was read after this call began. */
  atLeast(accountId: string, stamp: string): AccountState | Promise<AccountState> {
    const known = this.states.get(accountId);
    const state = known?.stamp !== stamp ? this.recent.get(`${accountId} ${stamp}`) : known;
    if (!state) return this.catchUp(accountId, stamp).then(asOfNow);
    this.counts.hits++;
    return asOfNow(state);
  }

  /** The state as a snapshot or a locked account sees it. It never waits for another connection. */
  async seenBy(tx: Reader, accountId: string, stamp?: string): Promise<AccountState> {
    const known = this.states.get(accountId);
    if (known && known.stamp === stamp) return asOfNow(known);
    const state = await loadState(tx, this.catalog, accountId, known);
    this.remember(state);
    return asOfNow(state);
  }

  /** Keeps a state for a second, for those who read its stamp. */
  keepRecent(state: AccountState): void {
    this.recent.set(`${state.account.id} ${state.stamp}`, state);
  }

  /** Only for a state that is committed. */
  remember(state: AccountState): void {
    const replaced = this.states.peek(state.account.id);
    if (replaced && replaced !== state) this.keepRecent(replaced);
    this.states.set(state.account.id, state);
  }

  forget(accountId: string): void {
    this.states.delete(accountId);
  }

  private async catchUp(accountId: string, stamp: string): Promise<AccountState> {
    this.counts.misses++;
    // A load that is under way may have begun before the change that the caller has seen.
    const earlier = await this.loading.get(accountId);
    if (earlier?.stamp === stamp) return earlier;

    let loading = this.loading.get(accountId);
    if (!loading) {
      loading = inSnapshot(this.db, (snapshot) => this.seenBy(snapshot, accountId)).finally(() =>
        this.loading.delete(accountId),
      );
      this.loading.set(accountId, loading);
    }
    return loading;
  }
}
