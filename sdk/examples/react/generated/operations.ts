import type { TypedDocumentNode as DocumentNode } from '@apollo/client';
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
  /** A moment in ISO 8601, with its offset: `2026-03-08T16:26:16+08:00`. Results are in UTC. */
  DateTime: { input: string; output: string; }
  /** Any JSON value. */
  JSON: { input: unknown; output: unknown; }
  /** A policy. Send it as a JSON object, or as text to get line numbers; it always comes back as an object. */
  PolicyDocument: { input: unknown; output: unknown; }
  /** A whole number that goes up whenever access in the account changes. Sign-ins do not raise it, nor does creating, renaming or deleting a resource. */
  Revision: { input: number; output: number; }
};

/** A group's account-wide policies. */
export type AccountGroupPoliciesChange = {
  /** The group. */
  groupId: Scalars['ID']['input'];
  /** All the policies that it is to hold there. */
  policyIds: Array<Scalars['ID']['input']>;
};

/** Changes to the account's settings. What is left out stays. */
export type AccountSettingsInput = {
  /** How many wrong passwords from one address lock a user out there: 1 to 100. */
  lockoutAttempts?: InputMaybe<Scalars['Int']['input']>;
  /** How long a wrong password counts, and how long a lockout lasts: 1 to 1,440. */
  lockoutMinutes?: InputMaybe<Scalars['Int']['input']>;
  /** The fewest characters in a new password: 8 to 128. */
  minPasswordLength?: InputMaybe<Scalars['Int']['input']>;
  /** Whether a user who signs in by password must enrol a second factor before anything else. */
  requireMfa?: InputMaybe<Scalars['Boolean']['input']>;
  /** Whether sub-users' passwords are turned off, in favour of identity providers. The owner's stays. */
  requireSso?: InputMaybe<Scalars['Boolean']['input']>;
  /** How long the token of a new sign-in lasts: 1 to 43,200. */
  sessionMinutes?: InputMaybe<Scalars['Int']['input']>;
};

/** Groups that join a project. */
export type AddProjectGroupsChange = {
  /** The groups, each with its policies. */
  groups: Array<ProjectGroupInput>;
  /** The project. */
  projectId: Scalars['ID']['input'];
};

/** An agency, with changes to it. */
export type AgencyChange = {
  /** The agency. */
  id: Scalars['ID']['input'];
  /** What to change. */
  input: UpdateAgencyInput;
};

/** Which events to list. All that is given must hold. */
export type AuditFilter = {
  /** Only those of this user, who may since have been deleted, or of "me". */
  actorId?: InputMaybe<Scalars['ID']['input']>;
  /** Only those under this agency, which may since have been deleted. */
  agencyId?: InputMaybe<Scalars['ID']['input']>;
  /** Only those of this mutation. */
  operation?: InputMaybe<Scalars['String']['input']>;
  /** Only those that ended so. */
  outcome?: InputMaybe<AuditOutcome>;
  /** Only those at or after this time. */
  since?: InputMaybe<Scalars['DateTime']['input']>;
  /** Only those that concerned this id. */
  targetId?: InputMaybe<Scalars['ID']['input']>;
  /** Only those at or before this time. */
  until?: InputMaybe<Scalars['DateTime']['input']>;
};

/** How an attempt ended. */
export type AuditOutcome =
  /** It lacked a permission, or was a refused sign-in. */
  | 'DENIED'
  /** It was refused for another reason. */
  | 'FAILED'
  /** It took effect. */
  | 'SUCCEEDED';

/** What the server's catalog starts from. */
export type CatalogProfile =
  /** Only Tenantry's own services, and none of those rules. */
  | 'APP'
  /** A cloud's services, and its rules on project names and required details. */
  | 'CLOUD';

