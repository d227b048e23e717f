// Bundles the packages into dist/. With --types it also writes the type declarations.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { builtinsPlugin } from "./build/builtins-plugin.js";
import { LAZY_LIBRARIES, PROGRAMS, PUBLIC_MODULE } from "./build/bundles.js";
import { inlinePlugin } from "./build/inline-plugin.js";
import { writeLicences } from "./build/licences.js";
import { addPythonEntry } from "./build/python-entry.js";

const root = path.dirname(import.meta.dirname);
const dist = path.join(root, "dist");
const { version } = JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));

fs.rmSync(dist, { recursive: true, force: true });
const builds = await Promise.all([
  bundleSource(PUBLIC_MODULE, "index.cjs"),
  ...Object.entries(PROGRAMS).map(([name, source]) => bundleProgram(name, source)),
  ...LAZY_LIBRARIES.map(bundleLibrary),
]);
writeLicences(root, builds);
addPythonEntry(root, dist);
// Compiled on the user's machine, by the first run with warm launches.
fs.cpSync(path.join(root, "packages/process/src/warm/native"), path.join(dist, "native"), { recursive: true });
if (process.argv.includes("--types")) (await import("./build/types.js")).writeTypes(root);

/** A program is its bundle, and a small starter that runs the bundle through V8's code cache. */
async function bundleProgram(name, source) {
  const bundleName = `${path.basename(name)}.bundle.cjs`;
  const result = await bundleSource(source, bundleName);
  const code = fs.readFileSync(path.join(dist, bundleName), "latin1");
  if (/[^\0-\x7f]/.test(code)) throw new Error(`${bundleName} must be ASCII: write other characters as escapes`);
  const outfile = path.join(dist, `${name}.cjs`);
  const distDirectory = name.startsWith("bin/") ? 'require("node:path").dirname(__dirname)' : "__dirname";
  await bundle({
    entryPoints: [name === "bin/tslit" ? "scripts/build/tslit-starter.js" : "scripts/build/starter.js"],
    outfile,
    banner: {
      js: `#!/usr/bin/env node\n"use strict";const TSLIT_DIST_DIRECTORY=${distDirectory},TSLIT_STARTER_MODULE=module;`,
    },
    define: constants({
      TSLIT_BUNDLE: bundleName,
      TSLIT_BUNDLE_HASH: createHash("sha256").update(code).digest("hex"),
    }),
    plugins: [builtinsPlugin],
  });
  fs.chmodSync(outfile, 0o755);
  return result;
}

function bundleSource(source, name) {
  return bundle({
    entryPoints: [source],
    outfile: path.join(dist, name),
    sourcemap: true,
    inject: ["scripts/build/performance.js"],
    banner: { js: '"use strict";' },
    // yargs-parser passes import.meta.url to createRequire, which takes a path as well.
    define: { ...constants(), TSLIT_DIST_DIRECTORY: "__dirname", "import.meta.url": "__filename" },
    plugins: [inlinePlugin, builtinsPlugin, lazyLibrariesPlugin()],
  });
}

function bundleLibrary(name) {
  return bundle({
    entryPoints: [name],
    outfile: path.join(dist, "vendor", `${name}.cjs`),
    minifyIdentifiers: true,
    banner: { js: 'const moduleUrl=require("node:url").pathToFileURL(__filename).href;' },
    define: { "import.meta.url": "moduleUrl" },
    // `import()` of a CommonJS file takes module.exports for the default export.
    footer: {
      js: 'if(typeof module.exports.default==="function")module.exports=Object.assign(module.exports.default,module.exports);',
    },
  });
}

function lazyLibrariesPlugin() {
  return {
    name: "lazy-libraries",
    setup(builder) {
      const filter = new RegExp(`^(${LAZY_LIBRARIES.join("|")})$`);
      builder.onResolve({ filter }, (request) => ({ path: `./vendor/${request.path}.cjs`, external: true }));
    },
  };
}

function constants(values = {}) {
  const entries = Object.entries({ TSLIT_VERSION: version, ...values });
  return Object.fromEntries(entries.map(([name, value]) => [name, JSON.stringify(value)]));
}

// CommonJS, because Node starts it sooner than an ES module.
function bundle(options) {
  return build({
    absWorkingDir: root,
    bundle: true,
    metafile: true,
    platform: "node",
    format: "cjs",
    target: "node20.19",
    supported: { "dynamic-import": false },
    external: ["koffi"],
    minifyWhitespace: true,
    minifySyntax: true,
    logLevel: "error",
    ...options,
  });
}
