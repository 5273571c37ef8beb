import type { TypedDocumentNode as DocumentNode } from 'urql';
export type Maybe<T> = T | null;
export type InputMaybe<T> = Maybe<T>;
export type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
export type MakeOptional<T, K extends keyof T> = Omit<T, K> & { [SubKey in K]?: Maybe<T[SubKey]> };
export type MakeMaybe<T, K extends keyof T> = Omit<T, K> & { [SubKey in K]: Maybe<T[SubKey]> };
export type MakeEmpty<T extends { [key: string]: unknown }, K extends keyof T> = { [_ in K]?: never };
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
/** All built-in and custom scalars, mapped to their actual values */
export type Scalars = {
  ID: { input: string; output: string; }
  String: { input: string; output: string; }
  Boolean: { input: boolean; output: boolean; }
  Int: { input: number; output: number; }
  Float: { input: number; output: number; }
  DateTime: { input: string; output: string; }
  JSON: { input: unknown; output: unknown; }
  PolicyDocument: { input: unknown; output: unknown; }
  Revision: { input: number; output: number; }
};

export type AccountGroupPoliciesChange = {
  groupId: Scalars['ID']['input'];
  policyIds: Array<Scalars['ID']['input']>;
};

export type AccountSettingsInput = {
  lockoutAttempts?: InputMaybe<Scalars['Int']['input']>;
  lockoutMinutes?: InputMaybe<Scalars['Int']['input']>;
  minPasswordLength?: InputMaybe<Scalars['Int']['input']>;
  requireMfa?: InputMaybe<Scalars['Boolean']['input']>;
  requireSso?: InputMaybe<Scalars['Boolean']['input']>;
  sessionMinutes?: InputMaybe<Scalars['Int']['input']>;
};

export type AddProjectGroupsChange = {
  groups: Array<ProjectGroupInput>;
  projectId: Scalars['ID']['input'];
};

export type AgencyChange = {
  id: Scalars['ID']['input'];
  input: UpdateAgencyInput;
};

export type AuditFilter = {
  actorId?: InputMaybe<Scalars['ID']['input']>;
  agencyId?: InputMaybe<Scalars['ID']['input']>;
  operation?: InputMaybe<Scalars['String']['input']>;
  outcome?: InputMaybe<AuditOutcome>;
  since?: InputMaybe<Scalars['DateTime']['input']>;
  targetId?: InputMaybe<Scalars['ID']['input']>;
  until?: InputMaybe<Scalars['DateTime']['input']>;
};

export type AuditOutcome =
  | 'DENIED'
  | 'FAILED'
  | 'SUCCEEDED';

export type CatalogProfile =
  | 'APP'
  | 'CLOUD';

export type Change =
  { addGroupMembers: GroupMembersChange; addProjectGroups?: never; createAgency?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  { addGroupMembers?: never; addProjectGroups: AddProjectGroupsChange; createAgency?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  { addGroupMembers?: never; addProjectGroups?: never; createAgency: CreateAgencyInput; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createUser: CreateUserInput; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createUser?: never; deleteAgency: DeleteAgencyChange; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createUser?: never; deleteAgency?: never; deleteGroup: Deletion; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser: Deletion; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources: MoveResourcesInput; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers: GroupMembersChange; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups: RemoveProjectGroupsChange; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion: PolicyVersionChange; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies: AccountGroupPoliciesChange; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies: ProjectGroupPoliciesChange; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies: RegionGroupPoliciesChange; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource: ShareResourceInput; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource: UnshareResourceChange; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency: AgencyChange; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy: PolicyChange; updateResource?: never; updateUser?: never; }
  |  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource: ResourceChange; updateUser?: never; }
  |  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser: UserChange; };

export type CheckInput = {
  accountId?: InputMaybe<Scalars['ID']['input']>;
  action: Scalars['String']['input'];
  context?: InputMaybe<Scalars['JSON']['input']>;
  projectId?: InputMaybe<Scalars['ID']['input']>;
  region?: InputMaybe<Scalars['String']['input']>;
  resource?: InputMaybe<ResourceInput>;
  resourceId?: InputMaybe<Scalars['ID']['input']>;
  urn?: InputMaybe<Scalars['String']['input']>;
  userId: Scalars['ID']['input'];
};

export type CreateAccessKeyInput = {
  description?: InputMaybe<Scalars['String']['input']>;
  expiresAt?: InputMaybe<Scalars['DateTime']['input']>;
  userId: Scalars['ID']['input'];
};

export type CreateAgencyInput = {
  description?: InputMaybe<Scalars['String']['input']>;
  expiresAt?: InputMaybe<Scalars['DateTime']['input']>;
  groupIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  maxSessionMinutes?: InputMaybe<Scalars['Int']['input']>;
  name: Scalars['String']['input'];
  trustedAccount: Scalars['String']['input'];
};

export type CreateGroupInput = {
  description?: InputMaybe<Scalars['String']['input']>;
  name: Scalars['String']['input'];
};

export type CreateIdentityProviderInput = {
  createUsers?: InputMaybe<Scalars['Boolean']['input']>;
  groupRules?: InputMaybe<Array<GroupRuleInput>>;
  linkByExternalId?: InputMaybe<Scalars['Boolean']['input']>;
  name: Scalars['String']['input'];
  nameClaim?: InputMaybe<Scalars['String']['input']>;
  oidc?: InputMaybe<OidcInput>;
  saml?: InputMaybe<SamlInput>;
  subjectClaim?: InputMaybe<Scalars['String']['input']>;
};

export type CreateManagedAccountInput = {
  name: Scalars['String']['input'];
  ownerEmail?: InputMaybe<Scalars['String']['input']>;
  ownerPassword?: InputMaybe<Scalars['String']['input']>;
};

