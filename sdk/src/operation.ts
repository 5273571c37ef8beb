import { badInput, TenantryError } from "./errors.js";
import type { Data } from "./http.js";

/** What the generator records of one method. */
export interface Operation {
  document: string;
  /** The fields that lead from the result's root to the method's value. */
  path: string[];
  /** The keys of the argument object that are variables of their own. */
  args: string[];
  /** The keys that go into the variable `input`. */
  input?: string[];
  /** Whether null is an answer. */
  isOptional?: boolean;
}

/** A server ignores variables that it does not expect, so a misspelt filter has to be caught here. */
export function variablesFor(name: string, { args, input }: Operation, given: unknown): Data {
  const names = [...args, ...(input ?? [])];
  const usage = () => `${name} takes ${names.length > 0 ? `one object with ${names.join(", ")}` : "an empty object"}.`;
  if (typeof given !== "object" || Array.isArray(given)) throw badInput(usage());
  const variables: Data = {};
  const spread: Data = {};
  for (const [key, value] of Object.entries(given ?? {})) {
    if (names.includes(key)) (args.includes(key) ? variables : spread)[key] = value;
    else if (value !== undefined) throw badInput(`"${key}" is not an argument: ${usage()}`);
  }
  return input ? { ...variables, input: spread } : variables;
}

export function resultOf({ path, isOptional }: Operation, data: Data): unknown {
  let value: unknown = data;
  for (const [index, field] of path.entries()) {
    value = (value as Data)[field];
    if (value === undefined) throw new TenantryError("BAD_RESPONSE", `The result lacks the field ${field}.`);
    if (value === null && !(isOptional && index === path.length - 1)) {
      throw new TenantryError("NOT_FOUND", `The server found nothing for ${field}. Check the id.`);
    }
  }
  return value;
}
