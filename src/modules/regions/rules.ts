import { z } from "zod";
import { description, entityName } from "../../common/input.js";

export const newRegion = z.object({
  name: entityName.refine((name) => !/[:*]/.test(name), 'Leave out ":" and "*", which have a meaning in URNs.'),
  description: description(),
  parent: z.string().nullish(),
});
