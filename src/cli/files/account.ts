import { createInterface } from "node:readline";
import type { AccountPlan } from "../../../sdk/src/generated/types.js";
import { decodeText } from "../../engine/language/decode.js";
import { count, printJson } from "../policy/render.js";
import { UsageError } from "../usage-error.js";
import { awaiting, connect, printFindings, type RemoteOptions, readSource } from "./remote.js";
import { planLines, print } from "./render.js";

interface PlanOptions extends RemoteOptions {
  prune?: boolean;
  newAccess: boolean;
}

interface ApplyOptions extends PlanOptions {
  yes?: boolean;
  ifFingerprint?: string;
}

export async function exportAccount(options: RemoteOptions): Promise<void> {
  const call = connect(options).exportAccount({ format: options.json ? "JSON" : "YAML" });
  const { file, omitted } = await awaiting("Exporting", call, {});
  for (const part of omitted) process.stderr.write(`warning: left out: ${part}\n`);
  process.stdout.write(file);
}

async function planFile(path: string, options: PlanOptions) {
  const source = await readSource(path);
  let file: string;
  try {
    file = decodeText(source.bytes);
  } catch (cause) {
    throw new UsageError(`${source.name}: ${(cause as Error).message}`, { cause });
  }
  const [client, input] = [connect(options), { file, prune: options.prune ?? false }];
  const planned = await awaiting("Planning", client.planAccountFile(input), options, source);
  printFindings(source, "warning", planned.warnings);
  return { source, client, input, planned };
}

/** A change that could not be worked out counts as a gain. */
function breaksNoNewAccess({ access }: AccountPlan, { newAccess }: PlanOptions): boolean {
  if (newAccess || access?.gainingUserCount === 0) return false;
  process.stderr.write(`error: Someone ${access ? "would" : "may"} gain access, which --no-new-access forbids.\n`);
  return true;
}

export async function plan(path: string, options: PlanOptions): Promise<number> {
  const { planned } = await planFile(path, options);
  if (options.json) printJson(planned);
  else print(planLines(planned));
  return breaksNoNewAccess(planned, options) ? 1 : 0;
}

function isConfirmed(): Promise<boolean> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  return new Promise<boolean>((resolve) => {
    terminal.once("close", () => resolve(false));
    terminal.question("\nApply these changes? [y/N] ", (answer) => resolve(/^y(es)?$/i.test(answer.trim())));
  }).finally(() => terminal.close());
}

export async function apply(path: string, options: ApplyOptions): Promise<number> {
  const { source, client, input, planned } = await planFile(path, options);
  const { json, yes, ifFingerprint = planned.fingerprint } = options;
  if (!json || !yes) print(planLines(planned), json ? process.stderr : process.stdout);
  const finish = (status: number, applied: object | null = null) => {
    if (json) printJson({ ...planned, applied });
    return status;
  };
  if (ifFingerprint !== planned.fingerprint) {
    process.stderr.write("error: The account or the file has changed since that plan. Nothing was changed.\n");
    return finish(1);
  }
  if (planned.changes.length === 0) return finish(0);
  if (breaksNoNewAccess(planned, options)) return finish(1);
  if (!yes && (!process.stdin.isTTY || path === "-")) {
    throw new UsageError("There is no terminal to ask on, so nothing was changed. Pass --yes to apply without asking.");
  }
  if (!yes && !(await isConfirmed())) {
    process.stderr.write("Nothing was changed.\n");
    return finish(1);
  }
  const changes = count(planned.changes.length, "change");
  const call = client.applyAccountFile({ ...input, ifFingerprint });
  const applied = await awaiting(`Applying ${changes}`, call, options, source);
  if (!json) print([`Applied ${changes}. The account is at revision ${applied.revision}.`]);
  return finish(0, applied);
}
