import { compilePolicy, statementsFor } from "../../engine/evaluate/compile.js";
import { indexGrants } from "../../engine/evaluate/grants.js";
import { type Trace, traceDecision } from "../../engine/evaluate/trace.js";
import type { Grant } from "../../engine/model.js";
import { foldCase } from "../../engine/text.js";
import { openCatalog, readValidPolicies, type SharedOptions } from "./files.js";
import { type OfflineRequest, type RequestOptions, readOfflineRequest } from "./offline-request.js";
import { printJson, printLines } from "./render.js";

export interface CheckOptions extends SharedOptions, RequestOptions {}

interface FileGrant extends Grant {
  file: string;
}

/** A server always has these, so leaving one out is more likely a slip than a choice. */
const IDENTITY_KEYS = ["g:UserName", "g:UserId", "g:DomainName"];

/** Returns the exit status. */
export async function check(paths: readonly string[], options: CheckOptions): Promise<number> {
  const catalog = openCatalog(options);
  const request = readOfflineRequest(options, catalog.vocabulary);
  const { account, user, action, target, context } = request;
  const grants = (await readValidPolicies(paths, catalog)).map(
    ({ name, document }): FileGrant => ({ file: name, policy: compilePolicy(document), region: null, projectId: null }),
  );
  const principal = { account, user, grantSets: [indexGrants(grants)] };
  const { verdict, traces } = traceDecision(principal, action, target, context);
  const { allowed, reason, message } = verdict;

  for (const key of missingIdentityKeys(grants, request)) {
    process.stderr.write(`note: A condition reads ${key}, which is empty because --context does not give it.\n`);
  }
  if (options.json) printJson({ allowed, reason, message, statements: traces.map(toJson) });
  else {
    const heading = `${reason}: ${options.action} is ${allowed ? "allowed" : "not allowed"}.${message ? ` ${message}` : ""}`;
    const deciding = traces.filter(({ outcome }) => outcome === "DECIDED");
    const shown = (deciding.length > 0 ? deciding : traces).flatMap(describe);
    printLines([heading, ...(shown.length > 0 ? shown : ["  No statement names this action."])]);
  }
  return allowed ? 0 : 1;
}

function missingIdentityKeys(
  grants: readonly Grant[],
  { account, action, context, serverValues }: OfflineRequest,
): string[] {
  const keys = grants.flatMap(({ policy }) => statementsFor(policy, action)).flatMap((each) => each.keys);
  const isGiven = (key: string) => serverValues.has(key) || context.get(key) !== undefined;
  const names = account.id === "" ? [...IDENTITY_KEYS, "g:DomainId"] : IDENTITY_KEYS;
  return names.filter((name) => !isGiven(foldCase(name)) && keys.includes(foldCase(name)));
}

function toJson({ grant, statementIndex, effect, pattern, outcome }: Trace<FileGrant>): object {
  return { file: grant.file, statementIndex, effect, pattern, outcome };
}

function describe({ grant, statementIndex, effect, pattern, outcome, clause, unresolved }: Trace<FileGrant>): string[] {
  const line = `  ${grant.file} Statement[${statementIndex}]: ${effect} ${pattern}`;
  if (outcome === "DECIDED") return [line, `    ${JSON.stringify(grant.policy.document.Statement[statementIndex])}`];
  if (unresolved) return [`${line}, but its variable ${unresolved.writtenKey} has no single value`];
  const obstacle = clause ? `${clause.operator} on ${clause.writtenKey} does not hold` : "its Resource does not match";
  return [`${line}, but ${obstacle}`];
}
