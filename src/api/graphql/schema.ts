import "reflect-metadata";
import { type GraphQLSchema, isInputObjectType, specifiedDirectives } from "graphql";
import { buildSchemaSync, type ClassType, type PubSub } from "type-graphql";
import type { Catalog } from "../../catalog/catalog.js";
import { policyDirective, publicDirective, signedInDirective } from "./directives.js";
import { enforceGuards } from "./enforce.js";
import { AccountResolver } from "./resolvers/accounts.js";
import { AgencyResolver } from "./resolvers/agencies.js";
import { AuditResolver } from "./resolvers/audit.js";
import { CatalogResolver } from "./resolvers/catalog.js";
import { ChangeResolver } from "./resolvers/changes.js";
import { DecisionResolver } from "./resolvers/decisions.js";
import { FileResolver } from "./resolvers/files.js";
import { GrantResolver } from "./resolvers/grants.js";
import { GroupResolver } from "./resolvers/groups.js";
import { IdentityProviderResolver } from "./resolvers/identity-providers.js";
import { ManagedAccountResolver } from "./resolvers/managed-accounts.js";
import { MfaResolver } from "./resolvers/mfa.js";
import { NodeResolver } from "./resolvers/node.js";
import { PolicyResolver } from "./resolvers/policies.js";
import { ProjectGroupResolver } from "./resolvers/project-groups.js";
import { ProjectResolver } from "./resolvers/projects.js";
import { RegionResolver } from "./resolvers/regions.js";
import { ResourceResolver } from "./resolvers/resources.js";
import { ShareResolver } from "./resolvers/shares.js";
import { UserResolver } from "./resolvers/users.js";

const RESOLVERS = [
  AccountResolver,
  UserResolver,
  MfaResolver,
  IdentityProviderResolver,
  GroupResolver,
  AgencyResolver,
  ManagedAccountResolver,
  GrantResolver,
  CatalogResolver,
  PolicyResolver,
  RegionResolver,
  ProjectResolver,
  ProjectGroupResolver,
  ResourceResolver,
  ShareResolver,
  DecisionResolver,
  ChangeResolver,
  FileResolver,
  AuditResolver,
  NodeResolver,
] as const;

const ROOT_DESCRIPTIONS = {
  query: "Everything that can be read. A field that is refused is null, with an error at its path.",
  mutation: "Everything that changes data. Each field is one transaction, and leaves one audit event.",
  subscription: "Everything that can be watched, over graphql-ws.",
} as const;

/** The schema with its guards in force. It throws if a field lacks one. */
export function createSchema(catalog: Catalog, moreResolvers: ClassType[] = []): GraphQLSchema {
  const schema = buildSchemaSync({
    resolvers: [...RESOLVERS, ...moreResolvers],
    directives: [...specifiedDirectives, policyDirective, signedInDirective, publicDirective],
    // Demanded by type-graphql, but used only for topics, which our subscription has none of.
    pubSub: {} as PubSub,
    // Its check runs a whole introspection, at every start; Apollo validates the schema anyway.
    skipCheck: true,
  });
  for (const [operation, description] of Object.entries(ROOT_DESCRIPTIONS)) {
    Object.assign(schema.getRootType(operation as never) ?? {}, { description });
  }
  // type-graphql prints @oneOf but does not know it.
  for (const type of Object.values(schema.getTypeMap()).filter(isInputObjectType)) {
    type.isOneOf = type.astNode?.directives?.some((directive) => directive.name.value === "oneOf") ?? false;
  }
  return enforceGuards(schema, catalog);
}
