import type { ImportedRow, UserImport } from "../../../sdk/src/generated/types.js";
import { count, printJson } from "../policy/render.js";
import { awaiting, connect, printFindings, type RemoteOptions, readSource } from "./remote.js";
import { accessLines, accessSummary, print } from "./render.js";

function rowLine(row: ImportedRow): string {
  const values = row.changedFields.filter((field) => row.outcome === "UPDATED" || field !== "name");
  const details = values.map((field) => `${field}: ${JSON.stringify(row[field as keyof ImportedRow])}`);
  return [`${row.outcome === "CREATED" ? "+" : "~"} user ${row.name}`, ...details].join("  ");
}

const countsOf = ({ createdCount, updatedCount, unchangedCount }: UserImport) =>
  `${count(createdCount, "new user")}, ${updatedCount} updated, ${unchangedCount} unchanged`;

export async function importUsers(path: string, options: RemoteOptions & { dryRun?: boolean }): Promise<void> {
  const source = { ...(await readSource(path)), isSheet: true };
  const [client, input] = [connect(options), { file: Buffer.from(source.bytes).toString("base64") }];
  if (!options.dryRun) {
    const result = await awaiting("Importing", client.importUsers(input), options, source);
    printFindings(source, "warning", result.warnings);
    return options.json ? printJson(result) : print([`Imported: ${countsOf(result)}.`]);
  }
  const preview = await awaiting("Checking", client.previewUserImport(input), options, source);
  printFindings(source, "warning", preview.warnings);
  if (options.json) return printJson(preview);
  const rows = preview.rows.filter(({ outcome }) => outcome !== "UNCHANGED").map(rowLine);
  const summary = `Dry run: ${countsOf(preview)}. ${accessSummary(preview.access)} Nothing was changed.`;
  print([...rows, ...(rows.length > 0 ? [""] : []), ...accessLines(preview.access), summary]);
}

export async function exportUsers(options: RemoteOptions): Promise<void> {
  process.stdout.write(await awaiting("Exporting", connect(options).exportUsers(), options));
}