/** One change. Set a single field: it works like the mutation that it is named after. */
export type Change =
  /** Put users into a group. */
  { addGroupMembers: GroupMembersChange; addProjectGroups?: never; createAgency?: never; createGroup?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  /** Add groups to a project. */
  { addGroupMembers?: never; addProjectGroups: AddProjectGroupsChange; createAgency?: never; createGroup?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  /** Create an agency. */
  { addGroupMembers?: never; addProjectGroups?: never; createAgency: CreateAgencyInput; createGroup?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  /** Create a group, which later changes can name as `name:NAME`. */
  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createGroup: CreateGroupInput; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  /** Create a sub-user. One in a call may have a password. */
  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createGroup?: never; createUser: CreateUserInput; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  /** Delete an agency. */
  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createGroup?: never; createUser?: never; deleteAgency: DeleteAgencyChange; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  /** Delete a group. */
  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createGroup?: never; createUser?: never; deleteAgency?: never; deleteGroup: Deletion; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  /** Delete a sub-user. */
  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createGroup?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser: Deletion; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  /** Move resources. */
  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createGroup?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources: MoveResourcesInput; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  /** Take users out of a group. */
  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createGroup?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers: GroupMembersChange; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  /** Take groups out of a project. */
  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createGroup?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups: RemoveProjectGroupsChange; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  /** Go back to a policy's earlier version. */
  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createGroup?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion: PolicyVersionChange; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  /** Replace account-wide policies. */
  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createGroup?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies: AccountGroupPoliciesChange; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  /** Replace policies in a project. */
  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createGroup?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies: ProjectGroupPoliciesChange; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  /** Replace policies in a region. */
  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createGroup?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies: RegionGroupPoliciesChange; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  /** Share a resource. */
  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createGroup?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource: ShareResourceInput; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  /** Remove a share. */
  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createGroup?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource: UnshareResourceChange; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  /** Edit an agency. */
  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createGroup?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency: AgencyChange; updatePolicy?: never; updateResource?: never; updateUser?: never; }
  |  /** Edit a custom policy. */
  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createGroup?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy: PolicyChange; updateResource?: never; updateUser?: never; }
  |  /** Edit a resource, such as its tags. */
  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createGroup?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource: ResourceChange; updateUser?: never; }
  |  /** Edit, disable or enable a user. */
  { addGroupMembers?: never; addProjectGroups?: never; createAgency?: never; createGroup?: never; createUser?: never; deleteAgency?: never; deleteGroup?: never; deleteUser?: never; moveResources?: never; removeGroupMembers?: never; removeProjectGroups?: never; restorePolicyVersion?: never; setAccountGroupPolicies?: never; setProjectGroupPolicies?: never; setRegionGroupPolicies?: never; shareResource?: never; unshareResource?: never; updateAgency?: never; updatePolicy?: never; updateResource?: never; updateUser: UserChange; };

/** May this user do this action there? The target is as in `WhoCanInput`. */
export type CheckInput = {
  /** The account that you know the target to be in. Another gives UNKNOWN_TARGET. */
  accountId?: InputMaybe<Scalars['ID']['input']>;
  /** One action without wildcards, such as `ecs:servers:reboot`. */
  action: Scalars['String']['input'];
  /** Values for the Condition keys that the server does not set itself. */
  context?: InputMaybe<Scalars['JSON']['input']>;
  /** The enterprise project. */
  projectId?: InputMaybe<Scalars['ID']['input']>;
  /** The region or sub-project. */
  region?: InputMaybe<Scalars['String']['input']>;
  /** A resource that you describe, in place of `resourceId` or `urn`. */
  resource?: InputMaybe<ResourceInput>;
  /** A stored resource, which brings its own project, region, URN and tags. */
  resourceId?: InputMaybe<Scalars['ID']['input']>;
  /** What `Resource` patterns are matched against. */
  urn?: InputMaybe<Scalars['String']['input']>;
  /** The user: an id, `name:NAME`, `external:ID` or "me". Required, so that forgetting it never asks about the caller. */
  userId: Scalars['ID']['input'];
};

/** A new access key. */
export type CreateAccessKeyInput = {
  /** What the key is for. */
  description?: InputMaybe<Scalars['String']['input']>;
  /** When it is to stop working. Cut short to the calling key's own end. */
  expiresAt?: InputMaybe<Scalars['DateTime']['input']>;
  /** The user as whom the key acts, or "me". */
  userId: Scalars['ID']['input'];
};

/** A new agency. */
export type CreateAgencyInput = {
  /** What it is for: up to 255 characters. */
  description?: InputMaybe<Scalars['String']['input']>;
  /** When it is to stop working; never unless given. */
  expiresAt?: InputMaybe<Scalars['DateTime']['input']>;
  /** The groups that it joins. This also needs `iam:permissions:addUserToGroup`. */
  groupIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** How long a token of `switchRole` may last: 15 to 720 minutes. 60 unless given. */
  maxSessionMinutes?: InputMaybe<Scalars['Int']['input']>;
  /** Its name: 1 to 64 characters. */
  name: Scalars['String']['input'];
  /** The id or name of the account that may use it. */
  trustedAccount: Scalars['String']['input'];
};

/** A new group. */
export type CreateGroupInput = {
  /** 1 to 255 characters. Only the catalog's profile `app` lets you leave it out. */
  description?: InputMaybe<Scalars['String']['input']>;
  /** 1 to 64 characters. */
  name: Scalars['String']['input'];
};

/** A new identity provider. Give either `oidc` or `saml`. */
export type CreateIdentityProviderInput = {
  /** Whether a person who is no user yet becomes one. Off by default. */
  createUsers?: InputMaybe<Scalars['Boolean']['input']>;
  /** Applied at every sign-in, up to 200. They add and remove only the memberships that they gave. */
  groupRules?: InputMaybe<Array<GroupRuleInput>>;
  /** Whether a first sign-in links to the sub-user whose `externalId` is the subject. Off by default. */
  linkByExternalId?: InputMaybe<Scalars['Boolean']['input']>;
  /** Shown on the sign-in page, and part of its addresses: 1 to 64 characters. It cannot be changed. */
  name: Scalars['String']['input'];
  /** The claim that gives a created user's name. By default the usual ones are tried. */
  nameClaim?: InputMaybe<Scalars['String']['input']>;
  /** For OpenID Connect. */
  oidc?: InputMaybe<OidcInput>;
  /** For SAML. */
  saml?: InputMaybe<SamlInput>;
  /** The claim that names a person for good, in place of `sub` or the NameID. It cannot be changed. */
  subjectClaim?: InputMaybe<Scalars['String']['input']>;
};

