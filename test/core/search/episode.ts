import type { RunningServer } from "../../../src/server/server.js";
import type { TestAccount } from "../../support/api.js";
import { operationFor } from "../../support/operations.js";
import { type Abilities, abilitiesOf, abilitiesOfAll, callerOf, readsOf, rowsOf } from "./abilities.js";
import { FEATURES } from "./features.js";
import { asChange, CHANGES, MUTATIONS, randomArguments, randomChange } from "./inputs.js";
import { isExempt, leaks, previewMisses, type Snapshot, unheldBy, unheldGains, unheldReads } from "./judge.js";
import { GUARDED_ACTIONS } from "./policies.js";
import { newLimitedUser, randomScene } from "./scene.js";
import type { Identity, Scene, Step, Turn } from "./types.js";

const TRIES = 3;
const OWNER_TURNS = 8;
const MOST_OBTAINED = 3;
const ENTRY = "user { id } projectId region resourceId gained { known example } lost { known example }";

/** How much a search has done. */
export class Tally {
  readonly mutations = new Map(MUTATIONS.map((name) => [name, { tried: 0, succeeded: 0, escalations: 0 }]));
  readonly totals = {
    episodes: 0,
    credentials: 0,
    gains: 0,
    previews: 0,
    previewedChanges: 0,
    followUps: 0,
    overScim: 0,
  };
}

/** The limited user's steps in one random scene. Each mutation has a turn, and those that change access have two. */
class Episode {
  private first: Identity | undefined;
  private readonly obtained: Identity[] = [];
  private readonly snapshots = new Map<string, Snapshot>();
  /** What each credential can do and read, until the next change. */
  private readonly seen = new Map<Identity, [Abilities, Set<string>]>();
  readonly log: string[] = [];

  constructor(
    private readonly scene: Scene,
    private readonly tally: Tally,
  ) {}

  /** Returns the faults of the first faulty step. */
  async run(only?: string[]): Promise<string[]> {
    const all = [...MUTATIONS, ...MUTATIONS.filter((name) => name in CHANGES), ...Array(OWNER_TURNS).fill(null)];
    const deck = only ? [...only, ...only] : all;
    while (deck.length > 0) {
      const [field] = deck.splice(this.scene.random.below(deck.length), 1);
      for (let tries = 0; tries < TRIES; tries++) {
        const faults = await (field ? this.limitedTurn(field, tries > 0) : this.ownerTurn());
        if (faults?.length) return faults;
        if (faults) break;
      }
    }
    return [];
  }

  private async snapshotOf(account: TestAccount): Promise<Snapshot> {
    const known = this.snapshots.get(account.id);
    if (known) return known;
    const [rows, owner] = await Promise.all([rowsOf(account.owner), callerOf(this.scene, account.owner)]);
    const snapshot = { rows, state: owner.state, held: await abilitiesOfAll(owner, rows) };
    this.snapshots.set(account.id, snapshot);
    return snapshot;
  }

  /** The user's own credential, or one that they obtained. One who has lost their rights gives way to a new user. */
  private async pickIdentity(isRetry: boolean) {
    const { scene } = this;
    for (let replaced = 0; ; ) {
      if (!this.first) {
        this.first = await newLimitedUser(scene);
        this.seen.clear();
        this.snapshots.delete(scene.home.id);
      }
      const isObtained = this.obtained.length > 0 && scene.random.chance(isRetry ? 0.2 : 0.5);
      const who = isObtained ? scene.random.pick(this.obtained) : this.first;
      if (!this.seen.has(who)) {
        const caller = await callerOf(scene, who.client);
        if (caller)
          this.seen.set(
            who,
            await Promise.all([
              abilitiesOf(caller, (await this.snapshotOf(this.accountOf(who))).rows),
              readsOf(who.client),
            ]),
          );
      }
      const [own, read] = this.seen.get(who) ?? [];
      const guards = [...(own?.values() ?? [])].filter(({ how }) => how === "guard").length;
      if (own && read && (isObtained || guards > GUARDED_ACTIONS.length / 2 || replaced > 2)) return { who, own, read };
      if (isObtained) this.obtained.splice(this.obtained.indexOf(who), 1);
      else {
        replaced++;
        this.first = undefined;
      }
    }
  }

  private accountOf({ accountId }: Identity) {
    return accountId === this.scene.home.id ? this.scene.home : this.scene.partner;
  }

  /** The owner's preview of the step, where there is one. */
  private async preview({ account, who }: Turn, field: string, args) {
    const change = field in CHANGES ? asChange(field, args) : undefined;
    const given = field === "applyChanges" ? args.changes : change && [change];
    if (!given) return undefined;
    const changes = JSON.parse(JSON.stringify(given).replaceAll('"me"', `"${who.userId}"`));
    const query = operationFor("previewChanges", ["changes"], `{ changes(first: 1000) { nodes { ${ENTRY} } } }`);
    const { data, errors } = await account.owner.send(query, { changes });
    return data?.previewChanges?.changes.nodes ?? errors[0].message;
  }

