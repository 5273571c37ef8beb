import { type Command, Option } from "commander";
import type { CheckOptions } from "./policy/check.js";
import type { DiffOptions } from "./policy/diff.js";
import type { LintOptions } from "./policy/lint.js";

/** Adds `policy lint`, `policy check` and `policy diff`. Each loads its code only when it runs. */
export function addPolicyCommands(program: Command): void {
  const policy = program.command("policy").description("work with policy files, without a server");

  withSharedOptions(policy.command("lint"))
    .description("report the problems in policy files; exits 1 if there is an error")
    .argument("<file...>", 'policy files, or "-" for standard input')
    .option("--strict", "exit 1 on warnings too")
    .action(async (files: string[], options: LintOptions) => {
      const { lint } = await import("./policy/lint.js");
      process.exitCode = await lint(files, options);
    });

  withSharedOptions(policy.command("check"))
    .description("decide a request as if the files were granted account-wide; exits 1 unless it is allowed")
    .argument("<file...>", 'policy files, or "-" for standard input')
    .requiredOption("--action <action>", "the action to decide, such as ecs:servers:stop")
    .option("--urn <urn>", "the resource, as service:region:accountId:type:path")
    .option("--context <json>", 'condition values, the server\'s own included: {"g:UserName": "li"}')
    .action(async (files: string[], options: CheckOptions) => {
      const { check } = await import("./policy/check.js");
      process.exitCode = await check(files, options);
    });

  withSharedOptions(policy.command("diff"))
    .description("show the actions that are gained and lost from one policy to another")
    .argument("<old>", 'the policy before the change, or "-" for standard input')
    .argument("<new>", "the policy after it")
    .option("--no-new-access", "exit 1 if anything is gained")
    .action(async (before: string, after: string, options: DiffOptions) => {
      const { diff } = await import("./policy/diff.js");
      process.exitCode = await diff(before, after, options);
    });
}

function withSharedOptions(command: Command): Command {
  return command
    .option("--json", "print the result as JSON")
    .addOption(new Option("--catalog <file>", "add a deployment's own services and actions").env("TENANTRY_CATALOG"));
}