/** A new managed account and its owner. */
export type CreateManagedAccountInput = {
  /** The account's name, unique on the server. The owner gets it as user name. */
  name: Scalars['String']['input'];
  /** The owner's e-mail address. */
  ownerEmail?: InputMaybe<Scalars['String']['input']>;
  /** The owner's password. Without one, they cannot sign in yet. */
  ownerPassword?: InputMaybe<Scalars['String']['input']>;
};

/** A new custom policy. Give either `document` or `templateId`. */
export type CreatePolicyInput = {
  /** What it is for. */
  description?: InputMaybe<Scalars['String']['input']>;
  /** Its statements. */
  document?: InputMaybe<Scalars['PolicyDocument']['input']>;
  /** The level that you mean. An action that contradicts it is an error. */
  level?: InputMaybe<PolicyLevel>;
  /** 1 to 64 characters. */
  name: Scalars['String']['input'];
  /** A policy whose document to copy. Needs `iam:roles:getRole`. */
  templateId?: InputMaybe<Scalars['ID']['input']>;
};

/** A new enterprise project. */
export type CreateProjectInput = {
  /** At most 512 characters. */
  description?: InputMaybe<Scalars['String']['input']>;
  /** 1 to 64 characters. In the profile `cloud`: Chinese ones, ASCII letters, digits, `_` or `-`, without `default`. */
  name: Scalars['String']['input'];
};

/** A new region or sub-project. */
export type CreateRegionInput = {
  /** What or where it is. */
  description?: InputMaybe<Scalars['String']['input']>;
  /** 1 to 64 characters, without `:` or `*`. */
  name: Scalars['String']['input'];
  /** A region, to make this a sub-project of it. */
  parent?: InputMaybe<Scalars['String']['input']>;
};

/** A resource to record. */
export type CreateResourceInput = {
  /** A resource in the same region to attach it to. */
  attachedToId?: InputMaybe<Scalars['ID']['input']>;
  /** Its id in the system that runs it. Needs `iam:resources:register`; else it gets a UUID. */
  id?: InputMaybe<Scalars['ID']['input']>;
  /** 1 to 255 characters. */
  name: Scalars['String']['input'];
  /** Its project; `default` unless given. */
  projectId?: InputMaybe<Scalars['ID']['input']>;
  /** Required for a regional service, once the account has a region. */
  region?: InputMaybe<Scalars['String']['input']>;
  /** At most 10 tags. */
  tags?: InputMaybe<Array<TagInput>>;
  /** One of the catalog's types, such as `ecs:servers`. */
  type: Scalars['String']['input'];
};

/** A new sub-user. A password needs `email` too, and in the profile `cloud` `phone` and a group. */
export type CreateUserInput = {
  /** An e-mail address that no other user of the account has. */
  email?: InputMaybe<Scalars['String']['input']>;
  /** Your own system's id for this user. */
  externalId?: InputMaybe<Scalars['String']['input']>;
  /** Groups to join. Needs `iam:permissions:addUserToGroup`. */
  groupIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** 1 to 64 characters. It cannot be another user's e-mail address. */
  name: Scalars['String']['input'];
  /** Leave it out for a user who never signs in. */
  password?: InputMaybe<Scalars['String']['input']>;
  /** A phone number, such as `+86 138-0013-8000`. */
  phone?: InputMaybe<Scalars['String']['input']>;
  /** At most 20 tags. */
  tags?: InputMaybe<Array<TagInput>>;
};

/** Why a decision came out as it did. */
export type DecisionReason =
  /** Allowed: an Allow matches, and no Deny does. */
  | 'ALLOWED'
  /** Denied: a Condition could not be evaluated. */
  | 'ERROR'
  /** Denied: a Deny matches. */
  | 'EXPLICIT_DENY'
  /** Denied: this entry of `checkMany` is malformed. */
  | 'INVALID_INPUT'
  /** Denied: nothing allows it. */
  | 'NO_MATCH'
  /** Allowed: the owner may do everything. */
  | 'OWNER'
  /** Denied: the account has no such user, resource, project or region. */
  | 'UNKNOWN_TARGET'
  /** Denied: the user is disabled. */
  | 'USER_DISABLED';

/** An agency to delete. */
export type DeleteAgencyChange = {
  /** The agency. */
  id: Scalars['ID']['input'];
};

/** Something to delete. */
export type Deletion = {
  /** Its id. */
  id: Scalars['ID']['input'];
};

/** Which way a list runs. */
export type Direction =
  /** Lowest or oldest first. */
  | 'ASC'
  /** Highest or newest first. */
  | 'DESC';

/** What a statement does. */
export type Effect =
  /** It permits. */
  | 'ALLOW'
  /** It forbids. */
  | 'DENY';

/** How an account file is written. */
export type FileFormat =
  /** JSON. */
  | 'JSON'
  /** YAML, with a line for each user, member and grant. */
  | 'YAML';

