import { type Account, type Place, resourceAt, type User } from "./account.js";
import { ACTIONS } from "./policies.js";
import { at, Random, times } from "./random.js";
import { allows, grantsOf, rulesOf } from "./reference.js";

/** One check, with its right answer. `projectId` and `region` are where the resource is. */
export interface Question extends Place {
  account: Account;
  user: User;
  action: string;
  resourceId: string;
  /** For `resourceAt`. */
  resourceIndex: number;
  allowed: boolean;
}

type Subject = Omit<Question, "action" | "allowed">;

/** Half of the checks are in a project where the user holds a grant, as chance alone would seldom have it. */
const IN_OWN_PROJECT = 0.5;

const resourceIndexes = new WeakMap<Account, Map<string, number[]>>();

function resourcesByProject(account: Account): Map<string, number[]> {
  const known = resourceIndexes.get(account);
  if (known) return known;
  const byProject = new Map(account.projects.map(({ id }) => [id, [] as number[]]));
  for (let index = 0; index < account.resourceCount; index++) {
    byProject.get(resourceAt(account, index).projectId)?.push(index);
  }
  resourceIndexes.set(account, byProject);
  return byProject;
}

function chooseSubject(account: Account, user: User, random: Random): Subject {
  const own = grantsOf(user).flatMap((grant) => grant.projectId ?? []);
  const near = own.length > 0 && random.chance(IN_OWN_PROJECT) && resourcesByProject(account).get(random.pick(own));
  const index = near && near.length > 0 ? random.pick(near) : random.below(account.resourceCount);
  const { id, projectId, region } = resourceAt(account, index);
  return { account, user, resourceId: id, resourceIndex: index, projectId, region };
}

function ask(subject: Subject, action: string): Question {
  return { ...subject, action, allowed: allows(rulesOf(subject.user, action), subject) };
}

/** Each of the users is asked about equally often, in a shuffled order. */
export function makeQuestions(account: Account, users: User[], count: number): Question[] {
  const random = new Random(account.seed, count);
  return times(count, (index) => ({ user: at(users, index % users.length), order: random.below(2 ** 30) }))
    .sort((a, b) => a.order - b.order)
    .map(({ user }) => ask(chooseSubject(account, user, random), random.pick(ACTIONS)));
}

/** Each asks for many actions of one user on one resource. */
export function makeBatches(account: Account, count: number, size: number): Question[][] {
  const random = new Random(account.seed, count, size);
  return random.sample(account.users, count).map((user) => {
    const subject = chooseSubject(account, user, random);
    return random.sample(ACTIONS, size).map((action) => ask(subject, action));
  });
}

export function chunks<T>(items: readonly T[], size: number): T[][] {
  return times(Math.ceil(items.length / size), (index) => items.slice(index * size, (index + 1) * size));
}

export function requireRightAnswers(who: string, questions: readonly Question[], answers: readonly unknown[]): void {
  const wrong = questions.findIndex((question, index) => answers[index] !== question.allowed);
  if (wrong === -1) return;
  const { user, action, projectId, region, allowed } = at(questions, wrong);
  throw new Error(
    `${who} answers ${answers[wrong]} instead of ${allowed} for ${user.name}, ${action}, project ${projectId}, ` +
      `region ${region}. Times mean nothing until the answers agree.`,
  );
}
