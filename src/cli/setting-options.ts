import { type Command, Option } from "commander";
import { readSettings, SETTINGS, type Settings } from "../server/settings.js";
import { UsageError } from "./usage-error.js";

/** Gives a command the flags of these settings, or of all. */
export function withSettings(command: Command, ...flags: string[]): Command {
  for (const { flag, help, variable, fallback } of SETTINGS) {
    if (flag === null || (flags.length > 0 && !flags.includes(flag))) continue;
    const standard = fallback && String(fallback) ? `, default ${fallback}` : "";
    command.addOption(new Option(`--${flag} <value>`, `${help} (${variable}${standard})`));
  }
  const secrets = SETTINGS.filter(
    ({ flag, variable }) => flag === null && (flags.length === 0 || variable === "DATABASE_URL"),
  );
  const lines = secrets.map(({ variable, help }) => `  ${variable}: ${help}`);
  return command.addHelpText("after", `\nSecrets have no flag, only a variable:\n${lines.join("\n")}`);
}

export function settingsOf(command: Command): Settings {
  const flags = command.options.map((option) => [option.name(), command.getOptionValue(option.attributeName())]);
  try {
    return readSettings(Object.fromEntries(flags), process.env);
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}
