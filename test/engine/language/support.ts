import { loadCatalog } from "../../../src/catalog/load.js";
import { type ReadOptions, readPolicy } from "../../../src/engine/language/read.js";

export const catalog = loadCatalog();

export const read = (input: unknown, options: Partial<ReadOptions> = {}) => readPolicy(input, { catalog, ...options });

export const codes = (input: unknown, options: Partial<ReadOptions> = {}) =>
  read(input, options).diagnostics.map(({ code }) => code);

export const policy = (...Statement: unknown[]) => ({ Version: "1.1", Statement });
export const allow = (...Action: unknown[]) => ({ Effect: "Allow", Action });
export const deny = (...Action: unknown[]) => ({ Effect: "Deny", Action });

export const LIST = "ecs:servers:list";

/** A policy of one sound statement, with these members added or replaced. */
export const statement = (members: object) => policy({ ...allow(LIST), ...members });
export const condition = (Condition: unknown) => statement({ Condition });
