import { fail, install } from "./install.mjs";

await install().catch(fail);
