import type { TypeSpellings, Vocabulary } from "./model.js";

export function buildVocabulary(globalServices: Iterable<string>, types: Iterable<TypeSpellings>): Vocabulary {
  const resourceTypes = new Map<string, TypeSpellings>();
  for (const type of types) {
    const [service] = type.name.toLowerCase().split(":");
    for (const spelling of type.spellings) resourceTypes.set(`${service}:${spelling}`, type);
  }
  return { globalServices: new Set(globalServices), resourceTypes };
}
