import { badInput, conflict } from "../../common/errors.js";
import type { PageArgs } from "../../common/pages.js";
import { allPolicies, policy, SIGNED_IN } from "../../core/authorization/guards.js";
import type { Batch, Mutation, OfParent } from "../../core/operation.js";
import { defineBatch, defineQuery } from "../../core/operation.js";
import { paced } from "../../core/state/pacing.js";
import { revisionAfter } from "../../core/write/transaction.js";
import { comparePoliciesInSlices } from "../../engine/analysis/compare.js";
import * as agencies from "../agencies/operations.js";
import * as grants from "../grants/operations.js";
import * as groups from "../groups/operations.js";
import { restorePolicyVersion, updatePolicy } from "../policies/operations.js";
import { requireDocument } from "../policies/rules.js";
import { moveResources, updateResource } from "../resources/operations.js";
import { shareResource, unshareResource } from "../shares/operations.js";
import * as users from "../users/operations.js";
import type { Preview } from "./preview.js";
import { listChanges, preview, withinBudget } from "./preview.js";

export type { Preview } from "./preview.js";

type Step<Input> = (batch: Batch, input: Input) => Promise<unknown>;

function stepOf<Input>(mutation: Mutation<Input, unknown>): Step<Input> {
  return (batch, input) => batch.run(mutation, input);
}

function withInputOf<Input>(mutation: Mutation<{ input: Input }, unknown>): Step<Input> {
  return (batch, input) => batch.run(mutation, { input });
}

/** Each kind of change is its real mutation, guard included. */
const STEPS = {
  addGroupMembers: stepOf(groups.addGroupMembers),
  removeGroupMembers: stepOf(groups.removeGroupMembers),
  setAccountGroupPolicies: stepOf(grants.setAccountGroupPolicies),
  setRegionGroupPolicies: stepOf(grants.setRegionGroupPolicies),
  setProjectGroupPolicies: stepOf(grants.setProjectGroupPolicies),
  addProjectGroups: stepOf(grants.addProjectGroups),
  removeProjectGroups: stepOf(grants.removeProjectGroups),
  updatePolicy: (batch: Batch, { id, ...input }: { id: string; document: unknown }) =>
    batch.run(updatePolicy, { id, input }),
  restorePolicyVersion: stepOf(restorePolicyVersion),
  moveResources: withInputOf(moveResources),
  shareResource: withInputOf(shareResource),
  unshareResource: stepOf(unshareResource),
  updateResource: stepOf(updateResource),
  createUser: withInputOf(users.createUser),
  updateUser: stepOf(users.updateUser),
  deleteUser: stepOf(users.deleteUser),
  createGroup: withInputOf(groups.createGroup),
  deleteGroup: stepOf(groups.deleteGroup),
  createAgency: withInputOf(agencies.createAgency),
  updateAgency: stepOf(agencies.updateAgency),
  deleteAgency: stepOf(agencies.deleteAgency),
};

/** Exactly one member is set. */
export type Change = { [Name in keyof typeof STEPS]?: Parameters<(typeof STEPS)[Name]>[1] | null };

/** Checks the form of the changes, and returns the function that makes them in order. */
function readChanges(changes: Change[]): (batch: Batch) => Promise<void> {
  const steps = changes.map((change, index) => {
    const [given, ...others] = Object.entries(change).filter(([, value]) => value);
    if (!given || others.length > 0) throw badInput(`changes[${index}]`, "Set exactly one field.");
    return { step: STEPS[given[0] as keyof Change] as Step<unknown>, input: given[1] };
  });
  // A password is hashed while the account is locked.
  if (changes.filter(({ createUser }) => typeof createUser?.password === "string").length > 1) {
    throw badInput("changes", "Create at most one user with a password in a call.");
  }
  return async (batch) => {
    for (const { step, input } of steps) await step(batch, input);
  };
}

export const comparePolicies = defineQuery({
  name: "comparePolicies",
  heavy: true,
  guard: SIGNED_IN,
  run: (caller, { before, after }: { before: unknown; after: unknown }) =>
    paced(caller, () => {
      const { catalog } = caller.server;
      const documents = [requireDocument(catalog, before), requireDocument(catalog, after)] as const;
      return withinBudget(() => comparePoliciesInSlices(...documents, catalog.actions));
    }),
});

export const previewChanges = defineQuery({
  name: "previewChanges",
  heavy: true,
  guard: allPolicies(policy("iam:users:listUsers"), policy("iam:permissions:check")),
  run: (caller, { changes }: { changes: Change[] }) => preview(caller, readChanges(changes)),
});

export const listAccessChanges = defineQuery({
  name: "listAccessChanges",
  guard: SIGNED_IN,
  run: (caller, { parent, ...args }: OfParent<Preview> & PageArgs) => listChanges(caller, parent, args),
});

export const applyChanges = defineBatch({
  name: "applyChanges",
  heavy: true,
  guard: SIGNED_IN,
  prepare: (_caller, { changes }: { changes: Change[]; ifRevision?: number | null | undefined }) =>
    readChanges(changes),
  async run(batch, { ifRevision }, makeChanges) {
    const { revision } = batch.before;
    if ((ifRevision ?? revision) !== revision) {
      throw conflict("STALE", `The account is at revision ${revision} by now. Preview the changes again.`);
    }
    await makeChanges(batch);
    return revisionAfter(batch.tx);
  },
});
