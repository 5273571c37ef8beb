import type { StoredResource, Tag, Verdict, Vocabulary } from "../model.js";
import { foldCase } from "../text.js";
import { textProblem } from "./context.js";
import { invalidInput, quote } from "./verdict.js";

const MAX_TAGS = 100;

/** A resource as a request describes it. It need not be stored. */
export interface DescribedResource {
  type: string;
  id: string;
  projectId?: string | null | undefined;
  region?: string | null | undefined;
  tags?: readonly Tag[] | null | undefined;
}

/** The catalog's name for a type, given any of its spellings. */
export function findType(vocabulary: Vocabulary, type: string): string | undefined {
  return (vocabulary.resourceTypes.get(type) ?? vocabulary.resourceTypes.get(type.trim().toLowerCase()))?.name;
}

/** Why the id or the tags cannot be part of a request. */
export function descriptionProblem({ id, tags }: DescribedResource): Verdict | null {
  const idProblem = id === "" ? "is empty" : textProblem(id);
  if (idProblem) return invalidInput(`The resource's id ${idProblem}.`);
  if (!tags) return null;
  if (tags.length > MAX_TAGS) return invalidInput(`The resource has more than ${MAX_TAGS} tags.`);
  const keys = new Set<string>();
  for (const { key, value } of tags) {
    const folded = foldCase(key);
    const problem = keys.has(folded) ? "is given twice" : (textProblem(key) ?? textProblem(value));
    if (problem) return invalidInput(`The resource's tag ${quote(key)} ${problem}.`);
    keys.add(folded);
  }
  return null;
}

/** The stored resource with the given tags in place of its own of the same keys. */
export function withTags(stored: StoredResource, tags: DescribedResource["tags"]): StoredResource {
  if (!tags?.length) return stored;
  const given = new Set(tags.map((tag) => foldCase(tag.key)));
  return { ...stored, tags: [...tags, ...stored.tags.filter((tag) => !given.has(foldCase(tag.key)))] };
}
