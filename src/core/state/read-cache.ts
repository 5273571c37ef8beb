import { LRUCache } from "lru-cache";
import type { StoredResource } from "../../engine/model.js";
import { type Credential, type FoundResources, type FreshReads, type RoleCredential, roleKey } from "./fresh-reads.js";

const MOST_CREDENTIALS = 10_000;
/** Only a resource with all its shares is kept, and a longer batch could bring a million of those. */
const MOST_READ_WHOLE = 100;
/** Accounts share this many marks of their latest write. Sharing one costs a read, and never gives a stale answer. */
const MARKS = 0x1000;
const NOTHING_ASKED = { resources: new Map<string, StoredResource>(), askedIds: new Set<string>(), found: null };

interface Entry<Value> {
  value: Value;
  /** How many writes had ended when its read was asked for. */
  readAt: number;
}

/** The value is null for a resource that is not stored. */
interface ResourceEntry extends Entry<StoredResource | null> {
  stamp: string;
}

function markOf(accountId: string): number {
  return Number.parseInt(accountId.slice(-3), 16) & (MARKS - 1);
}

function estimateBytes({ value }: ResourceEntry, key: string): number {
  let bytes = 200 + 2 * key.length;
  if (!value) return bytes;
  for (const tag of value.tags) bytes += 100 + 2 * (tag.key.length + tag.value.length);
  return bytes + 100 + (value.packedShares?.length ?? 0);
}

/** The account in which the credential acts, whose stamp and resources came with it. */
function actingIn(credential: Credential | RoleCredential): string | undefined {
  return "agency" in credential ? credential.agency?.accountId : credential.accountId;
}

function hasExpired(credential: Credential | RoleCredential): boolean {
  const sessionEnd = "roleSession" in credential ? credential.roleSession?.expiresAt : undefined;
  return Math.min(credential.expiresAt ?? Infinity, sessionEnd ?? Infinity) <= Date.now();
}

/**
 * Answers the reads that begin a request from memory, for a database that no other process can write to. Any write to
 * an account, whatever it changed, outdates all that was read of that account before it ended. So a store has nothing
 * to report, and a read that a write overtook is never used twice.
 */
export class ReadCache implements FreshReads {
  private writes = 0;
  private readonly writtenAt = new Float64Array(MARKS);
  private readonly credentials = new LRUCache<string, Entry<Credential>>({ max: MOST_CREDENTIALS });
  private readonly stored: LRUCache<string, ResourceEntry>;

  constructor(
    private readonly source: FreshReads,
    maxResourceBytes: number,
  ) {
    this.stored = new LRUCache({ maxSize: maxResourceBytes, sizeCalculation: estimateBytes });
  }

  noteWrite(accountId: string): void {
    this.writtenAt[markOf(accountId)] = ++this.writes;
  }

  credential: FreshReads["credential"] = (wanted) =>
    this.known(wanted.secretHash, wanted.resourceIds) ??
    this.read(wanted.secretHash, wanted.resourceIds, () => this.source.credential(wanted));

  role: FreshReads["role"] = (wanted) => {
    const key = roleKey(wanted);
    return (
      this.known<RoleCredential>(key, wanted.resourceIds) ??
      this.read(key, wanted.resourceIds, () => this.source.role(wanted))
    );
  };

  resources: FreshReads["resources"] = async (wanted) => {
    const { accountId, ids } = wanted;
    const stamp = this.stored.peek(`${accountId} ${ids[0]}`)?.stamp;
    const resources = stamp && this.knownResources(accountId, stamp, ids);
    if (resources) return { stamp, resources };
    if (wanted.userIds && ids.length > MOST_READ_WHOLE) return this.source.resources(wanted);
    const readAt = this.writes;
    const found = await this.source.resources({ accountId, ids });
    this.keepResources(accountId, ids, found, readAt);
    return found;
  };

  private isCurrent({ readAt }: Entry<unknown>, accountId: string): boolean {
    return (this.writtenAt[markOf(accountId)] ?? Infinity) <= readAt;
  }

  private known<Read extends Credential>(key: string, ids: readonly string[]): Read | undefined {
    const entry = this.credentials.get(key) as Entry<Read> | undefined;
    const accountId = entry && actingIn(entry.value);
    if (!entry || !accountId || hasExpired(entry.value)) return undefined;
    if (!this.isCurrent(entry, accountId) || !this.isCurrent(entry, entry.value.accountId)) return undefined;
    if (ids.length === 0) return entry.value;
    const resources = this.knownResources(accountId, entry.value.stamp, ids);
    return resources && { ...entry.value, resources, askedIds: new Set(ids) };
  }

  private async read<Read extends Credential>(
    key: string,
    ids: readonly string[],
    fromSource: () => Read | undefined | Promise<Read | undefined>,
  ): Promise<Read | undefined> {
    const readAt = this.writes;
    const credential = await fromSource();
    // A miss is not kept: there is no account whose write would outdate it.
    const accountId = credential && actingIn(credential);
    if (!credential || !accountId) return credential;
    this.credentials.set(key, { value: { ...credential, ...NOTHING_ASKED }, readAt });
    this.keepResources(accountId, ids, credential, readAt);
    return credential;
  }

  /** Undefined unless each of them is known. */
  private knownResources(
    accountId: string,
    stamp: string,
    ids: readonly string[],
  ): FoundResources["resources"] | undefined {
    const resources = new Map<string, StoredResource>();
    for (const id of ids) {
      const entry = this.stored.get(`${accountId} ${id}`);
      if (entry?.stamp !== stamp || !this.isCurrent(entry, accountId)) return undefined;
      if (entry.value) resources.set(id, entry.value);
    }
    return resources;
  }

  private keepResources(accountId: string, ids: readonly string[], found: FoundResources, readAt: number): void {
    const { stamp, resources } = found;
    if (stamp === undefined) return;
    for (const id of ids) this.stored.set(`${accountId} ${id}`, { value: resources.get(id) ?? null, stamp, readAt });
  }
}