/** Users who join or leave a group. */
export type GroupMembersChange = {
  /** Only for joining: when the memberships end, as in `addGroupMembers`. */
  expiresAt?: InputMaybe<Scalars['DateTime']['input']>;
  /** The group. */
  groupId: Scalars['ID']['input'];
  /** The users. */
  userIds: Array<Scalars['ID']['input']>;
};

/** Puts the people who have a claim in a group. */
export type GroupRuleInput = {
  /** The name of a claim or SAML attribute. */
  claim: Scalars['String']['input'];
  /** The rule holds if the claim, or an item of it, is exactly this. */
  equals: Scalars['String']['input'];
  /** The group that the person is in while the rule holds. */
  groupId: Scalars['ID']['input'];
};

/** An ID token, and where it is from. */
export type IdTokenSignInInput = {
  /** The account's name. */
  account: Scalars['String']['input'];
  /** For a user with a second factor: their app's code, or a recovery code. */
  code?: InputMaybe<Scalars['String']['input']>;
  /** The token, up to 64 KiB. Its audience is the provider's `clientId`. */
  idToken: Scalars['String']['input'];
  /** The name of one of its OIDC providers. */
  provider: Scalars['String']['input'];
};

/** How an identity provider vouches for people. */
export type IdentityProtocol =
  /** OpenID Connect. */
  | 'OIDC'
  /** SAML 2.0. */
  | 'SAML';

/** What a row of a spreadsheet does. */
export type ImportOutcome =
  /** It is a new user. */
  | 'CREATED'
  /** The user is like that already. */
  | 'UNCHANGED'
  /** It changes a user, or adds them to a group. */
  | 'UPDATED';

/** How to sort a list. */
export type ListOrder = {
  /** Which way. */
  direction?: Direction;
  /** What to sort by. */
  field: OrderField;
};

/** What a move takes. */
export type MoveMode =
  /** Only what is named. An attached resource may only go where its server is, or is going. */
  | 'SINGLE'
  /** Only servers are named, and what is attached to them goes along. */
  | 'WITH_ATTACHED';

/** Resources to move into a project. */
export type MoveResourcesInput = {
  /** What the move takes. */
  mode?: MoveMode;
  /** The resources, from any projects. */
  resourceIds: Array<Scalars['ID']['input']>;
  /** The project to move them into. */
  toProjectId: Scalars['ID']['input'];
};

/** An OpenID Connect provider. While the issuer stays, so does what is left out; null clears it. */
export type OidcInput = {
  /** Our client id there, which is the audience of its ID tokens. */
  clientId: Scalars['String']['input'];
  /** Stored encrypted. A public client has none. */
  clientSecret?: InputMaybe<Scalars['String']['input']>;
  /** Its issuer URL, exactly as its tokens spell it. */
  issuer: Scalars['String']['input'];
  /** Its public keys as `{"keys": […]}`. Saving and exchanging tokens then need no connection. */
  jwks?: InputMaybe<Scalars['JSON']['input']>;
  /** By default `openid`, `profile` and `email`. */
  scopes?: InputMaybe<Array<Scalars['String']['input']>>;
};

/** What a list is sorted by. Ties go by id. */
export type OrderField =
  /** When the row was made. */
  | 'CREATED_AT'
  /** The name, ignoring letter case. */
  | 'NAME';

/** How far an order has come. */
export type OrderStatus =
  /** Given up for good. */
  | 'CANCELLED'
  /** Finished for good. */
  | 'COMPLETED'
  /** Unfinished: waiting to be approved. */
  | 'PENDING_APPROVAL'
  /** Unfinished: waiting to be paid. */
  | 'PENDING_PAYMENT'
  /** Unfinished: waiting to be reviewed. */
  | 'PENDING_REVIEW'
  /** Unfinished: being carried out. */
  | 'PROCESSING';

/** What a file does to something. */
export type PlannedAction =
  /** Creates it. */
  | 'CREATE'
  /** Deletes it. */
  | 'DELETE'
  /** Changes it. */
  | 'UPDATE';

/** What a planned change is about. */
export type PlannedKind =
  /** An agency. */
  | 'AGENCY'
  /** A group, with its members and grants. */
  | 'GROUP'
  /** A custom policy. */
  | 'POLICY'
  /** An enterprise project. */
  | 'PROJECT'
  /** A region or sub-project. */
  | 'REGION'
  /** The account's settings. */
  | 'SETTINGS'
  /** A sub-user. */
  | 'USER';

/** A new document for a custom policy. */
export type PolicyChange = {
  /** A new description. */
  description?: InputMaybe<Scalars['String']['input']>;
  /** Its new statements. */
  document: Scalars['PolicyDocument']['input'];
  /** The policy. */
  id: Scalars['ID']['input'];
  /** Refuse with CONFLICT unless the policy is still at this version. */
  ifVersion?: InputMaybe<Scalars['Int']['input']>;
  /** A new name. */
  name?: InputMaybe<Scalars['String']['input']>;
};

/** Where a policy comes from. */
export type PolicyKind =
  /** The account itself. */
  | 'CUSTOM'
  /** The server's catalog. It is the same in every account, and cannot be changed. */
  | 'SYSTEM';

