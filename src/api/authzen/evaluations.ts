import type { Catalog } from "../../catalog/catalog.js";
import { ApiError, badInput, limitExceeded } from "../../common/errors.js";
import { LIMITS } from "../../common/limits.js";
import type { RequestContext } from "../../core/identity/request-context.js";
import { requireSignedIn } from "../../core/identity/second-factor.js";
import { runOperation } from "../../core/runner.js";
import type { Verdict } from "../../engine/model.js";
import { check, checkMany } from "../../modules/decisions/operations.js";
import { jsonSize } from "../graphql/limits/response-size.js";
import { EVALUATION, EVALUATIONS, type Evaluation, read } from "./requests.js";
import { actionOf, contextOf, resourceOf, userIdOf } from "./translate.js";

type Check = Parameters<typeof check.run>[1]["input"];

interface Decision {
  decision: boolean;
  context?: { reason: string; message: string | undefined };
}

const ENTITIES = ["subject", "action", "resource"] as const;
const MAX_REPEATED_BYTES = 4 * LIMITS.requestBytes;

function checkOf(catalog: Catalog, evaluation: Evaluation): Check {
  const context = contextOf(evaluation);
  const resource = resourceOf(catalog, evaluation.resource);
  const action = actionOf(resource.type, evaluation.action.name);
  return { userId: userIdOf(evaluation.subject), action, resource, context };
}

/** The check to make, or the denial of what cannot become one. */
function translated(translate: () => Check): Check | Verdict {
  try {
    return translate();
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    const reason = error.code === "NOT_FOUND" ? "UNKNOWN_TARGET" : "INVALID_INPUT";
    return { allowed: false, reason, message: error.message };
  }
}

function decisionOf({ allowed, reason, message }: Verdict): Decision {
  return allowed ? { decision: true } : { decision: false, context: { reason, message: message ?? undefined } };
}

export async function evaluate(request: RequestContext, body: unknown): Promise<Decision> {
  const evaluation = read(EVALUATION, body);
  const input = translated(() => checkOf(request.server.catalog, evaluation));
  if (!("reason" in input)) return decisionOf(await runOperation(request, check, { input }));
  // Only a caller who has signed in learns what the catalog has.
  await requireSignedIn(request);
  if (input.reason === "INVALID_INPUT") throw new ApiError("BAD_USER_INPUT", input.message ?? "");
  return decisionOf(input);
}

export async function evaluateMany(
  request: RequestContext,
  body: unknown,
): Promise<Decision | { evaluations: Decision[] }> {
  const { evaluations, options, ...defaults } = read(EVALUATIONS, body);
  if (!evaluations?.length) return evaluate(request, body);
  // Each item repeats the defaults, so a short request can stand for much work.
  await requireSignedIn(request);
  if (evaluations.length * jsonSize(defaults) > MAX_REPEATED_BYTES) {
    throw limitExceeded(
      "REQUEST_SIZE",
      "The defaults, counted once for each item, take at most 8 MiB. Split the request.",
    );
  }

  const items = evaluations.map((item, index) => {
    const isObject = typeof item === "object" && item !== null && !Array.isArray(item);
    const whole = isObject ? { ...defaults, ...item } : null;
    const missing = whole && ENTITIES.find((name) => whole[name] === undefined);
    if (missing) throw badInput(`evaluations[${index}].${missing}`, "Give it here, or beside evaluations for all.");
    return translated(() => checkOf(request.server.catalog, read(EVALUATION, whole)));
  });
  const inputs = items.filter((item): item is Check => !("reason" in item));
  const answers = (await runOperation(request, checkMany, { inputs })).values();
  const decisions = items.map((item) => decisionOf("reason" in item ? item : (answers.next().value as Verdict)));

  const semantic = options?.evaluations_semantic ?? "execute_all";
  const stopsAt = semantic === "permit_on_first_permit";
  const last = semantic === "execute_all" ? -1 : decisions.findIndex(({ decision }) => decision === stopsAt);
  return { evaluations: last === -1 ? decisions : decisions.slice(0, last + 1) };
}
