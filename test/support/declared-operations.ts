import type { AnyOperation } from "../../src/core/operation.js";

const modules = import.meta.glob("../../src/modules/*/operations.ts", { eager: true });

/** Everything that the modules' public files export. */
export const OPERATIONS: AnyOperation[] = Object.values(modules).flatMap((exported) => Object.values(exported));
