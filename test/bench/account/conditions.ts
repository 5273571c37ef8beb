import postgres from "postgres";
import { type Account, type Resource, resourceAt, STAGES, type User } from "./account.js";
import { documentOf, type Statement } from "./policies.js";
import type { Question } from "./questions.js";
import { at } from "./random.js";
import { appliesIn, grantsOf } from "./reference.js";

// The usual account, with every third statement narrowed: by a Resource, by a Condition or by a variable, in turn.

export type Narrowing = { kind: "idEnds"; value: string } | { kind: "stageIs"; value: string } | { kind: "ownStage" };
export type Narrowings = ReadonlyMap<Statement, Narrowing>;

const STAGE_KEY = "g:ResourceTag/stage";

export function narrowingsOf(account: Account): Narrowings {
  const chosen = account.policies.flatMap((policy) => policy.statements).filter((_, index) => index % 3 === 0);
  return new Map(
    chosen.map((statement, index): [Statement, Narrowing] => {
      if (index % 3 === 0) return [statement, { kind: "idEnds", value: (index % 16).toString(16) }];
      if (index % 3 === 1) return [statement, { kind: "stageIs", value: at(STAGES, Math.floor(index / 3) % 3) }];
      return [statement, { kind: "ownStage" }];
    }),
  );
}

/** The value of the user's tag `stage`. */
export function stageOf({ id }: User): string {
  return at(STAGES, id.charCodeAt(35) % 3);
}

function holds(narrowing: Narrowing | undefined, user: User, { id, stage }: Resource): boolean {
  if (narrowing?.kind === "idEnds") return id.endsWith(narrowing.value);
  return !narrowing || stage === (narrowing.kind === "stageIs" ? narrowing.value : stageOf(user));
}

/** The same questions, with the answers that they now have. */
export function narrowedQuestions(questions: Question[], narrowings: Narrowings): Question[] {
  return questions.map((question) => {
    const { account, user, action, resourceIndex } = question;
    const resource = resourceAt(account, resourceIndex);
    const applying = grantsOf(user)
      .filter((grant) => appliesIn(grant, question))
      .flatMap((grant) => grant.policy.statements)
      .filter((statement) => statement.actions.has(action) && holds(narrowings.get(statement), user, resource));
    return { ...question, allowed: applying.length > 0 && applying.every(({ effect }) => effect === "Allow") };
  });
}

function membersOf(narrowing: Narrowing | undefined): object {
  if (!narrowing) return {};
  if (narrowing.kind === "idEnds") return { Resource: [`*:*:*:*:*${narrowing.value}`] };
  const value = narrowing.kind === "stageIs" ? narrowing.value : "${g:PrincipalTag/stage}";
  return { Condition: { StringEquals: { [STAGE_KEY]: [value] } } };
}

/** Changes a copy of the seeded database, before any server has read it. */
export async function narrowDatabase(url: string, account: Account, narrowings: Narrowings): Promise<void> {
  const sql = postgres(url, { max: 1 });
  try {
    for (const { id, statements } of account.policies) {
      const plain = documentOf(statements);
      const Statement = statements.map((one, index) => ({
        ...plain.Statement[index],
        ...membersOf(narrowings.get(one)),
      }));
      await sql`update policies set document = ${JSON.stringify({ ...plain, Statement })}::text::json where id = ${id}`;
    }
    for (const stage of STAGES) {
      const ids = account.users.filter((user) => stageOf(user) === stage).map((user) => user.id);
      const tags = JSON.stringify([{ key: "stage", value: stage }]);
      await sql`update users set tags = ${tags}::text::jsonb where id::text = any(string_to_array(${ids.join()}, ','))`;
    }
    await sql`vacuum analyze users, policies`;
  } finally {
    await sql.end({ timeout: 5 });
  }
}
