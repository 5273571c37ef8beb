import { startTestServer } from "./server.js";

const server = await startTestServer();
console.log(server.url);
// Standard input ends with the test runner, however that ends.
process.stdin.resume().on("end", () => server.close());
