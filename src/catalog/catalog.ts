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
  resourceTypes: ResourceType[];
}

export interface SystemPolicy {
  /** Derived from the name, so it is the same on every server. */
  id: string;
  name: string;
  description: string;
  level: PolicyLevel;
  document: PolicyDocument;
  compiled: CompiledPolicy;
}

export interface Catalog {
  services: readonly Service[];
  /** Every service's actions, as written. */
  actions: readonly string[];
  /** By name as written. */
  resourceTypes: ReadonlyMap<string, ResourceType>;
  /** By id. */
  systemPolicies: ReadonlyMap<string, SystemPolicy>;
  vocabulary: Vocabulary;
}