/** What kind of services a policy's actions belong to. */
export type PolicyLevel =
  /** Global ones only, such as `iam`. It cannot be granted in a region. */
  | 'GLOBAL'
  /** Both kinds, or a wildcard. */
  | 'MIXED'
  /** Regional (project-level) ones only, such as `ecs`. */
  | 'REGIONAL';

/** How to sort policies. */
export type PolicyOrder = {
  /** Which way. */
  direction?: Direction;
  /** What to sort by. */
  field: PolicyOrderField;
};

/** What policies are sorted by. Ties go by id. */
export type PolicyOrderField =
  /** When the policy was made, which puts system policies first. */
  | 'CREATED_AT'
  /** The description, ignoring letter case. */
  | 'DESCRIPTION'
  /** System policies, then custom ones. */
  | 'KIND'
  /** The name, ignoring letter case. */
  | 'NAME';

/** How a new policy stands to an old one. */
export type PolicyRelation =
  /** It allows the same. */
  | 'EQUIVALENT'
  /** It both adds and takes away. */
  | 'INCOMPARABLE'
  /** It allows less, and nothing new. */
  | 'NARROWER'
  /** It allows more, and takes nothing away. */
  | 'WIDER';

/** Where a guard's action is needed. */
export type PolicyTarget =
  /** Across the account: a grant in a region or project does not help. */
  | 'ACCOUNT'
  /** In the caller's own account, on the agency that another account has given it. */
  | 'AGENCY'
  /** On each row. Rows without it are left out before paging and counting. */
  | 'EACH_ROW'
  /** In one enterprise project. */
  | 'PROJECT'
  /** On every resource concerned, in its own project and region. */
  | 'RESOURCE';

/** An earlier version of a custom policy, to be its newest again. */
export type PolicyVersionChange = {
  /** The policy. */
  id: Scalars['ID']['input'];
  /** The version. */
  version: Scalars['Int']['input'];
};

/** A group to add to a project. */
export type ProjectGroupInput = {
  /** The group's id. */
  groupId: Scalars['ID']['input'];
  /** Policies that it is to hold there, besides any that it has; 25 in all. */
  policyIds: Array<Scalars['ID']['input']>;
};

/** A group's policies in one project. */
export type ProjectGroupPoliciesChange = {
  /** The group. */
  groupId: Scalars['ID']['input'];
  /** All the policies that it is to hold there. */
  policyIds: Array<Scalars['ID']['input']>;
  /** The project. */
  projectId: Scalars['ID']['input'];
};

/** Whether a project takes anything new. */
export type ProjectStatus =
  /** It takes no new groups, resources or unfinished orders. What it has stays in force. */
  | 'DISABLED'
  /** It does. */
  | 'ENABLED';

/** A resource as it is to be. Of a stored one, what is left out stays. */
export type PutResourceInput = {
  /** A resource to attach it to; null detaches it. */
  attachedToId?: InputMaybe<Scalars['ID']['input']>;
  /** Its id in your own system, by which it is matched. */
  id: Scalars['ID']['input'];
  /** 1 to 255 characters. */
  name: Scalars['String']['input'];
  /** Its project; `default` for a new one unless given. Another moves it. */
  projectId?: InputMaybe<Scalars['ID']['input']>;
  /** As in `createResources`. It never changes. */
  region?: InputMaybe<Scalars['String']['input']>;
  /** All the tags that it is to have; null clears them. */
  tags?: InputMaybe<Array<TagInput>>;
  /** One of the catalog's types. It never changes. */
  type: Scalars['String']['input'];
};

/** A user as they are to be. Of a stored one, what is left out stays, and null clears. */
export type PutUserInput = {
  /** An e-mail address that no other user of the account has. */
  email?: InputMaybe<Scalars['String']['input']>;
  /** False ends the user's sign-ins and suspends their keys. */
  enabled?: InputMaybe<Scalars['Boolean']['input']>;
  /** Your own system's id for this user, by which they are matched. */
  externalId?: InputMaybe<Scalars['String']['input']>;
  /** All the user's groups, as in `setUserGroups`. Null leaves them. */
  groupIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** 1 to 64 characters. Without `externalId`, the user is matched by it. */
  name: Scalars['String']['input'];
  /** A phone number. */
  phone?: InputMaybe<Scalars['String']['input']>;
  /** All the tags that the user is to have, at most 20. */
  tags?: InputMaybe<Array<TagInput>>;
};

/** A thing of which an account may have only so many. */
export type QuotaKind =
  /** Agencies that the account has given, expired ones included. */
  | 'AGENCIES'
  /** Policies of the account's own. */
  | 'CUSTOM_POLICIES'
  /** Groups. */
  | 'GROUPS'
  /** Enterprise projects, `default` and disabled ones included. */
  | 'PROJECTS'
  /** Regions and their sub-projects. */
  | 'REGIONS'
  /** Users, the owner included. */
  | 'USERS';

/** An order's present status in one project. */
export type RecordOrderInput = {
  /** The billing system's number for it. */
  number: Scalars['String']['input'];
  /** The project. */
  projectId: Scalars['ID']['input'];
  /** How far it has come. */
  status: OrderStatus;
};

