import { found, notFound } from "../../common/errors.js";
import { findRegion } from "../../engine/evaluate/target.js";
import type { Caller } from "../identity/caller.js";

/** The region's name as it is stored, or NOT_FOUND. */
export function regionNamed(caller: Caller, name: string): string {
  return found(findRegion(caller.state.account, name.trim().normalize("NFC")), "region");
}

/** The id of a project that exists, or NOT_FOUND. */
export function projectIdIn(caller: Caller, id: string): string {
  if (!caller.state.account.projectIds.has(id)) throw notFound("project");
  return id;
}
