import type { Feature } from "./types.js";

export const FEATURES = Object.values(import.meta.glob<Feature>("./features/*.ts", { eager: true, import: "feature" }));

export function merged<Part extends "values" | "args" | "neverSucceeds">(part: Part): NonNullable<Feature[Part]> {
  return Object.assign({}, ...FEATURES.map((feature) => feature[part]));
}
