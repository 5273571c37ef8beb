const SUBJECTS = "accounts|users|groups|policies|regions|projects|resources|decisions|changes|audit";

/** From the top down. A layer imports only itself and the layers below it. */
const LAYERS = ["cli", "server", SUBJECTS, "graphql", "access", "db|catalog", "policy|common"];

const folders = (names) => `^src/(${names})/`;
const GRAPHQL_FACING = "(types|resolvers?)\\.ts$";

const rule = (name, comment, from, to) => ({ name, comment, severity: "error", from, to });

module.exports = {
  forbidden: [
    ...LAYERS.slice(1).map((layer, index) =>
      rule(
        "imports-point-down",
        "A layer knows nothing of those above it.",
        { path: folders(layer) },
        { path: folders(LAYERS.slice(0, index + 1).join("|")) },
      ),
    ),
    rule(
      "every-folder-has-a-layer",
      "Add a new folder of src/ to LAYERS.",
      { path: "^src/", pathNot: folders([...LAYERS, "playground"].join("|")) },
      {},
    ),
    rule(
      "policy-stands-alone",
      "The evaluator also runs in the SDK.",
      { path: folders("policy") },
      { path: "^src/", pathNot: folders("policy") },
    ),
    rule(
      "browser-code-has-no-node",
      "These run in a browser.",
      { path: folders("policy|playground") },
      { dependencyTypes: ["core"] },
    ),
    rule(
      "common-is-the-bottom",
      "Any layer may import it.",
      { path: folders("common") },
      { path: "^src/", pathNot: folders("common") },
    ),
    rule(
      "services-know-no-graphql",
      "In a subject, only types and resolvers speak GraphQL.",
      { path: folders(SUBJECTS), pathNot: GRAPHQL_FACING },
      { path: [folders("graphql"), "^node_modules/(graphql|type-graphql)/"] },
    ),
    rule(
      "playground-is-a-client",
      "It knows the server through the API alone.",
      { path: folders("playground") },
      { path: "^src/", pathNot: folders("playground") },
    ),
    rule(
      "playground-is-built-apart",
      "The server only serves its built files.",
      { pathNot: folders("playground") },
      { path: folders("playground") },
    ),
    rule(
      "sdk-takes-only-the-evaluator",
      "The SDK is a package of its own.",
      { path: "^sdk/" },
      { path: "^src/", pathNot: folders("policy") },
    ),
    rule(
      "server-needs-no-dev-tools",
      "An installed package has only its dependencies.",
      { path: "^src/", pathNot: folders("playground") },
      { dependencyTypes: ["npm-dev", "npm-no-pkg"], dependencyTypesNot: ["type-only"] },
    ),
    rule(
      "no-cycles",
      "The order of loading must not matter. The classes of GraphQL types refer to each other, through thunks.",
      { pathNot: GRAPHQL_FACING },
      { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } },
    ),
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "node", "default"] },
  },
};
