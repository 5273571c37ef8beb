// npm start [-- flags of "tenantry serve"]
import { install } from "./install.mjs";
import { build } from "./parts.mjs";

install();
await build();

// The server runs in this very process, so signals and the exit code need no passing on.
process.argv.splice(2, 0, "serve");
await import("../dist/main.js");