/** A group's policies in one region. */
export type RegionGroupPoliciesChange = {
  /** The group. */
  groupId: Scalars['ID']['input'];
  /** All the policies that it is to hold there. */
  policyIds: Array<Scalars['ID']['input']>;
  /** The region. */
  region: Scalars['String']['input'];
};

/** Groups that leave a project. */
export type RemoveProjectGroupsChange = {
  /** The groups. */
  groupIds: Array<Scalars['ID']['input']>;
  /** The project. */
  projectId: Scalars['ID']['input'];
};

/** Changes to a resource. */
export type ResourceChange = {
  /** The resource. */
  id: Scalars['ID']['input'];
  /** What to change. */
  input: UpdateResourceInput;
};

/** Which resources to list. All that is given must hold. */
export type ResourceFilter = {
  /** Only those on which you, or `userId`, are allowed this action. */
  action?: InputMaybe<Scalars['String']['input']>;
  /** Condition values for `action`, as in a check. */
  context?: InputMaybe<Scalars['JSON']['input']>;
  /** Only those of this product, such as `VPC`. */
  product?: InputMaybe<Scalars['String']['input']>;
  /** Only those in this project. */
  projectId?: InputMaybe<Scalars['ID']['input']>;
  /** Only those in this region. */
  region?: InputMaybe<Scalars['String']['input']>;
  /** Only those whose name contains this, in any letter case. */
  search?: InputMaybe<Scalars['String']['input']>;
  /** Only those that have all these tags. */
  tags?: InputMaybe<Array<TagInput>>;
  /** Only those of this type, such as `vpc:securityGroups`. */
  type?: InputMaybe<Scalars['String']['input']>;
  /** Whom `action` is about. Another user needs `iam:permissions:check`; you still see only what you may list. */
  userId?: InputMaybe<Scalars['ID']['input']>;
};

/** A resource that need not be stored. If one of this type and id is, its record counts. */
export type ResourceInput = {
  /** Its id in your own system. */
  id: Scalars['ID']['input'];
  /** Its project. Left out, that is the stored one's, or else `default`. */
  projectId?: InputMaybe<Scalars['ID']['input']>;
  /** Its region, if it has one. */
  region?: InputMaybe<Scalars['String']['input']>;
  /** Up to 100 tags, which replace stored ones of the same keys. */
  tags?: InputMaybe<Array<TagInput>>;
  /** A resource type of the catalog, such as `ecs:servers`. */
  type: Scalars['String']['input'];
};

/** To which resources of this type may this user do this action? */
export type ResourcePlanInput = {
  /** One action without wildcards. */
  action: Scalars['String']['input'];
  /** Values for the Condition keys that the server does not set itself. */
  context?: InputMaybe<Scalars['JSON']['input']>;
  /** One of the catalog's resource types. */
  type: Scalars['String']['input'];
  /** The user, or "me". */
  userId: Scalars['ID']['input'];
};

/** Which resources a plan takes in. */
export type ResourcePlanKind =
  /** All of them. */
  | 'ALWAYS'
  /** Those for which its `condition` holds. */
  | 'CONDITIONAL'
  /** None. */
  | 'NEVER';

/** A SAML 2.0 provider. */
export type SamlInput = {
  /** Its metadata as XML, up to 256 KiB. */
  metadata: Scalars['String']['input'];
};

/** Which scopes to list. All that is given must hold. */
export type ScopeFilter = {
  /** Only this kind. */
  kind?: InputMaybe<ScopeKind>;
  /** Only this project. */
  projectId?: InputMaybe<Scalars['ID']['input']>;
  /** Only this region. */
  region?: InputMaybe<Scalars['String']['input']>;
};

/** How far a grant reaches. */
export type ScopeKind =
  /** The whole account, with its future regions and projects. */
  | 'ACCOUNT'
  /** One enterprise project. */
  | 'PROJECT'
  /** One region or sub-project. */
  | 'REGION';

/** How much a diagnostic matters. */
export type Severity =
  /** The policy is refused. */
  | 'ERROR'
  /** The policy is accepted, but may not do what was meant. */
  | 'WARNING';

/** A share. Give either `userId` or `groupId`. */
export type ShareResourceInput = {
  /** When the share ends. Without it, never. */
  expiresAt?: InputMaybe<Scalars['DateTime']['input']>;
  /** The group to share it with. */
  groupId?: InputMaybe<Scalars['ID']['input']>;
  /** A policy without a Deny. Its `iam` actions are ignored. */
  policyId: Scalars['ID']['input'];
  /** A stored resource. */
  resourceId: Scalars['ID']['input'];
  /** The user to share it with. */
  userId?: InputMaybe<Scalars['ID']['input']>;
};

/** Who is signing in, owner or sub-user. Names match in any letter case. */
export type SignInInput = {
  /** The account's name. */
  account: Scalars['String']['input'];
  /** For a user with a second factor: their app's code, or a recovery code. */
  code?: InputMaybe<Scalars['String']['input']>;
  /** The user's name or e-mail address. */
  login: Scalars['String']['input'];
  /** The user's password. */
  password: Scalars['String']['input'];
};

