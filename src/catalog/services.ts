import type { Vocabulary } from "../engine/model.js";
import { buildVocabulary } from "../engine/vocabulary.js";
import type { ResourceType, Service } from "./catalog.js";
import { fallbacksOf } from "./fallbacks.js";
import { CatalogProblem, type ServiceData } from "./format.js";

type Path = readonly PropertyKey[];

/** The API guards a resource with these, so every type has them. */
const RECORD_OPERATIONS = ["get", "list", "create", "update", "delete"];

/** `base` with further services, and with further actions and types for its own. */
export function addServices(base: readonly Service[], additions: readonly ServiceData[]): Service[] {
  const services = new Map(base.map((service) => [service.name, service]));
  const added = new Set<string>();
  additions.forEach((data, index) => {
    const path = ["services", index];
    claim(added, data.name, [...path, "name"], "service");
    services.set(data.name, extendService(services.get(data.name) ?? newService(data, path), data, path));
  });
  const all = [...services.values()];
  checkAttachments(all, additions);
  return all;
}

export function vocabularyOf(services: readonly Service[]): Vocabulary {
  const types = services.flatMap((service) => service.resourceTypes);
  const vocabulary = buildVocabulary(
    services.filter((service) => service.isGlobal).map((service) => service.name),
    types.map((type) => ({ name: type.name, spellings: spellingsOf(type).map(lowerCase) })),
  );
  return { ...vocabulary, fallbacks: fallbacksOf(types) };
}

function newService({ name, title, global = false }: ServiceData, path: Path): Service {
  if (title === undefined) throw new CatalogProblem([...path, "title"], "is missing");
  return { name, title, isGlobal: global, actions: [], descriptions: new Map(), resourceTypes: [] };
}

function extendService(service: Service, data: ServiceData, path: Path): Service {
  if (data.global !== undefined && data.global !== service.isGlobal) {
    const level = service.isGlobal ? "global" : "regional";
    throw new CatalogProblem([...path, "global"], `the built-in service "${service.name}" is always ${level}`);
  }
  const checkOwner = (name: string, place: Path) => {
    if (!name.startsWith(`${service.name}:`)) throw new CatalogProblem(place, `must begin with "${service.name}:"`);
  };

  // Tenantry's own services gain actions from release to release, which a file may have named first.
  const known = new Map(service.actions.map((action) => [lowerCase(action), action]));
  const actions = new Set(service.isGlobal ? [] : known.keys());
  const descriptions = new Map(service.descriptions);
  data.actions.forEach(({ name, description }, index) => {
    checkOwner(name, [...path, "actions", index]);
    claim(actions, name, [...path, "actions", index], "action");
    if (description) descriptions.set(known.get(lowerCase(name)) ?? name, description);
  });

  const spellings = new Set(service.resourceTypes.flatMap(spellingsOf).map(lowerCase));
  const types = data.resourceTypes.map((type, index) => {
    const place = [...path, "resourceTypes", index];
    checkOwner(type.name, [...place, "name"]);
    for (const spelling of spellingsOf(type)) claim(spellings, spelling, place, "resource type");
    return { ...type, attachment: type.attachment ?? null };
  });
  const implied = types
    .flatMap((type) => RECORD_OPERATIONS.map((operation) => `${type.name}:${operation}`))
    .filter((action) => !actions.has(lowerCase(action)));
  const added = [...data.actions.map(({ name }) => name), ...implied];

  return {
    ...service,
    title: data.title ?? service.title,
    actions: [...service.actions, ...added.filter((action) => !known.has(lowerCase(action)))],
    descriptions,
    resourceTypes: [...service.resourceTypes, ...types],
  };
}

function checkAttachments(all: readonly Service[], additions: readonly ServiceData[]): void {
  const actions = new Set(all.flatMap((service) => service.actions).map(lowerCase));
  const types = all.flatMap((service) => service.resourceTypes);
  for (const [serviceIndex, service] of additions.entries()) {
    for (const [typeIndex, { attachment }] of service.resourceTypes.entries()) {
      if (!attachment) continue;
      const path = ["services", serviceIndex, "resourceTypes", typeIndex, "attachment"];
      const { to, attach, detach } = attachment;
      const host = types.find((type) => type.name === to);
      if (!host) throw new CatalogProblem([...path, "to"], `the catalog has no resource type "${to}"`);
      // A move carries attachments one level deep.
      if (host.attachment) throw new CatalogProblem([...path, "to"], `"${to}" is itself attached to another type`);
      const unknown = [attach.own, attach.host, detach.own, detach.host].find((name) => !actions.has(lowerCase(name)));
      if (unknown) throw new CatalogProblem(path, `the catalog has no action "${unknown}"`);
    }
  }
}

function claim(taken: Set<string>, name: string, path: Path, what: string): void {
  if (taken.has(lowerCase(name))) throw new CatalogProblem(path, `the ${what} "${name}" is already defined`);
  taken.add(lowerCase(name));
}

function spellingsOf({ name, aliases }: Pick<ResourceType, "name" | "aliases">): string[] {
  return [name.slice(name.indexOf(":") + 1), ...aliases];
}

function lowerCase(name: string): string {
  return name.toLowerCase();
}
