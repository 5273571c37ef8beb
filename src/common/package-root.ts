import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

// Searched for, because this module runs both from src/ and bundled in dist/.
function findRoot(folder: string): string {
  if (existsSync(join(folder, "migrations")) && existsSync(join(folder, "package.json"))) return folder;
  if (dirname(folder) === folder) throw new Error("Tenantry's installation lacks its migrations folder. Reinstall it.");
  return findRoot(dirname(folder));
}

/** The absolute path of a file that ships in the package. */
export function packagePath(...parts: string[]): string {
  return join(findRoot(dirname(fileURLToPath(import.meta.url))), ...parts);
}
