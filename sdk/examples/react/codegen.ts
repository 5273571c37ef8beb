import { createRequire } from "node:module";
import type { CodegenConfig } from "@graphql-codegen/cli";

const config: CodegenConfig = {
  schema: createRequire(import.meta.url).resolve("@tenantry/sdk/schema.graphql"),
  documents: "sdk/examples/react/operations.graphql",
  generates: {
    "sdk/examples/react/generated/operations.ts": {
      plugins: ["typescript", "typescript-operations", "typed-document-node"],
      config: {
        onlyOperationTypes: true,
        enumsAsTypes: true,
        useTypeImports: true,
        avoidOptionals: { field: true },
        defaultScalarType: "unknown",
        scalars: { DateTime: "string", Revision: "number" },
        documentNodeImport: "@apollo/client#TypedDocumentNode",
      },
    },
  },
};

export default config;
