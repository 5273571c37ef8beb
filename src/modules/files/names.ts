import { groupBy } from "../../common/collections.js";
import { nameKey, pickByName } from "../../common/names.js";
import { type Findings, type Path, shown } from "./findings.js";
import type { Named } from "./plan.js";

/** The things of one kind that a file may refer to, by name as the API compares names. */
export class Names<T extends Named = Named> {
  private readonly byKey: Map<string, T[]>;
  /** Those that pruning deletes. */
  readonly pruned = new Set<T>();

  constructor(
    private readonly kind: string,
    things: Iterable<T>,
  ) {
    this.byKey = groupBy(things, ({ name }) => nameKey(name));
  }

  find(name: string): T | undefined {
    return pickByName(this.byKey.get(nameKey(name)) ?? [], name, (thing) => [thing.name]);
  }

  add(thing: T): void {
    const key = nameKey(thing.name);
    this.byKey.set(key, [...(this.byKey.get(key) ?? []), thing]);
  }

  /** Like `find`, but a name that leads nowhere is a fault. */
  require(name: string, findings: Findings, at: Path): T | undefined {
    const thing = this.find(name);
    if (thing && !this.pruned.has(thing)) return thing;
    if (thing) return findings.fault(at, `The ${this.kind} ${shown(name)} is not in the file, so pruning deletes it.`);
    const candidates = () => [...this.byKey.values()].flat().map((other) => other.name);
    return findings.fault(at, `There is no ${this.kind} ${shown(name)}.${findings.suggestion(name, candidates)}`);
  }
}
