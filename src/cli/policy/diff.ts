import { BudgetExceeded } from "../../engine/analysis/budget.js";
import { type ActionSummary, comparePolicies, type PolicyComparison } from "../../engine/analysis/compare.js";
import { UsageError } from "../usage-error.js";
import { openCatalog, readValidPolicies, type SharedOptions } from "./files.js";
import { count, printJson, printLines } from "./render.js";

export interface DiffOptions extends SharedOptions {
  /** False with `--no-new-access`. */
  newAccess: boolean;
}

const MEANINGS: Record<PolicyComparison["relation"], string> = {
  EQUIVALENT: "nothing is gained or lost",
  NARROWER: "access is lost, and none is gained",
  WIDER: "access is gained, and none is lost",
  INCOMPARABLE: "some access is gained, and some is lost",
};

const INEXACT = "A Resource or Condition bears on this, so the real change may be smaller.";

/** Returns the exit status. */
export async function diff(oldPath: string, newPath: string, options: DiffOptions): Promise<number> {
  const { relation, exact, gained, lost } = await compareFiles(oldPath, newPath, options);
  if (options.json) printJson({ relation, exact, gained, lost });
  else {
    const changes = [...describe("Gained", "+", gained), ...describe("Lost", "-", lost)];
    printLines([`${relation}: ${MEANINGS[relation]}.`, ...changes, ...(exact || !changes.length ? [] : [INEXACT])]);
  }
  return !options.newAccess && gained.example !== null ? 1 : 0;
}

async function compareFiles(oldPath: string, newPath: string, options: SharedOptions): Promise<PolicyComparison> {
  const catalog = openCatalog(options);
  const [before, after] = await readValidPolicies([oldPath, newPath], catalog);
  if (!before || !after) throw new UsageError("Name two policy files.");
  try {
    return comparePolicies(before.document, after.document, catalog.actions);
  } catch (cause) {
    throw cause instanceof BudgetExceeded ? new UsageError(cause.message, { cause }) : cause;
  }
}

function describe(title: string, sign: string, { known, example }: ActionSummary): string[] {
  if (example === null) return [];
  if (known.length === 0) return [`${title}, outside the catalog, for example:`, `  ${sign} ${example}`];
  return [`${title}, ${count(known.length, "action")} of the catalog:`, ...known.map((name) => `  ${sign} ${name}`)];
}
