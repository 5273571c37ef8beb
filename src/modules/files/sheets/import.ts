import { distinct } from "../../../common/collections.js";
import { LIMITS } from "../../../common/limits.js";
import { requireAction } from "../../../core/authorization/authorize.js";
import type { Caller } from "../../../core/identity/caller.js";
import { remember } from "../../../engine/analysis/memo.js";
import { runInSlices, type Work } from "../../../engine/analysis/work.js";
import { type Findings, type Path, shown } from "../findings.js";
import { Names } from "../names.js";
import { type Named, Plan } from "../plan.js";
import { allUsers, type StoredUser } from "../store.js";
import { checkLogins, type FileUser, matchUsers, planJoins, planPuts } from "../users.js";
import { splitGroups } from "./csv.js";
import type { Sheet, SheetRow } from "./read.js";

export interface ImportedRow {
  row: number;
  outcome: "CREATED" | "UPDATED" | "UNCHANGED";
  name: string;
  email: string | null;
  phone: string | null;
  externalId: string | null;
  groups: string[];
  changedFields: string[];
}

const TOO_MANY_GROUPS = `A user is in at most ${LIMITS.groupsOfUser} groups.`;
const RETYPE = "Format the column as text, and enter it again.";

/** What a spreadsheet or a wrong encoding leaves of a value. */
const DAMAGE: [RegExp, string][] = [
  [/^\d(?:[.,]\d+e[+-]?|e\+)\d+$/i, `is a number in scientific notation, which has lost digits. ${RETYPE}`],
  [/^\d+[.,]0{1,2}$|^\d{1,3}(,\d{3})+(\.0+)?$/, `has been formatted as an amount. ${RETYPE}`],
  [/^#(N\/A|[A-Z/0]+[!?]|#+)$|^Err:\d+$/, "is a spreadsheet's error, not a value."],
  [/^="/, "is a formula. Save its result instead."],
  [/\ufffd|\?\?|Ã[\x80-\xbf]/, 'has lost characters to a wrong encoding. Save the original as "CSV UTF-8" or XLSX.'],
];

/** A total, or a rule or a code fence that was copied along. */
const NO_USER = /^(total|sum|合计|总计)[\s:：\d]*$|^[`~=_*-]{3,}$/i;

/** The row without its damaged cells, each of which is a fault. A value that is stored like that is no damage. */
function undamaged(row: SheetRow, findings: Findings, isStored: (value: string) => boolean): SheetRow {
  const sound = { ...row };
  for (const field of ["name", "email", "phone", "externalId"] as const) {
    const value = row[field] ?? "";
    const [, cause] = DAMAGE.find(([pattern]) => pattern.test(value)) ?? [];
    if (!cause || isStored(value)) continue;
    findings.fault([row.row, field], `${shown(value)} ${cause}`);
    if (field !== "name") sound[field] = undefined;
  }
  return sound;
}

function checkUser(findings: Findings, { stored, fields, at, entry }: FileUser): void {
  if (!stored && !entry.email && NO_USER.test(entry.name))
    findings.fault(at, "This does not look like a user. Remove the row.");
  const relinked = fields.find(({ name, before }) => name === "externalId" && before !== null);
  if (!relinked) return;
  const message = `The user of this name has the external id ${shown(String(relinked.before))}. If that is someone else, use another name.`;
  findings.fault([...at, "externalId"], message);
}

function groupsIn(cell: string, groups: Names, findings: Findings, at: Path): Named[] {
  const [names, whole] = [splitGroups(cell), groups.find(cell)];
  if (!names) return whole ? [whole] : (findings.fault(at, "A quotation mark in this cell is never closed.") ?? []);
  if (names.length > LIMITS.groupsOfUser) return findings.fault(at, TOO_MANY_GROUPS) ?? [];
  if (whole && !names.every((name) => groups.find(name))) return [whole];
  if (whole && names.length > 1 && !cell.includes('"')) {
    findings.fault(at, "This is one group's name, and also a list of several. Put each name in quotes.");
  }
  return distinct(names.flatMap((name) => groups.require(name, findings, at) ?? []));
}

function* compare(plan: Plan, rows: readonly SheetRow[], stored: readonly StoredUser[]): Work<ImportedRow[]> {
  const { findings, caller } = plan;
  const values = new Set(stored.flatMap(({ name, email, phone, externalId }) => [name, email, phone, externalId]));
  const entries = [];
  for (const row of rows) {
    entries.push({ entry: undamaged(row, findings, (value) => values.has(value)), at: [row.row] });
    yield;
  }
  const users = yield* matchUsers(plan, entries, stored);
  const inFile = new Set(users.map((user) => user.stored));
  const others = stored.filter((user) => !inFile.has(user));
  yield* checkLogins(plan, users, others);

  const groups = new Names<Named>("group", caller.state.groups.values());
  const joining = new Map<Named, FileUser[]>();
  const imported: ImportedRow[] = [];
  for (const user of users) {
    yield;
    checkUser(findings, user);
    const { row, groups: cell, email = null, phone = null, externalId = null } = user.entry as SheetRow;
    const at = [row, "groups"];
    const listed = cell === undefined ? [] : groupsIn(cell, groups, findings, at);
    const presentIds = caller.state.users.get(user.id)?.groupIds ?? [];
    const added = listed.filter(({ id }) => !presentIds.includes(id));
    if (added.length > 0 && user.stored?.isOwner) findings.fault(at, "This is the owner, who joins no group.");
    if (added.length > 0 && added.length + presentIds.length > LIMITS.groupsOfUser) {
      findings.fault(at, TOO_MANY_GROUPS);
    }
    if (user.stored) for (const group of added) remember(joining, group, () => []).push(user);
    else user.groups = added;

    const changedFields = [...user.fields.map(({ name }) => name), ...(added.length > 0 ? ["groups"] : [])];
    const outcome = !user.stored ? "CREATED" : changedFields.length > 0 ? "UPDATED" : "UNCHANGED";
    const details = { name: user.name, email, phone, externalId, groups: listed.map(({ name }) => name) };
    imported.push({ row, outcome, ...details, changedFields });
  }
  planPuts(plan, users);
  for (const [group, members] of joining) planJoins(plan, [...(members[0]?.at ?? []), "groups"], group, members);
  return imported;
}

/** For a caller inside the account's lock. The file's faults are left in the plan's findings. */
export async function planImport(
  caller: Caller,
  { rows, findings }: Sheet,
): Promise<{ plan: Plan; rows: ImportedRow[] }> {
  // The result shows which groups exist, and who is in them already.
  if (rows.some(({ groups }) => groups)) {
    for (const action of ["iam:groups:listGroups", "iam:groups:listGroupsForUser"]) requireAction(caller, action);
  }
  const plan = new Plan(caller, findings);
  return { plan, rows: await runInSlices(compare(plan, rows, await allUsers(caller))) };
}
