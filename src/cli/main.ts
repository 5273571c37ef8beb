#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { addPolicyCommands } from "./policy.js";
import { UsageError } from "./usage-error.js";

const program = new Command("tenantry").exitOverride();
addPolicyCommands(program);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof UsageError) process.stderr.write(`error: ${error.message}\n`);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
}