export type CreatePolicyInput = {
  description?: InputMaybe<Scalars['String']['input']>;
  document?: InputMaybe<Scalars['PolicyDocument']['input']>;
  level?: InputMaybe<PolicyLevel>;
  name: Scalars['String']['input'];
  templateId?: InputMaybe<Scalars['ID']['input']>;
};

export type CreateProjectInput = {
  description?: InputMaybe<Scalars['String']['input']>;
  name: Scalars['String']['input'];
};

export type CreateRegionInput = {
  description?: InputMaybe<Scalars['String']['input']>;
  name: Scalars['String']['input'];
  parent?: InputMaybe<Scalars['String']['input']>;
};

export type CreateResourceInput = {
  attachedToId?: InputMaybe<Scalars['ID']['input']>;
  id?: InputMaybe<Scalars['ID']['input']>;
  name: Scalars['String']['input'];
  projectId?: InputMaybe<Scalars['ID']['input']>;
  region?: InputMaybe<Scalars['String']['input']>;
  tags?: InputMaybe<Array<TagInput>>;
  type: Scalars['String']['input'];
};

export type CreateUserInput = {
  email?: InputMaybe<Scalars['String']['input']>;
  externalId?: InputMaybe<Scalars['String']['input']>;
  groupIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  name: Scalars['String']['input'];
  password?: InputMaybe<Scalars['String']['input']>;
  phone?: InputMaybe<Scalars['String']['input']>;
  tags?: InputMaybe<Array<TagInput>>;
};

export type DecisionReason =
  | 'ALLOWED'
  | 'ERROR'
  | 'EXPLICIT_DENY'
  | 'INVALID_INPUT'
  | 'NO_MATCH'
  | 'OWNER'
  | 'UNKNOWN_TARGET'
  | 'USER_DISABLED';

export type DeleteAgencyChange = {
  id: Scalars['ID']['input'];
};

export type Deletion = {
  id: Scalars['ID']['input'];
};

export type Direction =
  | 'ASC'
  | 'DESC';

export type Effect =
  | 'ALLOW'
  | 'DENY';

export type GroupMembersChange = {
  expiresAt?: InputMaybe<Scalars['DateTime']['input']>;
  groupId: Scalars['ID']['input'];
  userIds: Array<Scalars['ID']['input']>;
};

export type GroupRuleInput = {
  claim: Scalars['String']['input'];
  equals: Scalars['String']['input'];
  groupId: Scalars['ID']['input'];
};

export type IdTokenSignInInput = {
  account: Scalars['String']['input'];
  code?: InputMaybe<Scalars['String']['input']>;
  idToken: Scalars['String']['input'];
  provider: Scalars['String']['input'];
};

export type IdentityProtocol =
  | 'OIDC'
  | 'SAML';

export type ListOrder = {
  direction?: Direction;
  field: OrderField;
};

export type MoveMode =
  | 'SINGLE'
  | 'WITH_ATTACHED';

export type MoveResourcesInput = {
  mode?: MoveMode;
  resourceIds: Array<Scalars['ID']['input']>;
  toProjectId: Scalars['ID']['input'];
};

export type OidcInput = {
  clientId: Scalars['String']['input'];
  clientSecret?: InputMaybe<Scalars['String']['input']>;
  issuer: Scalars['String']['input'];
  jwks?: InputMaybe<Scalars['JSON']['input']>;
  scopes?: InputMaybe<Array<Scalars['String']['input']>>;
};

export type OrderField =
  | 'CREATED_AT'
  | 'NAME';

export type OrderStatus =
  | 'CANCELLED'
  | 'COMPLETED'
  | 'PENDING_APPROVAL'
  | 'PENDING_PAYMENT'
  | 'PENDING_REVIEW'
  | 'PROCESSING';

export type PolicyChange = {
  description?: InputMaybe<Scalars['String']['input']>;
  document: Scalars['PolicyDocument']['input'];
  id: Scalars['ID']['input'];
  ifVersion?: InputMaybe<Scalars['Int']['input']>;
  name?: InputMaybe<Scalars['String']['input']>;
};

export type PolicyKind =
  | 'CUSTOM'
  | 'SYSTEM';

export type PolicyLevel =
  | 'GLOBAL'
  | 'MIXED'
  | 'REGIONAL';

export type PolicyOrder = {
  direction?: Direction;
  field: PolicyOrderField;
};

export type PolicyOrderField =
  | 'CREATED_AT'
  | 'DESCRIPTION'
  | 'KIND'
  | 'NAME';

export type PolicyRelation =
  | 'EQUIVALENT'
  | 'INCOMPARABLE'
  | 'NARROWER'
  | 'WIDER';

export type PolicyTarget =
  | 'ACCOUNT'
  | 'AGENCY'
  | 'EACH_ROW'
  | 'PROJECT'
  | 'RESOURCE';

export type PolicyVersionChange = {
  id: Scalars['ID']['input'];
  version: Scalars['Int']['input'];
};

export type ProjectGroupInput = {
  groupId: Scalars['ID']['input'];
  policyIds: Array<Scalars['ID']['input']>;
};

export type ProjectGroupPoliciesChange = {
  groupId: Scalars['ID']['input'];
  policyIds: Array<Scalars['ID']['input']>;
  projectId: Scalars['ID']['input'];
};

export type ProjectStatus =
  | 'DISABLED'
  | 'ENABLED';

export type PutResourceInput = {
  attachedToId?: InputMaybe<Scalars['ID']['input']>;
  id: Scalars['ID']['input'];
  name: Scalars['String']['input'];
  projectId?: InputMaybe<Scalars['ID']['input']>;
  region?: InputMaybe<Scalars['String']['input']>;
  tags?: InputMaybe<Array<TagInput>>;
  type: Scalars['String']['input'];
};

