import { styleText } from "node:util";
import type { AccessReport, AccountPlan, ActionSet, PlannedChange } from "../../../sdk/src/generated/types.js";
import { groupBy } from "../../common/collections.js";
import type { PolicyDocument } from "../../engine/document.js";
import { count, printable } from "../policy/render.js";

const WIDTH = 110;
const MARKS = { CREATE: "+", UPDATE: "~", DELETE: "-" };
const COLOURS = { "+": "green", "~": "yellow", "-": "red" } as const;

type Place = AccessReport["alike"][number]["places"][number];

/** Lines that are marked as added, changed or removed get their colour, if the stream is a terminal. */
export function print(lines: readonly string[], stream: NodeJS.WriteStream = process.stdout): void {
  const hasColours = stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  const shown = lines.map((line) => {
    const mark = hasColours && (/^ *([+~-]) /.exec(line)?.[1] as keyof typeof COLOURS | undefined);
    return mark ? styleText(COLOURS[mark], printable(line), { validateStream: false }) : printable(line);
  });
  stream.write(`${shown.join("\n")}\n`);
}

function wrapped(start: string, items: readonly string[]): string[] {
  const lines = [start];
  for (const [index, item] of items.entries()) {
    const text = index < items.length - 1 ? `${item},` : item;
    if (index > 0 && `${lines.at(-1)} ${text}`.length > WIDTH) lines.push(start);
    lines.push(`${lines.pop()} ${text}`);
  }
  return lines;
}

function statementLines(before: PolicyDocument | null, after: PolicyDocument): string[] {
  const [was = [], is = []] = [before, after].map((one) =>
    one?.Statement.map((statement) => JSON.stringify(statement)),
  );
  const lines = [
    ...was.filter((statement) => !is.includes(statement)).map((statement) => `    - statement ${statement}`),
    ...is.filter((statement) => !was.includes(statement)).map((statement) => `    + statement ${statement}`),
  ];
  return lines.length > 0 ? lines : ["    the same statements, arranged differently"];
}

function changeLines({ action, kind, name, fields, added, removed }: PlannedChange): string[] {
  const fieldLines = fields.flatMap(({ name: key, before, after }) => {
    if (key === "document") return statementLines(before as PolicyDocument | null, after as PolicyDocument);
    return `    ${key}: ${action === "UPDATE" ? `${JSON.stringify(before)} -> ` : ""}${JSON.stringify(after)}`;
  });
  return [
    `${MARKS[action]} ${kind.toLowerCase()} ${name}`,
    ...fieldLines,
    ...removed.map((what) => `    - ${what}`),
    ...added.map((what) => `    + ${what}`),
  ];
}

/** One line for each type of resource. */
function actionLines(mark: string, { known, example }: ActionSet): string[] {
  if (known.length === 0)
    return example === null ? [] : [`    ${mark} actions outside the catalog, such as ${example}`];
  const typeOf = (action: string) => action.slice(0, action.lastIndexOf(":") + 1);
  return [...groupBy(known, typeOf)].flatMap(([type, actions]) => {
    if (actions.length === 1) return `    ${mark} ${actions[0]}`;
    const operations = actions.map((action) => action.slice(type.length));
    return wrapped(`    ${mark} ${type}`, operations);
  });
}

function placeLines({ project, region, gained, lost, exact, startsAt }: Place, isAlone: boolean): string[] {
  const where = [project && `in project ${project}`, region && `in region ${region}`].filter(Boolean).join(", ");
  const notes = [
    ...(startsAt ? [`from ${startsAt}`] : []),
    ...(exact ? [] : ["at most: a condition, resource pattern or share applies"]),
  ];
  const lines = [...actionLines("+ gains", gained), ...actionLines("- loses", lost)];
  const heading = where || (isAlone ? "everywhere" : "everywhere but in the places below");
  return [
    `  ${heading}${notes.map((note) => ` (${note})`).join("")}`,
    ...(lines.length > 0 ? lines : ["    no change"]),
  ];
}

export function accessLines(access: AccessReport | null): string[] {
  if (!access || access.alike.length === 0) return [];
  const alike = access.alike.flatMap(({ users, agencies, places }) => [
    ...(users.length > 0 ? wrapped(users.length === 1 ? "User" : "Users", users) : []),
    ...(agencies.length > 0 ? wrapped(agencies.length === 1 ? "Agency" : "Agencies", agencies) : []),
    ...places.flatMap((place) => placeLines(place, places.length === 1)),
    "",
  ]);
  const unlisted = `The access of ${count(access.unlistedUserCount, "more user")} changes too, and is too much to list.`;
  return ["Who gains and who loses access:", "", ...alike, ...(access.unlistedUserCount > 0 ? [unlisted, ""] : [])];
}

export function accessSummary(access: AccessReport | null): string {
  if (!access) return "Who gains and who loses access could not be worked out.";
  const who = (amount: number, verb: string) =>
    amount === 0 ? `no one ${verb}s` : `${count(amount, "user")} ${verb}${amount === 1 ? "s" : ""}`;
  return `Access: ${who(access.gainingUserCount, "gain")}, ${who(access.losingUserCount, "lose")}.`;
}

export function planLines({ changes, access }: AccountPlan): string[] {
  if (changes.length === 0) return ["No changes: the account matches the file."];
  const amount = (action: PlannedChange["action"]) => changes.filter((change) => change.action === action).length;
  const summary = `Plan: ${amount("CREATE")} to create, ${amount("UPDATE")} to change, ${amount("DELETE")} to delete.`;
  return [...changes.flatMap(changeLines), "", ...accessLines(access), `${summary} ${accessSummary(access)}`];
}
