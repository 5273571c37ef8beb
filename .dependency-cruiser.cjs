/** From the top down. A layer imports only itself and the layers below it. */
const LAYERS = ["cli", "server", "api", "modules", "core", "db|catalog", "common", "engine"];

const folders = (names) => `^src/(${names})/`;

const OPERATIONS = "^src/modules/[^/]+/operations\\.ts$";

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
      { path: "^src/", pathNot: folders([...LAYERS, "web"].join("|")) },
      {},
    ),
    rule(
      "browser-code-has-no-node",
      "These run in a browser.",
      { path: folders("engine|web") },
      { dependencyTypes: ["core"] },
    ),
    rule(
      "api-only-translates",
      "A protocol reaches a module through its operations, and never a store or the database.",
      { path: folders("api") },
      {
        path: [folders("modules|db"), "^src/core/write/", "store\\.ts$", "node_modules/(drizzle-orm|postgres)/"],
        pathNot: OPERATIONS,
      },
    ),
    rule(
      "commands-use-operations",
      "Commands and jobs reach a module as the protocols do.",
      { path: folders("cli|server") },
      { path: folders("modules"), pathNot: OPERATIONS },
    ),
    rule(
      "only-stores-change-rows",
      "A store records what it touches, so that no operation has to.",
      { pathNot: "store\\.ts$" },
      { path: "^src/core/write/store-access\\.ts$" },
    ),
    rule(
      "only-api-speaks-graphql",
      "Modules and the core serve every protocol.",
      { path: folders("modules|core|db|catalog|common|engine") },
      { path: "node_modules/(graphql|type-graphql|fastify)/" },
    ),
    rule(
      "web-is-a-client",
      "It knows the server through the API alone.",
      { path: folders("web") },
      { path: "^src/", pathNot: folders("web") },
    ),
    rule(
      "web-is-built-apart",
      "The server only serves its built files.",
      { pathNot: folders("web") },
      { path: folders("web") },
    ),
    rule(
      "sdk-takes-only-the-evaluator",
      "The SDK is a package of its own.",
      { path: "^sdk/" },
      { path: "^src/", pathNot: folders("engine") },
    ),
    rule(
      "server-needs-no-dev-tools",
      "An installed package has only its dependencies.",
      { path: "^src/", pathNot: folders("web") },
      { dependencyTypes: ["npm-dev", "npm-no-pkg"], dependencyTypesNot: ["type-only"] },
    ),
    rule("no-cycles", "The order of loading must not matter.", { pathNot: "/generated/" }, { circular: true }),
    {
      ...rule(
        "no-cycles-of-modules",
        "Of two modules, one is below the other.",
        { path: "^src/modules/" },
        { circular: true },
      ),
      scope: "folder",
    },
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "node", "default"] },
  },
};