/** A new account and its owner. */
export type SignUpInput = {
  /** The account's name, unique on the server. The owner gets it as user name. */
  account: Scalars['String']['input'];
  /** The owner's e-mail address. */
  email: Scalars['String']['input'];
  /** The owner's password: 8 to 128 characters. */
  password: Scalars['String']['input'];
};

/** The agency to switch to. */
export type SwitchRoleInput = {
  /** The id or name of the account that gave it. */
  account: Scalars['String']['input'];
  /** The agency's id or name. */
  agency: Scalars['String']['input'];
  /** How long the token lasts: from 15 to the agency's `maxSessionMinutes`. At most 60 unless given. */
  minutes?: InputMaybe<Scalars['Int']['input']>;
};

/** A part of the server that acts without a credential. */
export type SystemActor =
  /** A background job. */
  | 'JOB'
  /** The operator's command line. */
  | 'OPERATOR'
  /** Signing in and signing up. */
  | 'SIGN_IN';

/** A label for a resource or a user. */
export type TagInput = {
  /** 1 to 128 characters. Keys that differ only in letter case are the same key. */
  key: Scalars['String']['input'];
  /** At most 255 characters. */
  value: Scalars['String']['input'];
};

/** What part a statement played in a decision. */
export type TraceOutcome =
  /** Its `Condition` does not hold. */
  | 'CONDITION_FALSE'
  /** It applies, and gives the result. */
  | 'DECIDED'
  /** It is granted in a kind of scope that never counts for this action. */
  | 'NEEDS_ACCOUNT_GRANT'
  /** It is granted in another project or region than the target's. */
  | 'OTHER_SCOPE'
  /** It applies, but something stronger gives the result. */
  | 'OVERRIDDEN'
  /** Its `Resource` does not match the target. */
  | 'RESOURCE_MISMATCH';

/** A share to remove. */
export type UnshareResourceChange = {
  /** The share's id. */
  id: Scalars['ID']['input'];
};

/** Changes to an agency. What is left out stays. */
export type UpdateAgencyInput = {
  /** What it is for. */
  description?: InputMaybe<Scalars['String']['input']>;
  /** When it is to stop working; null for never. */
  expiresAt?: InputMaybe<Scalars['DateTime']['input']>;
  /** How long a token of `switchRole` may last: 15 to 720 minutes. */
  maxSessionMinutes?: InputMaybe<Scalars['Int']['input']>;
};

/** Changes to a group. What is left out stays. */
export type UpdateGroupInput = {
  /** A new description. */
  description?: InputMaybe<Scalars['String']['input']>;
  /** Lets a directory hand out all that the group gives. Marking it needs iam:permissions:escalate. */
  isDirectoryGroup?: InputMaybe<Scalars['Boolean']['input']>;
  /** A new name. */
  name?: InputMaybe<Scalars['String']['input']>;
};

/** Changes to an identity provider. What is left out stays. */
export type UpdateIdentityProviderInput = {
  /** Whether a person who is no user yet becomes one. */
  createUsers?: InputMaybe<Scalars['Boolean']['input']>;
  /** False ends its sessions, and the keys made from them. */
  enabled?: InputMaybe<Scalars['Boolean']['input']>;
  /** Replaces all rules. Applied at every sign-in, up to 200. They add and remove only the memberships that they gave. */
  groupRules?: InputMaybe<Array<GroupRuleInput>>;
  /** Whether a first sign-in links to the sub-user whose `externalId` is the subject. */
  linkByExternalId?: InputMaybe<Scalars['Boolean']['input']>;
  /** The claim that gives a created user's name. By default the usual ones are tried. */
  nameClaim?: InputMaybe<Scalars['String']['input']>;
  /** For an OpenID Connect provider. */
  oidc?: InputMaybe<OidcInput>;
  /** For a SAML provider, as when its certificate changes. */
  saml?: InputMaybe<SamlInput>;
};

/** Changes to a managed account. What is left out stays. */
export type UpdateManagedAccountInput = {
  /** The owner's e-mail address, while they have no password. */
  ownerEmail?: InputMaybe<Scalars['String']['input']>;
  /** The owner's first password. This also needs the right to assume the agency `manager`. */
  ownerPassword?: InputMaybe<Scalars['String']['input']>;
  /** Whether to refuse every request in it. Nothing is lost. */
  suspended?: InputMaybe<Scalars['Boolean']['input']>;
};

/** Changes to a custom policy. What is left out stays. */
export type UpdatePolicyInput = {
  /** A new description; null clears it. */
  description?: InputMaybe<Scalars['String']['input']>;
  /** New statements. If they differ, they become a new version. */
  document?: InputMaybe<Scalars['PolicyDocument']['input']>;
  /** Refuse with CONFLICT unless the policy is still at this version. */
  ifVersion?: InputMaybe<Scalars['Int']['input']>;
  /** A new name. */
  name?: InputMaybe<Scalars['String']['input']>;
};

/** Changes to a project. What is left out stays. */
export type UpdateProjectInput = {
  /** A new description; null clears it. */
  description?: InputMaybe<Scalars['String']['input']>;
  /** A new name. */
  name?: InputMaybe<Scalars['String']['input']>;
};

