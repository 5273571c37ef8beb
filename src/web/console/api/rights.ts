import { RightsDocument } from "../generated/api.js";
import { batchedHook } from "./batched.js";
import { ask } from "./client.js";
import { useSession } from "./session.js";

interface PlacedNeed {
  action: string;
  projectId?: string;
  resourceId?: string;
  /** An action that serves instead, where no statement matches `action`. */
  fallback?: string;
}

/** An action that a control needs: account-wide, unless it names a project or resource. */
export type Need = string | PlacedNeed;

const useDecisions = batchedHook(async (checks: readonly Omit<PlacedNeed, "fallback">[]) => {
  const { checkMany } = await ask(RightsDocument, { inputs: checks.map((check) => ({ ...check, userId: "me" })) });
  return checkMany ?? [];
});

/** The first of the actions that the user lacks; null if they hold enough of them, and undefined until that is known. */
export function useMissingAction(needs: Need | Need[] = [], enough: "all" | "any" = "all"): string | null | undefined {
  const { viewer } = useSession();
  const wanted = viewer.isOwner
    ? []
    : [needs].flat().map((need) => (typeof need === "string" ? { action: need } : need));
  const decisions = useDecisions(
    wanted.flatMap(({ fallback, ...check }: PlacedNeed) => [check, { ...check, action: fallback ?? check.action }]),
  );
  if (!decisions) return undefined;
  const missing = wanted.filter((_, index) => {
    const [own, fallback] = decisions.slice(2 * index);
    return !(own?.allowed || (own?.reason === "NO_MATCH" && fallback?.allowed));
  });
  return enough === "any" && missing.length < wanted.length ? null : (missing[0]?.action ?? null);
}
