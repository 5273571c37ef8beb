import type { Catalog } from "../../catalog/catalog.js";
import { limitExceeded } from "../../common/errors.js";
import { requireDocument } from "../policies/rules.js";
import { BudgetExceeded } from "../../engine/analysis/budget.js";
import { comparePolicies, type PolicyComparison } from "../../engine/analysis/compare.js";

/** Runs an analysis, which either finishes exactly or is refused. */
export async function withinBudget<T>(analyse: () => T | Promise<T>): Promise<T> {
  try {
    return await analyse();
  } catch (error) {
    if (!(error instanceof BudgetExceeded)) throw error;
    throw limitExceeded(
      "ANALYSIS",
      "This is too intricate to work out exactly. Use fewer wildcards, or smaller changes.",
    );
  }
}

export function compareDocuments(catalog: Catalog, before: unknown, after: unknown): Promise<PolicyComparison> {
  const documents = [requireDocument(catalog, before), requireDocument(catalog, after)] as const;
  return withinBudget(() => comparePolicies(...documents, catalog.actions));
}
