import type { PolicyDocument } from "../engine/document.js";
import builtInServices from "./data/services.json" with { type: "json" };
import builtInPolicies from "./data/system-policies.json" with { type: "json" };
import { type CatalogData, checkFormat, type PolicyData } from "./format.js";

/**
 * The built-in policies whose names no one else could ever take. Never add to this list: a deployment may have had a
 * policy of any other name before we did.
 */
const RESERVED_NAMES = new Set([
  ...["ECS", "VPC", "EVS", "IMS", "DSS", "AutoScaling", "EPS", "IAM"].flatMap((of) => [`${of} Admin`, `${of} Viewer`]),
  ...["Full Access", "ECS User", "Access Checker", "Resource Registrar"],
]);

export function isReservedName(name: string): boolean {
  return RESERVED_NAMES.has(name);
}

/** The name of a built-in policy where a deployment's or an account's own may have it already. */
export function freeName(name: string, isTaken: (name: string) => boolean): string {
  return isTaken(name) ? freeName(`${name} (built in)`, isTaken) : name;
}

/** The profile `app` keeps the global services, which are Tenantry's own, and the policies that name no other. */
export function builtInData(profile: CatalogData["profile"]): CatalogData {
  const all = checkFormat({ ...builtInServices, ...builtInPolicies });
  if (profile === "cloud") return all;
  const services = all.services.filter((service) => service.global);
  const prefixes = ["*", ...services.map(({ name }) => name)].map((name) => `${name}:`);
  const fits = ({ document }: PolicyData) =>
    (document as PolicyDocument).Statement.flatMap(({ Action }) => Action).every((action) =>
      prefixes.some((prefix) => action.startsWith(prefix)),
    );
  return { profile, services, systemPolicies: all.systemPolicies.filter(fits) };
}