export type PutUserInput = {
  email?: InputMaybe<Scalars['String']['input']>;
  enabled?: InputMaybe<Scalars['Boolean']['input']>;
  externalId?: InputMaybe<Scalars['String']['input']>;
  groupIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  name: Scalars['String']['input'];
  phone?: InputMaybe<Scalars['String']['input']>;
  tags?: InputMaybe<Array<TagInput>>;
};

export type QuotaKind =
  | 'AGENCIES'
  | 'CUSTOM_POLICIES'
  | 'GROUPS'
  | 'PROJECTS'
  | 'REGIONS'
  | 'USERS';

export type RecordOrderInput = {
  number: Scalars['String']['input'];
  projectId: Scalars['ID']['input'];
  status: OrderStatus;
};

export type RegionGroupPoliciesChange = {
  groupId: Scalars['ID']['input'];
  policyIds: Array<Scalars['ID']['input']>;
  region: Scalars['String']['input'];
};

export type RemoveProjectGroupsChange = {
  groupIds: Array<Scalars['ID']['input']>;
  projectId: Scalars['ID']['input'];
};

export type ResourceChange = {
  id: Scalars['ID']['input'];
  input: UpdateResourceInput;
};

export type ResourceFilter = {
  action?: InputMaybe<Scalars['String']['input']>;
  context?: InputMaybe<Scalars['JSON']['input']>;
  product?: InputMaybe<Scalars['String']['input']>;
  projectId?: InputMaybe<Scalars['ID']['input']>;
  region?: InputMaybe<Scalars['String']['input']>;
  search?: InputMaybe<Scalars['String']['input']>;
  tags?: InputMaybe<Array<TagInput>>;
  type?: InputMaybe<Scalars['String']['input']>;
  userId?: InputMaybe<Scalars['ID']['input']>;
};

export type ResourceInput = {
  id: Scalars['ID']['input'];
  projectId?: InputMaybe<Scalars['ID']['input']>;
  region?: InputMaybe<Scalars['String']['input']>;
  tags?: InputMaybe<Array<TagInput>>;
  type: Scalars['String']['input'];
};

export type ResourcePlanInput = {
  action: Scalars['String']['input'];
  context?: InputMaybe<Scalars['JSON']['input']>;
  type: Scalars['String']['input'];
  userId: Scalars['ID']['input'];
};

export type ResourcePlanKind =
  | 'ALWAYS'
  | 'CONDITIONAL'
  | 'NEVER';

export type SamlInput = {
  metadata: Scalars['String']['input'];
};

export type ScopeFilter = {
  kind?: InputMaybe<ScopeKind>;
  projectId?: InputMaybe<Scalars['ID']['input']>;
  region?: InputMaybe<Scalars['String']['input']>;
};

export type ScopeKind =
  | 'ACCOUNT'
  | 'PROJECT'
  | 'REGION';

export type Severity =
  | 'ERROR'
  | 'WARNING';

export type ShareResourceInput = {
  expiresAt?: InputMaybe<Scalars['DateTime']['input']>;
  groupId?: InputMaybe<Scalars['ID']['input']>;
  policyId: Scalars['ID']['input'];
  resourceId: Scalars['ID']['input'];
  userId?: InputMaybe<Scalars['ID']['input']>;
};

export type SignInInput = {
  account: Scalars['String']['input'];
  code?: InputMaybe<Scalars['String']['input']>;
  login: Scalars['String']['input'];
  password: Scalars['String']['input'];
};

export type SignUpInput = {
  account: Scalars['String']['input'];
  email: Scalars['String']['input'];
  password: Scalars['String']['input'];
};

export type SwitchRoleInput = {
  account: Scalars['String']['input'];
  agency: Scalars['String']['input'];
  minutes?: InputMaybe<Scalars['Int']['input']>;
};

export type SystemActor =
  | 'JOB'
  | 'OPERATOR'
  | 'SIGN_IN';

export type TagInput = {
  key: Scalars['String']['input'];
  value: Scalars['String']['input'];
};

export type TraceOutcome =
  | 'CONDITION_FALSE'
  | 'DECIDED'
  | 'NEEDS_ACCOUNT_GRANT'
  | 'OTHER_SCOPE'
  | 'OVERRIDDEN'
  | 'RESOURCE_MISMATCH';

export type UnshareResourceChange = {
  id: Scalars['ID']['input'];
};

export type UpdateAgencyInput = {
  description?: InputMaybe<Scalars['String']['input']>;
  expiresAt?: InputMaybe<Scalars['DateTime']['input']>;
  maxSessionMinutes?: InputMaybe<Scalars['Int']['input']>;
};

export type UpdateGroupInput = {
  description?: InputMaybe<Scalars['String']['input']>;
  isDirectoryGroup?: InputMaybe<Scalars['Boolean']['input']>;
  name?: InputMaybe<Scalars['String']['input']>;
};

export type UpdateIdentityProviderInput = {
  createUsers?: InputMaybe<Scalars['Boolean']['input']>;
  enabled?: InputMaybe<Scalars['Boolean']['input']>;
  groupRules?: InputMaybe<Array<GroupRuleInput>>;
  linkByExternalId?: InputMaybe<Scalars['Boolean']['input']>;
  nameClaim?: InputMaybe<Scalars['String']['input']>;
  oidc?: InputMaybe<OidcInput>;
  saml?: InputMaybe<SamlInput>;
};

export type UpdateManagedAccountInput = {
  ownerEmail?: InputMaybe<Scalars['String']['input']>;
  ownerPassword?: InputMaybe<Scalars['String']['input']>;
  suspended?: InputMaybe<Scalars['Boolean']['input']>;
};

export type UpdatePolicyInput = {
  description?: InputMaybe<Scalars['String']['input']>;
  document?: InputMaybe<Scalars['PolicyDocument']['input']>;
  ifVersion?: InputMaybe<Scalars['Int']['input']>;
  name?: InputMaybe<Scalars['String']['input']>;
};

