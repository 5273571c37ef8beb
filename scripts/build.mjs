// npm run build [-- server | playground | console | sdk]
import { fail, install } from "./install.mjs";
import { build } from "./parts.mjs";

await install().catch(fail);
await build(process.argv.slice(2)).catch(fail);
