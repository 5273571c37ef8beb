import { openCatalog, readPolicyFiles, type SharedOptions } from "./files.js";
import { count, printJson, printLines, renderDiagnostics } from "./render.js";

export interface LintOptions extends SharedOptions {
  strict?: boolean;
}

/** Returns the exit status. */
export async function lint(paths: readonly string[], options: LintOptions): Promise<number> {
  const files = await readPolicyFiles(paths, { catalog: openCatalog(options) });
  const found = files.flatMap((file) => file.diagnostics);
  const errors = found.filter(({ severity }) => severity === "ERROR").length;
  const warnings = found.length - errors;

  if (options.json) {
    printJson(
      files.map(({ name, document, level, diagnostics }) => ({ file: name, valid: !!document, level, diagnostics })),
    );
  } else {
    for (const { name, text, diagnostics } of files) process.stdout.write(renderDiagnostics(name, text, diagnostics));
    const tally = found.length === 0 ? "No problems" : `${count(errors, "error")} and ${count(warnings, "warning")}`;
    printLines([`${tally} in ${count(files.length, "file")}.`]);
  }
  return errors > 0 || (options.strict && warnings > 0) ? 1 : 0;
}