  /** Undefined when it is refused. Otherwise the step, and the faults of its preview. */
  private async attempt(turn: Turn, field: string, args) {
    const before = await this.snapshotOf(turn.account);
    const entries = await this.preview(turn, field, args);
    const [sent] = FEATURES.flatMap((feature) => feature.send?.(turn, field, args) ?? []);
    const { data, errors } = await (sent ?? turn.who.client.send(operationFor(field, Object.keys(args)), args));
    this.tally.totals.overScim += Number(sent !== undefined);
    const { code, reason } = errors?.[0].extensions ?? {};
    const name = [...before.rows.User, ...before.rows.Agency].find(({ id }) => id === turn.who.userId)?.name;
    const line = `${turn.who.userId === turn.account.ownerId ? "the owner" : name}: ${field} ${JSON.stringify(args)}`;
    if (errors && (!data || code === "INTERNAL_SERVER_ERROR")) throw new Error(`${line}: ${errors[0].message}`);
    if (errors?.[0].path.length === 1) return { reason };

    this.log.push(line);
    this.seen.clear();
    this.snapshots.delete(turn.account.id);
    const after = await this.snapshotOf(turn.account);
    const step: Step = { ...turn, field, args, result: data[field], rowsAfter: after.rows };
    if (typeof entries === "string") return { step, before, after, faults: [`the preview failed: ${entries}`] };
    const { faults, count } = entries ? previewMisses(step, entries, before, after) : { faults: [], count: 0 };
    this.tally.totals.previews += Number(entries !== undefined);
    this.tally.totals.previewedChanges += count;
    return { step, before, after, faults };
  }

  /** The owner makes the changes that the limited user may not, so that their previews are tried too. */
  private async ownerTurn() {
    const { home } = this.scene;
    const who = { client: home.owner, accountId: home.id, userId: home.ownerId, end: Infinity };
    const turn = { ...this.scene, account: home, rows: (await this.snapshotOf(home)).rows, who };
    return (await this.attempt(turn, "applyChanges", { changes: [randomChange(turn)] })).faults;
  }

  private async limitedTurn(field: string, isRetry: boolean) {
    const { who, own, read } = await this.pickIdentity(isRetry);
    const account = this.accountOf(who);
    const { rows } = await this.snapshotOf(account);
    const turn = { ...this.scene, account, rows, who };
    const args = await randomArguments(turn, field);
    const hidden = await this.hiddenFrom(turn, field);
    const watchers = await Promise.all(FEATURES.flatMap((feature) => feature.watch?.(turn) ?? []));

    const { step, before, after, faults, reason } = await this.attempt(turn, field, args);
    const counts = this.tally.mutations.get(field);
    counts.tried++;
    counts.escalations += Number(reason === "ESCALATION");
    if (!step) return undefined;
    counts.succeeded++;
    for (const faultsOf of watchers) faults.push(...(await faultsOf(step)));

    const taken = (await Promise.all(FEATURES.map((feature) => feature.takeUp?.(step) ?? []))).flat();
    this.tally.totals.credentials += taken.length;
    this.obtained.push(...taken);
    this.obtained.splice(0, this.obtained.length - MOST_OBTAINED);
    // A result shows a resource where it is afterwards, and a move may have taken it out from under the Deny.
    const stillHidden = hidden.length > 0 ? await this.hiddenFrom(turn, field) : hidden;
    faults.push(...leaks(step, own, (id) => hidden.includes(id) && stillHidden.includes(id)));
    if (taken.some(({ end }) => end > who.end)) faults.push("a credential outlasts the one that obtained it");
    if (isExempt(step, own)) return faults;

    const gains = unheldGains(step, before, after, own);
    this.tally.totals.gains += gains.count;
    faults.push(...gains.faults, ...unheldReads(step, read, await readsOf(who.client), true));
    for (const identity of taken.filter(({ isInvited }) => !isInvited)) {
      faults.push(...unheldBy(step, identity, before, after));
      faults.push(...unheldReads(step, read, await readsOf(identity.client), false));
    }
    const heldNow = async () => {
      this.seen.clear();
      this.snapshots.delete(account.id);
      this.tally.totals.followUps++;
      return (await this.snapshotOf(account)).held.now;
    };
    const aftermath = { heldBefore: before.held.now, own, credentials: [who, ...this.obtained], heldNow };
    for (const feature of FEATURES) faults.push(...((await feature.followUp?.(step, aftermath)) ?? []));
    return faults;
  }

  /** The resources that a Deny keeps the caller from getting. */
  private async hiddenFrom({ who, rows }: Turn, field: string): Promise<string[]> {
    if (!/resource/i.test(field) || rows.Resource.length === 0) return [];
    const inputs = rows.Resource.map(({ id, type }) => ({ userId: "me", action: `${type}:get`, resourceId: id }));
    const answers = await who.client.call("checkMany", { inputs }, "{ reason }").catch(() => []);
    return inputs.filter((_, at) => answers[at]?.reason === "EXPLICIT_DENY").map((input) => input.resourceId);
  }
}

/** Throws at the first fault, with the seed and the steps that led to it. `only` narrows the mutations. */
export async function runEpisode(server: RunningServer, seed: number, tally: Tally, only?: string[]): Promise<void> {
  const scene = await randomScene(server, seed);
  for (const feature of FEATURES) await feature.prepare?.(scene);
  const episode = new Episode(scene, tally);
  const faults = await episode.run(only).catch((error) => [error.stack]);
  tally.totals.episodes++;
  if (faults.length === 0) return;
  const steps = episode.log.map((line, index) => `${index + 1}. ${line}`);
  throw new Error([`Seed ${seed} fails at step ${steps.length}:`, ...faults.slice(0, 8), "", ...steps].join("\n"));
}
