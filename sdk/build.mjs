// Builds the package into dist/, as ESM and CommonJS with types, and with a copy of the schema.
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const ENTRIES = ["index", "local", "drizzle"];
const IMPORT = /(from |import\()(["'])([^"']+)\.js\2/g;
const here = dirname(fileURLToPath(import.meta.url));
const require = createRequire(import.meta.url);
const dist = join(here, "dist");

function bundle(format, extension) {
  return build({
    absWorkingDir: here,
    entryPoints: ENTRIES.map((name) => `src/${name}.ts`),
    outdir: dist,
    outExtension: { ".js": extension },
    format,
    bundle: true,
    external: ["drizzle-orm"],
    platform: "browser",
    target: "es2022",
  });
}

/** Declares the entries and what their types reach. File by file, since checking the whole program is far slower. */
function declare() {
  const ts = require("typescript");
  const names = new Set(ENTRIES);
  for (const name of names) {
    if (name.startsWith("..")) throw new Error(`The SDK's types must not reach outside sdk/src, as to ${name}.`);
    const fileName = join(here, "src", `${name}.ts`);
    const options = { fileName, reportDiagnostics: true };
    const { outputText, diagnostics } = ts.transpileDeclaration(readFileSync(fileName, "utf8"), options);
    if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
    for (const match of outputText.matchAll(IMPORT)) names.add(posix.join(posix.dirname(name), match[3]));
    mkdirSync(dirname(join(dist, name)), { recursive: true });
    writeFileSync(join(dist, `${name}.d.ts`), outputText);
    writeFileSync(join(dist, `${name}.d.cts`), outputText.replace(IMPORT, "$1$2$3.cjs$2"));
  }
}

rmSync(dist, { recursive: true, force: true });
await Promise.all([bundle("esm", ".js"), bundle("cjs", ".cjs")]);
declare();
// The local entry bundles ipaddr.js, whose licence asks that its notice goes along.
copyFileSync(require.resolve("ipaddr.js/LICENSE"), join(dist, "ipaddr.js.LICENSE"));
copyFileSync(join(here, "../schema.graphql"), join(dist, "schema.graphql"));
