import type { ResourcePlan } from "../generated/types.js";

/** What `iam.resourcePlan` returns. */
export type Plan = Pick<ResourcePlan, "kind" | "condition">;

/** Where your table has each field that a plan may test. Leave out what your policies never read. */
export interface PlanColumns<Column> {
  id?: Column;
  /** Null stands for the default project. */
  projectId?: Column;
  region?: Column;
  /** By the tag's key, in any letter case. Null is a tag that the row lacks. */
  tags?: Record<string, Column>;
}
