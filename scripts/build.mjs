// npm run build [-- server | playground | console | sdk]
import { install } from "./install.mjs";
import { build } from "./parts.mjs";

install();
await build(process.argv.slice(2));
