import type { PolicyDocument, PolicyLevel } from "../engine/document.js";
import type { CompiledPolicy, Vocabulary } from "../engine/model.js";

/** The actions that attaching or detaching needs: on the attached resource, and on its host. */
export interface AttachmentActions {
  own: string;
  host: string;
}

export interface ResourceType {
  /** Reads like `ecs:servers`. */
  name: string;
  product: string;
  title: string;
  /** Other spellings of the part after the colon, in URNs. */
  aliases: string[];
  attachment: { to: string; attach: AttachmentActions; detach: AttachmentActions } | null;
}

export interface Service {
  name: string;
  title: string;
  isGlobal: boolean;
  actions: string[];
  /** By action as written, for those that have one. */
  descriptions: ReadonlyMap<string, string>;
  resourceTypes: ResourceType[];
}

export interface SystemPolicy {
  /** Derived from the name, so it is the same on every server. */
  id: string;
  name: string;
  /** Whether it is built in under a name that an older custom policy may have. */
  yieldsName: boolean;
  description: string;
  level: PolicyLevel;
  document: PolicyDocument;
  compiled: CompiledPolicy;
}

/** `app` leaves out the cloud's regional services and its house rules on names and required details. */
export type Profile = "cloud" | "app";

export interface Catalog {
  profile: Profile;
  services: readonly Service[];
  /** Every service's actions, as written. */
  actions: readonly string[];
  /** By name as written. */
  resourceTypes: ReadonlyMap<string, ResourceType>;
  /** By id. */
  systemPolicies: ReadonlyMap<string, SystemPolicy>;
  vocabulary: Vocabulary;
}
