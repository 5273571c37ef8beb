import type { TestAccount } from "./api.js";

const EVERYTHING = `{
  account { revision }
  regions { name }
  users(first: 500) { nodes { id name enabled updatedAt groups { id } accessKeys { id } } }
  groups(first: 500) { nodes { id name updatedAt grants(first: 10) { totalCount nodes { id } } } }
  policies(first: 500, kind: CUSTOM) { nodes { id version document updatedAt versions(first: 0) { totalCount } } }
  projects(first: 500) {
    nodes { id status updatedAt groups(first: 10) { nodes { id } } orders(first: 0) { totalCount } }
  }
  resources(first: 500) { nodes { id name projectId attachedToId tags { key value } updatedAt } }
  auditEvents(filter: { outcome: SUCCEEDED }) { totalCount }
}`;

/** All that a mutation could write, the audit events of refusals aside. */
export const snapshotOf = (account: TestAccount) => account.owner.data(EVERYTHING);
