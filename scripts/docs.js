// npm run docs [-- --check]    Writes docs/options.md and docs/results.schema.json, or fails if one is stale.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import vm from "node:vm";
import { build } from "esbuild";
import { format, resolveConfig } from "prettier";
import { LAZY_LIBRARIES } from "./build/bundles.js";
import { inlinePlugin } from "./build/inline-plugin.js";
import { resultsSchemaText } from "./results-schema.js";

const root = path.dirname(import.meta.dirname);
const HEAD = `<!-- \`npm run docs\` writes this page from packages/cli/src/options/table. -->

# Options

These are the options of \`tslit [options] PATH...\`, as \`tslit --help\` lists them. [Running tests](command-line.md) shows the
common ones in use. The other two programs have their options in [FileCheck](filecheck.md) and [Results](results.md).`;

const { OPTION_GROUPS } = await importSource("packages/cli/src/options/table/index.ts");
const sections = Object.entries(OPTION_GROUPS).map(([heading, table]) =>
  [`## ${heading}\n`, "| Option | Meaning |", "| - | - |", ...Object.values(table).map(row)].join("\n"),
);
const markdown = [HEAD, ...sections].join("\n\n");
const { resultSchemas } = await importSource("packages/reports/src/json/schema.ts");
await publish("docs/options.md", markdown);
await publish("docs/results.schema.json", resultsSchemaText(resultSchemas()));

async function publish(name, text) {
  const file = path.join(root, name);
  const fresh = await format(text, { ...(await resolveConfig(file)), filepath: file });
  if (!process.argv.includes("--check")) fs.writeFileSync(file, fresh);
  else if (fresh !== fs.readFileSync(file, "utf8")) {
    console.error(`${name} is behind its source; run: npm run docs`);
    process.exitCode = 1;
  }
}

function row({ names, value, bareValue, help, repeats, env }) {
  const tail = value && (bareValue === undefined ? ` ${value.placeholder}` : `[=${value.placeholder}]`);
  const spellings = names.map((name, index) => (value && index === names.length - 1 ? name + tail : name));
  const meaning = [
    // Options, variables and substitutions are set as code.
    help.replace(/(?<![\w-])(--?[a-z][\w=-]*|[A-Z]+_[A-Z_]+|%\w)|\S*\w\.(txt|ts)\b/g, "`$&`"),
    ...(repeats ? ["Repeatable."] : []),
    ...(env ? [`The variable \`${env}\` sets it too.`] : []),
  ];
  const cells = [spellings.map((spelling) => `\`${spelling}\``).join(", "), meaning.join(" ")];
  return `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
}

async function importSource(file) {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [file],
    bundle: true,
    platform: "node",
    format: "cjs",
    write: false,
    external: ["koffi", ...LAZY_LIBRARIES],
    define: { TSLIT_DIST_DIRECTORY: '""' },
    plugins: [inlinePlugin],
    logLevel: "error",
  });
  const module = {};
  vm.compileFunction(outputFiles[0].text, ["module", "require"])(module, createRequire(import.meta.url));
  return module.exports;
}
