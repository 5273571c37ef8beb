import { cleanName } from "../../../common/names.js";
import type { Path } from "../findings.js";
import { Names } from "../names.js";
import type { Named, Plan } from "../plan.js";
import type { AccountFile, Entry, Section } from "./format.js";
import type { Snapshot } from "./snapshot.js";

/** A file that is being compared with an account. */
export interface Comparison {
  plan: Plan;
  file: AccountFile;
  snapshot: Snapshot;
  prune: boolean;
}

type Stored<Of extends Section> = Snapshot[Of][number];

export interface Matched<Of extends Section> {
  entry: Entry<Of>;
  at: Path;
  stored: Stored<Of> | undefined;
  /** What the rest of the file refers to. */
  thing: Named;
}

/** A list's entries with their places, without those that were dropped for a fault. */
export function entriesOf<T>(list: readonly T[] | undefined, at: Path): { entry: T; at: Path }[] {
  return (list ?? []).flatMap((entry, index) => (entry === undefined ? [] : { entry, at: [...at, index] }));
}

/** Pairs a section's entries with the stored things of the same names, and finds those that pruning deletes. */
export function matchSection<Of extends Section>(
  { plan, file, snapshot, prune }: Comparison,
  section: Of,
  kind: string,
  isKept: (stored: Stored<Of>) => boolean = () => false,
): { matched: Matched<Of>[]; pruned: Stored<Of>[]; names: Names } {
  const all: Stored<Of>[] = snapshot[section];
  const names = new Names<Named>(kind, all);
  const firstAt = new Map<Named, Path>();
  const matched = entriesOf(file[section] as Entry<Of>[] | undefined, [section]).flatMap(({ entry, at }) => {
    const stored = names.find(entry.name);
    const earlier = stored && firstAt.get(stored);
    if (earlier) {
      return (
        plan.findings.fault([...at, "name"], `Line ${plan.findings.locate(earlier).line} has this ${kind} too.`) ?? []
      );
    }
    const thing = stored ?? { id: "", name: cleanName(entry.name) };
    if (!stored) names.add(thing);
    firstAt.set(thing, at);
    return { entry, at, stored: stored as Stored<Of> | undefined, thing };
  });
  const pruned = prune && file[section] ? all.filter((stored) => !firstAt.has(stored) && !isKept(stored)) : [];
  for (const stored of pruned) names.pruned.add(stored);
  return { matched, pruned, names };
}
