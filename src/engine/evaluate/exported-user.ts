import type { PolicyDocument, Statement } from "../document.js";
import { EXTERNAL_ID_KEY, USER_NAME_KEY, USER_TAG_PREFIX } from "../keys.js";
import type { CompiledPolicy, CompiledStatement, UserFacts } from "../model.js";
import { foldCase } from "../text.js";

// What exported permissions say of their user. Version 1 has room for the id and the name alone.

/** The user with no more than their policies read, and whether an SDK that knows only version 1 would misread those. */
export function exportUser(
  user: UserFacts,
  policies: readonly CompiledPolicy[],
): { plain: UserFacts; extended: UserFacts; needsExtended: boolean } {
  const statements = policies.flatMap((policy) => policy.statements);
  const keys = new Set(statements.flatMap((statement) => statement.keys));
  const tags = (user.tags ?? []).filter(({ key }) => keys.has(USER_TAG_PREFIX + foldCase(key)));
  const lacksName = user.kind === "AGENCY" && keys.has(USER_NAME_KEY);
  // Field by field, because the server's own objects may carry more than a user should see.
  const plain = { id: user.id, name: user.name, isOwner: user.isOwner, enabled: user.enabled };
  const extended = {
    ...plain,
    kind: user.kind ?? "USER",
    externalId: (keys.has(EXTERNAL_ID_KEY) ? user.externalId : null) ?? null,
    tags: tags.map(({ key, value }) => ({ key, value })),
  };
  return { plain, extended, needsExtended: lacksName || tags.length > 0 || statements.some((each) => each.variables) };
}

/** For version 1: a document that allows the same requests without knowing the user's external id. */
export function withExternalId({ document, statements }: CompiledPolicy, externalId?: string | null): PolicyDocument {
  if (externalId == null || !statements.some(({ keys }) => keys.includes(EXTERNAL_ID_KEY))) return document;
  const Statement = statements.flatMap((compiled) =>
    splitStatement(document.Statement[compiled.index] as Statement, compiled, externalId),
  );
  return { ...document, Statement };
}

/** One statement for a request whose context gives the external id and, unless the stored one rules it out, one for the rest. */
function splitStatement(statement: Statement, { clauses, effect }: CompiledStatement, externalId: string): Statement[] {
  const truths = clauses.filter(({ key }) => key === EXTERNAL_ID_KEY).map((clause) => clause.test(externalId));
  if (truths.length === 0) return [statement];
  const written = statement.Condition ?? {};
  // Keys ignore case, so another spelling keeps a test of the author's own.
  const spelling = written.Null?.[EXTERNAL_ID_KEY] ? EXTERNAL_ID_KEY.toUpperCase() : EXTERNAL_ID_KEY;
  const whenAbsent = (isAbsent: boolean, rest: typeof written): Statement => ({
    ...statement,
    Condition: { ...rest, Null: { ...rest.Null, [spelling]: [String(isAbsent)] } },
  });
  const given = whenAbsent(false, written);
  if (truths.includes(false) || (effect === "Allow" && truths.includes("error"))) return [given];
  const others = Object.entries(written).map(([operator, byKey]) => [
    operator,
    Object.fromEntries(Object.entries(byKey).filter(([key]) => foldCase(key) !== EXTERNAL_ID_KEY)),
  ]);
  return [given, whenAbsent(true, Object.fromEntries(others))];
}
