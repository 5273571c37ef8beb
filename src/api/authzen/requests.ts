import { z } from "zod";
import { ApiError } from "../../common/errors.js";
import { LIMITS } from "../../common/limits.js";

// The requests of the OpenID AuthZEN Authorization API 1.0. Unknown fields are dropped.

export type Properties = Record<string, unknown>;

const isObject = (value: unknown) => typeof value === "object" && value !== null && !Array.isArray(value);
const wanting = (what: string) => ({
  error: ({ input }: { input?: unknown }) => (input === undefined ? "This is required." : `Give ${what}.`),
});

const text = z.string(wanting("a string"));
const anyObject = z.custom<Properties>(isObject, wanting("an object"));
const properties = anyObject.nullish();
const object = <Shape extends z.ZodRawShape>(shape: Shape) => z.object(shape, wanting("an object"));

const entity = object({ type: text, id: text, properties });
/** What a search looks for has no id. */
const sought = object({ type: text, properties });
const action = object({ name: text, properties });
const page = object({
  token: text.nullish(),
  // The drafts of the standard had this name. Ignored, it would give their clients the first page for ever.
  next_token: text.nullish(),
  limit: z.int(wanting("a whole number")).min(0, "Use 0 or more.").nullish(),
}).nullish();

export const EVALUATION = object({ subject: entity, action, resource: entity, context: properties });

/** An item's own faults are left to that item's answer. */
export const EVALUATIONS = object({
  subject: properties,
  action: properties,
  resource: properties,
  context: properties,
  evaluations: z
    .array(z.unknown(), wanting("a list"))
    .max(LIMITS.itemsInCall, `Give at most ${LIMITS.itemsInCall} items. Split the request.`)
    .nullish(),
  options: object({
    evaluations_semantic: z.enum(["execute_all", "deny_on_first_deny", "permit_on_first_permit"]).nullish(),
  }).nullish(),
});

export const SUBJECT_SEARCH = object({ subject: sought, action, resource: entity, context: properties, page });
export const RESOURCE_SEARCH = object({ subject: entity, action, resource: sought, context: properties, page });
export const ACTION_SEARCH = object({ subject: entity, resource: entity, context: properties, page });

export type Evaluation = z.infer<typeof EVALUATION>;
export type Entity = Evaluation["subject"];
export type PageRequest = z.infer<typeof page>;

/** The request, or BAD_USER_INPUT that names its faulty fields. */
export function read<T>(schema: z.ZodType<T>, body: unknown): T {
  const result = schema.safeParse(body);
  if (result.success) return result.data;
  const faults = result.error.issues.map(({ path, message }) => `${z.core.toDotPath(path) || "body"}: ${message}`);
  throw new ApiError("BAD_USER_INPUT", faults.join(" "));
}
