import { normalizePattern } from "../action.js";
import type { PolicyDocument, PolicyLevel } from "../document.js";
import type { Vocabulary } from "../model.js";

/** Unknown services are regional; a wildcard in a service may reach both kinds. */
export function policyLevel(document: PolicyDocument, vocabulary: Vocabulary): PolicyLevel {
  const levels = new Set<PolicyLevel>();
  for (const pattern of document.Statement.flatMap((statement) => statement.Action)) {
    const [service = ""] = normalizePattern(pattern).split(":");
    if (service.includes("*")) return "MIXED";
    levels.add(vocabulary.globalServices.has(service) ? "GLOBAL" : "REGIONAL");
  }
  if (levels.size > 1) return "MIXED";
  return levels.has("GLOBAL") ? "GLOBAL" : "REGIONAL";
}
