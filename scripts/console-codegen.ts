import type { CodegenConfig } from "@graphql-codegen/cli";

const config: CodegenConfig = {
  schema: "schema.graphql",
  documents: "src/web/console/**/*.graphql",
  generates: {
    "src/web/console/generated/api.ts": {
      plugins: ["typescript", "typescript-operations", "typed-document-node"],
      config: {
        onlyOperationTypes: true,
        enumsAsTypes: true,
        useTypeImports: true,
        skipTypename: true,
        disableDescriptions: true,
        avoidOptionals: { field: true },
        defaultScalarType: "unknown",
        scalars: { DateTime: "string", Revision: "number" },
        documentNodeImport: "urql#TypedDocumentNode",
      },
    },
  },
};

export default config;
