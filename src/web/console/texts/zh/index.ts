import type { ConfigProviderProps } from "antd";
import zhCN from "antd/es/locale/zh_CN.js";
import { components } from "./components.js";
import { entry } from "./entry.js";
import { errors } from "./errors.js";
import { home } from "./home.js";
import { shell } from "./shell.js";
import { signingIn } from "./signing-in.js";

export { server as serverTexts } from "./server.js";

// The types take this ES module for CommonJS.
export const libraryTexts = zhCN as unknown as ConfigProviderProps["locale"];

/** Each file gives the Chinese for the English texts of one subject. */
export const texts = {
  ...signingIn,
  ...errors,
  ...components,
  ...home,
  ...entry,
  ...shell,
};
