import type { ConfigProviderProps } from "antd";
import zhCN from "antd/es/locale/zh_CN.js";
import { access } from "./access.js";
import { account } from "./account.js";
import { agencies } from "./agencies.js";
import { components } from "./components.js";
import { directory } from "./directory.js";
import { entry } from "./entry.js";
import { errors } from "./errors.js";
import { files } from "./files.js";
import { groups } from "./groups.js";
import { home } from "./home.js";
import { policies } from "./policies.js";
import { projects } from "./projects.js";
import { resources } from "./resources.js";
import { shell } from "./shell.js";
import { signingIn } from "./signing-in.js";
import { users } from "./users.js";

export { server as serverTexts } from "./server.js";

// The types take this ES module for CommonJS.
export const libraryTexts = zhCN as unknown as ConfigProviderProps["locale"];

/** Each file gives the Chinese for the English texts of one subject. */
export const texts = {
  ...files,
  ...users,
  ...resources,
  ...projects,
  ...policies,
  ...groups,
  ...agencies,
  ...account,
  ...access,
  ...signingIn,
  ...directory,
  ...errors,
  ...components,
  ...home,
  ...entry,
  ...shell,
};
