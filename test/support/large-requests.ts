import { allow, documentOf } from "./api.js";

export const times = <T>(count: number, make: (index: number) => T) => Array.from({ length: count }, (_, i) => make(i));

/** The field, under this many aliases. */
export const aliased = (count: number, field: string) => times(count, (i) => `a${i}: ${field}`).join(" ");

/** A policy of nearly 64 KiB. */
export const largePolicy = (variant = 0) =>
  documentOf(allow(...times(900, (i) => `own:things:v${variant}n${i}`.padEnd(66, "x"))));
