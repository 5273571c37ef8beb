import type { Samples } from "../mutation-samples.js";

export const samples: Samples = {
  deleteProject: async (a) => a.owner.call("disableProject", { id: await a.project() }, "{ id }"),
};
