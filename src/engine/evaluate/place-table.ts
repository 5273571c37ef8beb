import { ACTION_TABLE_SIZE, refreshAction } from "../action.js";
import type { AccountFacts, Action, Grant, GrantSet, Vocabulary } from "../model.js";
import { CachedEffect, cachedEffectOn } from "./cached-effect.js";
import { scopesOf } from "./grants.js";

/** From a project's id, or a region's name as written, to its number. Objects, for the reason given in `action.ts`. */
interface PlaceNumbers {
  projects: Record<string, number | undefined>;
  regions: Record<string, number | undefined>;
  count: number;
}

/** The grants of one scope, and which kind of scope that is. */
type Column = { scope: "region" | "project"; grants: readonly Grant[] };

const MIN_SLOTS = 64;
const numbersOfAccount = new WeakMap<AccountFacts, PlaceNumbers>();

/** Number 0 stands for no place. */
function numberPlaces(account: AccountFacts): PlaceNumbers {
  const known = numbersOfAccount.get(account);
  if (known) return known;
  const numbers: PlaceNumbers = { projects: Object.create(null), regions: Object.create(null), count: 1 };
  for (const id of account.projectIds) numbers.projects[id] = numbers.count++;
  for (const name of new Set(account.regions.values())) numbers.regions[name] = numbers.count++;
  numbersOfAccount.set(account, numbers);
  return numbers;
}

function effectOf(grants: readonly Grant[], action: Action): number {
  return grants.reduce<number>((effect, { policy }) => effect | cachedEffectOn(policy, action), CachedEffect.silent);
}

/**
 * What one enabled sub-user's grants say of each recent action, with a column for each place where they hold some.
 * It avoids the branch mispredictions and cache misses of `decide`'s loops, and is worth its memory only for a user who
 * is asked about often.
 */
export class PlaceTable {
  private readonly places: PlaceNumbers;
  /** By a place's number. Column 0 is for the places where only account-wide grants count. */
  private readonly columnOf: Uint16Array | Uint32Array;
  /** One row for each action's slot, so that a decision reads neighbouring bytes. */
  private effects = new Uint8Array(0);
  private epoch = -1;
  private readonly width: number;
  private readonly columns: Column[] = [{ scope: "project", grants: [] }];
  private readonly accountGrants: readonly Grant[];
  private readonly vocabulary: Vocabulary;

  constructor(account: AccountFacts, grants: GrantSet) {
    this.places = numberPlaces(account);
    const { projects, regions, count } = this.places;
    this.columnOf = count > 0xffff ? new Uint32Array(count) : new Uint16Array(count);
    const add = (number: number | undefined, column: Column): void => {
      if (number !== undefined) this.columnOf[number] = this.columns.push(column) - 1;
    };
    for (const [id, held] of grants.byProject) add(projects[id], { scope: "project", grants: held });
    for (const [name, held] of grants.byRegion) add(regions[name], { scope: "region", grants: held });
    this.width = this.columns.length;
    this.accountGrants = grants.account;
    this.vocabulary = account.vocabulary;
  }

  /** Null leaves it to `decide`: the place is not known by that spelling, or a Resource or Condition may matter. */
  allows(parsed: Action, projectId: string | null, region: string | null): boolean | null {
    const projectNumber = projectId === null ? 0 : this.places.projects[projectId];
    const regionNumber = region === null ? 0 : this.places.regions[region];
    if (projectNumber === undefined || regionNumber === undefined) return null;
    const action = refreshAction(parsed);
    const row = action.slot * this.width;
    if (action.epoch !== this.epoch || row >= this.effects.length || !this.effects[row]) this.fillRow(action);
    const { effects, columnOf } = this;
    const effect =
      (effects[row + (columnOf[projectNumber] as number)] as number) |
      (effects[row + (columnOf[regionNumber] as number)] as number);
    if (effect & CachedEffect.denies) return false;
    return effect & CachedEffect.depends ? null : (effect & CachedEffect.allows) !== 0;
  }

  private fillRow(action: Action): void {
    const row = action.slot * this.width;
    if (action.epoch !== this.epoch || row >= this.effects.length) {
      const slots = Math.min(ACTION_TABLE_SIZE, Math.max(MIN_SLOTS, Math.ceil(1.5 * action.slot)));
      const effects = new Uint8Array(slots * this.width);
      if (action.epoch === this.epoch) effects.set(this.effects);
      this.effects = effects;
      this.epoch = action.epoch;
    }
    const scopes = scopesOf(action.service, this.vocabulary);
    const accountWide = effectOf(this.accountGrants, action);
    for (const [index, { scope, grants }] of this.columns.entries()) {
      this.effects[row + index] = scopes[scope] ? accountWide | effectOf(grants, action) : accountWide;
    }
  }
}
