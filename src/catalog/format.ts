import { z } from "zod";
import { parseAction } from "../engine/action.js";

/** What is wrong with a catalog, and where: the message reads like `services[0].name: …`. */
export class CatalogProblem extends Error {
  constructor(path: readonly PropertyKey[], problem: string) {
    super(path.length === 0 ? problem : `${z.core.toDotPath(path)}: ${problem}`);
  }
}

function text(min: number, max: number) {
  return z
    .string()
    .trim()
    .normalize("NFC")
    .refine((value) => [...value].length >= min && [...value].length <= max, `must have ${min} to ${max} characters`)
    .refine((value) => !/[\p{Cc}\p{Surrogate}]/u.test(value), "must not hold control characters");
}

const sayIfMissing = ({ input }: { input?: unknown }) => (input === undefined ? "is missing" : undefined);

const name = z.string().trim();
const action = name.refine(
  (value) => parseAction(value) !== null,
  "must be one action, written service:resourceType:operation without wildcards",
);
const typeName = name.regex(/^[\w.-]+:[\w.-]+$/, "must be written service:resourceType").max(100);
const attachmentActions = z.strictObject({ own: action, host: action });

/** Not a union, whose faults would all read "Invalid input". */
const describedAction = z.unknown().transform((value, context): { name: string; description?: string | undefined } => {
  const schema =
    typeof value === "object" && value !== null
      ? z.strictObject({ name: action, description: text(0, 255).optional() })
      : action.transform((name) => ({ name }));
  const result = schema.safeParse(value, { error: sayIfMissing });
  for (const issue of result.error?.issues ?? []) context.addIssue({ ...issue });
  return result.data ?? z.NEVER;
});

const resourceType = z.strictObject({
  name: typeName,
  product: text(1, 64),
  title: text(1, 64),
  aliases: z.array(name.regex(/^[\w.-]+$/, "must be another spelling of the part after the colon")).default([]),
  attachment: z.strictObject({ to: typeName, attach: attachmentActions, detach: attachmentActions }).nullish(),
});

const service = z.strictObject({
  name: name.regex(/^[a-z0-9_.-]{1,64}$/, "must be of lower-case letters, digits, _, - and ."),
  /** May be left out when adding to a built-in service. */
  title: text(1, 64).optional(),
  global: z.boolean().optional(),
  actions: z.array(describedAction).default([]),
  resourceTypes: z.array(resourceType).default([]),
});

const systemPolicy = z.strictObject({
  name: text(1, 64),
  description: text(0, 255),
  document: z.unknown().refine((value) => value !== undefined, "is missing"),
});

const catalogData = z.strictObject({
  profile: z.enum(["cloud", "app"], 'must be "cloud" or "app"').default("cloud"),
  services: z.array(service).default([]),
  systemPolicies: z.array(systemPolicy).default([]),
});

export type CatalogData = z.infer<typeof catalogData>;
export type ServiceData = z.infer<typeof service>;
export type PolicyData = z.infer<typeof systemPolicy>;

/** The built-in data and a deployment's file share this format. */
export function checkFormat(value: unknown): CatalogData {
  const result = catalogData.safeParse(value, { error: sayIfMissing });
  if (result.success) return result.data;
  const { issues } = result.error;
  // A misspelt key also shows up as a missing one; the misspelling is the better hint.
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  throw new CatalogProblem(issue?.path ?? [], issue?.message ?? "is not a catalog");
}