export type UpdateProjectInput = {
  description?: InputMaybe<Scalars['String']['input']>;
  name?: InputMaybe<Scalars['String']['input']>;
};

export type UpdateResourceInput = {
  attachedToId?: InputMaybe<Scalars['ID']['input']>;
  name?: InputMaybe<Scalars['String']['input']>;
  tags?: InputMaybe<Array<TagInput>>;
};

export type UpdateUserInput = {
  email?: InputMaybe<Scalars['String']['input']>;
  enabled?: InputMaybe<Scalars['Boolean']['input']>;
  externalId?: InputMaybe<Scalars['String']['input']>;
  name?: InputMaybe<Scalars['String']['input']>;
  phone?: InputMaybe<Scalars['String']['input']>;
  tags?: InputMaybe<Array<TagInput>>;
};

export type UserChange = {
  id: Scalars['ID']['input'];
  input: UpdateUserInput;
};

export type UserKind =
  | 'AGENCY'
  | 'OWNER'
  | 'SUB_USER';

export type WhoCanInput = {
  action: Scalars['String']['input'];
  context?: InputMaybe<Scalars['JSON']['input']>;
  projectId?: InputMaybe<Scalars['ID']['input']>;
  region?: InputMaybe<Scalars['String']['input']>;
  resource?: InputMaybe<ResourceInput>;
  resourceId?: InputMaybe<Scalars['ID']['input']>;
  urn?: InputMaybe<Scalars['String']['input']>;
};

