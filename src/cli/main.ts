#!/usr/bin/env node
import cluster from "node:cluster";
import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { packagePath } from "../common/package-root.js";
import { describeFailure } from "./describe-failure.js";
import { addFileCommands } from "./files.js";
import { addPolicyCommands } from "./policy.js";
import { settingsOf, withSettings } from "./setting-options.js";
import { UsageError } from "./usage-error.js";

// Each command loads its code only when it runs, so that none pays for the others' libraries.

const PASSWORD_STDIN = ["--password-stdin", "read the password from standard input, instead of making one"] as const;

const { version, description } = JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as Record<
  string,
  string
>;
const program = new Command("tenantry")
  .description(description ?? "")
  .version(version ?? "")
  .exitOverride();

withSettings(program.command("serve"))
  .description("migrate the database, then serve the API and the playground")
  .option("--demo", "first fill an empty database with a sample company")
  .action(async ({ demo }, command) => {
    const settings = settingsOf(command);
    await (await import("./serve.js")).serve(settings, demo ?? false);
  });

const account = program.command("account").description("work on accounts straight in the database");

withSettings(account.command("create"), "data-dir")
  .description("create an account and its owner, whatever the sign-up mode")
  .argument("<account>", "the account's name")
  .requiredOption("--email <address>", "the owner's e-mail address")
  .option(...PASSWORD_STDIN)
  .action(async (name, options, command) =>
    (await import("./account.js")).createAccount(settingsOf(command), name, options),
  );

withSettings(account.command("reset-password"), "data-dir")
  .description("give a user a new password, and lift their lockout")
  .argument("<account>", "the account's name")
  .option("--user <login>", "a user's name or e-mail address, instead of the owner")
  .option("--keep-keys", "leave the user's access keys working")
  .option(...PASSWORD_STDIN)
  .action(async (name, options, command) =>
    (await import("./account.js")).resetPassword(settingsOf(command), name, options),
  );

withSettings(account.command("list"), "data-dir")
  .description("list the accounts, oldest first")
  .option("--json", "print them as JSON")
  .action(async (options, command) => (await import("./account.js")).listAccounts(settingsOf(command), options));

const STANDINGS = [
  ["mark", "let an account create managed accounts, whatever the sign-up mode", { mayManage: true }],
  ["unmark", "take that right away; the accounts that it manages stay", { mayManage: false }],
  ["suspend", "refuse every request in an account, and keep its data", { suspended: true }],
  ["resume", "end an account's suspension", { suspended: false }],
] as const;

for (const [name, help, change] of STANDINGS) {
  withSettings(account.command(name), "data-dir")
    .description(help)
    .argument("<account>", "the account's name or id")
    .action(async (given, _options, command) =>
      (await import("./account.js")).updateAccount(settingsOf(command), given, change),
    );
}

withSettings(account.command("delete"), "data-dir")
  .description("delete an account with everything in it, for good")
  .argument("<account>", "the account's name or id")
  .requiredOption("--yes", "confirm that its data is to be lost")
  .action(async (given, _options, command) => (await import("./account.js")).deleteAccount(settingsOf(command), given));

withSettings(account.command("remove-totp"), "data-dir")
  .description("remove a user's second factor")
  .argument("<account>", "the account's name")
  .option("--user <login>", "a user's name or e-mail address, instead of the owner")
  .action(async (name, { user }, command) => {
    process.stdout.write(await (await import("./secrets.js")).removeTotp(settingsOf(command), name, user));
  });

withSettings(program.command("rotate-key"), "data-dir")
  .description("encrypt all secrets again, with a new secret key")
  .action(async (_options, command) => {
    process.stdout.write(await (await import("./secrets.js")).rotateKey(settingsOf(command)));
  });

withSettings(program.command("backup"), "data-dir")
  .description("write the whole database to a new file")
  .argument("<file>", "the file to make, such as tenantry.jsonl.gz")
  .action(async (file, _options, command) => {
    process.stdout.write(await (await import("./backup.js")).backUpToFile(settingsOf(command), file));
  });

withSettings(program.command("restore"), "data-dir")
  .description("fill an empty database from a backup")
  .argument("<file>", 'a file that "tenantry backup" made')
  .action(async (file, _options, command) => {
    process.stdout.write(await (await import("./backup.js")).restoreFromFile(settingsOf(command), file));
  });

program
  .command("catalog")
  .description("work with a catalog file")
  .command("types")
  .description("print TypeScript with which a misspelt action does not compile")
  .argument("<file>", "the catalog, as given to serve --catalog")
  .action(async (file) => void process.stdout.write((await import("./catalog.js")).catalogTypes(file)));

addPolicyCommands(program);
addFileCommands(program);

// A reader such as `head` may leave before all is written.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else {
    process.stderr.write(`error: ${describeFailure(error)}\n`);
    process.exitCode = error instanceof UsageError ? 2 : 1;
  }
  // The channel to its primary would keep a worker alive.
  cluster.worker?.disconnect();
}
