import { isDeepStrictEqual } from "node:util";
import type { z } from "zod";
import { ApiError } from "../../common/errors.js";
import { toApiError } from "../../common/failures.js";
import type { Caller } from "../../core/identity/caller.js";
import type { Batch } from "../../core/operation.js";
import { paced } from "../../core/state/pacing.js";
import { type Findings, type Path, shown } from "./findings.js";

/**
 * The order of the steps. What is needed comes before what needs it, and what adds before what takes away: so a caller
 * who moves to another group keeps their rights throughout, and a Deny that is replaced never lapses.
 */
const PHASES = [
  "delete users",
  "create",
  "grant",
  "put users",
  "join",
  "leave",
  "revoke",
  "delete groups",
  "finish",
] as const;

type Phase = (typeof PHASES)[number];

interface Step {
  /** Where in the file it comes from. For a call with a list, where each item does. */
  at: readonly Path[];
  about?: string;
  run(batch: Batch): Promise<unknown>;
}

/** Something that is stored, or that an earlier step will create. Until then its id is empty. */
export interface Named {
  id: string;
  name: string;
}

export interface FieldChange {
  name: string;
  before: unknown;
  after: unknown;
}

export interface PlannedChange {
  action: "CREATE" | "UPDATE" | "DELETE";
  kind: "SETTINGS" | "REGION" | "PROJECT" | "POLICY" | "USER" | "AGENCY" | "GROUP";
  name: string;
  fields: FieldChange[];
  added: string[];
  removed: string[];
}

export function inputOf(fields: readonly FieldChange[]): Record<string, unknown> {
  return Object.fromEntries(fields.map(({ name, after }) => [name, after]));
}

export function slicesOf<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}

/** What it takes to make an account match a file: the changes for a reader, and the operations that make them. */
export class Plan {
  readonly changes: PlannedChange[] = [];
  private readonly steps = new Map<Phase, Step[]>(PHASES.map((phase) => [phase, []]));

  constructor(
    readonly caller: Caller,
    readonly findings: Findings,
  ) {}

  /** An update that changes nothing is left out. */
  list(change: Pick<PlannedChange, "action" | "kind" | "name"> & Partial<PlannedChange>): void {
    const { fields = [], added = [], removed = [] } = change;
    if (change.action === "UPDATE" && fields.length + added.length + removed.length === 0) return;
    const worthSaying = change.action === "CREATE" ? fields.filter(({ name }) => name !== "name") : fields;
    this.changes.push({ ...change, fields: worthSaying, added, removed });
  }

  step(phase: Phase, at: readonly Path[], run: Step["run"]): void {
    this.steps.get(phase)?.push({ at, run });
  }

  /** The file has no place for what it lacks, so a refusal names the section, and says which thing it is about. */
  prune(phase: Phase, section: string, thing: Pick<PlannedChange, "kind" | "name">, run: Step["run"]): void {
    this.list({ action: "DELETE", ...thing });
    this.steps.get(phase)?.push({ at: [[section]], run, about: `Pruning ${shown(thing.name)}: ` });
  }

  /** The given fields that differ from the stored ones. What is stored may be older than today's rules, and passes. */
  differences(rules: Record<string, z.ZodType>, entry: object, stored: object | undefined, at: Path): FieldChange[] {
    return Object.entries(rules).flatMap(([name, rule]) => {
      const [given, before] = [Reflect.get(entry, name), stored ? Reflect.get(stored, name) : null];
      if (given === undefined || isDeepStrictEqual(given, before)) return [];
      const after = this.findings.check(rule, given, [...at, name]);
      return after === undefined || isDeepStrictEqual(after, before) ? [] : { name, before, after };
    });
  }

  /** Makes the changes, each through its own guarded operation. A refusal names its place in the file. */
  async run(batch: Batch): Promise<void> {
    for (const step of [...this.steps.values()].flat()) {
      await paced(this.caller, () => step.run(batch)).catch((thrown: unknown) => {
        throw this.located(toApiError(thrown), step);
      });
    }
  }

  private located(error: ApiError, { at, about = "" }: Step): ApiError {
    if (["UNAUTHENTICATED", "UNAVAILABLE", "INTERNAL_SERVER_ERROR"].includes(error.code)) return error;
    const { item = 0, ...details } = error.details;
    const place = this.findings.locate(at[item as number] ?? []);
    const message = about + error.message.replace(/^inputs?(\[\d+\])?(\.|: )/, "");
    const issues = [{ ...place, message }];
    return new ApiError(error.code, `At ${place.line}:${place.column}: ${message}`, { ...details, issues });
  }
}
