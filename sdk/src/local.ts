export { type Access, type AccessTarget, createAccess } from "./access.js";
export { type WatchedAccess, type WatchOptions, watchAccess } from "./watch.js";
