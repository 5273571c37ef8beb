import { writeFileSync } from "node:fs";
import { printSchemaWithDirectives } from "@graphql-tools/utils";
import { createSchema } from "../src/api/graphql/schema.js";
import { loadCatalog } from "../src/catalog/load.js";
import { packagePath } from "../src/common/package-root.js";

const header = "# Printed from the code by `npm run schema`. Do not edit.\n\n";
writeFileSync(packagePath("schema.graphql"), `${header}${printSchemaWithDirectives(createSchema(loadCatalog()))}\n`);
