import { nearest } from "../language/suggest.js";
import type { Verdict, Vocabulary } from "../model.js";
import { invalidInput, quote } from "./verdict.js";

/** With a suggestion. It stands apart from the evaluator so that the SDK does not bundle the search for one. */
export function unknownType(vocabulary: Vocabulary, type: string): Verdict {
  const names = [...vocabulary.resourceTypes.values()].map(({ name }) => name);
  const lastPart = (name: string) => name.slice(name.indexOf(":") + 1);
  const part = nearest(lastPart(type), names.map(lastPart));
  const meant = nearest(type, names) ?? names.find((name) => lastPart(name) === part);
  const advice = meant ? `Did you mean "${meant}"?` : "Name one as service:resourceType, or add it to the catalog.";
  return invalidInput(`The catalog has no resource type ${quote(type)}. ${advice}`);
}
