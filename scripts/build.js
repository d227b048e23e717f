// Bundles the packages into dist/. With --types it also writes the type declarations.
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { BUNDLES, LAZY_LIBRARIES } from "./build/bundles.js";
import { inlinePlugin } from "./build/inline-plugin.js";

const root = path.dirname(import.meta.dirname);
const dist = path.join(root, "dist");
const { version } = JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));

fs.rmSync(dist, { recursive: true, force: true });
await Promise.all([
  ...Object.entries(BUNDLES)
    .filter(([, source]) => fs.existsSync(path.join(root, source)))
    .map(([name, source]) => bundleSource(name, source)),
  ...LAZY_LIBRARIES.map(bundleLibrary),
]);
if (process.argv.includes("--types")) (await import("./build/types.js")).writeTypes(root);

async function bundleSource(name, source) {
  const isProgram = name.startsWith("bin/");
  const toDist = isProgram ? ".." : ".";
  const outfile = path.join(dist, `${name}.cjs`);
  const preamble = `"use strict";const TSLIT_DIST_DIRECTORY=${isProgram ? 'require("node:path").dirname(__dirname)' : "__dirname"};`;
  await bundle({
    entryPoints: [source],
    outfile,
    sourcemap: true,
    banner: { js: isProgram ? `#!/usr/bin/env node\n${preamble}` : preamble },
    // yargs-parser passes import.meta.url to createRequire, which takes a path as well.
    define: { TSLIT_VERSION: JSON.stringify(version), "import.meta.url": "__filename" },
    plugins: [inlinePlugin, lazyLibrariesPlugin(toDist)],
  });
  if (isProgram) fs.chmodSync(outfile, 0o755);
}

function bundleLibrary(name) {
  return bundle({
    entryPoints: [name],
    outfile: path.join(dist, "vendor", `${name}.cjs`),
    banner: { js: 'const moduleUrl=require("node:url").pathToFileURL(__filename).href;' },
    define: { "import.meta.url": "moduleUrl" },
    // `import()` of a CommonJS file takes module.exports for the default export.
    footer: {
      js: 'if(typeof module.exports.default==="function")module.exports=Object.assign(module.exports.default,module.exports);',
    },
  });
}

function lazyLibrariesPlugin(toDist) {
  return {
    name: "lazy-libraries",
    setup(builder) {
      const filter = new RegExp(`^(${LAZY_LIBRARIES.join("|")})$`);
      builder.onResolve({ filter }, (request) => ({ path: `${toDist}/vendor/${request.path}.cjs`, external: true }));
    },
  };
}

// CommonJS, because Node starts it sooner than an ES module.
function bundle(options) {
  return build({
    absWorkingDir: root,
    bundle: true,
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
