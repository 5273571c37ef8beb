import { type Command, Option } from "commander";

// These commands talk to a running server. Each loads its code only when it runs.

const ENVIRONMENT = `
Environment:
  TENANTRY_URL    the server, such as https://iam.example.com (default: http://127.0.0.1:4000)
  TENANTRY_TOKEN  an access key's secret, or a sign-in token`;

function remote(parent: Command, name: string, description: string): Command {
  return parent
    .command(name)
    .description(description)
    .addOption(new Option("--role <account/agency>", "act in another account, under an agency that it has given"))
    .addHelpText("after", ENVIRONMENT);
}

function withPlanOptions(command: Command): Command {
  return command
    .argument("<file>", 'an account file in YAML or JSON, or "-" for standard input')
    .option("--prune", "also delete the entries that a section of the file lacks")
    .option("--no-new-access", "exit 1, and change nothing, if anyone would gain access")
    .option("--json", "print the plan as JSON");
}

/** Adds `export`, `plan`, `apply`, `users import` and `users export`. */
export function addFileCommands(program: Command): void {
  const account = () => import("./files/account.js");
  const users = () => import("./files/users.js");

  remote(program, "export", "print the account as a file")
    .option("--json", "print JSON instead of YAML")
    .action(async (options) => (await account()).exportAccount(options));

  withPlanOptions(remote(program, "plan", "show what a file would change, and who would gain and lose access")).action(
    async (file, options) => {
      process.exitCode = await (await account()).plan(file, options);
    },
  );

  withPlanOptions(remote(program, "apply", "show the plan, ask, and make the account match the file"))
    .option("-y, --yes", "do not ask")
    .option("--if-fingerprint <fingerprint>", 'refuse unless this is still what "plan --json" would give')
    .action(async (file, options) => {
      process.exitCode = await (await account()).apply(file, options);
    });

  const parent = program.command("users").description("move users in and out as a spreadsheet");

  remote(parent, "import", "create and update users from a spreadsheet, all or none")
    .argument("<file>", 'CSV or XLSX with the columns name, email, phone, external id and groups, or "-"')
    .option("--dry-run", "only report what would happen")
    .option("--json", "print the result as JSON")
    .action(async (file, options) => (await users()).importUsers(file, options));

  remote(parent, "export", "print the sub-users as CSV").action(async (options) =>
    (await users()).exportUsers(options),
  );
}
