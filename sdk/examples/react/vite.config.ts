// With a server running: npx vite sdk/examples/react
import { defineConfig } from "vite";

const target = new URL(process.env.TENANTRY_URL ?? "http://127.0.0.1:4000/graphql").origin;

// The proxy puts the API on the page's own origin, so the server needs no CORS setting.
export default defineConfig({ server: { proxy: { "/graphql": { target, ws: true } } } });