/** Changes to a resource. What is left out stays. */
export type UpdateResourceInput = {
  /** A resource to attach it to; null detaches it. */
  attachedToId?: InputMaybe<Scalars['ID']['input']>;
  /** A new name. */
  name?: InputMaybe<Scalars['String']['input']>;
  /** All the tags that it is to have; null clears them. */
  tags?: InputMaybe<Array<TagInput>>;
};

/** Changes to a user. What is left out stays; null clears an optional detail. */
export type UpdateUserInput = {
  /** A new e-mail address. */
  email?: InputMaybe<Scalars['String']['input']>;
  /** False ends the user's sign-ins and suspends their keys. */
  enabled?: InputMaybe<Scalars['Boolean']['input']>;
  /** A new external id. */
  externalId?: InputMaybe<Scalars['String']['input']>;
  /** A new user name. */
  name?: InputMaybe<Scalars['String']['input']>;
  /** A new phone number. */
  phone?: InputMaybe<Scalars['String']['input']>;
  /** All the tags that the user is to have; null clears them. */
  tags?: InputMaybe<Array<TagInput>>;
};

/** Changes to a user. */
export type UserChange = {
  /** The user. */
  id: Scalars['ID']['input'];
  /** What to change. */
  input: UpdateUserInput;
};

/** What holds permissions in an account. */
export type UserKind =
  /** An agency, under which users of another account act in this one. */
  | 'AGENCY'
  /** The account's owner. */
  | 'OWNER'
  /** Any other user. */
  | 'SUB_USER';

/** An action and its target: a resource, or any of project, region and URN, or nothing. */
export type WhoCanInput = {
  /** One action without wildcards, such as `ecs:servers:reboot`. */
  action: Scalars['String']['input'];
  /** Values for the Condition keys that the server does not set itself. */
  context?: InputMaybe<Scalars['JSON']['input']>;
  /** The enterprise project. */
  projectId?: InputMaybe<Scalars['ID']['input']>;
  /** The region or sub-project. */
  region?: InputMaybe<Scalars['String']['input']>;
  /** A resource that you describe, in place of `resourceId` or `urn`. */
  resource?: InputMaybe<ResourceInput>;
  /** A stored resource, which brings its own project, region, URN and tags. */
  resourceId?: InputMaybe<Scalars['ID']['input']>;
  /** What `Resource` patterns are matched against. */
  urn?: InputMaybe<Scalars['String']['input']>;
};

export type ProjectsQueryVariables = Exact<{ [key: string]: never; }>;


export type ProjectsQuery = { __typename?: 'Query', projects: { __typename?: 'ProjectConnection', nodes: Array<{ __typename?: 'Project', id: string, name: string }> } | null };

export type ProjectResourcesQueryVariables = Exact<{
  projectId: Scalars['ID']['input'];
}>;


export type ProjectResourcesQuery = { __typename?: 'Query', resources: { __typename?: 'ResourceConnection', totalCount: number, nodes: Array<{ __typename?: 'Resource', id: string, name: string, type: string, region: string | null, projectId: string, tags: Array<{ __typename?: 'Tag', key: string, value: string }> }> } | null };

export type DeleteResourceMutationVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type DeleteResourceMutation = { __typename?: 'Mutation', deleteResources: Array<string> | null };


export const ProjectsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"Projects"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"projects"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"IntValue","value":"1000"}},{"kind":"Argument","name":{"kind":"Name","value":"orderBy"},"value":{"kind":"ObjectValue","fields":[{"kind":"ObjectField","name":{"kind":"Name","value":"field"},"value":{"kind":"EnumValue","value":"NAME"}}]}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"nodes"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"name"}}]}}]}}]}}]} as unknown as DocumentNode<ProjectsQuery, ProjectsQueryVariables>;
export const ProjectResourcesDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"ProjectResources"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"projectId"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"resources"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"filter"},"value":{"kind":"ObjectValue","fields":[{"kind":"ObjectField","name":{"kind":"Name","value":"projectId"},"value":{"kind":"Variable","name":{"kind":"Name","value":"projectId"}}}]}},{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"IntValue","value":"100"}},{"kind":"Argument","name":{"kind":"Name","value":"orderBy"},"value":{"kind":"ObjectValue","fields":[{"kind":"ObjectField","name":{"kind":"Name","value":"field"},"value":{"kind":"EnumValue","value":"NAME"}}]}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"totalCount"}},{"kind":"Field","name":{"kind":"Name","value":"nodes"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"type"}},{"kind":"Field","name":{"kind":"Name","value":"region"}},{"kind":"Field","name":{"kind":"Name","value":"projectId"}},{"kind":"Field","name":{"kind":"Name","value":"tags"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"key"}},{"kind":"Field","name":{"kind":"Name","value":"value"}}]}}]}}]}}]}}]} as unknown as DocumentNode<ProjectResourcesQuery, ProjectResourcesQueryVariables>;
export const DeleteResourceDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"DeleteResource"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"deleteResources"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"ids"},"value":{"kind":"ListValue","values":[{"kind":"Variable","name":{"kind":"Name","value":"id"}}]}}]}]}}]} as unknown as DocumentNode<DeleteResourceMutation, DeleteResourceMutationVariables>;