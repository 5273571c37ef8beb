import { writeFileSync } from "node:fs";
import { printSchemaWithDirectives } from "@graphql-tools/utils";
import { z } from "zod";
import { createSchema } from "../src/api/graphql/schema.js";
import { loadCatalog } from "../src/catalog/load.js";
import { packagePath } from "../src/common/package-root.js";
import { accountFile } from "../src/modules/files/account/format.js";

const header = "# Printed from the code by `npm run schema`. Do not edit.\n\n";
writeFileSync(packagePath("schema.graphql"), `${header}${printSchemaWithDirectives(createSchema(loadCatalog()))}\n`);

const fileSchema = z.toJSONSchema(accountFile, { target: "draft-7" });
writeFileSync(packagePath("account.schema.json"), `${JSON.stringify(fileSchema, null, 2)}\n`);