export type PreviewQueryVariables = Exact<{
  changes: Array<Change> | Change;
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type PreviewQuery = { previewChanges: { revision: number, affectedUserCount: number, changes: { nodes: Array<{ projectId: string | null, region: string | null, resourceId: string | null, exact: boolean, user: { id: string, name: string }, gained: { known: Array<string>, example: string | null }, lost: { known: Array<string>, example: string | null } }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } } | null };

export type ApplyMutationVariables = Exact<{
  changes: Array<Change> | Change;
  ifRevision?: InputMaybe<Scalars['Revision']['input']>;
}>;


export type ApplyMutation = { applyChanges: number | null };

export type UserChoicesQueryVariables = Exact<{
  first?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  search?: InputMaybe<Scalars['String']['input']>;
}>;


export type UserChoicesQuery = { choices: { totalCount: number, nodes: Array<{ id: string, name: string, isOwner: boolean, description: string | null }> } | null };

export type GroupChoicesQueryVariables = Exact<{
  first?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  search?: InputMaybe<Scalars['String']['input']>;
}>;


export type GroupChoicesQuery = { choices: { totalCount: number, nodes: Array<{ id: string, name: string, description: string }> } | null };

export type PolicyChoicesQueryVariables = Exact<{
  first?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  search?: InputMaybe<Scalars['String']['input']>;
  kind?: InputMaybe<PolicyKind>;
}>;


export type PolicyChoicesQuery = { choices: { totalCount: number, nodes: Array<{ id: string, name: string, description: string, kind: PolicyKind }> } | null };

export type ProjectChoicesQueryVariables = Exact<{
  first?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  search?: InputMaybe<Scalars['String']['input']>;
  status?: InputMaybe<ProjectStatus>;
}>;


export type ProjectChoicesQuery = { choices: { totalCount: number, nodes: Array<{ id: string, name: string, description: string }> } | null };

export type ResourceChoicesQueryVariables = Exact<{
  first?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  search?: InputMaybe<Scalars['String']['input']>;
  type?: InputMaybe<Scalars['String']['input']>;
  region?: InputMaybe<Scalars['String']['input']>;
}>;


export type ResourceChoicesQuery = { choices: { totalCount: number, nodes: Array<{ id: string, name: string, description: string }> } | null };

export type RegionsQueryVariables = Exact<{ [key: string]: never; }>;


export type RegionsQuery = { regions: Array<{ name: string, description: string, parent: string | null }> | null };

export type CatalogQueryVariables = Exact<{ [key: string]: never; }>;


export type CatalogQuery = { catalog: Array<{ name: string, title: string, isGlobal: boolean, actions: Array<string>, resourceTypes: Array<{ name: string, product: string, title: string, attachesTo: string | null }> }> | null };

export type SignUpOpenQueryVariables = Exact<{ [key: string]: never; }>;


export type SignUpOpenQuery = { signUpOpen: boolean | null };

export type SignInOptionsQueryVariables = Exact<{
  account: Scalars['String']['input'];
}>;


export type SignInOptionsQuery = { signInOptions: Array<{ name: string, signInUrl: string }> | null };

export type SignInMutationVariables = Exact<{
  input: SignInInput;
}>;


export type SignInMutation = { signInWithCookie: { expiresAt: string } | null };

export type SignUpMutationVariables = Exact<{
  input: SignUpInput;
}>;


export type SignUpMutation = { signUpWithCookie: { expiresAt: string } | null };

export type ProgressQueryVariables = Exact<{ [key: string]: never; }>;


export type ProgressQuery = { groups: { totalCount: number } | null, users: { totalCount: number } | null, policies: { totalCount: number } | null, projects: { totalCount: number, nodes: Array<{ id: string, isDefault: boolean, resources: { nodes: Array<{ id: string }> } | null, groups: { nodes: Array<{ id: string }> } | null }> } | null };

export type MyPlacesQueryVariables = Exact<{ [key: string]: never; }>;


export type MyPlacesQuery = { viewer: { groups: Array<{ id: string, name: string, description: string }> | null } | null, projects: { totalCount: number, nodes: Array<{ id: string, name: string, description: string }> } | null };

export type ProviderFragment = { id: string, name: string, protocol: IdentityProtocol, enabled: boolean, issuer: string, clientId: string | null, scopes: Array<string> | null, hasClientSecret: boolean, hasJwks: boolean, subjectClaim: string | null, nameClaim: string | null, createUsers: boolean, linkByExternalId: boolean, signInUrl: string, callbackUrl: string, metadataUrl: string | null, groupRules: Array<{ claim: string, equals: string, groupId: string }> };

export type IdentityProvidersQueryVariables = Exact<{ [key: string]: never; }>;


export type IdentityProvidersQuery = { identityProviders: Array<{ id: string, name: string, protocol: IdentityProtocol, enabled: boolean, issuer: string, clientId: string | null, scopes: Array<string> | null, hasClientSecret: boolean, hasJwks: boolean, subjectClaim: string | null, nameClaim: string | null, createUsers: boolean, linkByExternalId: boolean, signInUrl: string, callbackUrl: string, metadataUrl: string | null, groupRules: Array<{ claim: string, equals: string, groupId: string }> }> | null };

export type ProviderUrlsQueryVariables = Exact<{
  name: Scalars['String']['input'];
}>;


export type ProviderUrlsQuery = { identityProviderUrls: { signInUrl: string, callbackUrl: string, metadataUrl: string } | null };

export type ProviderEventsQueryVariables = Exact<{
  filter: AuditFilter;
  first?: InputMaybe<Scalars['Int']['input']>;
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type ProviderEventsQuery = { auditEvents: { nodes: Array<{ id: string, at: string, operation: string, outcome: AuditOutcome, details: unknown, sourceIp: string | null, requestId: string }>, pageInfo: { hasNextPage: boolean, endCursor: string | null } } | null };

export type CreateProviderMutationVariables = Exact<{
  input: CreateIdentityProviderInput;
}>;


export type CreateProviderMutation = { createIdentityProvider: { id: string } | null };

export type UpdateProviderMutationVariables = Exact<{
  id: Scalars['ID']['input'];
  input: UpdateIdentityProviderInput;
}>;


export type UpdateProviderMutation = { updateIdentityProvider: { id: string } | null };

export type DeleteProviderMutationVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type DeleteProviderMutation = { deleteIdentityProvider: string | null };

export type TryProviderMutationVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type TryProviderMutation = { tryIdentityProvider: string | null };

export type OwnFactorQueryVariables = Exact<{ [key: string]: never; }>;


export type OwnFactorQuery = { viewer: { id: string, hasTotp: boolean } | null };

export type BeginTotpMutationVariables = Exact<{
  password: Scalars['String']['input'];
}>;


export type BeginTotpMutation = { beginTotp: { secret: string, uri: string } | null };

export type ConfirmTotpMutationVariables = Exact<{
  code: Scalars['String']['input'];
}>;


export type ConfirmTotpMutation = { confirmTotp: Array<string> | null };

export type RemoveTotpMutationVariables = Exact<{
  userId: Scalars['ID']['input'];
  password?: InputMaybe<Scalars['String']['input']>;
}>;


export type RemoveTotpMutation = { removeTotp: { id: string } | null };

export type SessionQueryVariables = Exact<{ [key: string]: never; }>;


export type SessionQuery = { viewer: { id: string, name: string, isOwner: boolean } | null, account: { id: string, name: string, revision: number, defaultProjectId: string, settings: { minPasswordLength: number } } | null };

export type RevisionQueryVariables = Exact<{ [key: string]: never; }>;


export type RevisionQuery = { account: { revision: number } | null };

export type RightsQueryVariables = Exact<{
  inputs: Array<CheckInput> | CheckInput;
}>;


export type RightsQuery = { checkMany: Array<{ allowed: boolean, reason: DecisionReason }> | null };

export type SignOutMutationVariables = Exact<{ [key: string]: never; }>;


export type SignOutMutation = { signOut: boolean | null };

export const ProviderFragmentDoc = {"kind":"Document","definitions":[{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Provider"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"IdentityProvider"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"protocol"}},{"kind":"Field","name":{"kind":"Name","value":"enabled"}},{"kind":"Field","name":{"kind":"Name","value":"issuer"}},{"kind":"Field","name":{"kind":"Name","value":"clientId"}},{"kind":"Field","name":{"kind":"Name","value":"scopes"}},{"kind":"Field","name":{"kind":"Name","value":"hasClientSecret"}},{"kind":"Field","name":{"kind":"Name","value":"hasJwks"}},{"kind":"Field","name":{"kind":"Name","value":"subjectClaim"}},{"kind":"Field","name":{"kind":"Name","value":"nameClaim"}},{"kind":"Field","name":{"kind":"Name","value":"createUsers"}},{"kind":"Field","name":{"kind":"Name","value":"linkByExternalId"}},{"kind":"Field","name":{"kind":"Name","value":"groupRules"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"claim"}},{"kind":"Field","name":{"kind":"Name","value":"equals"}},{"kind":"Field","name":{"kind":"Name","value":"groupId"}}]}},{"kind":"Field","name":{"kind":"Name","value":"signInUrl"}},{"kind":"Field","name":{"kind":"Name","value":"callbackUrl"}},{"kind":"Field","name":{"kind":"Name","value":"metadataUrl"}}]}}]} as unknown as DocumentNode<ProviderFragment, unknown>;
export const PreviewDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"Preview"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"changes"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Change"}}}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"after"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"previewChanges"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"changes"},"value":{"kind":"Variable","name":{"kind":"Name","value":"changes"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"revision"}},{"kind":"Field","name":{"kind":"Name","value":"affectedUserCount"}},{"kind":"Field","name":{"kind":"Name","value":"changes"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"IntValue","value":"100"}},{"kind":"Argument","name":{"kind":"Name","value":"after"},"value":{"kind":"Variable","name":{"kind":"Name","value":"after"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"nodes"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"user"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"name"}}]}},{"kind":"Field","name":{"kind":"Name","value":"projectId"}},{"kind":"Field","name":{"kind":"Name","value":"region"}},{"kind":"Field","name":{"kind":"Name","value":"resourceId"}},{"kind":"Field","name":{"kind":"Name","value":"exact"}},{"kind":"Field","name":{"kind":"Name","value":"gained"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"known"}},{"kind":"Field","name":{"kind":"Name","value":"example"}}]}},{"kind":"Field","name":{"kind":"Name","value":"lost"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"known"}},{"kind":"Field","name":{"kind":"Name","value":"example"}}]}}]}},{"kind":"Field","name":{"kind":"Name","value":"pageInfo"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"hasNextPage"}},{"kind":"Field","name":{"kind":"Name","value":"endCursor"}}]}}]}}]}}]}}]} as unknown as DocumentNode<PreviewQuery, PreviewQueryVariables>;
export const ApplyDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"Apply"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"changes"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Change"}}}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"ifRevision"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"Revision"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"applyChanges"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"changes"},"value":{"kind":"Variable","name":{"kind":"Name","value":"changes"}}},{"kind":"Argument","name":{"kind":"Name","value":"ifRevision"},"value":{"kind":"Variable","name":{"kind":"Name","value":"ifRevision"}}}]}]}}]} as unknown as DocumentNode<ApplyMutation, ApplyMutationVariables>;
export const UserChoicesDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"UserChoices"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"first"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"offset"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"search"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","alias":{"kind":"Name","value":"choices"},"name":{"kind":"Name","value":"users"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"Variable","name":{"kind":"Name","value":"first"}}},{"kind":"Argument","name":{"kind":"Name","value":"offset"},"value":{"kind":"Variable","name":{"kind":"Name","value":"offset"}}},{"kind":"Argument","name":{"kind":"Name","value":"nameOrEmail"},"value":{"kind":"Variable","name":{"kind":"Name","value":"search"}}},{"kind":"Argument","name":{"kind":"Name","value":"orderBy"},"value":{"kind":"ObjectValue","fields":[{"kind":"ObjectField","name":{"kind":"Name","value":"field"},"value":{"kind":"EnumValue","value":"NAME"}}]}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"totalCount"}},{"kind":"Field","name":{"kind":"Name","value":"nodes"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","alias":{"kind":"Name","value":"description"},"name":{"kind":"Name","value":"email"}},{"kind":"Field","name":{"kind":"Name","value":"isOwner"}}]}}]}}]}}]} as unknown as DocumentNode<UserChoicesQuery, UserChoicesQueryVariables>;
export const GroupChoicesDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"GroupChoices"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"first"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"offset"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"search"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","alias":{"kind":"Name","value":"choices"},"name":{"kind":"Name","value":"groups"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"Variable","name":{"kind":"Name","value":"first"}}},{"kind":"Argument","name":{"kind":"Name","value":"offset"},"value":{"kind":"Variable","name":{"kind":"Name","value":"offset"}}},{"kind":"Argument","name":{"kind":"Name","value":"search"},"value":{"kind":"Variable","name":{"kind":"Name","value":"search"}}},{"kind":"Argument","name":{"kind":"Name","value":"orderBy"},"value":{"kind":"ObjectValue","fields":[{"kind":"ObjectField","name":{"kind":"Name","value":"field"},"value":{"kind":"EnumValue","value":"NAME"}}]}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"totalCount"}},{"kind":"Field","name":{"kind":"Name","value":"nodes"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"description"}}]}}]}}]}}]} as unknown as DocumentNode<GroupChoicesQuery, GroupChoicesQueryVariables>;
export const PolicyChoicesDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"PolicyChoices"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"first"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"offset"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"search"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"kind"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"PolicyKind"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","alias":{"kind":"Name","value":"choices"},"name":{"kind":"Name","value":"policies"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"Variable","name":{"kind":"Name","value":"first"}}},{"kind":"Argument","name":{"kind":"Name","value":"offset"},"value":{"kind":"Variable","name":{"kind":"Name","value":"offset"}}},{"kind":"Argument","name":{"kind":"Name","value":"search"},"value":{"kind":"Variable","name":{"kind":"Name","value":"search"}}},{"kind":"Argument","name":{"kind":"Name","value":"kind"},"value":{"kind":"Variable","name":{"kind":"Name","value":"kind"}}},{"kind":"Argument","name":{"kind":"Name","value":"orderBy"},"value":{"kind":"ObjectValue","fields":[{"kind":"ObjectField","name":{"kind":"Name","value":"field"},"value":{"kind":"EnumValue","value":"NAME"}}]}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"totalCount"}},{"kind":"Field","name":{"kind":"Name","value":"nodes"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"description"}},{"kind":"Field","name":{"kind":"Name","value":"kind"}}]}}]}}]}}]} as unknown as DocumentNode<PolicyChoicesQuery, PolicyChoicesQueryVariables>;
export const ProjectChoicesDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"ProjectChoices"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"first"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"offset"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"search"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"status"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"ProjectStatus"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","alias":{"kind":"Name","value":"choices"},"name":{"kind":"Name","value":"projects"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"Variable","name":{"kind":"Name","value":"first"}}},{"kind":"Argument","name":{"kind":"Name","value":"offset"},"value":{"kind":"Variable","name":{"kind":"Name","value":"offset"}}},{"kind":"Argument","name":{"kind":"Name","value":"search"},"value":{"kind":"Variable","name":{"kind":"Name","value":"search"}}},{"kind":"Argument","name":{"kind":"Name","value":"status"},"value":{"kind":"Variable","name":{"kind":"Name","value":"status"}}},{"kind":"Argument","name":{"kind":"Name","value":"orderBy"},"value":{"kind":"ObjectValue","fields":[{"kind":"ObjectField","name":{"kind":"Name","value":"field"},"value":{"kind":"EnumValue","value":"NAME"}}]}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"totalCount"}},{"kind":"Field","name":{"kind":"Name","value":"nodes"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"description"}}]}}]}}]}}]} as unknown as DocumentNode<ProjectChoicesQuery, ProjectChoicesQueryVariables>;
export const ResourceChoicesDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"ResourceChoices"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"first"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"offset"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"search"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"type"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"region"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","alias":{"kind":"Name","value":"choices"},"name":{"kind":"Name","value":"resources"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"Variable","name":{"kind":"Name","value":"first"}}},{"kind":"Argument","name":{"kind":"Name","value":"offset"},"value":{"kind":"Variable","name":{"kind":"Name","value":"offset"}}},{"kind":"Argument","name":{"kind":"Name","value":"filter"},"value":{"kind":"ObjectValue","fields":[{"kind":"ObjectField","name":{"kind":"Name","value":"search"},"value":{"kind":"Variable","name":{"kind":"Name","value":"search"}}},{"kind":"ObjectField","name":{"kind":"Name","value":"type"},"value":{"kind":"Variable","name":{"kind":"Name","value":"type"}}},{"kind":"ObjectField","name":{"kind":"Name","value":"region"},"value":{"kind":"Variable","name":{"kind":"Name","value":"region"}}}]}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"totalCount"}},{"kind":"Field","name":{"kind":"Name","value":"nodes"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","alias":{"kind":"Name","value":"description"},"name":{"kind":"Name","value":"type"}}]}}]}}]}}]} as unknown as DocumentNode<ResourceChoicesQuery, ResourceChoicesQueryVariables>;
export const RegionsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"Regions"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"regions"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"description"}},{"kind":"Field","name":{"kind":"Name","value":"parent"}}]}}]}}]} as unknown as DocumentNode<RegionsQuery, RegionsQueryVariables>;
export const CatalogDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"Catalog"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"catalog"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"title"}},{"kind":"Field","name":{"kind":"Name","value":"isGlobal"}},{"kind":"Field","name":{"kind":"Name","value":"actions"}},{"kind":"Field","name":{"kind":"Name","value":"resourceTypes"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"product"}},{"kind":"Field","name":{"kind":"Name","value":"title"}},{"kind":"Field","name":{"kind":"Name","value":"attachesTo"}}]}}]}}]}}]} as unknown as DocumentNode<CatalogQuery, CatalogQueryVariables>;
export const SignUpOpenDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"SignUpOpen"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"signUpOpen"}}]}}]} as unknown as DocumentNode<SignUpOpenQuery, SignUpOpenQueryVariables>;
export const SignInOptionsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"SignInOptions"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"account"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"signInOptions"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"account"},"value":{"kind":"Variable","name":{"kind":"Name","value":"account"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"signInUrl"}}]}}]}}]} as unknown as DocumentNode<SignInOptionsQuery, SignInOptionsQueryVariables>;
export const SignInDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"SignIn"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"input"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"SignInInput"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"signInWithCookie"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"input"},"value":{"kind":"Variable","name":{"kind":"Name","value":"input"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"expiresAt"}}]}}]}}]} as unknown as DocumentNode<SignInMutation, SignInMutationVariables>;
export const SignUpDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"SignUp"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"input"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"SignUpInput"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"signUpWithCookie"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"input"},"value":{"kind":"Variable","name":{"kind":"Name","value":"input"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"expiresAt"}}]}}]}}]} as unknown as DocumentNode<SignUpMutation, SignUpMutationVariables>;
export const ProgressDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"Progress"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"groups"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"IntValue","value":"1"}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"totalCount"}}]}},{"kind":"Field","name":{"kind":"Name","value":"users"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"IntValue","value":"1"}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"totalCount"}}]}},{"kind":"Field","name":{"kind":"Name","value":"policies"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"IntValue","value":"1"}},{"kind":"Argument","name":{"kind":"Name","value":"kind"},"value":{"kind":"EnumValue","value":"CUSTOM"}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"totalCount"}}]}},{"kind":"Field","name":{"kind":"Name","value":"projects"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"IntValue","value":"10"}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"totalCount"}},{"kind":"Field","name":{"kind":"Name","value":"nodes"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"isDefault"}},{"kind":"Field","name":{"kind":"Name","value":"resources"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"IntValue","value":"1"}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"nodes"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}}]}}]}},{"kind":"Field","name":{"kind":"Name","value":"groups"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"IntValue","value":"1"}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"nodes"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}}]}}]}}]}}]}}]}}]} as unknown as DocumentNode<ProgressQuery, ProgressQueryVariables>;
export const MyPlacesDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"MyPlaces"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"viewer"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"groups"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"description"}}]}}]}},{"kind":"Field","name":{"kind":"Name","value":"projects"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"IntValue","value":"12"}},{"kind":"Argument","name":{"kind":"Name","value":"orderBy"},"value":{"kind":"ObjectValue","fields":[{"kind":"ObjectField","name":{"kind":"Name","value":"field"},"value":{"kind":"EnumValue","value":"NAME"}}]}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"totalCount"}},{"kind":"Field","name":{"kind":"Name","value":"nodes"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"description"}}]}}]}}]}}]} as unknown as DocumentNode<MyPlacesQuery, MyPlacesQueryVariables>;
export const IdentityProvidersDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"IdentityProviders"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"identityProviders"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Provider"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Provider"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"IdentityProvider"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"protocol"}},{"kind":"Field","name":{"kind":"Name","value":"enabled"}},{"kind":"Field","name":{"kind":"Name","value":"issuer"}},{"kind":"Field","name":{"kind":"Name","value":"clientId"}},{"kind":"Field","name":{"kind":"Name","value":"scopes"}},{"kind":"Field","name":{"kind":"Name","value":"hasClientSecret"}},{"kind":"Field","name":{"kind":"Name","value":"hasJwks"}},{"kind":"Field","name":{"kind":"Name","value":"subjectClaim"}},{"kind":"Field","name":{"kind":"Name","value":"nameClaim"}},{"kind":"Field","name":{"kind":"Name","value":"createUsers"}},{"kind":"Field","name":{"kind":"Name","value":"linkByExternalId"}},{"kind":"Field","name":{"kind":"Name","value":"groupRules"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"claim"}},{"kind":"Field","name":{"kind":"Name","value":"equals"}},{"kind":"Field","name":{"kind":"Name","value":"groupId"}}]}},{"kind":"Field","name":{"kind":"Name","value":"signInUrl"}},{"kind":"Field","name":{"kind":"Name","value":"callbackUrl"}},{"kind":"Field","name":{"kind":"Name","value":"metadataUrl"}}]}}]} as unknown as DocumentNode<IdentityProvidersQuery, IdentityProvidersQueryVariables>;
export const ProviderUrlsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"ProviderUrls"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"name"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"identityProviderUrls"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"name"},"value":{"kind":"Variable","name":{"kind":"Name","value":"name"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"signInUrl"}},{"kind":"Field","name":{"kind":"Name","value":"callbackUrl"}},{"kind":"Field","name":{"kind":"Name","value":"metadataUrl"}}]}}]}}]} as unknown as DocumentNode<ProviderUrlsQuery, ProviderUrlsQueryVariables>;
export const ProviderEventsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"ProviderEvents"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"filter"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"AuditFilter"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"first"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"after"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"auditEvents"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"filter"},"value":{"kind":"Variable","name":{"kind":"Name","value":"filter"}}},{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"Variable","name":{"kind":"Name","value":"first"}}},{"kind":"Argument","name":{"kind":"Name","value":"after"},"value":{"kind":"Variable","name":{"kind":"Name","value":"after"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"nodes"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"at"}},{"kind":"Field","name":{"kind":"Name","value":"operation"}},{"kind":"Field","name":{"kind":"Name","value":"outcome"}},{"kind":"Field","name":{"kind":"Name","value":"details"}},{"kind":"Field","name":{"kind":"Name","value":"sourceIp"}},{"kind":"Field","name":{"kind":"Name","value":"requestId"}}]}},{"kind":"Field","name":{"kind":"Name","value":"pageInfo"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"hasNextPage"}},{"kind":"Field","name":{"kind":"Name","value":"endCursor"}}]}}]}}]}}]} as unknown as DocumentNode<ProviderEventsQuery, ProviderEventsQueryVariables>;
export const CreateProviderDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"CreateProvider"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"input"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"CreateIdentityProviderInput"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"createIdentityProvider"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"input"},"value":{"kind":"Variable","name":{"kind":"Name","value":"input"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}}]}}]}}]} as unknown as DocumentNode<CreateProviderMutation, CreateProviderMutationVariables>;
export const UpdateProviderDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"UpdateProvider"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"input"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"UpdateIdentityProviderInput"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"updateIdentityProvider"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}},{"kind":"Argument","name":{"kind":"Name","value":"input"},"value":{"kind":"Variable","name":{"kind":"Name","value":"input"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}}]}}]}}]} as unknown as DocumentNode<UpdateProviderMutation, UpdateProviderMutationVariables>;
export const DeleteProviderDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"DeleteProvider"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"deleteIdentityProvider"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}}]}]}}]} as unknown as DocumentNode<DeleteProviderMutation, DeleteProviderMutationVariables>;
export const TryProviderDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"TryProvider"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"tryIdentityProvider"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}}]}]}}]} as unknown as DocumentNode<TryProviderMutation, TryProviderMutationVariables>;
export const OwnFactorDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"OwnFactor"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"viewer"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"hasTotp"}}]}}]}}]} as unknown as DocumentNode<OwnFactorQuery, OwnFactorQueryVariables>;
export const BeginTotpDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"BeginTotp"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"password"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"beginTotp"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"password"},"value":{"kind":"Variable","name":{"kind":"Name","value":"password"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"secret"}},{"kind":"Field","name":{"kind":"Name","value":"uri"}}]}}]}}]} as unknown as DocumentNode<BeginTotpMutation, BeginTotpMutationVariables>;
export const ConfirmTotpDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"ConfirmTotp"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"code"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"confirmTotp"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"code"},"value":{"kind":"Variable","name":{"kind":"Name","value":"code"}}}]}]}}]} as unknown as DocumentNode<ConfirmTotpMutation, ConfirmTotpMutationVariables>;
export const RemoveTotpDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"RemoveTotp"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"userId"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"password"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"removeTotp"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"userId"},"value":{"kind":"Variable","name":{"kind":"Name","value":"userId"}}},{"kind":"Argument","name":{"kind":"Name","value":"password"},"value":{"kind":"Variable","name":{"kind":"Name","value":"password"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}}]}}]}}]} as unknown as DocumentNode<RemoveTotpMutation, RemoveTotpMutationVariables>;
export const SessionDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"Session"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"viewer"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"isOwner"}}]}},{"kind":"Field","name":{"kind":"Name","value":"account"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"revision"}},{"kind":"Field","name":{"kind":"Name","value":"defaultProjectId"}},{"kind":"Field","name":{"kind":"Name","value":"settings"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"minPasswordLength"}}]}}]}}]}}]} as unknown as DocumentNode<SessionQuery, SessionQueryVariables>;
export const RevisionDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"Revision"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"account"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"revision"}}]}}]}}]} as unknown as DocumentNode<RevisionQuery, RevisionQueryVariables>;
export const RightsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"Rights"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"inputs"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"CheckInput"}}}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"checkMany"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"inputs"},"value":{"kind":"Variable","name":{"kind":"Name","value":"inputs"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"allowed"}},{"kind":"Field","name":{"kind":"Name","value":"reason"}}]}}]}}]} as unknown as DocumentNode<RightsQuery, RightsQueryVariables>;
export const SignOutDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"SignOut"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"signOut"}}]}}]} as unknown as DocumentNode<SignOutMutation, SignOutMutationVariables>;