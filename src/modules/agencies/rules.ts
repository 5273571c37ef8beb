import { z } from "zod";
import { isUuid } from "../../common/ids.js";
import { description, entityName, futureTime, label } from "../../common/input.js";
import { nameKey } from "../../common/names.js";

export const SESSION_MINUTES = { least: 15, usual: 60, most: 720 } as const;

export function sessionMinutes(most: number = SESSION_MINUTES.most): z.ZodNumber {
  const error = `Use a number from ${SESSION_MINUTES.least} to ${most}.`;
  return z.int({ error }).min(SESSION_MINUTES.least, { error }).max(most, { error });
}

/** The header could not tell such a name from an id. */
export const nameUnlikeId: z.ZodType<string, string> = entityName.refine(
  (name) => !isUuid(nameKey(name)),
  "Choose a name that is not shaped like an id, such as one with a prefix.",
);

export const agencyChanges = z.object({
  description: description(),
  expiresAt: futureTime,
  maxSessionMinutes: sessionMinutes().optional(),
});

export const newAgency = agencyChanges.extend({
  name: nameUnlikeId,
  trustedAccount: label(1, 64),
  groupIds: z.array(z.string()).nullish(),
  maxSessionMinutes: sessionMinutes().nullish(),
});
