import { REGISTER, requireOnResource } from "../../core/authorization/authorize.js";
import type { Write } from "../../core/write/write.js";
import { badInput } from "../../common/errors.js";
import type { StoredResource } from "../../engine/model.js";

/** Throws unless the two fit together, and the caller may do what the catalog names for both ends. */
export function requireLink(
  write: Write,
  step: "attach" | "detach",
  resource: StoredResource,
  host: StoredResource,
  path: string,
): void {
  const attachment = write.services.catalog.resourceTypes.get(resource.type)?.attachment;
  if (!attachment) {
    // The catalog may have dropped the attachment since it was made; it must still be possible to undo.
    if (step === "detach") return;
    throw badInput(path, `A resource of type ${resource.type} cannot be attached to anything.`);
  }
  if (step === "attach" && host.type !== attachment.to)
    throw badInput(path, `Name a resource of type ${attachment.to}.`);
  requireOnResource(write, attachment[step].own, resource, REGISTER);
  requireOnResource(write, attachment[step].host, host, REGISTER);
  if (host.region !== resource.region) throw badInput(path, "Name a resource in the same region.");
}
