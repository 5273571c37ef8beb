import { z } from "zod";
import type { Profile } from "../../catalog/catalog.js";
import { conflict } from "../../common/errors.js";
import { description, entityName } from "../../common/input.js";
import type { ProjectRow } from "../../db/tables/projects.js";

// Not Script=Han, which takes in the radicals: they look like characters, so two names could look alike.
const projectName = entityName
  .refine(
    (name) => /^[\p{Unified_Ideograph}〇\w-]+$/u.test(name),
    'Use only Chinese characters, ASCII letters, digits, "_" and "-".',
  )
  .refine((name) => !/default/i.test(name), 'Leave out "default", in any letter case.');

export const newProject = z.object({ name: entityName, description: description(512) });

export const NEW_PROJECT: Record<Profile, typeof newProject> = {
  cloud: newProject.extend({ name: projectName }),
  app: newProject,
};

export function requireEnabled(project: ProjectRow): void {
  if (project.status === "DISABLED") throw conflict("PROJECT_DISABLED", "The project is disabled. Enable it first.");
}

export function refuseDefault(project: ProjectRow): void {
  if (project.isDefault)
    throw conflict("DEFAULT_PROJECT", 'The project "default" cannot be changed, disabled or deleted.');
}
