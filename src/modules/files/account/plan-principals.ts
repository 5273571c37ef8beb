import { z } from "zod";
import { pick } from "../../../common/collections.js";
import { isUuid } from "../../../common/ids.js";
import type { Work } from "../../../engine/analysis/work.js";
import { createAgency, deleteAgency, updateAgency } from "../../agencies/operations.js";
import { newAgency } from "../../agencies/rules.js";
import { deleteUser } from "../../users/operations.js";
import { Names } from "../names.js";
import { inputOf, type Named } from "../plan.js";
import { checkLogins, type FileUser, matchUsers, planPuts } from "../users.js";
import { type Comparison, entriesOf, matchSection } from "./sections.js";

export const hasPassed = (time: string | null | undefined): boolean => Date.parse(time ?? "") <= Date.now();

export function* planUsers({ plan, file, snapshot, prune }: Comparison): Work<Names<Named | FileUser>> {
  const users = yield* matchUsers(plan, entriesOf(file.users, ["users"]), snapshot.users);
  const inFile = new Set(users.map(({ stored }) => stored));
  const others = snapshot.users.filter((user) => !inFile.has(user));
  const isKept = ({ id, isOwner }: (typeof others)[number]) =>
    !prune || !file.users || isOwner || id === plan.caller.principal.user.id;
  yield* checkLogins(plan, users, others.filter(isKept));

  for (const { stored, name, fields, at } of users) {
    if (stored?.isOwner) plan.findings.fault([...at, "name"], "This is the owner, who is never in a file.");
    plan.list({ action: stored ? "UPDATE" : "CREATE", kind: "USER", name, fields });
  }
  planPuts(plan, users);
  yield;
  const names = new Names<Named | FileUser>("user", [...users, ...others.filter(isKept)]);
  for (const user of others.filter((one) => !isKept(one))) {
    if (!names.find(user.name)) names.add(user);
    names.pruned.add(user);
    plan.prune("delete users", "users", { kind: "USER", name: user.name }, (batch) =>
      batch.run(deleteUser, { id: user.id }),
    );
  }
  return names;
}

const AGENCY_RULES = {
  ...pick(newAgency.shape, "name", "description", "maxSessionMinutes"),
  // A name could pass to another account between a review and the apply.
  trustedAccount: z.string().toLowerCase().refine(isUuid, "Give the account's id, not its name.").nullable(),
  expiresAt: z.string().nullable(),
};

/** `ended` are those that the file names and that are not created, since no one could act as them. */
export function planAgencies(comparison: Comparison): { names: Names; ended: Set<Named> } {
  const { plan } = comparison;
  const { findings, caller } = plan;
  const isCaller = ({ id }: Named) => id === caller.principal.user.id;
  const { matched, pruned, names } = matchSection(comparison, "agencies", "agency", isCaller);
  const ended = new Set<Named>();
  for (const { entry, at, stored, thing } of matched) {
    const fields = plan.differences(AGENCY_RULES, entry, stored, at).filter(({ name }) => !stored || name !== "name");
    const { expiresAt, ...input } = inputOf(fields);
    const isPast = hasPassed(entry.expiresAt);
    if (!stored && (isPast || entry.trustedAccount === null)) {
      const [field, cause] = isPast
        ? ["expiresAt", "This time has passed"]
        : ["trustedAccount", "It trusts no account"];
      findings.warn([...at, field], `${cause}, so the agency is not created.`);
      ended.add(thing);
      continue;
    }
    if (expiresAt && isPast) findings.fault([...at, "expiresAt"], "Give a time in the future.");
    if (!stored && entry.trustedAccount === undefined) findings.fault(at, 'A new agency needs a "trustedAccount".');
    if (stored && input.trustedAccount !== undefined) {
      findings.fault([...at, "trustedAccount"], "An agency cannot trust another account. Add one of another name.");
    }
    if (fields.length === 0) continue;
    if (expiresAt !== undefined) input.expiresAt = expiresAt && new Date(expiresAt as string);
    plan.list({ action: stored ? "UPDATE" : "CREATE", kind: "AGENCY", name: thing.name, fields });
    plan.step("put users", [at], async (batch) => {
      if (stored) await batch.run(updateAgency, { id: stored.id, input });
      else thing.id = (await batch.run(createAgency, { input })).id;
    });
  }
  for (const { id, name } of pruned) {
    plan.prune("delete users", "agencies", { kind: "AGENCY", name }, (batch) => batch.run(deleteAgency, { id }));
  }
  return { names, ended };
}
